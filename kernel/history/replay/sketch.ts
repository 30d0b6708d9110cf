/** The features that make no material: sketches and datum planes. */
import { addScaled, negate } from '../../base/vector';
import { readCurves } from '../macro/curves';
import { directionOf, flagOf, numberOf, pointOf } from '../macro/fields';
import { following, frameOf, PRINCIPAL_PLANES } from '../macro/frame';
import { selectedPlane, selectionOf } from './references';
import type { FeatureBuilder } from './state';

export const buildSketch: FeatureBuilder = (context) => {
  const { name, members } = context.feature;
  const support = selectedPlane(context, selectionOf(context, 'reference_edit'));
  const axes = members.findLast(({ tag }) => tag === 'CONSTRAINTS_Create_3DReference_CoordSys');
  const written =
    axes &&
    frameOf(pointOf(axes, 'origin'), directionOf(axes, 'first_direction'), directionOf(axes, 'second_direction'));
  // No edit moves a principal plane, so a frame that stands off one was meant to.
  const fixed = Object.values(PRINCIPAL_PLANES).includes(support);
  const frame = !written ? support : fixed ? written : following(written, support);
  return { sketch: { name, frame, ...readCurves(members) } };
};

export const buildOffsetPlane: FeatureBuilder = (context) => {
  const base = selectedPlane(context, selectionOf(context, 'selected_object'));
  const distance = numberOf(context.command, 'distance') * (flagOf(context.command, 'flip') ? -1 : 1);
  return { plane: { ...base, origin: addScaled(base.origin, base.normal, distance) } };
};

export const buildFreePlane: FeatureBuilder = ({ command }) => {
  const [x, y] = [directionOf(command, 'xdirection'), directionOf(command, 'ydirection')];
  return { plane: frameOf(pointOf(command, 'origin'), x, flagOf(command, 'flip') ? negate(y) : y) };
};
