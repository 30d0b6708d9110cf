/**
 * Regions that turned as one body: a keyway taken round its shaft, the arm of a bracket bent to another angle. They are
 * found before growth, which goes by direction and would take the keyway's floor for a wall.
 */

import { best, flood, groupBy, ratio, sum } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES } from '../../../base/pair';
import {
  compose,
  invert,
  type Mat4,
  rotationAngle,
  transformPoint,
  transformVector,
  translation,
} from '../../../base/transform';
import { across, distance, negate, norm, subtract, type Vec3 } from '../../../base/vector';
import { placeSurface } from '../../../model/brep/surface';
import { axisOf, sameSurface } from '../../../model/patches/surfaces';
import { fits } from '../neighbours';
import type { Doubt, Group, Pairing } from '../pairing';
import { frameAbout } from '../scene/directions';
import { centroidTolerance, coincident, congruent, type PlacedPatch, type Scene, type Shape } from '../scene/scene';
import { SLIGHT_TURN } from '../thresholds';

/** Fewer patches than this agree with some motion by chance. */
const LEAST_REGION = 3;
/** Of the part's patches: a larger region is the part itself, in a pose that was not chosen. */
const LARGEST_REGION = 0.6;
/** A shape with more copies is left to the patterns. */
const MOST_COPIES = 8;
const MOST_SEEDS = 8;
const MOST_REGIONS = 6;
/** Another motion that takes less than this many times the effort is as good. */
const CLEAR_LEAD = 1.4;
const SAME_LOOK = 0.01;

interface Region {
  /** Takes the before patches to the after patches. */
  motion: Mat4;
  pairs: Pair<PlacedPatch>[];
  /** How far the patches travel together, times the angle. */
  effort: number;
}

type Copies = Map<Shape, Pair<PlacedPatch[]>>;

/** The open patches that left their places, of shapes that are as many in both revisions. */
function movedCopies(pairing: Pairing): Copies {
  const { scene } = pairing;
  const copies: Copies = new Map();
  for (const shape of scene.shapes) {
    if (shape.before.length !== shape.after.length || shape.before.length > MOST_COPIES) continue;
    const left = (patch: PlacedPatch, others: PlacedPatch[]): boolean =>
      pairing.isOpen(patch) && !others.some((other) => coincident(scene, patch, other));
    const before = shape.before.filter((patch) => left(patch, shape.after));
    const after = shape.after.filter((patch) => left(patch, shape.before));
    if (before.length > 0 && after.length > 0) copies.set(shape, { before, after });
  }
  return copies;
}

/** Which way `other` lies from an axis through `patch`: by its place, or else by its direction. Null if they are coaxial. */
function bearing(patch: PlacedPatch, axis: Vec3, other: PlacedPatch): Vec3 | null {
  const offset = subtract(other.centroid, patch.centroid);
  const toward = norm(across(offset, axis)) > patch.size / 20 ? offset : other.meanNormal;
  return norm(across(toward, axis)) > SAME_LOOK ? toward : null;
}

const frameOn = (patch: PlacedPatch, axis: Vec3, toward: Vec3 | null): Mat4 =>
  compose(translation(patch.centroid), frameAbout(axis, toward ?? undefined));

function motionsOf(scene: Scene, seed: PlacedPatch, moved: PlacedPatch[], copies: Copies): Mat4[] {
  const axis = axisOf(seed.surface);
  if (!axis) return [];
  const guide =
    best(moved, (other) => (bearing(seed, axis, other) ? -distance(other.centroid, seed.centroid) : -Infinity)) ?? seed;
  const back = invert(frameOn(seed, axis, bearing(seed, axis, guide)));
  const apart = distance(seed.centroid, guide.centroid);
  const slack = centroidTolerance(scene, seed) + centroidTolerance(scene, guide);
  return (copies.get(seed.shape)?.after ?? []).flatMap((twin) => {
    const along = axisOf(twin.surface) ?? axis;
    return (copies.get(guide.shape)?.after ?? [])
      .filter((other) => Math.abs(distance(twin.centroid, other.centroid) - apart) <= slack)
      .flatMap((other) =>
        [along, negate(along)].map((up) => compose(frameOn(twin, up, bearing(twin, up, other)), back)),
      );
  });
}

function regionOf(scene: Scene, motion: Mat4, moved: PlacedPatch[], copies: Copies): Region {
  const pairs = moved.flatMap((before) => {
    const [landing, look] = [transformPoint(motion, before.centroid), transformVector(motion, before.meanNormal)];
    const after = copies
      .get(before.shape)
      ?.after.find(
        (other) =>
          distance(other.centroid, landing) <= 4 * centroidTolerance(scene, before) &&
          distance(other.meanNormal, look) <= SAME_LOOK,
      );
    return after ? [{ before, after }] : [];
  });
  const travel = sum(pairs, ({ before, after }) => distance(before.centroid, after.centroid));
  return { motion, pairs, effort: travel * rotationAngle(motion) };
}

/** A pocket of 20 × 10 that became 10 × 20 may as well have changed its sizes, which is the least motion. */
function keepsItsDirections({ pairs }: Region): boolean {
  const left = new Set(pairs.map(({ after }) => after));
  return pairs.every(({ before }) => [...left].some((after) => fits(before, after) && left.delete(after)));
}

function findRegions(pairing: Pairing, copies: Copies): Region[] {
  const { scene } = pairing;
  const moved = [...copies.values()].flatMap(({ before }) => before);
  const seeds = moved
    .filter((patch) => !patch.shape.after.some((other) => congruent(patch, other)))
    .sort((a, b) => b.area - a.area)
    .slice(0, MOST_SEEDS);
  return seeds
    .flatMap((seed) => motionsOf(scene, seed, moved, copies))
    .map((motion) => regionOf(scene, motion, moved, copies))
    .filter(({ pairs }) => pairs.length >= LEAST_REGION)
    .sort((a, b) => b.pairs.length - a.pairs.length || a.effort - b.effort);
}

/** Adds the faces that turned along but were trimmed otherwise, like the sides of a bent arm. One that carries the region stays. */
function withTrimmed(pairing: Pairing, { motion, pairs }: Region): Pair<PlacedPatch>[] {
  const taken = new Set(pairs.flatMap(({ before, after }) => [before, after]));
  const free = (patch: PlacedPatch): PlacedPatch[] =>
    patch.links.map(({ to }) => to).filter((to) => pairing.isOpen(to) && !taken.has(to));
  const stays = (patch: PlacedPatch): boolean =>
    pairing.scene.patches[otherSide(patch.side)].some(
      (other) =>
        fits(patch, other) &&
        ratio(patch.area, other.area) > 0.5 &&
        distance(patch.centroid, other.centroid) < patch.size / 2,
    );
  const carried = (pair: Pair<PlacedPatch>): Pair<PlacedPatch>[] =>
    free(pair.before).flatMap((before) => {
      const [surface, near] = [placeSurface(before.surface, motion), transformPoint(motion, before.centroid)];
      const lies = (other: PlacedPatch): boolean =>
        sameSurface(surface, other.surface, near, 4 * pairing.scene.tolerance);
      const mates = stays(before) ? [] : free(pair.after).filter((other) => lies(other) && !stays(other));
      if (mates.length !== 1) return [];
      taken.add(before).add(mates[0]);
      return [{ before, after: mates[0] }];
    });
  return [...flood(pairs, carried)];
}

function doubtOf(region: Region, rivals: Region[], copies: Copies): Doubt | undefined {
  const { pairs, effort } = region;
  const differs = (rival: Region): boolean =>
    rival.pairs.some((a) => pairs.some((b) => (a.before === b.before) !== (a.after === b.after)));
  if (
    rivals.some((rival) => rival.pairs.length === pairs.length && rival.effort < CLEAR_LEAD * effort && differs(rival))
  )
    return { reason: 'the feature may have turned the other way' };
  if (rotationAngle(region.motion) > Math.PI - SLIGHT_TURN)
    return { reason: 'may be another feature: it faces the opposite way' };
  const shapes = new Set(pairs.map(({ before }) => before.shape));
  const alone = SIDES.every((side) => sum(shapes, (shape) => copies.get(shape)?.[side].length ?? 0) === pairs.length);
  return alone ? undefined : { reason: 'an equal feature moved too' };
}

export function pairTurned(pairing: Pairing): void {
  const most = LARGEST_REGION * pairing.scene.patches.before.length;
  for (let count = 0; count < MOST_REGIONS; count++) {
    const copies = movedCopies(pairing);
    const [region, ...rivals] = findRegions(pairing, copies);
    if (!region || region.pairs.length > most || rotationAngle(region.motion) <= SLIGHT_TURN) return;
    const pairs = withTrimmed(pairing, region);
    if (keepsItsDirections({ ...region, pairs })) return;
    const doubt = doubtOf(region, rivals, copies);
    const note = `turned ${Math.round((rotationAngle(region.motion) * 180) / Math.PI)}° with the faces around it`;
    for (const { before, after } of pairs)
      pairing.join([before, after], { basis: 'turned', note, doubt, motion: region.motion });
  }
}

/** A turned region that stands on other faces than before may be a copy, made where the old one was removed. */
export function doubtRehosted(pairing: Pairing, groups: Group[]): void {
  for (const [motion, region] of groupBy(groups, (group) => group.motion)) {
    if (!motion) continue;
    const hosts = mapPair((side) => {
      const around = region.flatMap((group) =>
        group[side].flatMap(({ links }) => links.map(({ to }) => pairing.pairOf(to))),
      );
      return new Set(around.filter((group) => group && group.motion !== motion));
    });
    const common = [...hosts.before].filter((host) => hosts.after.has(host)).length;
    if (common > Math.max(hosts.before.size, hosts.after.size) / 2) continue;
    const doubt = { reason: 'may be another feature: it stands on other faces' };
    for (const group of region) group.doubt ??= doubt;
  }
}
