/** The few equations that every constraint is made of, with their gradients. Each residual is in mm. */
import {
  across,
  angleBetween,
  cross,
  dot,
  negate,
  norm,
  perpendicular,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';

/** Zero takes whichever sign is nearer. */
export type Sign = 1 | -1 | 0;

export type Equation =
  /** The directions are equal, or opposite. */
  | { form: 'parallel'; sign: Sign }
  /** The angle between the directions; unless `directed`, its supplement does as well. */
  | { form: 'angle'; angle: number; directed: boolean }
  /** How far the second point lies along the first direction. */
  | { form: 'height'; value: number; sign: Sign }
  /** A height that is positive between planes that face each other, and takes the nearer side otherwise. */
  | { form: 'gap'; value: number }
  /** How far the second point lies from the first axis. */
  | { form: 'radial'; value: number }
  /** How far the points lie apart. */
  | { form: 'apart'; value: number };

export interface Frame {
  point: Vec3;
  direction: Vec3;
}

export interface Residual {
  value: number;
  /** The gradient by the second point; that by the first is its opposite. */
  byPoint: Vec3;
  /** The gradients by a turn of the first and of the second direction. */
  byTurn: [Vec3, Vec3];
}

/** In mm or radians. Below it a vector is rounding noise and has no direction. */
const NOISE = 1e-9;
const ZERO: Vec3 = [0, 0, 0];
export const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const signOf = (value: number): 1 | -1 => (value < -NOISE ? -1 : 1);
const directionOf = (vector: Vec3, otherwise: Vec3): Vec3 => (norm(vector) > NOISE ? unit(vector) : otherwise);

function parallel(a: Vec3, b: Vec3, reach: number): Residual[] {
  return AXES.map((axis, k) => ({
    value: reach * (b[k] - a[k]),
    byPoint: ZERO,
    byTurn: [scale(cross(a, axis), -reach), scale(cross(b, axis), reach)],
  }));
}

function angle(a: Vec3, b: Vec3, wanted: number, reach: number): Residual {
  const hinge = scale(directionOf(cross(a, b), perpendicular(a)), reach);
  return { value: reach * (angleBetween(a, b) - wanted), byPoint: ZERO, byTurn: [negate(hinge), hinge] };
}

function height(offset: Vec3, normal: Vec3, wanted: number, sign: Sign): Residual {
  const along = dot(offset, normal);
  return { value: along - wanted * (sign || signOf(along)), byPoint: normal, byTurn: [cross(normal, offset), ZERO] };
}

function radial(offset: Vec3, axis: Vec3, wanted: number): Residual[] {
  const [along, outward] = [dot(offset, axis), across(offset, axis)];
  if (wanted === 0) {
    return AXES.map((basis) => ({
      value: dot(cross(offset, axis), basis),
      byPoint: cross(axis, basis),
      byTurn: [cross(axis, cross(basis, offset)), ZERO],
    }));
  }
  const way = directionOf(outward, perpendicular(axis));
  return [{ value: norm(outward) - wanted, byPoint: way, byTurn: [scale(cross(axis, way), -along), ZERO] }];
}

function apart(offset: Vec3, wanted: number): Residual[] {
  const ways = wanted === 0 ? AXES : [directionOf(offset, AXES[0])];
  return ways.map((way) => ({ value: dot(offset, way) - wanted, byPoint: way, byTurn: [ZERO, ZERO] }));
}

/** `reach` is the length over which an angular error counts, which turns it into mm. */
export function residualsOf(equation: Equation, a: Frame, b: Frame, reach: number): Residual[] {
  const offset = subtract(b.point, a.point);
  const agreement = signOf(dot(a.direction, b.direction));
  switch (equation.form) {
    case 'parallel':
      return parallel(scale(a.direction, equation.sign || agreement), b.direction, reach);
    case 'angle': {
      const supplement = !equation.directed && agreement !== signOf(Math.cos(equation.angle));
      return [angle(a.direction, b.direction, supplement ? Math.PI - equation.angle : equation.angle, reach)];
    }
    case 'height':
      return [height(offset, a.direction, equation.value, equation.sign)];
    case 'gap':
      return [height(offset, a.direction, equation.value, agreement < 0 ? 1 : 0)];
    case 'radial':
      return radial(offset, a.direction, equation.value);
    case 'apart':
      return apart(offset, equation.value);
  }
}
