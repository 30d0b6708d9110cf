import { type Box, diagonal } from '../../base/box';
import { distance, scale, subtract, type Vec3 } from '../../base/vector';

/** What a source tells a receiver about a solid, so that the receiver can check its own. */
export interface Measures {
  volume: number;
  area: number;
  centroid: Vec3;
  bounds: Box;
}

/** The solid just before and just after a feature. */
export interface Verification {
  before: Measures;
  after: Measures;
}

export const NOTHING: Measures = {
  volume: 0,
  area: 0,
  centroid: [0, 0, 0],
  bounds: { min: [0, 0, 0], max: [0, 0, 0] },
};

/** All relative: to the volume, to the area, and for centroid and bounds to the diagonal of the bounds. */
export type Deviation = Record<keyof Measures, number>;

/** Relative. Far above what a STEP file's 12 digits lose, far below any change that a designer means. */
export const MAX_DEVIATION = 1e-6;

const relative = (difference: number, size: number): number => (difference === 0 ? 0 : Math.abs(difference) / size);

export function deviationOf(found: Measures, expected: Measures): Deviation {
  const size = Math.max(diagonal(expected.bounds), diagonal(found.bounds));
  const corners = (['min', 'max'] as const).map((corner) => distance(found.bounds[corner], expected.bounds[corner]));
  return {
    volume: relative(found.volume - expected.volume, expected.volume || found.volume),
    area: relative(found.area - expected.area, expected.area || found.area),
    centroid: relative(distance(found.centroid, expected.centroid), size),
    bounds: relative(Math.max(...corners), size),
  };
}

/**
 * How far the effect of a feature deviates: the volume, area and first moment that it adds. An edit elsewhere in the
 * part changes the solid before and after the feature alike, so it leaves these as they were.
 */
export function deviationOfEffect(found: Verification, expected: Verification): Deviation {
  const { volume, area, centroid, bounds } = expected.after;
  const moment = (measures: Measures): Vec3 => scale(subtract(measures.centroid, centroid), measures.volume);
  const shift = ({ before, after }: Verification): Vec3 => subtract(moment(after), moment(before));
  const gain = ({ before, after }: Verification, key: 'volume' | 'area'): number => after[key] - before[key];
  return {
    volume: relative(gain(found, 'volume') - gain(expected, 'volume'), volume),
    area: relative(gain(found, 'area') - gain(expected, 'area'), area),
    centroid: relative(distance(shift(found), shift(expected)), volume * diagonal(bounds)),
    bounds: 0,
  };
}

export const largestOf = (deviation: Deviation): number => Math.max(...Object.values(deviation));
export const isWithinLimit = (deviation: Deviation): boolean => largestOf(deviation) <= MAX_DEVIATION;

/** A clause on the first measure that is off: "the volume is off by 0.4%". */
export function describeDeviation(deviation: Deviation): string {
  const [key, size] = Object.entries(deviation).find(([, value]) => !(value <= MAX_DEVIATION)) ?? ['volume', 0];
  return `the ${key} ${key === 'bounds' ? 'are' : 'is'} off by ${Number((100 * size).toPrecision(2))}%`;
}
