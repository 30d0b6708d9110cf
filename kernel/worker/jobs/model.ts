import { type Pair, SIDES } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { compareBreps, compareLoaded } from '../../compare/compare';
import type { BrepPair, Matching, MatchOptions } from '../../compare/matching/types';
import { openQuestions } from '../../compare/review/comparison';
import type { ModelSource } from '../../files/types';
import { writeOutputs } from '../../files/write';
import type { LoadOptions, Model } from '../../model/brep/model';
import { renderExports } from '../../output/export/render';
import { loadModel } from '../../read/load';
import { readSource } from '../../read/source';
import type { JobTable } from '../protocol';

export interface PairTask {
  paths: Pair<string>;
  /** Where the JSON report goes. */
  output: string;
  options: MatchOptions;
}

export interface PairOutcome {
  faces: Pair<number>;
  openQuestions: number;
  warnings: string[];
}

/** One pair of a batch, from its files to its report. No model leaves the worker. */
async function comparePair({ paths, output, options }: PairTask): Promise<PairOutcome> {
  const load = async (path: string): Promise<Model> =>
    loadModel(await readSource(path), { mesh: false, rendition: false });
  const loadBoth = async (): Promise<Pair<Model>> => ({
    before: await load(paths.before),
    after: await load(paths.after),
  });
  const comparison = await compareLoaded(loadBoth, options);
  await writeOutputs(renderExports(comparison, [{ kind: 'json', path: output }]), Object.values(paths));
  const { models, matching } = comparison;
  return {
    faces: { before: models.before.brep.faces.length, after: models.after.brep.faces.length },
    openQuestions: openQuestions(matching).length,
    warnings: SIDES.flatMap((side) => models[side].warnings),
  };
}

export const modelJobs = {
  loadModel: (input: { source: ModelSource; options: LoadOptions }, report: ReportProgress): Promise<Model> =>
    loadModel(input.source, input.options, report),
  compare: (input: { models: BrepPair; options?: MatchOptions }): Matching => compareBreps(input.models, input.options),
  comparePair,
} satisfies JobTable;
