/** The edges of a stored shape as the curves of a sketch. */
import { dot, subtract, type Vec3 } from '../../base/vector';
import { takeVec3 } from '../../occt/convert';
import { gap, TURN, wrapped } from '../macro/curves';
import { type Frame, heightOver, type Vec2 } from '../macro/frame';
import { FeatureError } from '../macro/types';
import type { EdgeShape, Workspace } from '../solids/shapes';
import { NEAR } from './locate';
import type { Command } from './translation';

export interface StoredCurve extends Omit<Command, 'name'> {
  noun: 'Line' | 'Circle' | 'Arc' | 'Ellipse' | 'Spline';
  middle: Vec2;
}

/** Radians. An arc that misses a whole turn by less is closed. */
const CLOSED = 1e-9;

export const degreesOf = (radians: number): number => (radians * 180) / Math.PI;

/** A point of the frame's plane in its coordinates, without the noise that the change of frame adds. */
export function inPlane(frame: Frame, point: Vec3): Vec2 {
  if (Math.abs(heightOver(frame, point)) > NEAR) throw new FeatureError('its curves do not lie in one plane');
  return [frame.x, frame.y].map((axis) => Number(dot(subtract(point, frame.origin), axis).toFixed(11))) as Vec2;
}

function splineValues(
  { oc, own }: Workspace,
  edge: EdgeShape,
  [first, last]: number[],
  frame: Frame,
): Command['values'] {
  const whole = own(oc.BRep_Tool.Curve_2(edge, 0, 0));
  const trimmed = new oc.Geom_TrimmedCurve(whole, first, last, true, true);
  const style = oc.Convert_ParameterisationType.Convert_TgtThetaOver2 as never;
  const spline = own(oc.GeomConvert.CurveToBSplineCurve(own(new oc.Handle_Geom_Curve_2(trimmed)), style)).get();
  if (spline.IsPeriodic()) spline.SetNotPeriodic();
  // This clamps the ends, so that the spline starts and ends at a pole.
  spline.Segment(spline.FirstParameter(), spline.LastParameter(), CLOSED);
  const each = <T>(count: number, item: (number: number) => T): T[] =>
    Array.from({ length: count }, (_, index) => item(index + 1));
  const poles = each(spline.NbPoles(), (number) => inPlane(frame, takeVec3(spline.Pole(number))));
  const knots = each(spline.NbKnots(), (number) => each(spline.Multiplicity(number), () => spline.Knot(number)));
  return {
    start_point: poles[0],
    inner_pole: poles.slice(1, -1),
    end_point: poles[poles.length - 1],
    degree: spline.Degree(),
    knots: knots.flat().join(' '),
    weights: spline.IsRational() ? each(poles.length, (number) => spline.Weight(number)).join(' ') : undefined,
  };
}

export function storedCurve(space: Workspace, edge: EdgeShape, frame: Frame): StoredCurve {
  const { oc, own } = space;
  const adaptor = own(new oc.BRepAdaptor_Curve_2(edge));
  const [first, last] = [adaptor.FirstParameter(), adaptor.LastParameter()];
  const [start, middle, end] = [first, (first + last) / 2, last].map((t) => inPlane(frame, takeVec3(adaptor.Value(t))));
  const [type, types] = [adaptor.GetType(), oc.GeomAbs_CurveType];
  if (type === types.GeomAbs_Line)
    return {
      noun: 'Line',
      middle,
      tag: 'SKETCH_Create_2D_Line_2Points',
      values: { start_point: start, end_point: end },
    };
  if (type !== types.GeomAbs_Circle && type !== types.GeomAbs_Ellipse)
    return {
      noun: 'Spline',
      middle,
      tag: 'SKETCH_Create_2D_Spline',
      values: splineValues(space, edge, [first, last], frame),
    };
  const conic = type === types.GeomAbs_Circle ? own(adaptor.Circle()) : own(adaptor.Ellipse());
  const center_point = inPlane(frame, takeVec3(conic.Location()));
  const isClosed = last - first > TURN - CLOSED || (last - first > Math.PI && gap(start, end) < NEAR);
  const turnsLeft = dot(takeVec3(own(conic.Axis()).Direction()), frame.normal) > 0;
  if ('Radius' in conic) {
    if (isClosed)
      return {
        noun: 'Circle',
        middle,
        tag: 'SKETCH_Create_2D_Circle_CenterPoint',
        values: { center_point, radius: conic.Radius() },
      };
    const values = {
      center_point,
      start_point: start,
      end_point: end,
      own_rotation_direction: turnsLeft ? 'ccw' : 'cw',
    };
    return { noun: 'Arc', middle, tag: 'SKETCH_Create_2D_Arc_CenterEnds', values };
  }
  const major = takeVec3(own(conic.XAxis()).Direction());
  const from = wrapped(turnsLeft ? first : -last);
  const values = {
    center_point,
    major_radius: conic.MajorRadius(),
    minor_radius: conic.MinorRadius(),
    major_angle: degreesOf(Math.atan2(dot(major, frame.y), dot(major, frame.x))),
    ...(!isClosed && { start_angle: degreesOf(from), end_angle: degreesOf(from + last - first) }),
  };
  return { noun: 'Ellipse', middle, tag: 'SKETCH_Create_2D_Ellipse', values };
}
