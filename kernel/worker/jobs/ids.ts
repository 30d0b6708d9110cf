import type { JobTable } from '../protocol';

export const idsJobs = {} satisfies JobTable;
