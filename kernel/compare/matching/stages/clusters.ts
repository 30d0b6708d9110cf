/** A cluster is a connected set of open patches: once the large faces are matched, a hole, a pocket or a boss. */
import { type Box, diagonal } from '../../../base/box';
import { ascending, cached, components, ratio, runsOf, sum } from '../../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../../base/pair';
import { type Mat4, transformPoint, transformVector } from '../../../base/transform';
import { distance, norm, type Vec3, weightedMean } from '../../../base/vector';
import { boxOfAll, centreOf, stretch } from '../../../model/brep/bounds';
import { placeSurface } from '../../../model/brep/surface';
import { radiusOf, surfaceKey, TELLING_NORMAL, turnBetween } from '../../../model/patches/surfaces';
import { assign, type Offer } from '../assignment';
import { concaveShare, sizeLikeness } from '../neighbours';
import type { Grounds, Group, Pairing } from '../pairing';
import { congruent, type PlacedPatch, type Scene } from '../scene/scene';
import { SLIGHT_TURN } from '../thresholds';

/** More patches than this are a redesigned region, not a feature. */
const LARGEST_CLUSTER = 80;
const SMALL_CLUSTER = 12;
/** Of the cluster's size: a patch further than this from its place in the other cluster is not its counterpart. */
const LARGEST_MISPLACEMENT = 0.45;
/** In the length of the mean normal, which is 0 for a bore and 0.9 for a fillet. */
const LARGEST_SWEEP_CHANGE = 0.5;

/** The least coverage of a hole that kept its bore and only gained or lost faces, such as a counterbore. */
const BORE_KEPT = 0.85;

export interface Cluster {
  patches: PlacedPatch[];
  box: Box;
  size: number;
  area: number;
  centroid: Vec3;
  /** The matches that it stands on, smallest first. */
  hosts: Group[];
  /** Equal for congruent clusters. */
  shape: string;
}

type Divides = (patch: PlacedPatch) => boolean;

function describeCluster(pairing: Pairing, patches: PlacedPatch[], divides: Divides): Cluster {
  const box = boxOfAll(patches);
  const hosts = new Set(
    patches.flatMap((patch) => patch.links.flatMap(({ to }) => (!divides(to) && pairing.pairOf(to)) || [])),
  );
  return {
    patches,
    box,
    size: Math.max(diagonal(box), patches[0].size),
    area: sum(patches, (patch) => patch.area),
    centroid: weightedMean(
      patches,
      (patch) => patch.centroid,
      (patch) => patch.area,
    ),
    hosts: [...hosts].sort((a, b) => a.before[0].area + a.after[0].area - b.before[0].area - b.after[0].area),
    shape: ascending(patches.map((patch) => patch.shape.id)).join(),
  };
}

/** Patches that `divides` takes belong to no cluster and carry none. */
function openClusters(pairing: Pairing, side: Side, divides: Divides): Cluster[] {
  const joins = (patch: PlacedPatch): boolean => pairing.isOpen(patch) && !divides(patch);
  return components([...pairing.open[side]].filter(joins), (patch) => patch.links.map(({ to }) => to).filter(joins))
    .filter((patches) => patches.length <= LARGEST_CLUSTER)
    .map((patches) => describeCluster(pairing, patches, divides));
}

/** The strips of face left between notches or grooves, which chain them into one cluster. */
export const landsIn = cached((scene: Scene): Set<PlacedPatch> => {
  const surfaces = SIDES.flatMap((side) => {
    const analytic = scene.patches[side].filter((patch) => patch.kind !== 'freeform');
    return runsOf(
      analytic,
      (patch) => surfaceKey(patch.surface, scene.size),
      () => scene.tolerance,
    );
  });
  const standsOut = (patch: PlacedPatch): boolean =>
    patch.links.every((link) => link.bend >= 0 || link.hosting) && patch.links.some((link) => link.bend > 0);
  return new Set(surfaces.filter((mates) => mates.length > 1 && mates.some(standsOut)).flat());
});

/** Offers the clusters as they are, and if `use` makes nothing of them, cut apart at the lands. */
export function withClusters(pairing: Pairing, use: (clusters: Pair<Cluster[]>) => boolean): boolean {
  if (use(mapPair((side) => openClusters(pairing, side, () => false)))) return true;
  const lands = landsIn(pairing.scene);
  if (!SIDES.some((side) => [...pairing.open[side]].some((patch) => lands.has(patch)))) return false;
  return use(mapPair((side) => openClusters(pairing, side, (patch) => lands.has(patch))));
}

/** From 0 to 1: whether the clusters stand on the same faces. One may have more, like a hole that now goes through. */
export function hostAgreement(a: Cluster, b: Cluster): number {
  const [fewer, more] = ascending([a.hosts.length, b.hosts.length]);
  if (more === 0) return 1;
  const common = a.hosts.filter((host) => b.hosts.includes(host)).length;
  return common === 0 ? 0 : (0.75 * common) / fewer + (0.25 * common) / more;
}

/** Whether both are bores, or both pins, of one diameter. */
export const sameRound = (a: PlacedPatch, b: PlacedPatch): boolean =>
  a.kind === b.kind &&
  [a, b].every(({ surface, meanNormal }) => surface.type === 'cylinder' && norm(meanNormal) < TELLING_NORMAL) &&
  ratio(radiusOf(a.surface), radiusOf(b.surface)) > 1 - a.slack;

export interface Interior {
  pairs: Offer<PlacedPatch>[];
  /** From 0 to 1: the share of both clusters, by area and by count, that found a counterpart. */
  coverage: number;
}

/** Pairs the patches of two clusters by their place within each. `turn` takes the first to the second's direction. */
export function pairInterior(a: Cluster, b: Cluster, tolerance: number, turn?: Mat4): Interior {
  const offers: Offer<PlacedPatch>[] = [];
  const recessed = a.patches.length !== b.patches.length;
  for (const patch of a.patches) {
    const facing = turn
      ? { surface: placeSurface(patch.surface, turn), meanNormal: transformVector(turn, patch.meanNormal) }
      : patch;
    const expected = turn ? transformPoint(turn, patch.centroid) : stretch(patch.centroid, a.box, b.box, tolerance);
    for (const other of b.patches) {
      if (patch.kind !== other.kind || turnBetween(facing, other) > SLIGHT_TURN) continue;
      if (Math.abs(norm(patch.meanNormal) - norm(other.meanNormal)) > LARGEST_SWEEP_CHANGE) continue;
      const gain = LARGEST_MISPLACEMENT - distance(expected, other.centroid) / b.size;
      if (gain <= 0) continue;
      const share = ratio(patch.area / a.area, other.area / b.area);
      const alike = congruent(patch, other)
        ? 2
        : share + sizeLikeness(patch, other) / 2 + Number(recessed && sameRound(patch, other));
      offers.push({
        before: patch,
        after: other,
        gain: gain + (alike + 1 - 2 * Math.abs(concaveShare(patch) - concaveShare(other))) / 4,
      });
    }
  }
  const pairs = assign(offers);
  const byArea = sum(pairs, ({ before, after }) => before.area / a.area + after.area / b.area) / 2;
  const coverage = (byArea + (2 * pairs.length) / (a.patches.length + b.patches.length)) / 2;
  const keepsBore =
    pairs.length === Math.min(a.patches.length, b.patches.length) &&
    pairs.some(({ before, after }) => sameRound(before, after));
  return { pairs, coverage: keepsBore ? Math.max(coverage, BORE_KEPT) : coverage };
}

/** Joins the pairs that give growth and the other stages a foothold, where place within the cluster is weak evidence for the rest. */
export function joinInterior(pairing: Pairing, { pairs }: Interior, grounds: Grounds): void {
  const hasCopy = (side: Side, pair: Offer<PlacedPatch>): boolean =>
    pairs.some((other) => other !== pair && congruent(other[side], pair[side]));
  const single = pairs.filter((pair) => !SIDES.some((side) => hasCopy(side, pair)));
  const kept = single.filter(({ before, after }) => congruent(before, after));
  const large = pairs.length > SMALL_CLUSTER && kept.length >= pairs.length / 3;
  for (const { before, after } of large ? kept : single.length > 0 ? single : pairs)
    pairing.join([before, after], grounds);
}

export const middleOfCluster = (cluster: Cluster): Vec3 => centreOf(cluster.box);
