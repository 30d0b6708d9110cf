/** The factor between two revisions: a mistaken unit, or an exact enlargement. Any other difference is a design change. */
import { ascending, best, ratio } from '../../../base/collections';
import { mapPair, type Pair } from '../../../base/pair';
import { Sweep } from '../../../base/sweep';
import { radiusOf } from '../../../model/patches/surfaces';
import { SIZE_TOLERANCE, SPLINE_SIZE_TOLERANCE } from '../../../model/patches/tolerances';
import type { Part } from '../scene/part';

/** Centimetres, inches, decimetres, feet and metres, in mm. */
const UNITS = [10, 25.4, 100, 304.8, 1000];
/** These two are taken only when faces agree at them, since a redesign can be as large: inches to centimetres, and to metres. */
const RARE_UNITS = [2.54, 1000 / 25.4];
/** How much a design may have grown besides. */
const LARGEST_GROWTH = 1.7;
/** A part with fewer faces, like a cube, may well have had all its dimensions changed alike. */
const FEWEST_FOR_ENLARGEMENT = 8;

function isEnlargement(parts: Pair<Part>, k: number): boolean {
  const { before, after } = mapPair((side) => ascending(parts[side].patches.map((patch) => patch.area)));
  if (before.length !== after.length || before.length < FEWEST_FOR_ENLARGEMENT) return false;
  return before.every((area, i) => ratio(area, after[i] * k * k) > 1 - SPLINE_SIZE_TOLERANCE);
}

/** How many patches keep their radius or their area at the factor. */
function agreeing(parts: Pair<Part>, k: number): number {
  const sizes = mapPair((side) => parts[side].patches.map((patch) => radiusOf(patch.surface) || Math.sqrt(patch.area)));
  const afters = new Sweep(sizes.after, (size) => size * k);
  return [...new Set(sizes.before)].filter((size) => afters.around(size, size * SIZE_TOLERANCE).length > 0).length;
}

/** What scales the after part to the before part. */
export function scaleBetween(parts: Pair<Part>): number {
  const measured = parts.before.radius / parts.after.radius;
  if (ratio(measured, 1) > 1 - SPLINE_SIZE_TOLERANCE) return 1;
  const near = (units: number[]): number[] =>
    units.map((unit) => (measured > 1 ? unit : 1 / unit)).filter((k) => ratio(k, measured) > 1 / LARGEST_GROWTH);
  const [common, rare] = [near(UNITS), near(RARE_UNITS)];
  if (isEnlargement(parts, measured))
    return [...common, ...rare].find((k) => ratio(k, measured) > 1 - SIZE_TOLERANCE) ?? measured;
  const supported = rare.filter((k) => agreeing(parts, k) > 2 + agreeing(parts, 1));
  return best([...common, ...supported], (k) => agreeing(parts, k) + ratio(k, measured)) ?? 1;
}
