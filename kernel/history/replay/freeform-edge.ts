import type { Geom_Curve, TopoDS_Vertex } from 'opencascade.js/dist/opencascade.full.js';
import { groupBy } from '../../base/collections';
import { addScaled, scale } from '../../base/vector';
import { gap, reversed, type SketchCurve } from '../macro/curves';
import { type Frame, inSpace } from '../macro/frame';
import type { Ellipse, Freeform, Spline } from '../macro/freeform';
import type { Shape, Workspace } from '../solids/shapes';
import { toDirection, toPoint } from './geometry';

/** mm. The kernel's own tolerance of a vertex. */
const PRECISION = 1e-7;

function ellipseOf(space: Workspace, frame: Frame, { center, radii, majorAngle }: Ellipse): Geom_Curve {
  const { oc, own } = space;
  const major = addScaled(scale(frame.x, Math.cos(majorAngle)), frame.y, Math.sin(majorAngle));
  const axes = own(
    new oc.gp_Ax2_2(
      toPoint(space, inSpace(frame, center)),
      toDirection(space, frame.normal),
      toDirection(space, major),
    ),
  );
  return new oc.Geom_Ellipse_2(axes, ...radii);
}

function splineOf(space: Workspace, frame: Frame, { degree, knots, poles, weights }: Spline): Geom_Curve {
  const { oc, own } = space;
  const filled = <Item, List extends { SetValue(index: number, item: Item): void }>(
    list: List,
    items: Item[],
  ): List => {
    for (const [index, item] of items.entries()) list.SetValue(index + 1, item);
    return list;
  };
  const reals = (values: number[]): never =>
    filled(own(new oc.TColStd_Array1OfReal_2(1, values.length)), values) as never;
  const distinct = groupBy(knots, (knot) => knot);
  const points = poles.map((pole) => toPoint(space, inSpace(frame, pole)));
  const counts = [...distinct.values()].map((copies) => copies.length);
  return new oc.Geom_BSplineCurve_2(
    filled(own(new oc.TColgp_Array1OfPnt_2(1, points.length)), points),
    reals(weights),
    reals([...distinct.keys()]),
    filled(own(new oc.TColStd_Array1OfInteger_2(1, counts.length)), counts),
    degree,
    false,
    true,
  );
}

/** The edge of an ellipse or a spline, between vertices that joining the loop may have moved by a hair. */
export function freeformEdge(
  space: Workspace,
  frame: Frame,
  curve: SketchCurve,
  [from, to]: [TopoDS_Vertex, TopoDS_Vertex],
): Shape {
  const { oc, own } = space;
  const { shape, backwards, at } = curve.freeform as Freeform;
  if (backwards) return own(freeformEdge(space, frame, reversed(curve), [to, from]).Reversed());
  const stray = Math.max(gap(at(0), curve.start), gap(at(1), curve.end));
  for (const vertex of [from, to]) own(new oc.BRep_Builder()).UpdateVertex_6(vertex, 2 * stray + PRECISION);
  const [geometry, [first, last]] =
    shape.type === 'ellipse'
      ? [ellipseOf(space, frame, shape), shape.range]
      : [splineOf(space, frame, shape), [shape.knots[0], shape.knots[shape.knots.length - 1]]];
  const handle = own(new oc.Handle_Geom_Curve_2(geometry));
  return own(own(new oc.BRepBuilderAPI_MakeEdge_29(handle, from, to, first, last)).Edge());
}
