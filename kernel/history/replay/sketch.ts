/** The features that make no material: sketches and datum planes. */
import { add, addScaled, negate, scale, type Vec3 } from '../../base/vector';
import { readCurves } from '../macro/curves';
import { directionOf, flagOf, numberOf, pointOf } from '../macro/fields';
import { following, frameOf, heightOver, PRINCIPAL_PLANES } from '../macro/frame';
import { selectedObject, selectedPlane, selectionOf, selectsEntity } from './references';
import type { FeatureBuilder, FeatureContext } from './state';

/** How far the datum plane under `tag` has been carried from where it was written, also along itself. */
function shiftOf(context: FeatureContext, tag: string): Vec3 {
  const selection = selectionOf(context, tag);
  const datum = selectsEntity(selection) ? undefined : selectedObject(context, selection, ({ plane }) => plane);
  return datum?.shift ?? [0, 0, 0];
}

export const buildSketch: FeatureBuilder = (context) => {
  const { name, members } = context.feature;
  const support = selectedPlane(context, selectionOf(context, 'reference_edit'));
  const axes = members.findLast(({ tag }) => tag === 'CONSTRAINTS_Create_3DReference_CoordSys');
  const written =
    axes &&
    frameOf(pointOf(axes, 'origin'), directionOf(axes, 'first_direction'), directionOf(axes, 'second_direction'));
  // No edit moves a principal plane, so a frame that stands off one was meant to.
  const fixed = Object.values(PRINCIPAL_PLANES).includes(support);
  const carried = written && { ...written, origin: add(written.origin, shiftOf(context, 'reference_edit')) };
  const frame = !carried ? support : fixed ? carried : following(carried, support);
  return { sketch: { name, frame, ...readCurves(members) } };
};

export const buildOffsetPlane: FeatureBuilder = (context) => {
  const base = selectedPlane(context, selectionOf(context, 'selected_object'));
  const distance = numberOf(context.command, 'distance') * (flagOf(context.command, 'flip') ? -1 : 1);
  return {
    plane: { ...base, origin: addScaled(base.origin, base.normal, distance) },
    shift: shiftOf(context, 'selected_object'),
  };
};

/** One that is attached keeps its direction, and moves as its point on the other plane does. */
export const buildFreePlane: FeatureBuilder = (context) => {
  const { command, feature } = context;
  const [x, y] = [directionOf(command, 'xdirection'), directionOf(command, 'ydirection')];
  const plane = frameOf(pointOf(command, 'origin'), x, flagOf(command, 'flip') ? negate(y) : y);
  if (!feature.selections.attached_to) return { plane };
  const support = selectedPlane(context, selectionOf(context, 'attached_to'));
  const shift = scale(support.normal, -heightOver(support, pointOf(command, 'attached_at')));
  return { plane: { ...plane, origin: add(plane.origin, shift) }, shift };
};
