import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { diagonal, unionOf } from '../base/box';
import { compose, IDENTITY, type Mat4, transformDirection, transformPoint } from '../base/transform';
import { negate, type Vec3 } from '../base/vector';
import type { Brep, Mesh } from '../model/brep/types';
import { assembleMesh, type Facets, noFacets } from '../model/meshing/mesh';
import { compoundOf, isReversed, matrixOf, subShapes, takeVec3 } from './convert';
import type { ShapeEntities } from './describe/entities';
import type { Kernel } from './kernel';
import { scoped } from './scope';

/** How far a triangle may stray from its face, as a share of the model's diagonal: about a pixel when it fills a view. */
const DEFLECTION = 1e-3;
/** Radians between neighbouring facets. */
const FACET_ANGLE = 0.5;

/** Has the kernel attach triangles to faces of the model that `brep` describes. */
export function triangulateFaces(oc: Kernel, brep: Brep, faces: readonly TopoDS_Shape[]): void {
  const deflection = Math.max(DEFLECTION * diagonal(unionOf(brep.faces.map((face) => face.box))), 1e-6);
  scoped((own) =>
    own(new oc.BRepMesh_IncrementalMesh_2(compoundOf(oc, own, faces), deflection, false, FACET_ANGLE, false)),
  );
}

/** Appends a face's triangles to `facets`, and tells `onEdge` the points that each of its edges runs through. */
export function collectFacets(
  oc: Kernel,
  shape: TopoDS_Shape,
  placement: Mat4,
  facets: Facets,
  onEdge?: (edge: TopoDS_Shape, points: Vec3[]) => void,
): void {
  scoped((own) => {
    const face = own(oc.TopoDS.Face_1(shape));
    const location = own(new oc.TopLoc_Location_1());
    const handle = own(oc.BRep_Tool.Triangulation(face, location, 0));
    if (handle.IsNull()) return;
    oc.StdPrs_ToolTriangulatedShape.ComputeNormals_1(face, handle);
    const triangulation = handle.get();
    const matrix = compose(placement, matrixOf(own(location.Transformation())));
    const reversed = isReversed(oc, face);
    // The kernel counts from 1.
    const offset = facets.points.length - 1;
    for (let i = 1, count = triangulation.NbNodes(); i <= count; i++) {
      const normal = transformDirection(matrix, takeVec3(triangulation.Normal_1(i)));
      facets.points.push(transformPoint(matrix, takeVec3(triangulation.Node(i))));
      facets.normals.push(reversed ? negate(normal) : normal);
    }
    for (let i = 1, count = triangulation.NbTriangles(); i <= count; i++) {
      const triangle = triangulation.Triangle(i);
      for (const corner of reversed ? [1, 3, 2] : [1, 2, 3]) facets.corners.push(offset + triangle.Value(corner));
      triangle.delete();
    }
    for (const edge of onEdge ? subShapes(oc, own, face, 'EDGE') : []) {
      const found = own(oc.BRep_Tool.PolygonOnTriangulation_1(own(oc.TopoDS.Edge_1(edge)), handle, location));
      if (found.IsNull()) continue;
      const polygon = found.get();
      onEdge?.(
        edge,
        Array.from({ length: polygon.NbNodes() }, (_, i) => facets.points[offset + polygon.Node(i + 1)]),
      );
    }
  });
}

export function meshOfEntities(oc: Kernel, brep: Brep, entities: ShapeEntities): Mesh {
  triangulateFaces(oc, brep, entities.shapes.face);
  const polylines = brep.edges.map((edge) => edge.points);
  const faces = entities.shapes.face.map((shape) => {
    const facets = noFacets();
    collectFacets(oc, shape, IDENTITY, facets, (edge, points) => {
      const index = entities.indexOf('edge', edge);
      if (index >= 0) polylines[index] = points;
    });
    return facets;
  });
  return assembleMesh(faces, polylines);
}
