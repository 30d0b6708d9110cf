/**
 * How far something moved against its surroundings. When a dimension changes, a feature stays put, follows one end of
 * the face that carries it, stays centred, or keeps its proportional place; none of these counts as a move.
 */
import type { Box } from '../../base/box';
import type { Pair } from '../../base/pair';
import { extent } from '../../model/brep/bounds';
import type { Group } from './pairing';
import type { Scene } from './scene/scene';

/** The few smallest surroundings say enough. */
const MOST_HOSTS = 6;

const middle = (box: Box, axis: number): number => (box.min[axis] + box.max[axis]) / 2;

export function surroundings(scene: Scene, hosts: Group[]): Pair<Box>[] {
  return [scene.boxes, ...hosts.slice(0, MOST_HOSTS).map((host) => host.boxes)];
}

function proportionalShift({ before, after }: Pair<Box>, axis: number, from: number, to: number): number {
  const width = extent(before, axis) + extent(after, axis);
  const share = width > 0 ? (from - before.min[axis] + to - after.min[axis]) / width : 0;
  const within = Math.min(1, Math.max(0, share));
  return (1 - within) * (after.min[axis] - before.min[axis]) + within * (after.max[axis] - before.max[axis]);
}

/** mm along one axis: the part of a move from `from` to `to` that the surroundings do not explain. */
export function driftAlong(around: Pair<Box>[], axis: number, from: number, to: number): number {
  const shift = to - from;
  let least = Math.abs(shift);
  for (const host of around) {
    const low = host.after.min[axis] - host.before.min[axis];
    const high = host.after.max[axis] - host.before.max[axis];
    const proportional = proportionalShift(host, axis, from, to);
    least = Math.min(least, Math.abs(shift - low), Math.abs(shift - high));
    least = Math.min(least, Math.abs(shift - (low + high) / 2), Math.abs(shift - proportional));
  }
  return least;
}

/** mm. Something that grew from one of its corners has not drifted either. */
export function drift(around: Pair<Box>[], before: Box, after: Box): number {
  let squares = 0;
  for (let axis = 0; axis < 3; axis++) {
    const growth = Math.abs(extent(after, axis) - extent(before, axis)) / 2;
    squares += Math.max(0, driftAlong(around, axis, middle(before, axis), middle(after, axis)) - growth) ** 2;
  }
  return Math.sqrt(squares);
}

/** mm: the distance from the proportional place in the part. It tells apart what `drift` finds equally still. */
export function displacement(scene: Scene, before: Box, after: Box): number {
  let squares = 0;
  for (let axis = 0; axis < 3; axis++) {
    const [from, to] = [middle(before, axis), middle(after, axis)];
    squares += (to - from - proportionalShift(scene.boxes, axis, from, to)) ** 2;
  }
  return Math.sqrt(squares);
}
