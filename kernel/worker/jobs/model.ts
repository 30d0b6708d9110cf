import type { LoadOptions, Model, ModelSource } from '../../brep/model';
import { compareBreps } from '../../compare';
import { compareLoaded } from '../../compare-files';
import { renderExports } from '../../export/render';
import { writeOutputs } from '../../export/write';
import { loadModel } from '../../load';
import { type BrepPair, type Matching, type MatchOptions, type Pair, SIDES } from '../../matching/types';
import type { ReportProgress } from '../../progress';
import { openQuestions } from '../../report/comparison';
import { readSource } from '../../source';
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
