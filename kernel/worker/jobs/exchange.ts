import type { JobTable } from '../protocol';

export const exchangeJobs = {} satisfies JobTable;
