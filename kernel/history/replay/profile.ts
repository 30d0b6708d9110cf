/** Sketch loops as kernel faces, and the solids that moving such a face makes. */
import type { BRepPrimAPI_MakeSweep, TopoDS_Face, TopoDS_Wire } from 'opencascade.js/dist/opencascade.full.js';
import { scale, subtract, type Vec3 } from '../../base/vector';
import { gap, type SketchCurve, TURN } from '../macro/curves';
import { type Frame, inSpace } from '../macro/frame';
import { type Chain, isClosed, type Region } from '../macro/loops';
import { FeatureError } from '../macro/types';
import { follow, isValid, type Shape, type Workspace } from '../solids/shapes';
import { freeformEdge } from './freeform-edge';
import { takeShapes, toAxis, toDirection, toPlane, toPoint } from './geometry';
import type { LabelledSolid } from './state';

export interface Outline {
  wire: TopoDS_Wire;
  edges: { edge: Shape; curve: string }[];
}

export interface Profile extends Pick<Outline, 'edges'> {
  face: TopoDS_Face;
}

/** The basic names of a swept solid's faces. */
export interface SweptNames {
  side(curve: string): string;
  first: string;
  last: string;
}

export function outlineOf(space: Workspace, frame: Frame, loop: Chain): Outline {
  const { oc, own } = space;
  const closed = isClosed(loop);
  const corners = [...loop.map(({ start }) => start), ...(closed ? [] : [loop[loop.length - 1].end])].map((point) =>
    own(own(new oc.BRepBuilderAPI_MakeVertex(toPoint(space, inSpace(frame, point)))).Vertex()),
  );
  const edgeOf = ({ start, arc }: SketchCurve, index: number): Shape => {
    const [from, to] = [corners[index], corners[(index + 1) % corners.length]];
    if (loop[index].freeform) return freeformEdge(space, frame, loop[index], [from, to]);
    if (!arc) return own(own(new oc.BRepBuilderAPI_MakeEdge_2(from, to)).Edge());
    // Every circle turns about the sketch normal, so that holes and bosses get their seams on the same side.
    const center = inSpace(frame, arc.center);
    const first = arc.sweep > 0 ? start : loop[index].end;
    const towardsFirst = toDirection(space, subtract(inSpace(frame, first), center));
    const axes = own(new oc.gp_Ax2_2(toPoint(space, center), toDirection(space, frame.normal), towardsFirst));
    const circle = own(new oc.gp_Circ_2(axes, gap(arc.center, start)));
    if (arc.sweep > 0) return own(own(new oc.BRepBuilderAPI_MakeEdge_11(circle, from, to)).Edge());
    return own(own(own(new oc.BRepBuilderAPI_MakeEdge_11(circle, to, from)).Edge()).Reversed());
  };
  const edges = loop.map((curve, index) => ({ edge: edgeOf(curve, index), curve: curve.name }));
  const [builder, wire] = [own(new oc.BRep_Builder()), own(new oc.TopoDS_Wire())];
  builder.MakeWire(wire);
  for (const { edge } of edges) builder.Add(wire, edge);
  wire.Closed_2(closed);
  return { wire, edges };
}

export function profileOf(space: Workspace, frame: Frame, { outer, holes }: Region): Profile {
  const { oc, own } = space;
  const outlines = [outer, ...holes].map((loop) => outlineOf(space, frame, loop));
  const maker = own(new oc.BRepBuilderAPI_MakeFace_16(toPlane(space, frame), outlines[0].wire, false));
  for (const { wire } of outlines.slice(1)) maker.Add(wire);
  const face = own(maker.Face());
  if (!isValid(space, face))
    throw new FeatureError(`the loop of ${outer[0].name} (line ${outer[0].line}) crosses itself or another loop`);
  return { face, edges: outlines.flatMap(({ edges }) => edges) };
}

function sweptSolid(
  space: Workspace,
  maker: BRepPrimAPI_MakeSweep,
  profile: Profile,
  names: SweptNames,
  sideOf: (edge: Shape) => Shape[],
): LabelledSolid {
  const { own } = space;
  const sides = profile.edges.flatMap(({ edge, curve }) =>
    sideOf(edge).map((face) => ({ face, origins: [names.side(curve)] })),
  );
  const caps = [
    { face: own(maker.FirstShape()), origins: [names.first] },
    { face: own(maker.LastShape()), origins: [names.last] },
  ];
  return follow(space, [...sides, ...caps], own(maker.Shape()), (face) => [face]);
}

export function prismOf(
  space: Workspace,
  profile: Profile,
  direction: Vec3,
  length: number,
  names: SweptNames,
): LabelledSolid {
  const { oc, own } = space;
  const maker = own(
    new oc.BRepPrimAPI_MakePrism_1(profile.face, own(new oc.gp_Vec_4(...scale(direction, length))), true, true),
  );
  return sweptSolid(space, maker, profile, names, (edge) => takeShapes(space, maker.Generated(edge)));
}

/** `angle` is in radians, counter-clockwise about the axis. */
export function revolutionOf(
  space: Workspace,
  profile: Profile,
  axis: { origin: Vec3; direction: Vec3 },
  angle: number,
  names: SweptNames,
): LabelledSolid {
  const { oc, own } = space;
  const line = toAxis(space, axis.origin, axis.direction);
  const maker = own(new oc.BRepPrimAPI_MakeRevol_1(profile.face, line, Math.min(angle, TURN), true));
  return sweptSolid(space, maker, profile, names, (edge) => takeShapes(space, maker.Generated(edge)));
}
