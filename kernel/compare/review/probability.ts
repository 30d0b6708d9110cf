import type { Match, MatchSettings } from '../matching/types';

/** Rounded down, with a decimal above 99%, so that only certainty reads as 100%. */
export function probabilityText(probability: number): string {
  const tenths = Math.floor(1000 * probability + 1e-6);
  return `${tenths > 990 ? tenths / 10 : Math.floor(tenths / 10)}%`;
}

/** A session from before there was a threshold holds scores, which are no probabilities. */
export function confidenceText({ threshold }: MatchSettings, { confidence }: Pick<Match, 'confidence'>): string {
  return `${probabilityText(confidence)} ${threshold === undefined ? 'confidence' : 'likely to be right'}`;
}
