import { assemblyJobs } from './jobs/assembly';
import { deviationJobs } from './jobs/deviation';
import { exchangeJobs } from './jobs/exchange';
import { featuresJobs } from './jobs/features';
import { idsJobs } from './jobs/ids';
import { macroJobs } from './jobs/macro';
import { modelJobs } from './jobs/model';
import { sessionJobs } from './jobs/session';
import { workbenchJobs } from './jobs/workbench';

/** Everything that a worker can be asked to do. */
export const JOBS = {
  ...modelJobs,
  ...macroJobs,
  ...featuresJobs,
  ...idsJobs,
  ...assemblyJobs,
  ...exchangeJobs,
  ...sessionJobs,
  ...deviationJobs,
  ...workbenchJobs,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
