import { generalCurve, type ParametricCurve } from '../../model/geometry/curves';
import { generalSurface } from '../../model/geometry/general-surfaces';
import { type Knots, nurbsCurve, nurbsSurface, type Pole, spansOf } from '../../model/geometry/nurbs';
import { modulo } from '../../model/geometry/parameter';
import type { ParametricSurface } from '../../model/geometry/surfaces';
import type { Attributes, StepRecord } from '../record';
import type { Space } from './space';

const FORMS = ['B_SPLINE_%_WITH_KNOTS', 'QUASI_UNIFORM_%', 'UNIFORM_%', 'BEZIER_%'] as const;
type Form = (typeof FORMS)[number];
type Kind = 'CURVE' | 'SURFACE';

/** The kernel's own limit. */
const MAX_DEGREE = 25;

/** A simple record has its name, then the attributes of each supertype; a complex one has a part for each. */
interface Spline {
  form: Form;
  /** Holds the degrees and then the poles, from `shapeAt`. */
  shape: Attributes;
  shapeAt: number;
  /** Holds the multiplicities and then the knots, from `knotsAt`. */
  knots: Attributes;
  knotsAt: number;
  weights?: Attributes;
}

function splineOf(record: StepRecord, kind: Kind): Spline | undefined {
  const form = FORMS.find((name) => record.part(name.replace('%', kind)));
  const shape = record.type ? record : record.part(`B_SPLINE_${kind}`);
  const knots = form && record.part(form.replace('%', kind));
  if (!form || !shape || !knots) return undefined;
  const knotsAt = record.type ? (kind === 'CURVE' ? 6 : 8) : 0;
  const weights = record.part(`RATIONAL_B_SPLINE_${kind}`)?.list(0);
  return { form, shape, shapeAt: record.type ? 1 : 0, knots, knotsAt, weights };
}

function impliedKnots(form: Form, degree: number, poles: number): number[] {
  return Array.from({ length: poles + degree + 1 }, (_, i) => {
    if (form === 'UNIFORM_%') return i - degree;
    const clamped = Math.min(poles - degree, Math.max(0, i - degree));
    return form === 'BEZIER_%' ? Math.ceil(clamped / degree) : clamped;
  });
}

/** The knots along one parameter, and which of the listed poles each of the spline's own is. */
type Axis = Knots & { order: number[] };

/** `axis` counts among the spline's `axes` parameters. */
function knotsOf({ form, shape, shapeAt, knots, knotsAt }: Spline, axis: number, axes: number, poles: number): Axis {
  const degree = shape.number(shapeAt + axis);
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= MAX_DEGREE + 1;
  const malformed = (): Error => shape.fault('is a spline whose degree, knots and poles do not agree');
  if (!isCount(degree) || poles <= degree) throw malformed();
  const order = Array.from({ length: poles }, (_, i) => i);
  if (form !== 'B_SPLINE_%_WITH_KNOTS') return { degree, values: impliedKnots(form, degree, poles), order };
  const counts = knots.numbers(knotsAt + axis);
  if (!counts.every(isCount)) throw malformed();
  const values = knots.numbers(knotsAt + axes + axis).flatMap((knot, i): number[] => Array(counts[i] ?? 0).fill(knot));
  const ordered = values.every((knot, i) => i === 0 || knot >= values[i - 1]);
  const isOnePeriod = counts[0] <= degree && counts[0] === counts.at(-1) && values.length === poles + counts[0];
  if (ordered && isOnePeriod && values[0] < values[poles]) return unrolled({ degree, values }, counts[0], poles);
  if (values.length !== poles + degree + 1 || !ordered || values[degree] === values[poles]) throw malformed();
  return { degree, values, order };
}

/**
 * Some exporters list a closed spline's poles and knots for one period only. This repeats enough of both for the usual
 * form, and gives the order in which to take the poles.
 */
function unrolled({ degree, values }: Knots, repeats: number, poles: number): Axis {
  const period = values[values.length - 1] - values[0];
  const before = degree + 1 - repeats;
  const count = poles + before;
  const knotAt = (i: number): number => values[modulo(i, poles)] + period * Math.floor(i / poles);
  return {
    degree,
    values: Array.from({ length: count + degree + 1 }, (_, i) => knotAt(i - before)),
    order: Array.from({ length: count }, (_, i) => i % poles),
  };
}

function polesOf(space: Space, points: Attributes, weights: Attributes | undefined): Pole[] {
  return points.map((list, i) => {
    const weight = weights?.number(i) ?? 1;
    if (weight <= 0) throw list.fault('is a spline with a weight that is not positive');
    return { point: space.point(list.follow(i)), weight };
  });
}

/** Undefined for a record that is no spline. */
export function readSplineCurve(space: Space, record: StepRecord): ParametricCurve | undefined {
  const spline = splineOf(record, 'CURVE');
  if (!spline && record.type !== 'POLYLINE') return undefined;
  const poles = polesOf(space, spline?.shape.list(spline.shapeAt + 1) ?? record.list(1), spline?.weights);
  if (poles.length < 2) throw record.fault('has fewer than two points');
  const knots = spline
    ? knotsOf(spline, 0, 1, poles.length)
    : { degree: 1, values: impliedKnots('QUASI_UNIFORM_%', 1, poles.length), order: [...poles.keys()] };
  return generalCurve(
    nurbsCurve(
      knots,
      knots.order.map((i) => poles[i]),
    ),
    spansOf(knots),
  );
}

/** Undefined for a record that is no spline. */
export function readSplineSurface(space: Space, record: StepRecord): ParametricSurface | undefined {
  const spline = splineOf(record, 'SURFACE');
  if (!spline) return undefined;
  const rows = spline.shape
    .list(spline.shapeAt + 2)
    .map((net, i) => polesOf(space, net.list(i), spline.weights?.list(i)));
  if (rows.some((row) => row.length !== rows[0].length)) throw record.fault('has rows of poles that differ in length');
  const [u, v] = [knotsOf(spline, 0, 2, rows.length), knotsOf(spline, 1, 2, rows[0].length)];
  return generalSurface(
    nurbsSurface(
      u,
      v,
      u.order.map((i) => v.order.map((j) => rows[i][j])),
    ),
    [spansOf(u), spansOf(v)],
  );
}
