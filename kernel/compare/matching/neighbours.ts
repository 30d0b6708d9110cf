/** Compares two patches by their matched neighbours, and by what they show at a glance. */

import { cached, ratio } from '../../base/collections';
import { dot, norm, type Vec3 } from '../../base/vector';
import { extent, perAxis } from '../../model/brep/bounds';
import { radiusOf, turnBetween } from '../../model/patches/surfaces';
import { ANGLE_TOLERANCE } from '../../model/patches/tolerances';
import type { Doubt, Group, Pairing } from './pairing';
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

/** In neighbours: with this much support a patch may change shape and move at will. */
export const ENCLOSED = 2.9;

export interface Neighbourhood {
  /** The matched neighbours that both patches have. */
  common: Group[];
  /** How many matched neighbours either has. */
  known: number;
  /** Whether a common neighbour runs along the outline, rather than only carrying the patch in a hole. */
  adjoining: boolean;
  /** The common neighbours, each counted by how alike its edges to the two patches are. */
  agreeing: number;
  /** The neighbours of one that the other reaches only across a small new face, and those that it does not reach. */
  bridged: number;
  lost: number;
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
  return {
    common,
    known,
    adjoining,
    agreeing,
    bridged,
    lost,
    support: gained - LOST * lost,
    agreement: possible > 0 ? gained / possible : 0,
  };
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

/** Whether two patches are alike enough to be worth weighing. A face may gain draft, be written as a spline, or turn from a chamfer into a fillet. */
export function couldBe(a: PlacedPatch, b: PlacedPatch): boolean {
  const hollow = [a, b].flatMap(({ surface }) => ('concave' in surface ? [surface.concave] : []));
  return hollow.every((each) => each === hollow[0]) && turnBetween(a, b) < LARGEST_TURN;
}

/** Whether a patch is the part's end in its direction. */
export function isOutermost(scene: Scene, { kind, side, meanNormal, centroid }: PlacedPatch): boolean {
  const axis = kind === 'plane' ? meanNormal.findIndex((value) => Math.abs(value) > 1 - ANGLE_TOLERANCE) : -1;
  if (axis < 0) return false;
  return Math.abs(scene.boxes[side][meanNormal[axis] > 0 ? 'max' : 'min'][axis] - centroid[axis]) <= scene.tolerance;
}

/** A match that rests on doubtful neighbours shares their doubt. */
export function inheritedDoubt(around: Neighbourhood): Doubt | undefined {
  const doubted = around.common.filter((group) => group.doubt);
  return around.common.length - doubted.length >= ENCLOSED ? undefined : doubted[0]?.doubt;
}

/** The share of a patch's outline that is concave: none for a through hole, half for a counterbore, all for a floor. */
export const concaveShare = cached((patch: PlacedPatch): number => {
  const outline = patch.links.filter(({ hosting, bend }) => !hosting && bend !== 0);
  return outline.filter(({ bend }) => bend < 0).length / (outline.length || 1);
});
