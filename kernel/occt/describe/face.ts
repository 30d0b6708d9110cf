import type {
  BRepAdaptor_Surface,
  TopoDS_Edge,
  TopoDS_Face,
  TopoDS_Shape,
} from 'opencascade.js/dist/opencascade.full.js';
import { add, cross, dot, scale, unit, type Vec3 } from '../../base/vector';
import type { Coedge, Entity, Face, Loop, Surface } from '../../model/brep/types';
import { orientSurface } from '../../model/geometry/orient';
import { boxOfLoops, surveyFace, vectorArea } from '../../model/geometry/outline';
import type { Region, Uv } from '../../model/geometry/region';
import { childrenOf, isReversed, shapeEnum, takeVec3, vec3Of } from '../convert';
import type { Kernel } from '../kernel';
import { type Own, scoped } from '../scope';
import type { EdgeGeometry } from './edge';
import type { ShapeEntities } from './entities';
import { surfaceOf } from './surface';

/** Relative error allowed when integrating over a freeform face, where the kernel's fixed rule is rough. */
export const FREEFORM_PRECISION = 1e-5;

export interface FaceGeometry {
  face: Omit<Face, keyof Entity>;
  /** The outward normal at the middle of each coedge. */
  uses: (Coedge & { normal: Vec3 })[];
}

function regionOf(oc: Kernel, own: Own, face: TopoDS_Face, adaptor: BRepAdaptor_Surface, sign: number): Region {
  const [point, du, dv] = [own(new oc.gp_Pnt_1()), own(new oc.gp_Vec_1()), own(new oc.gp_Vec_1())];
  const probe = own(new oc.gp_Pnt2d_1());
  let classifier: InstanceType<Kernel['BRepTopAdaptor_FClass2d']> | undefined;
  return {
    min: [adaptor.FirstUParameter(), adaptor.FirstVParameter()],
    max: [adaptor.LastUParameter(), adaptor.LastVParameter()],
    contains: ([u, v]) => {
      classifier ??= own(new oc.BRepTopAdaptor_FClass2d(face, 1e-7));
      probe.SetCoord_2(u, v);
      return classifier.Perform(probe, false) === oc.TopAbs_State.TopAbs_IN;
    },
    at: ([u, v]) => {
      adaptor.D1(u, v, point, du, dv);
      return { point: vec3Of(point), normal: scale(unit(cross(vec3Of(du), vec3Of(dv))), sign) };
    },
  };
}

function edgesInOrder(oc: Kernel, own: Own, wire: TopoDS_Shape, face: TopoDS_Face): TopoDS_Edge[] {
  const stored = childrenOf(oc, own, wire).map((edge) => own(oc.TopoDS.Edge_1(edge)));
  if (stored.length < 3) return stored;
  const walked: TopoDS_Edge[] = [];
  const walk = own(new oc.BRepTools_WireExplorer_1());
  // Without bounds the explorer works them out from all of the face's wires, once for each wire.
  for (walk.Init_3(own(oc.TopoDS.Wire_1(wire)), face, 0, 1, 0, 1); walk.More(); walk.Next())
    walked.push(own(walk.Current()));
  walk.Clear();
  // The explorer gives up at a gap.
  return walked.length === stored.length ? walked : stored;
}

function measure(oc: Kernel, own: Own, face: TopoDS_Face, surface: Surface): { area: number; centroid: Vec3 } {
  const properties = own(new oc.GProp_GProps_1());
  if (surface.type === 'freeform') oc.BRepGProp.SurfaceProperties_2(face, properties, FREEFORM_PRECISION, false);
  else oc.BRepGProp.SurfaceProperties_1(face, properties, false, false);
  return { area: Math.abs(properties.Mass()), centroid: takeVec3(properties.CentreOfMass()) };
}

export function faceGeometry(
  oc: Kernel,
  shape: TopoDS_Shape,
  entities: ShapeEntities,
  edges: EdgeGeometry[],
): FaceGeometry {
  return scoped((own) => {
    const flipped = isReversed(oc, shape);
    const face = own(oc.TopoDS.Face_1(own(shape.Oriented(oc.TopAbs_Orientation.TopAbs_FORWARD as never))));
    const adaptor = own(new oc.BRepAdaptor_Surface_2(face, true));
    const region = regionOf(oc, own, face, adaptor, flipped ? -1 : 1);
    const given = surfaceOf(oc, own, adaptor);
    const plane = given.type === 'plane' ? orientSurface(given, region.at([0, 0])) : undefined;
    const normalAt = (edge: TopoDS_Edge, t: number): Vec3 => {
      if (plane?.type === 'plane') return plane.normal;
      const uv = own(own(new oc.BRepAdaptor_Curve2d_2(edge, face)).Value(t));
      return region.at([uv.X(), uv.Y()] as Uv).normal;
    };

    const wires = childrenOf(oc, own, face).filter((wire) => wire.ShapeType() === shapeEnum(oc, 'WIRE'));
    const outerWire = wires.length > 1 ? own(oc.BRepTools.OuterWire(face)) : wires[0];
    const uses: FaceGeometry['uses'] = [];
    const loops = wires.flatMap((wire): Loop[] => {
      const coedges = edgesInOrder(oc, own, wire, face).flatMap((kernelEdge): Coedge[] => {
        const edge = entities.indexOf('edge', kernelEdge);
        if (edge < 0) return [];
        const reversed = isReversed(oc, kernelEdge) !== flipped;
        uses.push({ edge, reversed, normal: normalAt(kernelEdge, edges[edge].middle) });
        return [{ edge, reversed }];
      });
      return coedges.length > 0
        ? [{ outer: wire.IsSame(outerWire), coedges: flipped ? coedges.reverse() : coedges }]
        : [];
    });

    const { area, centroid } = measure(oc, own, face, given);
    if (plane?.type === 'plane') {
      for (const loop of loops) loop.outer = loops.length === 1 || dot(vectorArea(loop, edges), plane.normal) > 0;
      const box = boxOfLoops(loops, edges);
      return { face: { surface: plane, loops, area, centroid, meanNormal: plane.normal, box, samples: [] }, uses };
    }
    const total = loops.map((loop) => vectorArea(loop, edges)).reduce(add, [0, 0, 0]);
    const meanNormal = scale(total, 1 / (area || 1));
    return { face: { ...surveyFace(given, region, loops, edges), loops, area, centroid, meanNormal }, uses };
  });
}
