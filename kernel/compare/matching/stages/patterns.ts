/** Patterns: equal clusters on the same faces form a family, and two families are matched in the order of their instances. */
import type { Box } from '../../../base/box';
import { groupBy, ratio } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { compose, type Mat4, rotation, transformPoint, translation } from '../../../base/transform';
import { subtract } from '../../../base/vector';
import { boxOfAll, reshaping } from '../../../model/brep/bounds';
import { drift, surroundings } from '../drift';
import type { Pairing } from '../pairing';
import { isRepeated, type Scene } from '../scene/scene';
import { STILL } from '../thresholds';
import {
  type Cluster,
  hostAgreement,
  type Interior,
  joinInterior,
  pairInterior,
  sameRound,
  withClusters,
} from './clusters';
import { type InstanceOrder, orderLattice } from './lattice';
import { orderRing } from './ring';

const LEAST_HOST_AGREEMENT = 0.7;
const LEAST_COVERAGE = 0.6;
/** Two families that cost more than this are different patterns. */
const DEAREST = 0.9;

interface Family {
  clusters: Cluster[];
  box: Box;
}

function familiesOf(clusters: Cluster[]): Family[] {
  const keyOf = (cluster: Cluster): string => `${cluster.shape}@${cluster.hosts.map((host) => host.id).sort()}`;
  return [...groupBy(clusters, keyOf).values()]
    .filter((members) => members.length > 1)
    .map((members) => ({ clusters: members, box: boxOfAll(members) }));
}

const makeUp = (cluster: Cluster): string => [...new Set(cluster.patches.map((patch) => patch.kind))].sort().join();

function familyCost(scene: Scene, { before, after }: Pair<Family>): number {
  const [a, b] = [before.clusters[0], after.clusters[0]];
  if (hostAgreement(a, b) < LEAST_HOST_AGREEMENT) return Infinity;
  const keepsBore = a.patches.some((patch) => b.patches.some((other) => sameRound(patch, other)));
  const reshaped = 1 - Math.sqrt(ratio(a.area, b.area)) + (makeUp(a) === makeUp(b) ? 0 : 0.2);
  const changed = a.shape === b.shape ? 0 : 0.15 + (keepsBore ? 0 : reshaped);
  const moved = drift(surroundings(scene, a.hosts), before.box, after.box) / scene.size;
  const recounted = before.clusters.length === after.clusters.length ? 0 : 0.1;
  const spread = reshaping(before.box, after.box);
  return 0.5 * changed + 2 * moved + recounted + 0.2 * spread + 4 * changed * (moved + recounted + spread / 4);
}

function turnOf({ turning }: InstanceOrder, index: number): Mat4 | undefined {
  if (!turning) return undefined;
  const shift = translation(subtract(turning.pivots.after, turning.pivots.before));
  return compose(shift, rotation(turning.axis, turning.angles[index], turning.pivots.before));
}

/** Instances on a ring either turn with their place, like teeth, or keep their direction. */
function interiorOf(scene: Scene, a: Cluster, b: Cluster, turn: Mat4 | undefined): Interior {
  const upright = pairInterior(a, b, scene.tolerance);
  if (!turn || (upright.coverage > 0.99 && a.patches.length === 1)) return upright;
  const shift = translation(subtract(b.centroid, transformPoint(turn, a.centroid)));
  const turned = pairInterior(a, b, scene.tolerance, compose(shift, turn));
  return turned.coverage >= upright.coverage - 1e-6 ? turned : upright;
}

function orderInstances(scene: Scene, families: Pair<Family>): InstanceOrder | null {
  const points = mapPair((side) => families[side].clusters.map((cluster) => cluster.centroid));
  const around = surroundings(scene, families.before.clusters[0].hosts);
  const tolerance = (STILL * scene.size) / 4;
  const lattice = orderLattice(points, around, tolerance);
  const sameCount = points.before.length === points.after.length;
  // Four holes in a square are both a grid and a ring; only a change of count tells which.
  return lattice && sameCount && lattice.pairs.length === points.before.length
    ? lattice
    : (orderRing(points, tolerance) ?? lattice);
}

function pairFamilies(pairing: Pairing, clusters: Pair<Cluster[]>): boolean {
  const { scene } = pairing;
  const families = mapPair((side) => familiesOf(clusters[side]));
  const places = mapPair((side) => new PointIndex(clusters[side], (cluster) => cluster.centroid));
  /** When some instances were only resized they left the family, and the count has not really changed. */
  const allStayed = (pair: Pair<Family>): boolean =>
    pair.before.clusters.length !== pair.after.clusters.length &&
    SIDES.every((side) =>
      pair[side].clusters.every(
        ({ centroid }) => places[otherSide(side)].within(centroid, STILL * scene.size).length > 0,
      ),
    );
  const proposals = families.before
    .flatMap((before) => families.after.map((after) => ({ before, after, cost: familyCost(scene, { before, after }) })))
    .filter(({ cost }) => cost < DEAREST)
    .sort((a, b) => a.cost - b.cost);
  const taken = new Set<Family>();
  for (const pair of proposals) {
    if (taken.has(pair.before) || taken.has(pair.after) || allStayed(pair)) continue;
    const order = orderInstances(scene, pair);
    if (!order) continue;
    const interiors = order.pairs.map(([i, j], n) =>
      interiorOf(scene, pair.before.clusters[i], pair.after.clusters[j], turnOf(order, n)),
    );
    if (interiors.some((interior) => interior.coverage < LEAST_COVERAGE)) continue;
    taken.add(pair.before).add(pair.after);
    const doubt = order.doubt
      ? { reason: order.doubt }
      : pair.before.clusters[0].hosts.find((host) => host.doubt)?.doubt;
    for (const interior of interiors)
      joinInterior(pairing, interior, { basis: 'pattern', note: 'same place in the order of its pattern', doubt });
    const pattern = { doubt };
    const instances = new Map(SIDES.flatMap((side) => pair[side].clusters.map((cluster) => [cluster, { pattern }])));
    for (const [i, j] of order.pairs) {
      const instance = { pattern };
      instances.set(pair.before.clusters[i], instance).set(pair.after.clusters[j], instance);
    }
    for (const [{ patches }, instance] of instances)
      for (const patch of patches) pairing.instances.set(patch, instance);
    if (!doubt) continue;
    const spare = SIDES.flatMap((side) => pair[side].clusters.flatMap((cluster) => cluster.patches));
    for (const patch of spare) if (pairing.isOpen(patch)) pairing.openDoubts.set(patch, doubt);
  }
  return taken.size > 0;
}

export function pairPatterns(pairing: Pairing): boolean {
  if (!SIDES.every((side) => [...pairing.open[side]].some(isRepeated))) return false;
  return withClusters(pairing, (clusters) => pairFamilies(pairing, clusters));
}
