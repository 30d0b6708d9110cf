import { evaluateMacro } from '../../macro/evaluate';
import type { JobTable } from '../protocol';

export const macroJobs = { evaluateMacro } satisfies JobTable;
