/** Where a new revision stands in its file, compared with the old one. */

import { diagonal, unionOf } from '../base/box';
import {
  column,
  compose,
  IDENTITY,
  invert,
  isReflection,
  type Mat4,
  rotationAngle,
  scaleOf,
  scaling,
  transformPoint,
  translation,
} from '../base/transform';
import { norm, subtract, type Vec3 } from '../base/vector';
import { axisName, decimal, degrees, moveText } from '../base/wording';
import type { BrepPair, Match, Matching } from '../compare/matching/types';
import { datumOf, placeDatum, SAME_ANGLE, SAME_PLACE, sameDatum } from './datum';
import { extentOf } from './solving';
import type { Matcher, Placing } from './types';

/** A change of scale below this share is the noise of the fit. */
const SAME_SCALE = 1e-4;

/** Sides of two boxes that are closer than this share of the diagonal are one side. */
const SAME_SIDE = 1e-3;
/** Of the six sides of their boxes. Files that share fewer were not made in one frame, or the part changed much. */
const MIN_SHARED_SIDES = 4;

const isPaired = ({ before, after }: Match): boolean => before.length > 0 && after.length > 0;
const isCertain = ({ status }: Match): boolean => status !== 'review';
const pairedFaces = ({ matches }: Matching): Match[] =>
  matches.filter((match) => match.kind === 'face' && isPaired(match));

/** Whether `pose` lays a face onto the surface of its old self. Null for a freeform face. */
function staysPut(models: BrepPair, { kind, before, after }: Match, pose: Mat4): boolean | null {
  const old = datumOf(models.before, { kind, index: before[0] });
  const next = datumOf(models.after, { kind, index: after[0] });
  return old && next && sameDatum(old, placeDatum(pose, next));
}

/** For the low and the high corner of the two boxes, whether they agree along each axis. */
function sharedSides({ before, after }: BrepPair): boolean[][] {
  const [old, next] = [before, after].map(({ faces }) => unionOf(faces.map(({ box }) => box)));
  return [subtract(old.min, next.min), subtract(old.max, next.max)].map((gaps) =>
    gaps.map((gap) => Math.abs(gap) <= SAME_SIDE * diagonal(old)),
  );
}

/** Whether one shift takes every face onto its new surface. */
function moveTogether(models: BrepPair, moved: Match[]): boolean {
  return moved.some(({ before, after }) => {
    const shift = subtract(models.before.faces[before[0]].centroid, models.after.faces[after[0]].centroid);
    return moved.every((match) => staysPut(models, match, translation(shift)) !== false);
  });
}

/**
 * The matching without a turn, where the part was edited and only looks like the old one turned round: the turn puts
 * no more faces back on their surfaces, or the part's corner stayed while it traded its length for its width, or a
 * feature moved to the mirrored place.
 */
export async function unturned(models: BrepPair, aligned: Matching, matcher: Matcher): Promise<Matching | null> {
  const { alignment } = aligned;
  if (!alignment || (!isReflection(alignment) && rotationAngle(alignment) < SAME_ANGLE)) return null;
  const [low, high] = sharedSides(models);
  if ([...low, ...high].filter(Boolean).length < MIN_SHARED_SIDES) return null;
  const inPlace = await matcher(models, { align: false });
  const [turnedPairs, pairs] = [aligned, inPlace].map(pairedFaces);
  if (pairs.length < turnedPairs.filter(isCertain).length) return null;
  const movedOf = (matches: Match[], pose: Mat4): Match[] =>
    matches.filter((match) => !(staysPut(models, match, pose) ?? match.relation === 'same'));
  const moved = movedOf(pairs, IDENTITY);
  if (moved.length <= movedOf(turnedPairs, alignment).length) return inPlace;
  const resized = !high.every(Boolean) && pairs.every(isCertain);
  return low.every(Boolean) && (resized || moveTogether(models, moved)) ? inPlace : null;
}

/**
 * The alignment without its shift, where the files share their origin and it is most of the part that moved. A face
 * shows that when it lies on its old surface without the shift, and not with it.
 */
function aboutOrigin(models: BrepPair, matching: Matching, alignment: Mat4): Mat4 | null {
  if (norm(column(alignment, 3)) > Math.max(extentOf(models.before).size, extentOf(models.after).size)) return null;
  const turn = rotationAngle(alignment) < SAME_ANGLE ? IDENTITY : [...alignment.slice(0, 12), 0, 0, 0, 1];
  const stays = (match: Match): boolean | null =>
    isCertain(match) && staysPut(models, match, turn) && !staysPut(models, match, alignment);
  return pairedFaces(matching).some(stays) ? turn : null;
}

/** The rigid motion that lays the new revision onto the old, and the scale that it leaves out. A mirror image has none. */
export function poseOf(models: BrepPair, matching: Matching): { pose: Mat4; factor: number; isMirrored?: boolean } {
  const { alignment } = matching;
  if (alignment && isReflection(alignment)) return { pose: IDENTITY, factor: 1, isMirrored: true };
  if (!alignment || !matching.matches.some(isPaired)) return { pose: IDENTITY, factor: 1 };
  const factor = 1 / scaleOf(alignment);
  const turned = compose(alignment, scaling(factor));
  if (Math.abs(factor - 1) <= SAME_SCALE)
    return { pose: aboutOrigin(models, matching, alignment) ?? turned, factor: 1 };
  // A part that was scaled about its origin keeps that in place, and any other its centre.
  const centre: Vec3 = norm(column(alignment, 3)) < SAME_PLACE ? [0, 0, 0] : extentOf(models.after).centre;
  const offset = subtract(transformPoint(alignment, centre), transformPoint(turned, centre));
  return { pose: compose(translation(offset), turned), factor };
}

/**
 * A part that stands elsewhere in its file was exported in another pose, and goes where the old one stood. The exception
 * is an anchored part that is shifted along one axis and no more: that is how a designer moves a wall.
 */
export function usualPlacing(pose: Mat4, anchored: boolean): Placing {
  return anchored && rotationAngle(pose) < SAME_ANGLE && axisName(column(pose, 3)) ? 'origin' : 'geometry';
}

/** What the user should know about the new file, as a predicate to its name. */
export function poseRemark({ pose, factor, isMirrored }: ReturnType<typeof poseOf>, placing: Placing): string | null {
  if (isMirrored)
    return 'is the mirror image of the old revision, and was placed by its origin; check that it is the right hand';
  if (factor !== 1) return `is ${decimal(factor, 4)} times the size of the old revision; check the units of both files`;
  const [turn, shift] = [rotationAngle(pose), column(invert(pose), 3)];
  const how = [turn > SAME_ANGLE && `turned ${degrees(turn)}`, norm(shift) > SAME_PLACE && `shifted ${moveText(shift)}`]
    .filter(Boolean)
    .join(' and ');
  if (!how) return null;
  return `is ${how} in its file, and ${placing === 'origin' ? 'has moved by as much' : 'was put where the old revision stood'}`;
}
