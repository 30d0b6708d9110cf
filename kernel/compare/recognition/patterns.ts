/** Groups equal features that stand in a row, a grid or a circle. */

import { best, groupBy } from '../../base/collections';
import { rotation, transformDirection, transformPoint } from '../../base/transform';
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  mean,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import { type Axis, coaxial } from './axes';
import { circumcentre } from './profile';
import { sizeKey } from './sizes';
import { parallel, SAME_ANGLE, SAME_LENGTH, sameLength, square } from './tolerances';
import type { Feature, Pattern, Sweep } from './types';

/** Any two features are in a row, so a pattern has at least three. */
const FEWEST = 3;
/** mm. Rounding adds up from one instance to the next. */
const SAME_PLACE = 5 * SAME_LENGTH;
/** Of a grid's places; with fewer filled, it is rows that happen to line up. */
const LEAST_FILL = 0.8;
/** So many neighbours of a first instance are tried as the second. */
const NEIGHBOURS = 6;
/** Of first instances tried among equal features; it keeps the search linear on a scatter. */
const MOST_ATTEMPTS = 64;
/** No pattern is laid out square to this, so few instances share a level along it. */
const OBLIQUE = unit([1, Math.SQRT2, Math.E]);
/** Radians: a third of a turn, and some for rounding. */
const WIDEST_PITCH = 2.1;

interface Instance {
  id: number;
  /** Halfway along the sweep, so that it does not matter from which end a passage was entered. */
  point: Vec3;
  direction: Vec3;
  /** Null when the profile has no longer way. */
  axis: Vec3 | null;
}

type Finder = (point: Vec3) => Instance | undefined;

/** `axes` are those of the model's round faces: four holes about one of them are a bolt circle, and otherwise a grid. */
export function patternsOf(features: Feature[], bodyOf: (feature: Feature) => number, axes: Axis[]): Pattern[] {
  const swept = features.filter((feature) => feature.sweep);
  return [...groupBy(swept, (feature) => `${bodyOf(feature)} ${sizeKey(feature)}`).values()]
    .filter((equal) => equal.length >= FEWEST)
    .flatMap((equal) => patternsAmong(equal.map(instanceOf), axes));
}

function instanceOf({ id, origin, sweep }: Feature): Instance {
  const { direction, extent, profile } = sweep as Sweep;
  const isLong =
    profile.shape !== 'polygon' && profile.shape !== 'curved' && !sameLength(profile.length, profile.width);
  return { id, point: addScaled(origin, direction, extent / 2), direction, axis: isLong ? profile.axis : null };
}

function patternsAmong(instances: Instance[], axes: Axis[]): Pattern[] {
  const left = new Map(instances.map((instance) => [instance.id, instance]));
  const tried = new Set<Instance>();
  const locate = finderOf(instances);
  const find: Finder = (point) => left.get(locate(point)?.id ?? -1);
  const middle = mean(instances.map((instance) => instance.point));
  const patterns: Pattern[] = [];
  while (left.size >= FEWEST && tried.size < MOST_ATTEMPTS) {
    // The outermost instance is a corner of its grid or an end of its row.
    const first = best(left.values(), (instance) =>
      tried.has(instance) ? -Infinity : distance(instance.point, middle),
    );
    if (!first) break;
    tried.add(first);
    const others = [...left.values()].filter((other) => distance(other.point, first.point) > SAME_PLACE);
    const near = nearest(first, others, NEIGHBOURS);
    const straight = lattices(first, near, others, find);
    // Only a square is both a whole grid and a circle.
    const isSettled = left.size > 4 && straight.some((pattern) => pattern.features.length === left.size);
    const candidates = isSettled ? straight : [...straight, ...circles(first, near, find)];
    const chosen = best(candidates, (pattern) => pattern.features.length + preference(pattern, axes));
    if (!chosen) continue;
    patterns.push(chosen);
    for (const id of chosen.features) left.delete(id);
  }
  return patterns;
}

/** Decides between patterns of equally many instances. */
function preference(pattern: Pattern, axes: Axis[]): number {
  if (pattern.type !== 'circular') return 0;
  if (pattern.features.length > 4) return 0.5;
  const own = { point: pattern.center, direction: pattern.axis };
  return axes.some((axis) => coaxial(own, axis)) ? 0.5 : -0.5;
}

function nearest(first: Instance, others: Instance[], count: number): Instance[] {
  const ranked = others.map((other) => ({ other, gap: distance(other.point, first.point) }));
  return ranked
    .sort((a, b) => a.gap - b.gap)
    .slice(0, count)
    .map(({ other }) => other);
}

function finderOf(instances: Instance[]): Finder {
  const cellOf = (point: Vec3): number => Math.floor(dot(point, OBLIQUE) / SAME_PLACE);
  const cells = groupBy(instances, ({ point }) => cellOf(point));
  return (point) => {
    const own = cellOf(point);
    for (let cell = own - 1; cell <= own + 1; cell++) {
      const found = cells.get(cell)?.find((instance) => distance(instance.point, point) <= SAME_PLACE);
      if (found) return found;
    }
    return undefined;
  };
}

function standsLike(instance: Instance, direction: Vec3, axis: Vec3 | null): boolean {
  return parallel(instance.direction, direction) && (!axis || !instance.axis || parallel(instance.axis, axis));
}

function rowFrom(first: Instance, step: Vec3, find: Finder, most = Infinity): Instance[] {
  const row = [first];
  while (row.length < most) {
    const next = find(addScaled(row[row.length - 1].point, step, 1));
    if (!next || !standsLike(next, first.direction, first.axis)) break;
    row.push(next);
  }
  return row;
}

function lattices(first: Instance, near: Instance[], others: Instance[], find: Finder): Pattern[] {
  return near.flatMap((second): Pattern[] => {
    const step = subtract(second.point, first.point);
    const row = rowFrom(first, step, find);
    if (row.length < 2) return [];
    const [direction, pitch] = [unit(step), norm(step)];
    const linear: Pattern[] = row.length >= FEWEST ? [{ type: 'linear', features: idsOf(row), direction, pitch }] : [];
    const [beside] = nearest(
      first,
      others.filter(({ point }) => square(unit(subtract(point, first.point)), direction)),
      1,
    );
    if (!beside) return linear;
    const steps: [Vec3, Vec3] = [step, subtract(beside.point, first.point)];
    const rows = [row];
    for (const start of rowFrom(first, steps[1], find).slice(1)) {
      const next = rowFrom(start, step, find, row.length);
      if (next.length < row.length) break;
      rows.push(next);
    }
    const full = rows.length < 2 ? linear : [grid(rows.flat(), steps, [row.length, rows.length])];
    return [...full, ...gappedGrid(first, steps, others)];
  });
}

/** Everything that stands on a lattice, if it nearly fills a rectangle. */
function gappedGrid(first: Instance, steps: [Vec3, Vec3], others: Instance[]): Pattern[] {
  const members = [first];
  const [low, high] = [
    [0, 0],
    [0, 0],
  ];
  for (const other of others) {
    const offset = subtract(other.point, first.point);
    const [i, j] = steps.map((step) => Math.round(dot(offset, step) / dot(step, step)));
    const isOnLattice = norm(addScaled(addScaled(offset, steps[0], -i), steps[1], -j)) <= SAME_PLACE;
    if (!isOnLattice || !standsLike(other, first.direction, first.axis)) continue;
    members.push(other);
    for (const [way, index] of [i, j].entries()) {
      low[way] = Math.min(low[way], index);
      high[way] = Math.max(high[way], index);
    }
  }
  const counts: [number, number] = [high[0] - low[0] + 1, high[1] - low[1] + 1];
  return Math.min(...counts) > 1 && members.length >= LEAST_FILL * counts[0] * counts[1]
    ? [grid(members, steps, counts)]
    : [];
}

function grid(members: Instance[], steps: [Vec3, Vec3], counts: [number, number]): Pattern {
  const [a, b] = steps
    .map((step, way) => ({ direction: unit(step), pitch: norm(step), count: counts[way] }))
    .sort((one, other) => other.count - one.count || other.pitch - one.pitch);
  return {
    type: 'grid',
    features: idsOf(members),
    directions: [a.direction, b.direction],
    counts: [a.count, b.count],
    pitches: [a.pitch, b.pitch],
  };
}

/** The first instance lies between its two neighbours on a circle, or at the end of an arc with two to one side. */
function circles(first: Instance, near: Instance[], find: Finder): Pattern[] {
  const trios = near.flatMap((a, at) =>
    near.slice(at + 1).flatMap((b) => [
      [a, first, b],
      [first, a, b],
    ]),
  );
  return trios.flatMap(([a, b, c]): Pattern[] => {
    const [back, on] = [subtract(b.point, a.point), subtract(c.point, b.point)];
    const angle = angleBetween(back, on);
    if (Math.abs(norm(back) - norm(on)) > SAME_PLACE || angle < 5 * SAME_ANGLE || angle > WIDEST_PITCH) return [];
    const [center, axis] = [circumcentre(a.point, b.point, c.point), unit(cross(back, on))];
    const members = new Set([first]);
    for (const turn of [rotation(axis, angle, center), rotation(scale(axis, -1), angle, center)]) {
      for (let last = first; ; ) {
        const next = find(transformPoint(turn, last.point));
        const turnedAxis = last.axis && transformDirection(turn, last.axis);
        if (!next || members.has(next) || !standsLike(next, transformDirection(turn, last.direction), turnedAxis))
          break;
        members.add(next);
        last = next;
      }
    }
    // Three points with equal gaps are always on an arc, and so are any four that mirror each other.
    const isWhole = Math.abs(members.size * angle - 2 * Math.PI) <= members.size * SAME_ANGLE;
    if (members.size < (isWhole ? FEWEST : FEWEST + 1)) return [];
    return [
      { type: 'circular', features: idsOf([...members]), center, axis, diameter: 2 * distance(center, a.point), angle },
    ];
  });
}

const idsOf = (instances: Instance[]): number[] => instances.map(({ id }) => id).sort((a, b) => a - b);
