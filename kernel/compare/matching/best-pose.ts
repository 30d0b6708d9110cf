/** Matches the patches of one pair of parts, in whichever pose explains the most. */

import { best, sum } from '../../base/collections';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import { type Mat4, scaleOf } from '../../base/transform';
import type { Patch } from '../../model/patches/graph';
import { contextOf } from './check/context';
import { weighLink } from './check/link-evidence';
import { give, giveNamed } from './given';
import { type Doubt, type Group, Pairing } from './pairing';
import { equalAreas, mirroredPoses } from './pose/mirror-image';
import { likelyPoses, type Pose } from './pose/poses';
import { seamsAgree } from './pose/seams';
import type { Part } from './scene/part';
import { coincident, layOut } from './scene/scene';
import { check, propose, type Solution } from './solve';
import { anchor } from './stages/anchor';

/** What is known about faces beforehand. */
export interface Knowledge {
  fixed: Pair<number[]>[];
  named: Pair<number[]>[];
}

export interface SolvedParts extends Solution {
  transform: Mat4;
}

const POSE_DOUBT: Doubt = { reason: 'the part is symmetric, and fits as well when turned another way', ofPose: true };

const MIRROR_DOUBT: Doubt = {
  reason: 'the part is a mirror image, or was edited in place to look like one',
  ofPose: true,
};

/** Of the patches: how many more a mirror image must lay in place, unless it lays them all. */
const MIRROR_GAIN = 0.25;
/** Of the quality: what a turned pose must gain on one that is not turned, and on one that did not move at all. */
const HEAD_START = { unturned: 0.03, unmoved: 0.12 };
/** In faces: poses whose qualities are this close are equally good. */
const TIE = 0.15;
/** Radians. A turn this small is the least motion beyond doubt, if the next is at least twice as large. */
const SMALL_TURN = Math.PI / 4;
/** Of the best quality: a part that explains this much unmoved, with this share of its area exactly in place, may not have turned. */
const NEARLY = 0.88;
const LEAST_STILL = 0.2;
/** In faces: what a pair adds to the quality by being in exactly one place, and by being cut in as many faces. */
const EXACT = 0.2;
/** In log-odds: a link with this score explains its faces well. */
const WELL = 8;
/** What a pair of a turned region counts. */
const TURNED = 0.8;

interface Attempt extends Pose {
  pairing: Pairing;
}

function attempt(parts: Pair<Part>, pose: Pose, knowledge: Knowledge): Attempt {
  const pairing = new Pairing(layOut(parts, pose.transform));
  give(pairing, knowledge.fixed);
  giveNamed(pairing, knowledge.named);
  anchor(pairing);
  propose(pairing);
  return { ...pose, pairing };
}

const checked = ({ pairing, transform }: Attempt): SolvedParts => ({ ...check(pairing), transform });

/** About the number of faces that are explained well. */
function qualityOf({ pairing }: Attempt): number {
  const context = contextOf(pairing, new Map());
  return sum(pairing.groups, ({ before: [a], after: [b], doubt, motion }) => {
    if (!a || !b) return 0;
    if (motion) return TURNED;
    const inPlace = coincident(pairing.scene, a, b);
    const cutAlike = a.faces.length > 1 && a.faces.length === b.faces.length;
    const fit = inPlace ? 1 : Math.max(0, Math.tanh(weighLink(context, a, b).score / WELL));
    return fit * (doubt ? TURNED : 1) + EXACT * (Number(inPlace) + Number(cutAlike));
  });
}

/** The share of the before part's area that is exactly in place. */
const stillIn = ({ pairing: { groups, scene } }: Attempt): number =>
  sum(groups, ({ before: [a], after: [b] }) => (a && b && coincident(scene, a, b) ? a.area : 0)) /
  scene.parts.before.area;

function knownPatches(parts: Pair<Part>, { fixed, named }: Knowledge): Pair<Patch>[] {
  if (fixed.length + named.length === 0) return [];
  const patchOf = mapPair(
    (side) => new Map(parts[side].patches.flatMap((patch) => patch.faces.map((face) => [face, patch] as const))),
  );
  return [...fixed, ...named].flatMap((match) => {
    const [before, after] = SIDES.map((side) => patchOf[side].get(match[side][0]));
    return before && after && before.kind === after.kind ? [{ before, after }] : [];
  });
}

function doubtDifferences(chosen: Pairing, rival: Pairing, doubt = POSE_DOUBT): void {
  const keyOf = (group: Group): string => SIDES.map((side) => group[side].map((patch) => patch.id).sort()).join('>');
  const shared = new Set([...rival.groups].map(keyOf));
  for (const group of chosen.groups) if (group.basis !== 'given' && !shared.has(keyOf(group))) group.doubt = doubt;
  const rivalOpen = new Set([...rival.open.before, ...rival.open.after].map((patch) => patch.id));
  for (const patch of [...chosen.open.before, ...chosen.open.after]) {
    if (!rivalOpen.has(patch.id)) chosen.openDoubts.set(patch, doubt);
  }
}

/** The best of several poses, and those that are as good. */
function choose(tried: Attempt[]): { chosen: Attempt; rivals: Attempt[] } {
  const headStart = (pose: Pose): number =>
    pose.expected ? HEAD_START.unmoved : pose.turned === 0 ? HEAD_START.unturned : 0;
  const qualityIn = (pose: Attempt): number =>
    Math.max(...tried.filter((each) => each === pose || each.standsFor?.transform === pose.transform).map(qualityOf));
  const attempts = tried
    .filter((each) => !each.standsFor)
    .map((each) => ({ ...each, quality: qualityIn(each) * (1 + headStart(each)) }));
  const highest = Math.max(...attempts.map(({ quality }) => quality));
  const tied = attempts.filter(({ quality }) => quality >= highest - TIE);
  const seamed = tied.filter(({ pairing }) => seamsAgree(pairing));
  const favoured = seamed.length > 0 ? seamed : tied;
  const top = Math.max(...favoured.map(({ quality }) => quality));
  const chosen =
    best(favoured, ({ turned, quality }) => (quality > top - 1e-6 || turned < SMALL_TURN ? -turned : -Infinity)) ??
    tied[0];
  const rivals = tied.filter((rival) => {
    const further = chosen.turned < SMALL_TURN && rival.turned > 2 * chosen.turned;
    const ruledOut = !favoured.includes(rival) && rival.turned >= SMALL_TURN;
    return rival !== chosen && !further && !ruledOut;
  });
  const unmoved = attempts.find(
    (each) => each.expected && (each.quality >= NEARLY * highest || stillIn(each) > stillIn(chosen) + 1e-9),
  );
  if (!unmoved || chosen.turned < SMALL_TURN || stillIn(unmoved) < LEAST_STILL) return { chosen, rivals };
  // A part seldom turns onto its own footprint, so an edit in place may be what made it look turned.
  return stillIn(chosen) <= stillIn(unmoved) + 1e-9
    ? { chosen: unmoved, rivals: [] }
    : { chosen, rivals: [...rivals, unmoved] };
}

const inPlace = ({ pairing: { groups, scene } }: Attempt): number =>
  sum(groups, ({ before: [a], after: [b] }) => Number(a !== undefined && b !== undefined && coincident(scene, a, b)));

/** The parts matched as mirror images, if that lays every patch in place, or clearly more than the best `proper` pose does. */
function mirrorImage(proper: Attempt, knowledge: Knowledge): SolvedParts | undefined {
  const { parts } = proper.pairing.scene;
  const count = Math.max(parts.before.patches.length, parts.after.patches.length);
  const [k, laid] = [scaleOf(proper.transform), inPlace(proper)];
  const needed = Math.max(count / 2, Math.min(count, laid + MIRROR_GAIN * count));
  if (laid === count || equalAreas(parts, k) < needed) return undefined;
  const mirrored = best(
    mirroredPoses(parts, k).map((pose) => attempt(parts, pose, knowledge)),
    inPlace,
  );
  if (!mirrored || inPlace(mirrored) < needed) return undefined;
  const solved = checked(mirrored);
  // A hole that moved to the other side of a symmetric part makes a mirror image too.
  if (proper.expected && laid >= count / 2) doubtDifferences(solved.pairing, checked(proper).pairing, MIRROR_DOUBT);
  return solved;
}

/** Without `search` the parts are compared in the first expected pose. */
export function solveParts(parts: Pair<Part>, expected: Mat4[], search: boolean, knowledge: Knowledge): SolvedParts {
  const poses = search
    ? likelyPoses(parts, expected, knownPatches(parts, knowledge))
    : [{ transform: expected[0], turned: 0, expected: true }];
  const attempts = poses.map((pose) => attempt(parts, pose, knowledge));
  const { chosen, rivals } = attempts.length > 1 ? choose(attempts) : { chosen: attempts[0], rivals: [] };
  const mirrored = search && knowledge.named.length === 0 ? mirrorImage(chosen, knowledge) : undefined;
  if (mirrored) return mirrored;
  const solved = checked(chosen);
  for (const rival of rivals) doubtDifferences(solved.pairing, checked(rival).pairing);
  return solved;
}
