import type { JobTable } from '../protocol';

export const macroJobs = {} satisfies JobTable;
