import { type Pair, SIDES } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { compareBreps, compareLoaded } from '../../compare/compare';
import { unreadFacesOf } from '../../compare/deviation/measure';
import type { Verdict } from '../../compare/deviation/types';
import type { BrepPair, Matching, MatchOptions } from '../../compare/matching/types';
import { NO_CHOICES } from '../../compare/review/choices';
import { openQuestions } from '../../compare/review/comparison';
import type { ModelSource } from '../../files/types';
import { writeOutputs } from '../../files/write';
import type { LoadOptions, Model } from '../../model/brep/model';
import { renderExports } from '../../output/export/render';
import { comparisonVerdict, withDeviation } from '../../output/report/verdict';
import { loadModel } from '../../read/load';
import { readSource } from '../../read/source';
import type { JobTable } from '../protocol';

export interface PairTask {
  paths: Pair<string>;
  /** Where the JSON report goes. */
  output: string;
  options: MatchOptions;
  /** Whether to measure the deviation. */
  measure: boolean;
  /** Of a FreeCAD document. */
  body?: string;
}

export interface PairOutcome {
  faces: Pair<number>;
  openQuestions: number;
  unreadFaces: number;
  verdict: Verdict | null;
  warnings: string[];
}

/** One pair of a batch, from its files to its report. No model leaves the worker. */
async function comparePair({ paths, output, options, measure, body }: PairTask): Promise<PairOutcome> {
  const load = async (path: string): Promise<Model> => {
    const source = await readSource(path);
    return loadModel(source.format === 'freecad' ? { ...source, body } : source, { mesh: false, rendition: measure });
  };
  const loadBoth = async (): Promise<Pair<Model>> => ({
    before: await load(paths.before),
    after: await load(paths.after),
  });
  const choices = { ...NO_CHOICES, tolerance: options.tolerance ?? null, threshold: options.threshold ?? null };
  const matched = { ...(await compareLoaded(loadBoth, options)), choices };
  const comparison = measure ? withDeviation(matched) : matched;
  await writeOutputs(renderExports(comparison, [{ kind: 'json', path: output }]), Object.values(paths));
  const { models, matching } = comparison;
  return {
    faces: { before: models.before.brep.faces.length, after: models.after.brep.faces.length },
    openQuestions: openQuestions(matching).length,
    unreadFaces: unreadFacesOf(models.before) + unreadFacesOf(models.after),
    verdict: comparisonVerdict(comparison),
    warnings: SIDES.flatMap((side) => models[side].warnings),
  };
}

export const modelJobs = {
  loadModel: (input: { source: ModelSource; options: LoadOptions }, report: ReportProgress): Promise<Model> =>
    loadModel(input.source, input.options, report),
  compare: (input: { models: BrepPair; options?: MatchOptions }): Matching => compareBreps(input.models, input.options),
  comparePair,
} satisfies JobTable;
