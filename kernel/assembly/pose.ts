/** Where a new revision stands in its file, compared with the old one. */
import { boxAround } from '../brep/box';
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
import { mean, norm, subtract } from '../brep/vector';
import { decimal, degrees, millimetres } from '../changes/wording';
import type { BrepPair, Matching } from '../matching/types';
import { datumOf, placeDatum, SAME_ANGLE, sameDatum } from './datum';

/** A change of scale below this share is the noise of the fit. */
const SAME_SCALE = 1e-4;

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

/** The rigid motion that lays the new revision onto the old, and what the user should know about it. */
export function poseOf(models: BrepPair, matching: Matching): { pose: Mat4; remark?: string } {
  const { alignment } = matching;
  if (!alignment) return { pose: IDENTITY };
  const factor = scaleOf(alignment);
  if (Math.abs(factor - 1) > SAME_SCALE) {
    const { min, max } = boxAround(models.after.vertices.map(({ point }) => point));
    const [centre, turned] = [mean([min, max]), compose(alignment, scaling(1 / factor))];
    return {
      pose: compose(translation(subtract(transformPoint(alignment, centre), transformPoint(turned, centre))), turned),
      remark: `is ${decimal(1 / factor, 4)} times the size of the old revision; check the units of both files`,
    };
  }
  if (shareOrigin(models, matching, alignment)) return { pose: IDENTITY };
  const pose = compose(alignment, scaling(1 / factor));
  const [turn, shift] = [rotationAngle(pose), norm(column(invert(pose), 3))];
  const how = `${turn > SAME_ANGLE ? `turned ${degrees(turn)} and ` : ''}shifted ${millimetres(shift)}`;
  return { pose, remark: `is ${how} in its file, and was put where the old revision stood` };
}
