/** What each type of constraint means for each pair of datums. */
import { across, angleBetween, distance, dot, norm, subtract } from '../base/vector';
import { DATUM_FORMS, type Datum, hasDirection, SAME_ANGLE } from './datum';
import { type Equation, type Sign, signOf } from './solver/equations';
import { TOLERANCE } from './solver/problem';
import type { Rule } from './types';

export interface Meaning {
  /** Whether the equations take the second datum first. */
  swapped: boolean;
  equations: Equation[];
  fallback?: Equation[];
}

/** Planes whose normals agree to within 5° are meant to point the same way. */
const SAME_WAY = Math.cos(Math.PI / 36);
const RIGHT_ANGLE = Math.PI / 2;

const parallel = (sign: Sign): Equation => ({ form: 'parallel', sign });
const height = (value: number, sign: Sign = 1): Equation => ({ form: 'height', value, sign });
const length = (form: 'radial' | 'apart', value: number): Equation => ({ form, value: value < TOLERANCE ? 0 : value });
const SQUARE: Equation = { form: 'angle', angle: RIGHT_ANGLE, directed: true };
const ON_AXIS = length('radial', 0);

const senseOf = ({ sense }: Rule): Sign => (sense === undefined ? 0 : sense === 'aligned' ? 1 : -1);
const sideOf = ({ side }: Rule): Sign => (side === undefined ? 0 : side === 'front' ? 1 : -1);
const isAxis = ({ form }: Datum): boolean => form === 'cone' || form === 'cylinder' || form === 'line';
const isPlane = ({ form }: Datum): boolean => form === 'plane';

const ordered = (a: Datum, b: Datum): [Datum, Datum] =>
  DATUM_FORMS.indexOf(a.form) <= DATUM_FORMS.indexOf(b.form) ? [a, b] : [b, a];

function touchPlane(rule: Rule, b: Datum): Equation[] | null {
  if (isPlane(b)) return [parallel(senseOf(rule) || -1), height(0)];
  if (b.form === 'circle') return [parallel(senseOf(rule)), height(0)];
  const clear = height(b.radius * Math.cos(b.halfAngle), sideOf(rule) || 1);
  if (b.form === 'torus') return [parallel(senseOf(rule)), clear];
  if (b.form === 'cone')
    return [
      { form: 'angle', angle: RIGHT_ANGLE - b.halfAngle, directed: true },
      height(b.radius * Math.cos(b.halfAngle)),
    ];
  return isAxis(b) ? [SQUARE, clear] : [clear];
}

function seatInCone(rule: Rule, cone: Datum, b: Datum): Equation[] | null {
  const seatAt = (radius: number): Equation => height((radius - cone.radius) / Math.tan(cone.halfAngle));
  if (b.form === 'circle') return [parallel(senseOf(rule)), ON_AXIS, seatAt(b.radius)];
  if (b.form === 'sphere' && cone.concave) return [ON_AXIS, seatAt(b.radius / Math.cos(cone.halfAngle))];
  const fits = b.form === 'cone' && Math.abs(cone.halfAngle - b.halfAngle) < SAME_ANGLE;
  return fits ? [parallel(1), ON_AXIS, seatAt(b.radius)] : null;
}

function touch(rule: Rule, a: Datum, b: Datum): Equation[] | null {
  if (isPlane(a)) return touchPlane(rule, b);
  if (a.form === 'cone') return seatInCone(rule, a, b);
  if (a.form === 'torus' || b.form === 'torus') return null;
  const along = parallel(senseOf(rule));
  if (a.form === 'circle') return b.form === 'circle' ? [along, length('apart', 0)] : null;
  if (b.form === 'circle')
    return a.form === 'cylinder' ? [along, length('radial', Math.abs(a.radius - b.radius))] : null;
  const reach = a.concave || b.concave ? Math.abs(a.radius - b.radius) : a.radius + b.radius;
  if (!isAxis(a)) return [length('apart', reach)];
  return isAxis(b) ? [along, length('radial', reach)] : [length('radial', reach)];
}

function concentric(rule: Rule, a: Datum, b: Datum): Equation[] | null {
  if (isPlane(a)) return null;
  if (!hasDirection(a)) return [length('apart', 0)];
  return hasDirection(b) ? [parallel(senseOf(rule)), ON_AXIS] : [ON_AXIS];
}

/** Measured between planes, axes and centres. */
function apart(rule: Rule, a: Datum, b: Datum): Equation[] {
  const value = rule.value ?? 0;
  if (isPlane(b)) return [parallel(senseOf(rule)), rule.side ? height(value, sideOf(rule)) : { form: 'gap', value }];
  if (isPlane(a)) return [...(isAxis(b) ? [SQUARE] : []), height(value, sideOf(rule))];
  if (isAxis(a)) return [...(isAxis(b) ? [parallel(senseOf(rule))] : []), length('radial', value)];
  return [length('apart', value)];
}

/** `angle` is from 0 to π. That between a plane and an axis is measured from the plane, and not from its normal. */
function inclined(rule: Rule, a: Datum, b: Datum, angle: number): Equation[] | null {
  if (!hasDirection(b)) return null;
  const between = isPlane(a) && isAxis(b) ? Math.abs(RIGHT_ANGLE - angle) : angle;
  const directed = rule.type === 'angle' && isPlane(b);
  if (Math.sin(between) > SAME_ANGLE ** 2) return [{ form: 'angle', angle: between, directed }];
  return [parallel(directed ? signOf(Math.cos(between)) : senseOf(rule))];
}

function equationsOf(rule: Rule, a: Datum, b: Datum): Equation[] | null {
  switch (rule.type) {
    case 'touch':
      return touch(rule, a, b);
    case 'concentric':
      return concentric(rule, a, b);
    case 'distance':
      return apart(rule, a, b);
    case 'angle':
      return inclined(rule, a, b, ((rule.value ?? 0) * Math.PI) / 180);
    case 'parallel':
      return inclined(rule, a, b, 0);
    case 'perpendicular':
      return inclined(rule, a, b, RIGHT_ANGLE);
  }
}

/** For datums where they stand in the assembly. Null when the rule does not apply to such a pair. */
export function meaningOf(rule: Rule, first: Datum, second: Datum): Meaning | null {
  const [a, b] = ordered(first, second);
  const [equations, swapped] = [equationsOf(rule, a, b), a !== first];
  if (!equations) return null;
  if (rule.type !== 'distance' || !isPlane(b) || rule.sense) return { swapped, equations };
  const sense = dot(a.direction, b.direction) > SAME_WAY ? 'aligned' : 'opposed';
  return { swapped, equations: apart({ ...rule, sense }, a, b), fallback: equations };
}

/** The value, sense and side with which a rule describes two placed datums as they stand. */
export function measured(type: Rule['type'], first: Datum, second: Datum): Rule {
  const [a, b] = ordered(first, second);
  const offset = subtract(b.point, a.point);
  const sense = dot(a.direction, b.direction) < 0 ? 'opposed' : 'aligned';
  if (type === 'angle') {
    const between = (angleBetween(a.direction, b.direction) * 180) / Math.PI;
    if (isPlane(b)) return { type, value: between };
    return { type, value: isPlane(a) && isAxis(b) ? Math.abs(90 - between) : Math.min(between, 180 - between) };
  }
  if (type !== 'distance') return { type, sense };
  if (!isPlane(a)) return { type, value: isAxis(a) ? norm(across(offset, a.direction)) : distance(a.point, b.point) };
  const along = dot(offset, a.direction);
  return { type, value: Math.abs(along), side: along < -TOLERANCE ? 'behind' : 'front', ...(isPlane(b) && { sense }) };
}

/**
 * A rule that holds, in the form that outlasts a replacement. Which way a plane faces is kept. Which way an axis points
 * is the exporter's choice, so there only the placement remembers it.
 */
export function settled(rule: Rule, first: Datum, second: Datum): Rule {
  const kept = { ...rule, sense: isPlane(first) && isPlane(second) ? rule.sense : undefined };
  if (rule.type !== 'distance') return kept;
  const { sense, side } = measured('distance', first, second);
  return { ...kept, sense, side: rule.value ? side : rule.side };
}

const otherSense = (sense: Rule['sense']): Rule['sense'] => (sense === 'aligned' ? 'opposed' : 'aligned');

/** The rule with one component turned over; null when it has no such other way. */
export function flipped(rule: Rule, first: Datum, second: Datum): Rule | null {
  if (rule.type === 'angle')
    return isPlane(first) && isPlane(second) ? { ...rule, value: 180 - (rule.value ?? 0) } : null;
  const aligning = meaningOf(rule, first, second)?.equations.find((equation) => equation.form === 'parallel');
  if (
    !aligning ||
    rule.type === 'perpendicular' ||
    (rule.type === 'touch' && first.form === 'cone' && second.form === 'cone')
  )
    return null;
  return {
    ...rule,
    sense: otherSense((aligning.sign || dot(first.direction, second.direction)) < 0 ? 'opposed' : 'aligned'),
  };
}

/** The rule with the other entity on the other side of the plane; null when it has no sides. */
export function mirrored(rule: Rule, first: Datum, second: Datum): Rule | null {
  const [a, b] = ordered(first, second);
  const tangent = rule.type === 'touch' && ['cylinder', 'sphere', 'torus'].includes(b.form);
  if (!isPlane(a) || !(tangent || rule.type === 'distance')) return null;
  return { ...rule, side: rule.side === 'behind' ? 'front' : 'behind' };
}
