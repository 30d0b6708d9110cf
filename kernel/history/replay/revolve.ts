import { rotation } from '../../base/transform';
import { negate, subtract, unit } from '../../base/vector';
import { gap, JOIN_TOLERANCE, pointAlong, type SketchCurve, TURN, withEnds } from '../macro/curves';
import { flagOf, numberOf, radiansOf } from '../macro/fields';
import { inSpace, movedFrame, PARALLEL, type Vec2 } from '../macro/frame';
import { regionsOf } from '../macro/loops';
import { FeatureError } from '../macro/types';
import { basicName, END_CAP, START_CAP } from '../naming/grammar';
import { toolOutcome } from './combine';
import { profileOf, revolutionOf } from './profile';
import { selectedSketch, selectionOf } from './references';
import type { FeatureBuilder } from './state';

const Y_AXIS = { start: [0, 0], end: [0, 1] } as Pick<SketchCurve, 'start' | 'end'>;
const PROBES = [0, 0.25, 0.5, 0.75, 1];

/** Moves the ends that rounding left beside the axis onto it, where they would otherwise leave a hair of a hole. */
function againstAxis(curves: readonly SketchCurve[], { start, end }: typeof Y_AXIS, sketch: string): SketchCurve[] {
  const length = gap(start, end);
  if (length < JOIN_TOLERANCE) throw new FeatureError(`the centerline of ${sketch} has no length`);
  const aside: Vec2 = [(end[1] - start[1]) / length, (start[0] - end[0]) / length];
  const offset = (point: Vec2): number => (point[0] - start[0]) * aside[0] + (point[1] - start[1]) * aside[1];
  const offsets = curves.flatMap((curve) => PROBES.map((fraction) => offset(pointAlong(curve, fraction))));
  if (offsets.some((each) => each > JOIN_TOLERANCE) && offsets.some((each) => each < -JOIN_TOLERANCE))
    throw new FeatureError(`the profile of ${sketch} crosses its axis`);
  const snapped = (point: Vec2): Vec2 => {
    const off = offset(point);
    return Math.abs(off) < JOIN_TOLERANCE ? [point[0] - off * aside[0], point[1] - off * aside[1]] : point;
  };
  return curves.map((curve) => withEnds(curve, snapped(curve.start), snapped(curve.end)));
}

export const buildRevolve =
  (cut: boolean): FeatureBuilder =>
  (context) => {
    const { command, feature } = context;
    const {
      name,
      frame,
      curves,
      axis: centerline = Y_AXIS,
    } = selectedSketch(context, selectionOf(context, 'profile_sketch'));
    const regions = regionsOf(againstAxis(curves, centerline, name), name);
    const origin = inSpace(frame, centerline.start);
    const along = unit(subtract(inSpace(frame, centerline.end), origin));
    const [start, end] = ['start_angle', 'end_angle'].map((tag) => radiansOf(numberOf(command, tag, 0)));
    if (Math.abs(start + end) < PARALLEL) throw new FeatureError('it has no angle');
    // Swapping the two angles and the two cap names comes to turning the other way.
    const direction = cut !== flagOf(command, 'flip') ? negate(along) : along;
    const whole = Math.abs(start + end) > TURN - PARALLEL;
    const first = whole ? frame : movedFrame(frame, rotation(direction, -end, origin));
    const axis = { origin, direction: start + end < 0 ? negate(direction) : direction };
    const names = {
      side: (curve: string): string => basicName('Revolve', feature.name, name, curve),
      first: basicName('Revolve', feature.name, '0', START_CAP),
      last: basicName('Revolve', feature.name, '0', END_CAP),
    };
    const angle = whole ? TURN : Math.abs(start + end);
    const tools = regions.map((region) => revolutionOf(context, profileOf(context, first, region), axis, angle, names));
    return toolOutcome(context, cut, tools);
  };
