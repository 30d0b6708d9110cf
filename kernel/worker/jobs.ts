import { assemblyJobs } from './jobs/assembly';
import { exchangeJobs } from './jobs/exchange';
import { featuresJobs } from './jobs/features';
import { idsJobs } from './jobs/ids';
import { macroJobs } from './jobs/macro';
import { modelJobs } from './jobs/model';
import { sessionJobs } from './jobs/session';

/** Everything that a worker can be asked to do. */
export const JOBS = {
  ...modelJobs,
  ...macroJobs,
  ...featuresJobs,
  ...idsJobs,
  ...assemblyJobs,
  ...exchangeJobs,
  ...sessionJobs,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
