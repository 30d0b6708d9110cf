import { evaluateMacro } from '../../history/replay/evaluate';
import type { JobTable } from '../protocol';

export const macroJobs = { evaluateMacro } satisfies JobTable;
