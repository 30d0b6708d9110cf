/** The directions that a part is built along. */

import { best, cached, sum } from '../../../base/collections';
import { SKEW } from '../../../base/sweep';
import { compose, fromColumns, IDENTITY, invert, type Mat4, translation } from '../../../base/transform';
import { across, cross, dot, negate, norm, perpendicular, unit, type Vec3 } from '../../../base/vector';
import { AXES, perAxis } from '../../../model/brep/bounds';
import type { Patch } from '../../../model/patches/graph';
import { axisOf, parallel, TELLING_NORMAL } from '../../../model/patches/surfaces';
import type { Part } from './part';

interface Direction {
  along: Vec3;
  weight: number;
}

const MOST_DIRECTIONS = 24;
/** As a cosine. */
const SQUARE = 1e-3;

/** A plane's normal, an axis, or the way that a freeform face looks on the whole. */
export function directionOf(patch: Patch): Vec3 | null {
  return axisOf(patch.surface) ?? (norm(patch.meanNormal) > TELLING_NORMAL ? unit(patch.meanNormal) : null);
}

/** Most used first. Opposite directions are one. */
export function mainDirections(part: Pick<Part, 'patches'>): Direction[] {
  const rounded = new Map<number, Direction>();
  for (const patch of part.patches) {
    const direction = directionOf(patch);
    if (!direction) continue;
    const along = dot(direction, SKEW) < 0 ? negate(direction) : direction;
    const key = along.reduce((digits, value) => digits * 4096 + Math.round(value * 1000), 0);
    const entry = rounded.get(key) ?? { along, weight: 0 };
    entry.weight += Math.sqrt(patch.area);
    rounded.set(key, entry);
  }
  const directions: Direction[] = [];
  for (const entry of [...rounded.values()].sort((a, b) => b.weight - a.weight).slice(0, MOST_DIRECTIONS)) {
    const known = directions.find(({ along }) => parallel(along, entry.along));
    if (known) known.weight += entry.weight;
    else directions.push(entry);
  }
  return directions.sort((a, b) => b.weight - a.weight);
}

/** Right-handed, with `z` as its third axis. */
export function frameAbout(z: Vec3, toward: Vec3 = perpendicular(z)): Mat4 {
  const x = unit(across(toward, z));
  return fromColumns(x, cross(z, x), z, [0, 0, 0]);
}

/** Centres a part and turns its main directions onto the axes. One that is square to the axes already is not turned. */
export const mainFrame = cached((part: Part): Mat4 => {
  const directions = mainDirections(part);
  const first = directions[0]?.along ?? [0, 0, 1];
  const second = directions.find(({ along }) => Math.abs(dot(along, first)) < SQUARE)?.along;
  const ownAxes = AXES.map((axis) => perAxis((i) => Number(i === axis)));
  const mainAxes = second ? [first, second, cross(first, second)] : [first];
  const weightOn = (axes: Vec3[]): number =>
    sum(directions, ({ along, weight }) => (axes.some((axis) => parallel(axis, along)) ? weight : 0));
  const toward = second ?? best(ownAxes, (axis) => -Math.abs(dot(axis, first)));
  const turn = weightOn(ownAxes) >= 0.9 * weightOn(mainAxes) ? IDENTITY : invert(frameAbout(first, toward));
  return compose(turn, translation(negate(part.centre)));
});
