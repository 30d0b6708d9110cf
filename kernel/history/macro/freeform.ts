/** Ellipses and splines in a sketch, which are additions to the macro format. */
import { nurbsCurve } from '../../model/geometry/nurbs';
import { childOf, numberOf, parseNumber, positiveOf, radiansOf, textOf, vectorOf } from './fields';
import type { Vec2 } from './frame';
import { FeatureError, type MacroNode } from './types';

export const ELLIPSE_TAG = 'SKETCH_Create_2D_Ellipse';
export const SPLINE_TAG = 'SKETCH_Create_2D_Spline';
/** The highest that the kernel takes. */
const MAX_DEGREE = 25;

/** Angles are in radians. The range is that of the eccentric angle, counter-clockwise from the major axis. */
export interface Ellipse {
  type: 'ellipse';
  center: Vec2;
  radii: [major: number, minor: number];
  majorAngle: number;
  range: [from: number, to: number];
}

/** It starts at its first pole and ends at its last. */
export interface Spline {
  type: 'spline';
  degree: number;
  /** Each repeated by its multiplicity. */
  knots: number[];
  poles: Vec2[];
  weights: number[];
}

export interface Freeform {
  shape: Ellipse | Spline;
  /** Whether the curve runs from the shape's end to its start. */
  backwards: boolean;
  /** From the shape's start at 0 to its end at 1. */
  at(fraction: number): Vec2;
}

const flat = (node: MacroNode | undefined, tag: string): Vec2 => {
  if (!node) throw new FeatureError(`<${tag}> is missing`);
  return vectorOf(node).slice(0, 2) as Vec2;
};

export function readEllipse(command: MacroNode): Freeform {
  const center = flat(childOf(command, 'center_point'), 'center_point');
  const radii: Ellipse['radii'] = [positiveOf(command, 'major_radius'), positiveOf(command, 'minor_radius')];
  if (radii[0] < radii[1]) throw new FeatureError('<major_radius> is less than <minor_radius>', { line: command.line });
  const [majorAngle, from] = ['major_angle', 'start_angle'].map((tag) => radiansOf(numberOf(command, tag, 0)));
  const to = radiansOf(numberOf(command, 'end_angle', 360));
  if (to <= from) throw new FeatureError('<end_angle> must be more than <start_angle>', { line: command.line });
  const [cos, sin] = [Math.cos(majorAngle), Math.sin(majorAngle)];
  const at = (fraction: number): Vec2 => {
    const angle = from + (to - from) * fraction;
    const [x, y] = [radii[0] * Math.cos(angle), radii[1] * Math.sin(angle)];
    return [center[0] + x * cos - y * sin, center[1] + x * sin + y * cos];
  };
  return { shape: { type: 'ellipse', center, radii, majorAngle, range: [from, to] }, backwards: false, at };
}

export function readSpline(command: MacroNode): Freeform {
  const numbers = (tag: string): number[] =>
    (textOf(command, tag).match(/\S+/g) ?? []).map((text) => parseNumber(text) ?? Number.NaN);
  const poles = [
    flat(childOf(command, 'start_point'), 'start_point'),
    ...command.children.filter(({ tag }) => tag === 'inner_pole').map((pole) => flat(pole, 'inner_pole')),
    flat(childOf(command, 'end_point'), 'end_point'),
  ];
  const [degree, knots] = [numberOf(command, 'degree'), numbers('knots')];
  const weights = childOf(command, 'weights') ? numbers('weights') : poles.map(() => 1);
  const [first, last] = [knots[0], knots[knots.length - 1]];
  const fits =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= MAX_DEGREE &&
    knots.length === poles.length + degree + 1 &&
    knots.every((knot, index) => knot >= (knots[index - 1] ?? first)) &&
    first < last &&
    knots[degree] === first &&
    knots[poles.length] === last &&
    weights.length === poles.length &&
    weights.every((weight) => weight > 0);
  if (!fits)
    throw new FeatureError("the spline's degree, knots, poles and weights do not fit together", { line: command.line });
  const curve = nurbsCurve(
    { degree, values: knots },
    poles.map(([x, y], index) => ({ point: [x, y, 0], weight: weights[index] })),
  );
  const at = (fraction: number): Vec2 => curve(first + (last - first) * fraction).point.slice(0, 2) as Vec2;
  return { shape: { type: 'spline', degree, knots, poles, weights }, backwards: false, at };
}

/** Enough straight pieces to draw the curve, and to tell what lies inside its loop. */
export const piecesOf = ({ shape }: Freeform): number => 64 + (shape.type === 'spline' ? 8 * shape.poles.length : 0);
