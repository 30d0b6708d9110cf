import type { JobTable } from '../protocol';

export const sessionJobs = {} satisfies JobTable;
