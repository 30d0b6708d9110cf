/** Matches the patches of one pair of parts, in whichever pose explains the most. */

import { best, sum } from '../../base/collections';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import type { Mat4 } from '../../base/transform';
import type { Patch } from '../../model/patches/graph';
import { weigh } from './evidence';
import { give, giveNamed } from './given';
import { type Doubt, type Group, Pairing } from './pairing';
import { likelyPoses, type Pose } from './pose/poses';
import { seamsAgree } from './pose/seams';
import type { Part } from './scene/part';
import { coincident, layOut } from './scene/scene';
import { solve } from './solve';
import { anchor } from './stages/anchor';

/** What is known about faces beforehand. */
export interface Knowledge {
  fixed: Pair<number[]>[];
  named: Pair<number[]>[];
}

export interface SolvedParts {
  pairing: Pairing;
  transform: Mat4;
}

export const POSE_DOUBT: Doubt = { reason: 'the part is symmetric, and fits as well when turned another way' };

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
/** What a doubtful pair counts. */
const DOUBTED = 0.7;
/** What a pair of a turned region counts. */
const TURNED = 0.8;

function solveIn(parts: Pair<Part>, transform: Mat4, knowledge: Knowledge): SolvedParts {
  const pairing = new Pairing(layOut(parts, transform));
  give(pairing, knowledge.fixed);
  giveNamed(pairing, knowledge.named);
  anchor(pairing);
  solve(pairing);
  return { pairing, transform };
}

/** About the number of faces that are explained well. */
function qualityOf({ pairing }: SolvedParts): number {
  return sum(pairing.groups, ({ before: [a], after: [b], doubt, motion }) => {
    if (!a || !b) return 0;
    if (motion) return TURNED;
    const exact =
      Number(coincident(pairing.scene, a, b)) + Number(a.faces.length > 1 && a.faces.length === b.faces.length);
    return weigh(pairing, a, b).score * (doubt ? DOUBTED : 1) + EXACT * exact;
  });
}

/** The share of the before part's area that is exactly in place. */
const stillIn = ({ pairing: { groups, scene } }: SolvedParts): number =>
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

function doubtDifferences(chosen: Pairing, rival: Pairing): void {
  const keyOf = (group: Group): string => SIDES.map((side) => group[side].map((patch) => patch.id).sort()).join('>');
  const shared = new Set([...rival.groups].map(keyOf));
  for (const group of chosen.groups) if (group.basis !== 'given' && !shared.has(keyOf(group))) group.doubt = POSE_DOUBT;
  const rivalOpen = new Set([...rival.open.before, ...rival.open.after].map((patch) => patch.id));
  for (const patch of [...chosen.open.before, ...chosen.open.after]) {
    if (!rivalOpen.has(patch.id)) chosen.openDoubts.set(patch, POSE_DOUBT);
  }
}

/** Without `search` the parts are compared in the first expected pose. */
export function solveParts(parts: Pair<Part>, expected: Mat4[], search: boolean, knowledge: Knowledge): SolvedParts {
  if (!search) return solveIn(parts, expected[0], knowledge);
  const poses = likelyPoses(parts, expected, knownPatches(parts, knowledge));
  if (poses.length === 1) return solveIn(parts, poses[0].transform, knowledge);
  const headStart = (pose: Pose): number =>
    pose.expected ? HEAD_START.unmoved : pose.turned === 0 ? HEAD_START.unturned : 0;
  const attempts = poses.map((pose) => {
    const solved = solveIn(parts, pose.transform, knowledge);
    return { solved, ...pose, quality: qualityOf(solved) * (1 + headStart(pose)) };
  });
  const highest = Math.max(...attempts.map(({ quality }) => quality));
  const tied = attempts.filter(({ quality }) => quality >= highest - TIE);
  const seamed = tied.filter(({ solved }) => seamsAgree(solved.pairing));
  const favoured = seamed.length > 0 ? seamed : tied;
  const top = Math.max(...favoured.map(({ quality }) => quality));
  const chosen =
    best(favoured, ({ turned, quality }) => (quality > top - 1e-6 || turned < SMALL_TURN ? -turned : -Infinity)) ??
    tied[0];
  for (const rival of tied) {
    const further = chosen.turned < SMALL_TURN && rival.turned > 2 * chosen.turned;
    const ruledOut = !favoured.includes(rival) && rival.turned >= SMALL_TURN;
    if (rival !== chosen && !further && !ruledOut) doubtDifferences(chosen.solved.pairing, rival.solved.pairing);
  }
  const unmoved = attempts.find(({ expected, quality }) => expected && quality >= NEARLY * highest);
  if (!unmoved || chosen.turned < SMALL_TURN || stillIn(unmoved.solved) < LEAST_STILL) return chosen.solved;
  // A part seldom turns onto its own footprint, so an edit in place may be what made it look turned.
  if (stillIn(chosen.solved) <= stillIn(unmoved.solved) + 1e-9) return unmoved.solved;
  doubtDifferences(chosen.solved.pairing, unmoved.solved.pairing);
  return chosen.solved;
}
