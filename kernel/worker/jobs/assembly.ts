import type { JobTable } from '../protocol';

export const assemblyJobs = {} satisfies JobTable;
