/** Rows and grids: an instance keeps its row and column, whatever became of the pitch. */
import type { Box } from '../../../base/box';
import { best, runsOf } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { cross, dot, norm, subtract, unit, type Vec3 } from '../../../base/vector';
import { AXES, perAxis } from '../../../model/brep/bounds';
import { driftAlong } from '../drift';

/** Which instances correspond, by their index in the lists of points. */
export interface InstanceOrder {
  pairs: [before: number, after: number][];
  /** Set when another order is as good. */
  doubt?: string;
  /** For instances that turn with their place: the angle of each pair about `axis` through `pivots`. */
  turning?: { axis: Vec3; pivots: Pair<Vec3>; angles: number[] };
}

/** The share of a grid's places that must be taken for it to be one. */
const LEAST_FILLED = 0.7;
/** The share of the smaller pattern that must find its place in the other. */
const LEAST_PAIRED = 0.7;

const levelsOf = (values: number[], tolerance: number): number[] =>
  runsOf(
    values,
    (value) => value,
    () => tolerance,
  ).map((run) => run[0]);

function isEven(levels: number[], tolerance: number): boolean {
  const pitch = levels[1] - levels[0];
  return levels.every((level, i) => i === 0 || Math.abs(level - levels[i - 1] - pitch) <= tolerance);
}

type Drift = (from: number, to: number) => number;

/** For each level before, the index of its level after, or −1. */
function alignLevels(levels: Pair<number[]>, drift: Drift, tolerance: number): { to: number[]; tied: boolean } | null {
  const { before, after } = levels;
  const even = isEven(before, tolerance) && isEven(after, tolerance);
  if (before.length === after.length) {
    // In an uneven row, an instance in another's old place more likely stayed while another moved past it.
    const passed = (from: number, i: number): boolean =>
      after.some((level, j) => j !== i && Math.abs(level - from) <= tolerance);
    const followsHosts = (): boolean => before.every((from, i) => drift(from, after[i]) <= tolerance);
    return even || !before.some(passed) || followsHosts() ? { to: before.map((_, i) => i), tied: false } : null;
  }
  if (!even) {
    const to = before.map((from) => after.findIndex((level) => Math.abs(level - from) <= tolerance));
    return to.filter((index) => index >= 0).length === Math.min(before.length, after.length)
      ? { to, tied: false }
      : null;
  }
  // The count changed, so the pattern grew or shrank at an end, from the instance that moved least.
  const spare = after.length - before.length;
  const shifts = Array.from({ length: Math.abs(spare) + 1 }, (_, k) => k * Math.sign(spare)).map((shift) => {
    const to = before.map((_, i) => (i + shift >= 0 && i + shift < after.length ? i + shift : -1));
    const kept = before.flatMap((from, i) => (to[i] < 0 ? [] : [[from, after[to[i]]]]));
    const ends = [kept[0], kept[kept.length - 1]];
    const seeds = shift === 0 ? [ends[0]] : shift === spare ? [ends[1]] : [];
    const cost = (measure: Drift): number =>
      seeds.length > 0 ? measure(seeds[0][0], seeds[0][1]) : Math.max(...ends.map(([from, at]) => measure(from, at)));
    const moved = cost((from, at) => Math.abs(at - from));
    const whole = Math.max(...ends.map(([from, at]) => Math.abs(at - from)));
    // Standing quite still is better evidence than following a changed face.
    return {
      to,
      cost: cost(drift) + (moved > tolerance ? 2 * tolerance : 0) + (whole > tolerance ? 2 * tolerance : 0),
    };
  });
  const [first, second] = shifts.sort((a, b) => (Math.abs(a.cost - b.cost) < tolerance / 2 ? 0 : a.cost - b.cost));
  return { to: first.to, tied: second.cost - first.cost < tolerance + first.cost / 3 };
}

/** The direction of a row that runs along none of the axes. */
function slantOf(points: Vec3[], tolerance: number): Vec3 | null {
  const far = best(points, (point) => norm(subtract(point, points[0]))) ?? points[0];
  const along = unit(subtract(far, points[0]));
  const straight = points.every((point) => norm(cross(subtract(point, points[0]), along)) <= tolerance);
  return straight && along.filter((value) => Math.abs(value) > 1e-3).length > 1 ? along : null;
}

export function orderLattice(given: Pair<Vec3[]>, around: Pair<Box>[], tolerance: number): InstanceOrder | null {
  const slants = mapPair((side) => slantOf(given[side], tolerance));
  const slant =
    slants.before && slants.after && Math.abs(dot(slants.before, slants.after)) > 0.9 ? slants.before : null;
  // A slanting row is ordered along the axis that it follows most.
  const main = slant && best(AXES, (axis) => Math.abs(slant[axis]));
  const points = slant
    ? mapPair((side) => given[side].map((p) => perAxis((axis) => (axis === main ? p[axis] : 0))))
    : given;
  const levels = AXES.map((axis) =>
    mapPair((side) =>
      levelsOf(
        points[side].map((point) => point[axis]),
        tolerance,
      ),
    ),
  );
  const filled = SIDES.every(
    (side) => points[side].length >= LEAST_FILLED * levels.reduce((n, on) => n * on[side].length, 1),
  );
  const sameCounts = levels.every(({ before, after }) => before.length === after.length);
  if (!filled && !(sameCounts && points.before.length === points.after.length)) return null;
  const aligned = AXES.map((axis) =>
    alignLevels(levels[axis], (from, to) => driftAlong(around, axis, from, to), tolerance),
  );
  if (aligned.includes(null)) return null;
  const cells = mapPair((side) =>
    points[side].map((point) => AXES.map((axis) => levels[axis][side].findLastIndex((level) => level <= point[axis]))),
  );
  const afterIn = new Map(cells.after.map((cell, index) => [cell.join(), index]));
  const pairs = cells.before.flatMap((cell, index): InstanceOrder['pairs'] => {
    const key = cell.map((level, axis) => aligned[axis]?.to[level]).join();
    const found = afterIn.get(key);
    afterIn.delete(key);
    return found === undefined ? [] : [[index, found]];
  });
  const reachable = levels.reduce((n, on) => n * Math.min(on.before.length, on.after.length), 1);
  if (
    pairs.length <
    (filled ? LEAST_PAIRED * Math.min(reachable, points.before.length, points.after.length) : points.before.length)
  )
    return null;
  const tied = aligned.some((axis) => axis?.tied);
  return { pairs, doubt: tied ? 'the count changed, and the pattern may have grown from either end' : undefined };
}
