import { LIMITS } from '../../base/limits';
import { add, addScaled, distance, dot, negate, subtract, type Vec3 } from '../../base/vector';
import type { Edge } from '../../model/brep/types';
import { ellipse, generalCurve, inPlane, type ParametricCurve, pathAlong } from '../../model/geometry/curves';
import { fitCurve } from '../../model/geometry/fit-curve';
import { type CurveFunction, type Path, straightPath } from '../../model/geometry/path';
import { steps } from '../../model/geometry/quadrature';
import type { StepRecord } from '../record';
import { type Space, Unsupported } from './space';
import { readSplineCurve } from './splines';

const WRAPPERS = ['SURFACE_CURVE', 'SEAM_CURVE', 'INTERSECTION_CURVE', 'TRIMMED_CURVE'];
const OPEN_CONIC_SPANS = 16;
/** mm. */
const NO_LENGTH = 1e-6;

/** The curve in space under any trimming or surface curves, and whether it runs as `record` does. */
export function basisOf(record: StepRecord): { basis: StepRecord; forwards: boolean } {
  let [basis, forwards] = [record, true];
  for (let depth = 0; depth < LIMITS.nesting; depth++) {
    const outer = basis;
    const wrapper = WRAPPERS.find((type) => outer.part(type));
    const attributes = wrapper && outer.part(wrapper);
    if (!attributes) return { basis, forwards };
    const first = outer.type ? 1 : 0;
    if (wrapper === 'TRIMMED_CURVE' && !attributes.flag(first + 3)) forwards = !forwards;
    basis = attributes.follow(first);
  }
  throw record.fault('is a curve that is defined by itself');
}

/** A hyperbola or parabola, as far out as `reach`. */
function openConic(space: Space, record: StepRecord, reach: readonly Vec3[]): ParametricCurve {
  const axes = space.axes(record.follow(1));
  const isHyperbola = record.type === 'HYPERBOLA';
  const [a, b] = isHyperbola ? [space.size(record, 2), space.size(record, 3)] : [space.size(record, 2), 0];
  const at: CurveFunction = (t) => {
    const [x, y, dx, dy] = isHyperbola
      ? [a * Math.cosh(t), b * Math.sinh(t), a * Math.sinh(t), b * Math.cosh(t)]
      : [a * t * t, 2 * a * t, 2 * a * t, 2 * a];
    return { point: add(axes.origin, inPlane(axes, x, y)), derivative: inPlane(axes, dx, dy) };
  };
  const farthest = reach.reduce((most, point) => Math.max(most, distance(point, axes.origin)), 0);
  const end = 1.01 * (isHyperbola ? Math.asinh(farthest / b) : Math.min(farthest / (2 * a), Math.sqrt(farthest / a)));
  return generalCurve(at, steps(-end, end, OPEN_CONIC_SPANS));
}

/** A curve without ends is cut off beyond the points of `reach`. */
export function readCurve(space: Space, basis: StepRecord, reach: readonly Vec3[]): ParametricCurve {
  switch (basis.type) {
    case 'CIRCLE':
      return ellipse(space.axes(basis.follow(1)), space.size(basis, 2), space.size(basis, 2));
    case 'ELLIPSE':
      return ellipse(space.axes(basis.follow(1)), space.size(basis, 2), space.size(basis, 3));
    case 'HYPERBOLA':
    case 'PARABOLA':
      return openConic(space, basis, reach);
    case 'LINE': {
      const [origin, derivative] = [space.point(basis.follow(1)), space.direction(basis.follow(2))];
      const end = 1.01 * reach.reduce((most, point) => Math.max(most, distance(point, origin)), 0);
      return generalCurve((t) => ({ point: addScaled(origin, derivative, t), derivative }), [-end, end]);
    }
  }
  const spline = readSplineCurve(space, basis);
  if (!spline) throw new Unsupported(basis.type);
  return spline;
}

export type EdgeShape = Pick<Edge, 'curve' | 'fitted'> & { path: Path };

export function straightEdge(start: Vec3, end: Vec3): EdgeShape {
  const path = straightPath(start, end);
  if (path.length === 0) path.tangent = [1, 0, 0];
  return { path, curve: { type: 'line', origin: start, direction: path.tangent } };
}

/** The geometry of an `EDGE_CURVE` between the points of its vertices. */
export function readEdgeShape(space: Space, record: StepRecord, start: Vec3, end: Vec3): EdgeShape {
  const isRing = distance(start, end) === 0;
  // The edge that some exporters put at the tip of a cone has no curve, or one of no size.
  if (isRing && !record.isSet(3)) return straightEdge(start, end);
  const { basis, forwards } = basisOf(record.follow(3));
  if (isRing && (basis.type === 'LINE' || (basis.type === 'CIRCLE' && basis.number(2) === 0)))
    return straightEdge(start, end);
  if (basis.type === 'LINE') {
    // The line's own direction is exact however short the edge is.
    const along = space.direction(basis.follow(2));
    const direction = dot(along, subtract(end, start)) < 0 ? negate(along) : along;
    return { path: straightPath(start, end), curve: { type: 'line', origin: start, direction } };
  }
  const path = pathAlong(readCurve(space, basis, [start, end]), start, end, forwards === record.flag(4));
  if (!Number.isFinite(path.length)) throw basis.fault('is a curve that cannot be measured');
  if (isRing && path.length < NO_LENGTH) return straightEdge(start, end);
  if (basis.type !== 'CIRCLE' && basis.type !== 'ELLIPSE') return { path, ...fitCurve(path) };
  const { origin: center, z: axis } = space.axes(basis.follow(1));
  const radii = [space.size(basis, 2), space.size(basis, basis.type === 'CIRCLE' ? 2 : 3)];
  const [majorRadius, minorRadius] = [Math.max(...radii), Math.min(...radii)];
  return majorRadius === minorRadius
    ? { path, curve: { type: 'circle', center, axis, radius: majorRadius } }
    : { path, curve: { type: 'ellipse', center, axis, majorRadius, minorRadius } };
}
