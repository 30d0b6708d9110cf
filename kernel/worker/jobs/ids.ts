import type { Model } from '../../brep/model';
import { stampedAfter } from '../../ids/next';
import type { Matching, Pair } from '../../matching/types';
import type { JobTable } from '../protocol';

export const idsJobs = {
  stampedAfter: (input: { models: Pair<Model>; matching: Matching }): Model =>
    stampedAfter(input.models, input.matching),
} satisfies JobTable;
