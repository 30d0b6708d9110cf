import { recognise } from '../../recognition/recognise';
import type { JobTable } from '../protocol';

export const featuresJobs = { recognise } satisfies JobTable;
