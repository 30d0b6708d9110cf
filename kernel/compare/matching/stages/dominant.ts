/** A foothold when every dimension changed: a large face that keeps its place in the part, and has no rival there. */
import { ratio } from '../../../base/collections';
import { mapPair, otherSide } from '../../../base/pair';
import { AXES, extent } from '../../../model/brep/bounds';
import { compareNeighbours, fits } from '../neighbours';
import type { Pairing } from '../pairing';
import { onOneSurface, type PlacedPatch, type Scene } from '../scene/scene';
import { landsIn } from './clusters';

const LARGEST_FEW = 16;
/** Of the part's area: a smaller face may be a feature that was replaced. */
const LEAST_SHARE = 0.02;
/** In `misfit`'s measure, which is about the share of the part's size by which the face's bounds moved. */
const LARGEST_MISFIT = 0.2;
const RIVAL_MARGIN = 0.04;
const AREA_WEIGHT = 0.15;

function misfit(scene: Scene, a: PlacedPatch, b: PlacedPatch): number {
  const place = (patch: PlacedPatch, end: 'min' | 'max', axis: number): number => {
    const whole = scene.boxes[patch.side];
    return (patch.box[end][axis] - whole.min[axis]) / (extent(whole, axis) + scene.tolerance);
  };
  let moved = 0;
  for (const axis of AXES) {
    for (const end of ['min', 'max'] as const) moved += Math.abs(place(a, end, axis) - place(b, end, axis));
  }
  return moved / 6 + AREA_WEIGHT * (1 - ratio(a.area, b.area));
}

/** Settles at most one pair, the clearest, since growing from it is safer than a second guess. */
export function pairDominant(pairing: Pairing): boolean {
  const { scene } = pairing;
  const lands = landsIn(scene);
  const isOneOfMany = (patch: PlacedPatch): boolean => lands.has(patch) && patch.kind !== 'plane';
  const largest = mapPair((side) =>
    [...pairing.open[side]]
      .filter((patch) => !isOneOfMany(patch))
      .sort((a, b) => b.area - a.area)
      .slice(0, LARGEST_FEW),
  );
  const unrivalled = (patch: PlacedPatch, chosen: PlacedPatch, cost: number): boolean =>
    largest[otherSide(patch.side)].every((rival) => {
      if (rival === chosen || !fits(patch, rival)) return true;
      const margin = onOneSurface(scene, rival, chosen) ? 0 : cost + RIVAL_MARGIN;
      return misfit(scene, patch, rival) >= cost + margin;
    });
  const pairs = largest.before
    .flatMap((a) => largest.after.map((b) => ({ a, b, share: Math.min(a.area, b.area) / scene.parts.before.area })))
    .filter(({ a, b, share }) => share >= LEAST_SHARE && fits(a, b))
    .map((pair) => ({ ...pair, cost: misfit(scene, pair.a, pair.b) }))
    .filter(({ a, b, cost }) => cost <= LARGEST_MISFIT && unrivalled(a, b, cost) && unrivalled(b, a, cost))
    .sort((p, q) => p.cost - p.share - (q.cost - q.share));
  const clearest = pairs.find(({ a, b }) => {
    const around = compareNeighbours(pairing, a, b);
    // What only stands in holes of matched faces is a feature, and is judged whole.
    return around.known === 0 || (around.agreement >= 0.5 && (around.adjoining || around.common.length === 0));
  });
  if (clearest) pairing.join([clearest.a, clearest.b], { basis: 'dominant' });
  return clearest !== undefined;
}
