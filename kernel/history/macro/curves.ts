/** The curves of a sketch, in its own coordinates. */
import { specOf } from './commands';
import { choiceOf, nameOf, pointOf, positiveOf } from './fields';
import type { Vec2 } from './frame';
import { ELLIPSE_TAG, type Freeform, piecesOf, readEllipse, readSpline, SPLINE_TAG } from './freeform';
import { FeatureError, type MacroNode } from './types';

export interface Arc {
  center: Vec2;
  /** Radians from start to end, negative when clockwise; a whole turn for a circle. */
  sweep: number;
}

export interface SketchCurve {
  name: string;
  line: number;
  start: Vec2;
  end: Vec2;
  arc?: Arc;
  freeform?: Freeform;
}

export interface SketchCurves {
  curves: SketchCurve[];
  /** The last centerline. */
  axis?: SketchCurve;
}

/** mm. Ends this close are one point: above the noise of coordinates rounded to three decimals, below any real gap. */
export const JOIN_TOLERANCE = 2e-3;
export const TURN: number = 2 * Math.PI;

export const gap = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const bearing = (from: Vec2, to: Vec2): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
/** From 0 up to a whole turn. */
export const wrapped = (angle: number): number => ((angle % TURN) + TURN) % TURN;
export const placeText = (point: Vec2): string => `(${point.map((value) => Number(value.toFixed(4))).join(', ')})`;

export function pointAlong({ start, end, arc, freeform }: SketchCurve, fraction: number): Vec2 {
  if (freeform) return freeform.at(freeform.backwards ? 1 - fraction : fraction);
  if (!arc) return [start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction];
  const [radius, angle] = [gap(arc.center, start), bearing(arc.center, start) + arc.sweep * fraction];
  return [arc.center[0] + radius * Math.cos(angle), arc.center[1] + radius * Math.sin(angle)];
}

/** Radians of arc for each straight piece of a polyline. */
const ARC_STEP = Math.PI / 32;

/** From its start to its end. */
export function polylineOf(curve: SketchCurve): Vec2[] {
  const pieces = curve.freeform ? piecesOf(curve.freeform) : Math.ceil(Math.abs(curve.arc?.sweep ?? 0) / ARC_STEP) || 1;
  return Array.from({ length: pieces + 1 }, (_, at) => pointAlong(curve, at / pieces));
}

/** The angle of the tangent of a line or an arc. */
export function headingAlong({ start, end, arc }: SketchCurve, fraction: number): number {
  if (!arc) return bearing(start, end);
  return bearing(arc.center, start) + arc.sweep * fraction + (Math.sign(arc.sweep) * Math.PI) / 2;
}

export function reversed(curve: SketchCurve): SketchCurve {
  const arc = curve.arc && { center: curve.arc.center, sweep: -curve.arc.sweep };
  const freeform = curve.freeform && { ...curve.freeform, backwards: !curve.freeform.backwards };
  return { ...curve, start: curve.end, end: curve.start, arc, freeform };
}

/** The point nearest to `center` that is equally far from both ends. */
export function centred(center: Vec2, start: Vec2, end: Vec2): Vec2 {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  if (dx === 0 && dy === 0) return center;
  const shift = (gap(center, start) ** 2 - gap(center, end) ** 2) / (2 * (dx * dx + dy * dy));
  return [center[0] - shift * dx, center[1] - shift * dy];
}

/** The curve with its ends moved by a hair; an arc stays an arc through them. */
export function withEnds(curve: SketchCurve, start: Vec2, end: Vec2): SketchCurve {
  if (!curve.arc) return { ...curve, start, end };
  const [center, sense] = [centred(curve.arc.center, start, end), Math.sign(curve.arc.sweep)];
  const sweep = sense * (wrapped(sense * (bearing(center, end) - bearing(center, start))) || TURN);
  return { ...curve, start, end, arc: { center, sweep } };
}

function readCurve(command: MacroNode): SketchCurve {
  const at = (tag: string): Vec2 => pointOf(command, tag).slice(0, 2) as Vec2;
  const identity = { name: nameOf(command), line: command.line };
  if (command.tag === ELLIPSE_TAG || command.tag === SPLINE_TAG) {
    const freeform = command.tag === ELLIPSE_TAG ? readEllipse(command) : readSpline(command);
    return { ...identity, start: freeform.at(0), end: freeform.at(1), freeform };
  }
  if (command.tag === 'SKETCH_Create_2D_Circle_CenterPoint') {
    const center = at('center_point');
    const start: Vec2 = [center[0] + positiveOf(command, 'radius'), center[1]];
    return { ...identity, start, end: start, arc: { center, sweep: TURN } };
  }
  const [start, end] = [at('start_point'), at('end_point')];
  if (command.tag !== 'SKETCH_Create_2D_Arc_CenterEnds') return { ...identity, start, end };
  const center = at('center_point');
  if (Math.abs(gap(center, start) - gap(center, end)) > 2 * JOIN_TOLERANCE)
    throw new FeatureError(`the ends of ${identity.name} are not equally far from its centre`, { line: command.line });
  const arc = { center, sweep: choiceOf(command, 'own_rotation_direction') === 'cw' ? -TURN : TURN };
  return withEnds({ ...identity, start, end, arc }, start, gap(start, end) < JOIN_TOLERANCE ? start : end);
}

export function readCurves(members: readonly MacroNode[]): SketchCurves {
  const sketch: SketchCurves = { curves: [] };
  const names = new Set<string>();
  for (const command of members) {
    const { line } = command;
    const role = specOf(command.tag)?.role;
    if (!role) throw new FeatureError(`${nameOf(command)} has the unknown command <${command.tag}>`.trim(), { line });
    if (role !== 'curve') continue;
    const curve = readCurve(command);
    if (command.tag === 'SKETCH_Create_2D_Centerline') sketch.axis = curve;
    else if (curve.name === '') throw new FeatureError('a curve has no name', { line });
    else if (names.has(curve.name)) throw new FeatureError(`two curves are named ${curve.name}`, { line });
    else if (curve.freeform || gap(curve.start, curve.arc?.center ?? curve.end) >= JOIN_TOLERANCE) {
      names.add(curve.name);
      sketch.curves.push(curve);
    }
  }
  return sketch;
}
