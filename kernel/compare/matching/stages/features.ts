/** Features that moved or were resized: whole clusters are assigned to each other, all at once. */

import { groupBy, ratio } from '../../../base/collections';
import { otherSide, type Pair, SIDES } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { boxesTouch, reshaping } from '../../../model/brep/bounds';
import { radiusOf } from '../../../model/patches/surfaces';
import { assign, type Offer, regrets } from '../assignment';
import { displacement, drift, surroundings } from '../drift';
import type { Doubt, Pairing } from '../pairing';
import { type PlacedPatch, type Scene, surfaceMates } from '../scene/scene';
import {
  type Cluster,
  hostAgreement,
  type Interior,
  joinInterior,
  middleOfCluster,
  pairInterior,
  sameRound,
  withClusters,
} from './clusters';

const NEAREST = 8;
const LEAST_HOST_AGREEMENT = 0.45;
const LEAST_COVERAGE = 0.55;
/** With this coverage a feature kept its faces. */
const INTACT = 0.9;
/** A feature that costs more than this to explain as moved was removed, and another added. */
const DEAREST = 0.75;
/** One that costs less than this is not put to the user. */
const CHEAP = 0.55;
/** The least that a turned hole costs, so that it is put to the user. */
const TURNED_HOLE = 0.6;
/** One that costs less than this makes the removal and the addition doubtful. */
const PLAUSIBLE = 1.2;
/** Another answer that costs less than this much more is as good. */
const CLEAR_LEAD = 0.06;

/** Features of this many patches, and this alike in their number and area, may be one that was made again elsewhere. */
const INTRICATE = 12;
const ALIKE = 0.7;

interface Proposal extends Offer<Cluster> {
  interior: Interior;
  cost: number;
}

/** Moving is cheap and so is resizing; doing both at once is what a replaced feature looks like. */
function costOf(scene: Scene, a: Cluster, b: Cluster, coverage: number): number {
  const hosts = a.hosts.filter((host) => b.hosts.includes(host));
  const drifted = drift(surroundings(scene, hosts), a.box, b.box);
  const left = drifted / (drifted + (a.size + b.size) / 2);
  const changed = a.shape === b.shape ? 0 : 0.15 + reshaping(a.box, b.box) + 2 * (1 - coverage);
  const far = (drifted + displacement(scene, a.box, b.box) / 4) / scene.size;
  return 0.3 * left + far + changed * (0.25 + 2.2 * left) + (1 - hostAgreement(a, b));
}

/** An equal hole or pin on the same faces, at another angle. It has too few faces to be found as a turned region. */
function turnedHole(a: Cluster, b: Cluster): Interior | null {
  const round = a.patches.some((patch) => b.patches.some((other) => sameRound(patch, other)));
  if (a.shape !== b.shape || a.patches.length > 2 || !round || hostAgreement(a, b) < 1) return null;
  const offers = a.patches.flatMap((before) =>
    b.patches.flatMap((after) => (after.shape === before.shape ? [{ before, after, gain: 1 }] : [])),
  );
  return { pairs: assign(offers), coverage: 1 };
}

function propose(scene: Scene, clusters: Pair<Cluster[]>): Proposal[] {
  const partners = new Map(clusters.before.map((cluster) => [cluster, new Set<Cluster>()]));
  for (const side of SIDES) {
    const others = new PointIndex(clusters[otherSide(side)], middleOfCluster);
    for (const cluster of clusters[side]) {
      const hosted = (other: Cluster): boolean => hostAgreement(cluster, other) >= LEAST_HOST_AGREEMENT;
      for (const other of others.nearest(middleOfCluster(cluster), NEAREST, hosted)) {
        if (side === 'before') partners.get(cluster)?.add(other);
        else partners.get(other)?.add(cluster);
      }
    }
  }
  return [...partners].flatMap(([before, afters]) =>
    [...afters].flatMap((after) => {
      const upright = pairInterior(before, after, scene.tolerance);
      const turned = upright.coverage < INTACT ? turnedHole(before, after) : null;
      const interior = turned ?? upright;
      const fair = interior.coverage < LEAST_COVERAGE ? Infinity : costOf(scene, before, after, interior.coverage);
      const cost = turned ? Math.max(fair, TURNED_HOLE) : fair;
      return cost < PLAUSIBLE ? [{ before, after, interior, cost, gain: DEAREST - cost }] : [];
    }),
  );
}

/** A round face that is still there, only trimmed, is not the one of another radius next to it. */
function withoutStayers(pairing: Pairing, interior: Interior): Interior {
  const { scene } = pairing;
  const staysElsewhere = (patch: PlacedPatch, other: PlacedPatch): boolean =>
    surfaceMates(
      scene,
      patch,
      other.side,
      (mate) => mate !== other && pairing.isOpen(mate) && boxesTouch(mate.box, patch.box, 0),
    ).length > 0;
  const pairs = interior.pairs.filter(
    ({ before, after }) =>
      ratio(radiusOf(before.surface), radiusOf(after.surface)) > 1 - before.slack ||
      !(staysElsewhere(before, after) || staysElsewhere(after, before)),
  );
  return { ...interior, pairs };
}

/** Features that are equal face for face, or intricate and alike, wherever they stand. One fillet is equal by chance. */
function alikeElsewhere(clusters: Pair<Cluster[]>): Pair<Cluster>[] {
  const keyOf = ({ patches, shape }: Cluster): string => (patches.length >= INTRICATE ? 'intricate' : shape);
  const afters = groupBy(clusters.after, keyOf);
  const alike = (a: Cluster, b: Cluster): boolean =>
    Math.min(ratio(a.area, b.area), ratio(a.patches.length, b.patches.length)) >= ALIKE;
  return clusters.before
    .filter((before) => before.patches.length > 1)
    .flatMap((before) =>
      (afters.get(keyOf(before)) ?? [])
        .filter((after) => alike(before, after))
        .slice(0, NEAREST)
        .map((after) => ({ before, after })),
    );
}

function pairClusters(pairing: Pairing, clusters: Pair<Cluster[]>, bold: boolean): boolean {
  const openAtStart = pairing.openCount;
  const proposals = propose(pairing.scene, clusters);
  const offers = proposals.filter((proposal) => proposal.gain > 0);
  const chosen = assign(offers);
  for (const [proposal, regret] of regrets(offers, chosen)) {
    if (!bold && (proposal.interior.coverage < INTACT || proposal.cost > CHEAP || regret < CLEAR_LEAD)) continue;
    let doubt: Doubt | undefined = proposal.before.hosts.find((host) => host.doubt)?.doubt;
    if (regret < CLEAR_LEAD) doubt = { reason: 'another feature fits as well' };
    else if (proposal.cost > CHEAP) doubt = { reason: 'may be another feature: it moved far or changed a lot' };
    joinInterior(pairing, withoutStayers(pairing, proposal.interior), {
      basis: 'feature',
      note: 'same place in a matching feature',
      doubt,
    });
  }
  for (const { before, after } of bold ? [...proposals, ...alikeElsewhere(clusters)] : []) {
    const patches = [...before.patches, ...after.patches];
    if (!patches.every((patch) => pairing.isOpen(patch))) continue;
    const doubt = { reason: 'a similar feature stands elsewhere in the other revision' };
    for (const patch of patches) pairing.openDoubts.set(patch, doubt);
  }
  return pairing.openCount < openAtStart;
}

/** Unless `bold`, it settles only features that kept their faces and are not in doubt. */
export function pairFeatures(pairing: Pairing, bold: boolean): boolean {
  return withClusters(pairing, (clusters) => pairClusters(pairing, clusters, bold));
}
