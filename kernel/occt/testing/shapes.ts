import type { TopoDS_Edge, TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import type { Mat4 } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import type { Brep } from '../../model/brep/types';
import { compoundOf, subShapes, takeVec3 } from '../convert';
import { captureKernelFile } from '../files';
import { loadKernel } from '../kernel';
import { modelOfShape } from '../model';
import { writeStep } from '../write-step';

const keep = <T>(object: T): T => object;
const Z: Vec3 = [0, 0, 1];

/** Small solids for tests, on the real kernel. Nothing here is freed. */
export async function shapeBuilders() {
  const oc = await loadKernel();
  const point = (p: Vec3) => new oc.gp_Pnt_3(...p);
  const frame = (origin: Vec3, axis: Vec3) => new oc.gp_Ax2_3(point(origin), new oc.gp_Dir_4(...axis));
  const progress = () => new oc.Message_ProgressRange_1();
  const transformOf = (m: Mat4) => {
    const transform = new oc.gp_Trsf_1();
    transform.SetValues(m[0], m[4], m[8], m[12], m[1], m[5], m[9], m[13], m[2], m[6], m[10], m[14]);
    return transform;
  };
  const unified = (shape: TopoDS_Shape): TopoDS_Shape => {
    const unify = new oc.ShapeUpgrade_UnifySameDomain_2(shape, true, true, false);
    unify.Build();
    return unify.Shape();
  };
  const blend = (
    maker: { Add_2(size: number, edge: TopoDS_Edge): void; Shape(): TopoDS_Shape },
    shape: TopoDS_Shape,
    size: number,
    where: (midpoint: Vec3) => boolean,
  ): TopoDS_Shape => {
    for (const edge of subShapes(oc, keep, shape, 'EDGE').map((found) => oc.TopoDS.Edge_1(found))) {
      const curve = new oc.BRepAdaptor_Curve_2(edge);
      if (where(takeVec3(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2)))) maker.Add_2(size, edge);
    }
    return maker.Shape();
  };
  const polygon = (corners: Vec3[]): TopoDS_Shape => {
    const outline = new oc.BRepBuilderAPI_MakePolygon_1();
    for (const corner of corners) outline.Add_1(point(corner));
    outline.Close();
    return new oc.BRepBuilderAPI_MakeFace_15(outline.Wire(), true).Face();
  };
  return {
    oc,
    box: (corner: Vec3, size: Vec3): TopoDS_Shape => new oc.BRepPrimAPI_MakeBox_3(point(corner), ...size).Shape(),
    cylinder: (base: Vec3, radius: number, height: number, axis = Z): TopoDS_Shape =>
      new oc.BRepPrimAPI_MakeCylinder_3(frame(base, axis), radius, height).Shape(),
    cone: (base: Vec3, baseRadius: number, topRadius: number, height: number, axis = Z): TopoDS_Shape =>
      new oc.BRepPrimAPI_MakeCone_3(frame(base, axis), baseRadius, topRadius, height).Shape(),
    sphere: (center: Vec3, radius: number): TopoDS_Shape =>
      new oc.BRepPrimAPI_MakeSphere_5(point(center), radius).Shape(),
    torus: (center: Vec3, major: number, minor: number, axis = Z): TopoDS_Shape =>
      new oc.BRepPrimAPI_MakeTorus_5(frame(center, axis), major, minor).Shape(),
    /** One flat face. */
    polygon,
    prism: (corners: Vec3[], along: Vec3): TopoDS_Shape =>
      new oc.BRepPrimAPI_MakePrism_1(polygon(corners), new oc.gp_Vec_4(...along), true, true).Shape(),
    /** Faces on one surface are joined afterwards, as a CAD system would. */
    fuse: (...shapes: TopoDS_Shape[]): TopoDS_Shape =>
      unified(shapes.reduce((sum, shape) => new oc.BRepAlgoAPI_Fuse_3(sum, shape, progress()).Shape())),
    cut: (...shapes: TopoDS_Shape[]): TopoDS_Shape =>
      unified(shapes.reduce((rest, tool) => new oc.BRepAlgoAPI_Cut_3(rest, tool, progress()).Shape())),
    /** Rounds the edges whose midpoint passes `where`. */
    fillet: (shape: TopoDS_Shape, radius: number, where: (midpoint: Vec3) => boolean = () => true) =>
      blend(
        new oc.BRepFilletAPI_MakeFillet(shape, oc.ChFi3d_FilletShape.ChFi3d_Rational as never),
        shape,
        radius,
        where,
      ),
    chamfer: (shape: TopoDS_Shape, size: number, where: (midpoint: Vec3) => boolean = () => true) =>
      blend(new oc.BRepFilletAPI_MakeChamfer(shape), shape, size, where),
    /** A transformed copy. */
    transformed: (shape: TopoDS_Shape, matrix: Mat4): TopoDS_Shape =>
      new oc.BRepBuilderAPI_Transform_2(shape, transformOf(matrix), true).Shape(),
    /** The same part at another placement, as in an assembly. */
    placed: (shape: TopoDS_Shape, matrix: Mat4): TopoDS_Shape =>
      shape.Moved(new oc.TopLoc_Location_2(transformOf(matrix)), false),
    compound: (...shapes: TopoDS_Shape[]): TopoDS_Shape => compoundOf(oc, keep, shapes),
    /** Every surface and curve as a B-spline. */
    asSplines: (shape: TopoDS_Shape): TopoDS_Shape => new oc.BRepBuilderAPI_NurbsConvert_2(shape, true).Shape(),
    /** Whole cylinders cut in halves, as many exporters write them. */
    inHalves: (shape: TopoDS_Shape): TopoDS_Shape => {
      const divide = new oc.ShapeUpgrade_ShapeDivideClosed(shape);
      divide.Perform(true);
      return divide.Result();
    },
    brepOf: (shape: TopoDS_Shape): Brep => modelOfShape(oc, shape).brep,
    stepBytes: (shape: TopoDS_Shape): Uint8Array => writeStep(oc, shape),
    brepBytes: (shape: TopoDS_Shape): Uint8Array =>
      captureKernelFile(oc, (path) => oc.BRepTools.Write_3(shape, path, progress())),
    igesBytes: (shape: TopoDS_Shape): Uint8Array =>
      captureKernelFile(oc, (path) => {
        const writer = new oc.IGESControl_Writer_1();
        writer.AddShape(shape, progress());
        writer.Write_2(path, false);
      }),
  };
}

export type ShapeBuilders = Awaited<ReturnType<typeof shapeBuilders>>;
