/** The rotations worth trying: a main direction of one part onto one of the other, and the faces vote on the turn about it. */

import { best, groupBy, runsOf, sum } from '../../../base/collections';
import { mapPair, type Pair } from '../../../base/pair';
import { compose, invert, type Mat4, rotation, transformVector } from '../../../base/transform';
import { negate, norm, subtract, type Vec3 } from '../../../base/vector';
import { edgesOfFace } from '../../../model/brep/topology';
import type { Patch } from '../../../model/patches/graph';
import { parallel, TELLING_NORMAL } from '../../../model/patches/surfaces';
import { directionOf, frameAbout, mainDirections } from '../scene/directions';
import type { Part } from '../scene/part';
import { patchLikeness, sampleOf } from './probes';

const MAIN_DIRECTIONS = 3;
const TURNS_PER_DIRECTION = 8;
const SEAMED_PATCHES = 8;
/** Radians. Votes this close are for one turn. */
const SAME_TURN = 1e-3;
/** As a share of a unit vector or of the part's radius: a pointer shorter than this lies along the axis. */
const SHORTEST_POINTER = 0.05;

/** Something about a patch that turns with the part. Only pointers of one key can be each other's. */
interface Pointer {
  key: string;
  azimuth: number;
  patch: Patch;
}

function pointersAbout(part: Part, sample: Patch[], axis: Vec3): Pointer[] {
  const toLocal = invert(frameAbout(axis));
  const coaxial = sample.filter(({ surface }) => surface.type === 'cylinder' && parallel(surface.axis, axis));
  const hub = best(coaxial, (patch) => patch.area)?.surface;
  const pivot = hub?.type === 'cylinder' ? hub.origin : part.centre;
  return sample.flatMap((patch) => {
    const pointer = (what: string, vector: Vec3, length: number): Pointer[] => {
      const [x, y, z] = transformVector(toLocal, vector);
      const slope = what === 'place' ? 0 : Math.round(3.3 * z);
      return Math.hypot(x, y) > SHORTEST_POINTER * length
        ? [{ key: `${patch.kind} ${what} ${slope}`, azimuth: Math.atan2(y, x), patch }]
        : [];
    };
    const direction = directionOf(patch);
    if (!direction || parallel(direction, axis)) return pointer('place', subtract(patch.centroid, pivot), part.radius);
    if (norm(patch.meanNormal) > TELLING_NORMAL) return pointer('look', patch.meanNormal, 1);
    return [...pointer('axis', direction, 1), ...pointer('axis', negate(direction), 1)];
  });
}

function likelyTurns(pointers: Pair<Map<string, Pointer[]>>, k: number): number[] {
  const votes = [...pointers.before].flatMap(([key, befores]) => {
    const afters = pointers.after.get(key) ?? [];
    return befores.flatMap((a) =>
      afters.map((b) => ({
        // The cut in the circle is put where no part is likely to be turned to.
        angle: ((a.azimuth - b.azimuth + 4 * Math.PI + 0.1234) % (2 * Math.PI)) - 0.1234,
        weight: patchLikeness(a.patch, b.patch, k) ** 2 / Math.sqrt(Math.max(befores.length, afters.length)),
        exact: a.patch.surface.type === 'plane' && !key.includes('place'),
      })),
    );
  });
  const peaks = runsOf(
    votes,
    (vote) => vote.angle,
    () => SAME_TURN,
  ).map((run) => {
    const exact = run.filter((vote) => vote.exact);
    const trusted = exact.length > 0 ? exact : run;
    return { angle: trusted[trusted.length >> 1].angle, weight: sum(run, (vote) => vote.weight) };
  });
  return peaks
    .sort((a, b) => b.weight - a.weight)
    .slice(0, TURNS_PER_DIRECTION)
    .map((peak) => peak.angle);
}

/** On a part that is round all over, only its seams show how it was turned. */
function seamPointers({ brep }: Part, sample: Patch[], axis: Vec3): Pointer[] {
  const toLocal = invert(frameAbout(axis));
  return sample.flatMap((patch) => {
    const edges = patch.faces.flatMap((face) => edgesOfFace(brep.faces[face])).map((edge) => brep.edges[edge]);
    return edges.flatMap(({ curve, points }) => {
      if (curve.type !== 'circle' || !parallel(curve.axis, axis)) return [];
      const [x, y] = transformVector(toLocal, subtract(points[0], curve.center));
      return [{ key: `${patch.kind} seam`, azimuth: Math.atan2(y, x), patch }];
    });
  });
}

/** The turn about an axis that brings the after part there by the shortest way. */
function leastTurn(frames: Pair<Mat4>): number {
  const m = compose(invert(frames.before), frames.after);
  return Math.atan2(m[1] - m[4], m[0] + m[5]);
}

export const sameTurn = (a: Mat4, b: Mat4): boolean =>
  [0, 1, 2, 4, 5, 6].every((i) => Math.abs(a[i] - b[i]) < 2 * SAME_TURN);

/** Each turns the after part into the before part's direction. `k` scales the after part. */
export function candidateTurns(parts: Pair<Part>, k: number): Mat4[] {
  const views = mapPair((side) => {
    const sample = sampleOf(parts[side]);
    const axes = mainDirections(parts[side])
      .slice(0, MAIN_DIRECTIONS)
      .map(({ along }) => along);
    return (side === 'before' ? axes : [...axes, ...axes.map(negate)]).map((axis) => {
      const features = pointersAbout(parts[side], sample, axis);
      const pointers =
        features.length > 0 ? features : seamPointers(parts[side], sample.slice(0, SEAMED_PATCHES), axis);
      return { frame: frameAbout(axis), pointers: groupBy(pointers, (pointer) => pointer.key) };
    });
  });
  const turns: Mat4[] = [];
  for (const before of views.before) {
    for (const after of views.after) {
      const voted = likelyTurns({ before: before.pointers, after: after.pointers }, k);
      for (const angle of voted.length > 0 ? voted : [leastTurn({ before: before.frame, after: after.frame })]) {
        const turn = compose(before.frame, compose(rotation([0, 0, 1], angle), invert(after.frame)));
        if (!turns.some((known) => sameTurn(known, turn))) turns.push(turn);
      }
    }
  }
  return turns;
}
