import type { TopoDS_Edge, TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { type Box, diagonal, unionOf } from '../../base/box';
import { unit, type Vec3 } from '../../base/vector';
import type { SurfacePoint } from '../../model/brep/types';
import { vec3Of } from '../../occt/convert';
import { type Measures, NOTHING } from '../geometry-command/verification';
import { partsOf, type Shape, type Workspace } from './shapes';

/** Relative. The kernel's fixed rule errs by 1e-4 on trimmed splines, far more than verification allows. */
export const INTEGRATION_ERROR = 1e-9;

export function volumePropertiesOf({ oc, own }: Workspace, shape: Shape): Pick<Measures, 'volume' | 'centroid'> {
  const properties = own(new oc.GProp_GProps_1());
  oc.BRepGProp.VolumeProperties_2(shape, properties, INTEGRATION_ERROR, false, false);
  return { volume: properties.Mass(), centroid: vec3Of(own(properties.CentreOfMass())) };
}

export const volumeOf = (space: Workspace, shape: Shape): number => volumePropertiesOf(space, shape).volume;

/** Of the shape's faces. */
export function extentOf({ oc, own }: Workspace, shape: Shape): Pick<Measures, 'area' | 'centroid'> {
  const properties = own(new oc.GProp_GProps_1());
  oc.BRepGProp.SurfaceProperties_2(shape, properties, INTEGRATION_ERROR, false);
  return { area: properties.Mass(), centroid: vec3Of(own(properties.CentreOfMass())) };
}

export const areaOf = (space: Workspace, shape: Shape): number => extentOf(space, shape).area;

/** A `loose` box is quick, and may be larger than the shape. */
export function boundsOf({ oc, own }: Workspace, shape: Shape, fit: 'tight' | 'loose'): Box {
  const box = own(new oc.Bnd_Box_1());
  if (fit === 'tight') oc.BRepBndLib.AddOptimal(shape, box, false, false);
  else oc.BRepBndLib.Add(shape, box, false);
  return { min: vec3Of(own(box.CornerMin())), max: vec3Of(own(box.CornerMax())) };
}

export const boxesMeet = (a: Box, b: Box, gap: number): boolean =>
  [0, 1, 2].every((axis) => a.min[axis] <= b.max[axis] + gap && b.min[axis] <= a.max[axis] + gap);

/** A tight box is slow on curved faces, so it is taken only of those that might reach beyond the others. */
function tightBounds(space: Workspace, shape: Shape): Box {
  const faces = partsOf(space, shape, 'FACE').map((face) => ({ face, loose: boundsOf(space, face, 'loose') }));
  faces.sort((a, b) => diagonal(b.loose) - diagonal(a.loose));
  return faces.slice(1).reduce(
    (box, { face, loose }) => {
      const isInside = [0, 1, 2].every((axis) => box.min[axis] <= loose.min[axis] && loose.max[axis] <= box.max[axis]);
      return isInside ? box : unionOf([box, boundsOf(space, face, 'tight')]);
    },
    boundsOf(space, faces[0].face, 'tight'),
  );
}

export function measure(space: Workspace, shape: Shape | null): Measures {
  if (!shape || partsOf(space, shape, 'FACE').length === 0) return NOTHING;
  return { ...volumePropertiesOf(space, shape), area: areaOf(space, shape), bounds: tightBounds(space, shape) };
}

/** Out of the material. */
export function normalAt({ oc, own }: Workspace, face: TopoDS_Face, u: number, v: number): Vec3 {
  const normal = own(new oc.gp_Vec_1());
  own(new oc.BRepGProp_Face_2(face, false)).Normal(u, v, own(new oc.gp_Pnt_1()), normal);
  return unit(vec3Of(normal));
}

/** Some point well inside the face; null on a face too thin to have one. */
export function pointInside(space: Workspace, face: TopoDS_Face): SurfacePoint | null {
  const { oc, own } = space;
  const [point, place] = [own(new oc.gp_Pnt_1()), own(new oc.gp_Pnt2d_1())];
  const context = own(new oc.Handle_IntTools_Context_2(new oc.IntTools_Context_1()));
  if (oc.BOPTools_AlgoTools3D.PointInFace_1(face, point, place, context) !== 0) return null;
  return { point: vec3Of(point), normal: normalAt(space, face, place.X(), place.Y()) };
}

export function distanceTo({ oc, own }: Workspace, shape: Shape, point: Vec3): number {
  const extrema = own(new oc.BRepExtrema_DistShapeShape_1());
  extrema.LoadS1(own(own(new oc.BRepBuilderAPI_MakeVertex(own(new oc.gp_Pnt_3(...point)))).Vertex()));
  extrema.LoadS2(shape);
  return extrema.Perform(own(new oc.Message_ProgressRange_1())) ? extrema.Value() : Infinity;
}

export function midpointOf({ oc, own }: Workspace, edge: TopoDS_Edge): Vec3 {
  const curve = own(new oc.BRepAdaptor_Curve_2(edge));
  return vec3Of(own(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2)));
}

export function holdsPoint({ oc, own }: Workspace, solid: Shape, point: Vec3, tolerance: number): boolean {
  const classifier = own(new oc.BRepClass3d_SolidClassifier_3(solid, own(new oc.gp_Pnt_3(...point)), tolerance));
  return classifier.State() === oc.TopAbs_State.TopAbs_IN;
}
