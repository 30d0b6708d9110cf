import type { BRepAdaptor_Curve, TopoDS_Edge } from 'opencascade.js/dist/opencascade.full.js';
import type { Vec3 } from '../../base/vector';
import type { Curve } from '../../model/brep/types';
import { CONIC_STEP } from '../../model/geometry/curves';
import { fitCurve } from '../../model/geometry/fit-curve';
import { type CurveFunction, measurePath, type Path, straightPath } from '../../model/geometry/path';
import { steps } from '../../model/geometry/quadrature';
import { takeVec3, vec3Of } from '../convert';
import type { Kernel } from '../kernel';
import { type Own, scoped } from '../scope';

/** What is known of an edge once the kernel's curve is freed. */
export interface EdgeGeometry extends Omit<Path, 'at'> {
  curve: Curve;
  fitted?: boolean;
}

/** A spline is measured in at least this many spans, and in two for each knot. */
const MIN_SPANS = 4;

function conicOf(oc: Kernel, own: Own, adaptor: BRepAdaptor_Curve): Curve | undefined {
  const isCircle = adaptor.GetType() === oc.GeomAbs_CurveType.GeomAbs_Circle;
  if (!isCircle && adaptor.GetType() !== oc.GeomAbs_CurveType.GeomAbs_Ellipse) return undefined;
  const conic = isCircle ? own(adaptor.Circle()) : own(adaptor.Ellipse());
  const [center, axis]: Vec3[] = [takeVec3(conic.Location()), takeVec3(own(conic.Axis()).Direction())];
  return 'Radius' in conic
    ? { type: 'circle', center, axis, radius: conic.Radius() }
    : { type: 'ellipse', center, axis, majorRadius: conic.MajorRadius(), minorRadius: conic.MinorRadius() };
}

export function edgeGeometry(oc: Kernel, edge: TopoDS_Edge): EdgeGeometry {
  return scoped((own) => {
    const adaptor = own(new oc.BRepAdaptor_Curve_2(edge));
    const [first, last] = [adaptor.FirstParameter(), adaptor.LastParameter()];
    if (adaptor.GetType() === oc.GeomAbs_CurveType.GeomAbs_Line) {
      const path = straightPath(takeVec3(adaptor.Value(first)), takeVec3(adaptor.Value(last)));
      const curve: Curve = { type: 'line', origin: path.points[0], direction: path.tangent };
      return { ...path, middle: (first + last) / 2, curve };
    }
    const [point, derivative] = [own(new oc.gp_Pnt_1()), own(new oc.gp_Vec_1())];
    const at: CurveFunction = (t) => {
      adaptor.D1(t, point, derivative);
      return { point: vec3Of(point), derivative: vec3Of(derivative) };
    };
    const conic = conicOf(oc, own, adaptor);
    const spans = conic
      ? Math.ceil((last - first) / CONIC_STEP - 1e-6)
      : Math.max(MIN_SPANS, 2 * adaptor.NbIntervals(oc.GeomAbs_Shape.GeomAbs_CN as never));
    const path = measurePath(at, steps(first, last, spans));
    return { ...path, ...(conic ? { curve: conic } : fitCurve(path)) };
  });
}
