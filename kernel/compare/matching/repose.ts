/** Lays a symmetric part over its counterpart anew, in the pose that the user's decisions favour. */

import { compareNumbers, ratio } from '../../base/collections';
import { mapPair } from '../../base/pair';
import { compose, invert, type Mat4, scaleOf, scaling } from '../../base/transform';
import { turnBetween } from '../../model/patches/surfaces';
import { SIZE_TOLERANCE } from '../../model/patches/tolerances';
import { solveParts } from './best-pose';
import { faceMatches } from './entities/faces';
import { asksForPose } from './entities/questions';
import { holdersOf, type Layout, layoutOf } from './entities/records';
import { patchesOf } from './given';
import type { Revision } from './revision';
import type { Scene } from './scene/scene';
import { LARGEST_TURN } from './thresholds';
import { type BodyMatch, isDecided, type Match, type Matching } from './types';

export type Placement = Pick<Matching, 'alignment' | 'bodies'>;

/** A larger part is matched anew only when its pose was the question, since that takes too long for a guess. */
const MOST_PATCHES = 1500;

/** Whether a pin pairs two equal faces that look different ways, as it would on a part turned about. */
function suggestsTurn(scene: Scene, pin: Match): boolean {
  const [a, b, ...more] = patchesOf(scene, pin);
  if (!b || more.length > 0 || a.side === b.side || a.kind !== b.kind) return false;
  return ratio(a.area, b.area) > 1 - SIZE_TOLERANCE && turnBetween(a, b) > LARGEST_TURN;
}

function placedBy(placement: Placement, scene: Scene, transform: Mat4): Placement {
  const isOurs = (body: BodyMatch): boolean => body.after !== null && scene.parts.after.bodies.includes(body.after);
  return {
    bodies: placement.bodies.map((body) => (isOurs(body) ? { ...body, transform } : body)),
    alignment: placement.bodies.every(isOurs) ? transform : placement.alignment,
  };
}

const unchanged = (matches: Iterable<Match>): number =>
  [...matches].filter(({ relation }) => relation === 'same').length;

/**
 * Matches the whole part again if its pose was the question, or if a pin shows a pose that fits as well. `displaced`
 * held the pins' faces. Returns null, with nothing changed, in every other case.
 */
export function repose(
  { sewn, threshold, allowance }: Layout,
  placement: Placement,
  scene: Scene,
  revision: Revision,
  { pins, displaced }: { pins: Match[]; displaced: Match[] },
): Placement | null {
  const asked = displaced.some(asksForPose);
  if (!asked && (scene.patches.before.length > MOST_PATCHES || !pins.some((pin) => suggestsTurn(scene, pin))))
    return null;
  const faces = mapPair((side) => scene.patches[side].flatMap((patch) => patch.faces));
  const held = holdersOf(revision.index, { kind: 'face', ...faces });
  const [fixed, open] = [held.filter(isDecided), held.filter((match) => !isDecided(match))];
  if (!asked && open.some(({ origin }) => origin !== 'geometry')) return null;
  const previous = compose(invert(scene.frames.before), scene.frames.after);
  const solved = solveParts(scene.parts, [scaling(scaleOf(previous))], true, { fixed, named: [] });
  const found = faceMatches(
    layoutOf(sewn, [solved.pairing.scene], { threshold, tolerance: allowance }),
    solved,
    (side, face) => {
      const holder = revision.index.face[side][face];
      return !holder || !isDecided(holder);
    },
  );
  const { transform } = solved;
  const turned = compareNumbers(transform, previous, 1e-6) !== 0;
  if (!asked && (!turned || unchanged(found) + fixed.length < unchanged([...open, ...displaced]))) return null;
  for (const match of open) revision.take(match);
  for (const match of found) revision.put(match);
  return turned ? placedBy(placement, scene, transform) : placement;
}
