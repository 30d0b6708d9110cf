/** Where a new revision stands in its file, compared with the old one. */

import { diagonal, unionOf } from '../brep/box';
import {
  column,
  compose,
  IDENTITY,
  invert,
  type Mat4,
  rotationAngle,
  scaleOf,
  scaling,
  transformPoint,
  translation,
} from '../brep/transform';
import { distance, norm, subtract } from '../brep/vector';
import { axisName, decimal, degrees, moveText } from '../changes/wording';
import type { BrepPair, Match, Matching } from '../matching/types';
import { datumOf, placeDatum, SAME_ANGLE, SAME_PLACE, sameDatum } from './datum';
import { extentOf } from './solving';
import type { Matcher, Placing } from './types';

/** A change of scale below this share is the noise of the fit. */
const SAME_SCALE = 1e-4;

/** Two boxes that differ by less than this share of their diagonal are one envelope. */
const SAME_ENVELOPE = 1e-3;

const isPaired = ({ before, after }: Match): boolean => before.length > 0 && after.length > 0;

/**
 * A pin that moves to the mirrored place on its plate looks like the old part turned round. Where both files fill one
 * envelope, and every face has its counterpart without any turn, the part was edited and not turned.
 */
export async function unturned(models: BrepPair, { alignment }: Matching, matcher: Matcher): Promise<Matching | null> {
  if (!alignment || rotationAngle(alignment) < SAME_ANGLE) return null;
  const [old, next] = [models.before, models.after].map(({ faces }) => unionOf(faces.map(({ box }) => box)));
  if (Math.max(distance(old.min, next.min), distance(old.max, next.max)) > SAME_ENVELOPE * diagonal(old)) return null;
  const inPlace = await matcher(models, { align: false });
  return inPlace.matches.every((match) => match.kind !== 'face' || (isPaired(match) && match.status === 'auto'))
    ? inPlace
    : null;
}

/**
 * A face that lies on its old surface in the files' own coordinates, and that the alignment would take off it, shows
 * that the files share their origin: it is the rest of the part that moved.
 */
function shareOrigin(models: BrepPair, { matches }: Matching, alignment: Mat4): boolean {
  return matches.some(({ kind, status, before, after }) => {
    if (kind !== 'face' || status === 'review' || before.length === 0 || after.length === 0) return false;
    const old = datumOf(models.before, { kind, index: before[0] });
    const next = datumOf(models.after, { kind, index: after[0] });
    return old && next && sameDatum(old, next) && !sameDatum(old, placeDatum(alignment, next));
  });
}

/** The rigid motion that lays the new revision onto the old, and the scale that it leaves out. */
export function poseOf(models: BrepPair, matching: Matching): { pose: Mat4; factor: number } {
  const { alignment } = matching;
  if (!alignment || !matching.matches.some(isPaired)) return { pose: IDENTITY, factor: 1 };
  const factor = 1 / scaleOf(alignment);
  const turned = compose(alignment, scaling(factor));
  if (Math.abs(factor - 1) <= SAME_SCALE)
    return { pose: shareOrigin(models, matching, alignment) ? IDENTITY : turned, factor: 1 };
  const { centre } = extentOf(models.after);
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
export function poseRemark({ pose, factor }: ReturnType<typeof poseOf>, placing: Placing): string | null {
  if (factor !== 1) return `is ${decimal(factor, 4)} times the size of the old revision; check the units of both files`;
  const [turn, shift] = [rotationAngle(pose), column(invert(pose), 3)];
  const how = [turn > SAME_ANGLE && `turned ${degrees(turn)}`, norm(shift) > SAME_PLACE && `shifted ${moveText(shift)}`]
    .filter(Boolean)
    .join(' and ');
  if (!how) return null;
  return `is ${how} in its file, and ${placing === 'origin' ? 'has moved by as much' : 'was put where the old revision stood'}`;
}
