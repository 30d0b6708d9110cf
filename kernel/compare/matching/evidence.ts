/** What speaks for two patches being one face: their neighbours, their place, their direction and their size. */

import { ratio } from '../../base/collections';
import { distance, dot, norm, unit, type Vec3 } from '../../base/vector';
import { extent, perAxis } from '../../model/brep/bounds';
import { radiusOf, turnBetween } from '../../model/patches/surfaces';
import { ANGLE_TOLERANCE } from '../../model/patches/tolerances';
import { displacement, drift, surroundings } from './drift';
import type { Group, Pairing } from './pairing';
import type { Link, PlacedPatch, Scene } from './scene/scene';
import { CROWD, LARGEST_TURN, SLIGHT_TURN } from './thresholds';

/** What a neighbour counts when a new or removed face, such as a fillet, now lies between. */
const BRIDGED = 0.6;
/** What a neighbour counts when a sharp edge to it became tangent. */
const SOFTENED = 0.7;
/** What a neighbour counts when it lies on the opposite side of the face. */
const OPPOSED = 0.3;
/** What a matched neighbour that only one of the two patches has takes from their support. */
const LOST = 0.25;
/** A face with more neighbours than this is no blend, and bridges nothing. */
const LARGEST_BRIDGE = 12;
/** Of a patch's half extent: a border nearer than this to its middle lies in no direction. */
const CENTRAL = 0.35;

export interface Neighbourhood {
  /** The matched neighbours that both patches have. */
  common: Group[];
  /** How many matched neighbours either has. */
  known: number;
  /** Whether a common neighbour runs along the outline, rather than only carrying the patch in a hole. */
  adjoining: boolean;
  /** About the number of common neighbours, less for those that differ. */
  support: number;
  /** From 0 to 1. */
  agreement: number;
}

/** The direction from the middle of a patch to a border, in the patch's own proportions. */
function bearing(patch: PlacedPatch, link: Link): Vec3 {
  return perAxis((axis) => {
    const half = extent(patch.box, axis) / 2;
    return half > 1e-3 * patch.size ? (link.point[axis] - patch.box.min[axis] - half) / half : 0;
  });
}

function likeness(a: PlacedPatch, linkA: Link, b: PlacedPatch, linkB: Link, turned: boolean): number {
  if (linkA.bend * linkB.bend < 0) return 0;
  const bend = linkA.bend === linkB.bend ? 1 : SOFTENED;
  if (turned) return bend;
  const u = bearing(a, linkA);
  const v = bearing(b, linkB);
  return dot(u, v) < 0 && norm(u) > CENTRAL && norm(v) > CENTRAL ? bend * OPPOSED : bend;
}

function matchedNeighbours(pairing: Pairing, patch: PlacedPatch): Map<Group, Link[]> {
  const found = new Map<Group, Link[]>();
  for (const link of patch.links) {
    const group = pairing.pairOf(link.to);
    if (group && !found.get(group)?.push(link)) found.set(group, [link]);
  }
  return found;
}

/** Whether `patch` reaches `group` across one small face that has no counterpart. */
function bridges(pairing: Pairing, patch: PlacedPatch, group: Group): boolean {
  if (patch.links.length > CROWD) return false;
  return patch.links.some(
    ({ to }) =>
      !pairing.pairOf(to) &&
      to.links.length <= LARGEST_BRIDGE &&
      to.links.some((onward) => pairing.groupOf(onward.to) === group),
  );
}

export function compareNeighbours(pairing: Pairing, a: PlacedPatch, b: PlacedPatch): Neighbourhood {
  const aroundA = matchedNeighbours(pairing, a);
  const aroundB = matchedNeighbours(pairing, b);
  const common: Group[] = [];
  let agreeing = 0;
  let bridged = 0;
  let lost = 0;
  let adjoining = false;
  for (const [group, linksA] of aroundA) {
    const linksB = aroundB.get(group);
    let alike = 0;
    for (const linkA of linksA) {
      for (const linkB of linksB ?? []) {
        alike = Math.max(alike, likeness(a, linkA, b, linkB, group.motion !== undefined));
        adjoining ||= alike >= SOFTENED && !linkA.hosted && !linkB.hosted;
      }
    }
    if (linksB) common.push(group);
    else if (bridges(pairing, b, group)) bridged++;
    else lost++;
    agreeing += alike;
  }
  for (const group of aroundB.keys()) {
    if (aroundA.has(group)) continue;
    if (bridges(pairing, a, group)) bridged++;
    else lost++;
  }
  const gained = agreeing + BRIDGED * bridged;
  const possible = common.length + BRIDGED * bridged + lost / 2;
  const known = common.length + bridged + lost;
  return { common, known, adjoining, support: gained - LOST * lost, agreement: possible > 0 ? gained / possible : 0 };
}

/** Whether two patches are of one kind and face the same way. */
export const fits = (a: PlacedPatch, b: PlacedPatch): boolean => a.kind === b.kind && turnBetween(a, b) <= SLIGHT_TURN;

/** From 0 to 1. */
export function sizeLikeness(a: PlacedPatch, b: PlacedPatch): number {
  const radii = a.kind === b.kind ? ratio(radiusOf(a.surface), radiusOf(b.surface)) : 1;
  // A fillet and a bore differ in how far round they go.
  const sweeps = 1 - Math.abs(norm(a.meanNormal) - norm(b.meanNormal)) / 2;
  return Math.sqrt(ratio(a.area, b.area) * radii) * sweeps;
}

/** The surfaces of a chamfer and of a fillet, along a straight edge and along a round one. */
const BLENDS = [
  ['plane', 'cylinder'],
  ['cone', 'torus'],
];

/** How much a change of kind leaves of the other evidence. */
function kindLikeness(a: PlacedPatch, b: PlacedPatch): number {
  if (a.kind === b.kind) return 1;
  const alike = ratio(a.area, b.area);
  if (a.kind === 'freeform' || b.kind === 'freeform') return alike > 0.9 ? 0.95 : 0.7;
  const drafted = ({ surface, kind }: PlacedPatch): string =>
    surface.type === 'cone' && surface.halfAngle < SLIGHT_TURN ? kind.replace('cone', 'cylinder') : kind;
  if (drafted(a) === drafted(b)) return 0.9;
  const blends = BLENDS.some(
    (types) => a.surface.type !== b.surface.type && [a, b].every(({ surface }) => types.includes(surface.type)),
  );
  return blends && alike > 0.3 && distance(unit(a.meanNormal), unit(b.meanNormal)) < 0.1 ? 0.79 : 0;
}

export const couldBe = (a: PlacedPatch, b: PlacedPatch): boolean =>
  kindLikeness(a, b) > 0 && turnBetween(a, b) < LARGEST_TURN;

export interface Evidence extends Neighbourhood {
  /** mm. */
  drift: number;
  /** From 0 to 1: all of the evidence together. */
  score: number;
}

const WEIGHTS = { neighbours: 0.45, place: 0.35, size: 0.2 };
/** The share of `place` that goes by the proportional position, to order what has not drifted. */
const TIE_BREAK = 0.15;
/** What the largest turn leaves of the score. */
const TURNED = 0.6;

/** The share of the remaining doubt that goes when both patches are the part's end in their direction. */
const OUTERMOST = 0.35;

export function isOutermost(scene: Scene, { kind, side, meanNormal, centroid }: PlacedPatch): boolean {
  const axis = kind === 'plane' ? meanNormal.findIndex((value) => Math.abs(value) > 1 - ANGLE_TOLERANCE) : -1;
  if (axis < 0) return false;
  return Math.abs(scene.boxes[side][meanNormal[axis] > 0 ? 'max' : 'min'][axis] - centroid[axis]) <= scene.tolerance;
}

/** Takes the two patches in either order. */
export function weigh(pairing: Pairing, one: PlacedPatch, other: PlacedPatch): Evidence {
  const [a, b] = one.side === 'before' ? [one, other] : [other, one];
  const { scene } = pairing;
  const around = compareNeighbours(pairing, a, b);
  const drifted = drift(surroundings(scene, around.common), a.box, b.box);
  const reach = (a.size + b.size) / 4 + scene.size / 100;
  const closeness = (away: number): number => 1 / (1 + (away / reach) ** 2);
  const place = (1 - TIE_BREAK) * closeness(drifted) + TIE_BREAK * closeness(displacement(scene, a.box, b.box));
  // One imagined neighbour of no opinion keeps a single real one from settling the matter.
  const neighbours = (around.agreement * around.known + 0.5) / (around.known + 1);
  const direction = Math.max(0, 1 - ((1 - TURNED) * turnBetween(a, b)) / LARGEST_TURN);
  const fit = WEIGHTS.neighbours * neighbours + WEIGHTS.place * place + WEIGHTS.size * sizeLikeness(a, b);
  const outermost = isOutermost(scene, a) && isOutermost(scene, b) ? OUTERMOST : 0;
  return { ...around, drift: drifted, score: kindLikeness(a, b) * direction * (fit + outermost * (1 - fit)) };
}
