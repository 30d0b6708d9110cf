/** Features that moved or were resized: whole clusters are assigned to each other, all at once. */

import { otherSide, type Pair, SIDES } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { reshaping } from '../../../model/brep/bounds';
import { assign, type Offer, regrets } from '../assignment';
import { displacement, drift, surroundings } from '../drift';
import type { Pairing } from '../pairing';
import type { Scene } from '../scene/scene';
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
/** One that costs more than this waits until the safer stages are done. */
const CHEAP = 0.55;
/** Another answer that costs less than this much more is as good. */
const CLEAR_LEAD = 0.06;

interface Proposal extends Offer<Cluster> {
  interior: Interior;
  cost: number;
  turned: boolean;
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
      const cost = interior.coverage < LEAST_COVERAGE ? Infinity : costOf(scene, before, after, interior.coverage);
      return cost < DEAREST ? [{ before, after, interior, cost, turned: turned !== null, gain: DEAREST - cost }] : [];
    }),
  );
}

function pairClusters(pairing: Pairing, clusters: Pair<Cluster[]>, bold: boolean): boolean {
  const openAtStart = pairing.openCount;
  const offers = propose(pairing.scene, clusters);
  const chosen = assign(offers);
  for (const [proposal, regret] of regrets(offers, chosen)) {
    if (
      !bold &&
      (proposal.turned || proposal.interior.coverage < INTACT || proposal.cost > CHEAP || regret < CLEAR_LEAD)
    )
      continue;
    const tie = regret < CLEAR_LEAD ? { reason: 'another feature fits as well' } : undefined;
    const doubt = proposal.turned
      ? { reason: 'may be another hole: it points another way' }
      : (tie ?? proposal.before.hosts.find((host) => host.doubt)?.doubt);
    joinInterior(pairing, proposal.interior, {
      basis: proposal.turned ? 'turned' : 'feature',
      note: 'same place in a matching feature',
      doubt,
    });
  }
  return pairing.openCount < openAtStart;
}

/** Unless `bold`, it settles only features that kept their faces and are not in doubt. */
export function pairFeatures(pairing: Pairing, bold: boolean): boolean {
  return withClusters(pairing, (clusters) => pairClusters(pairing, clusters, bold));
}
