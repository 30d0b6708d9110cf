import type { JobTable } from '../protocol';

export const featuresJobs = {} satisfies JobTable;
