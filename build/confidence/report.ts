/** The tables of docs/matching.md: accuracy by pair, and stated confidence against measured accuracy. */
import { ascending, groupBy, sum } from '../../kernel/base/collections';
import { matchModels } from '../../kernel/compare/matching/match';
import { scoreOf, type Verdict, verdictsOf } from '../accuracy/score';
import type { Sample } from './pairs';

/** The lower ends of the bands of confidence. */
const BANDS = [1, 0.99, 0.95, 0.9, 0.7, 0];

const percent = (value: number): string => `${value.toFixed(1)}%`;
const row = (...cells: (string | number)[]): string => `| ${cells.join(' | ')} |`;

function facesOf(sample: Sample): (Verdict & { confidence: number })[] {
  const matching = matchModels(sample.models);
  const faces = matching.matches.filter(({ kind }) => kind === 'face');
  return verdictsOf(sample, matching)
    .filter(({ kind }) => kind === 'face')
    .map((verdict) => ({
      ...verdict,
      confidence: faces.find((match) => match[verdict.side].includes(verdict.index))?.confidence ?? 0,
    }));
}

export function reportOn(samples: Sample[]): string {
  const pairs = samples.map(facesOf);
  const [scores, all] = [pairs.map(scoreOf), pairs.flat()];
  const figures = (['correct', 'silent', 'review'] as const).map((figure) => {
    const values = ascending(scores.map((score) => score[figure]));
    const worst = values[figure === 'correct' ? 0 : values.length - 1];
    return row(figure, ...[scoreOf(all)[figure], values[values.length >> 1], worst].map(percent));
  });
  const bands = groupBy(all, ({ confidence }) => BANDS.find((band) => confidence >= band));
  const calibration = BANDS.flatMap((band) => {
    const faces = bands.get(band);
    if (!faces) return [];
    return row(
      `from ${band}`,
      faces.length,
      percent((100 * sum(faces, ({ confidence }) => confidence)) / faces.length),
      percent(scoreOf(faces).correct),
    );
  });
  const parts = new Set(samples.map(({ family }) => family)).size;
  const silent = scores.filter((score) => score.silent > 0).length;
  return [
    `${parts} parts, ${samples.length} pairs, ${all.length} faces; ${silent} pairs have a silent error`,
    row('Faces', 'All', 'Median pair', 'Worst pair'),
    ...figures,
    row('Confidence', 'Faces', 'Stated', 'Right'),
    ...calibration,
  ].join('\n');
}
