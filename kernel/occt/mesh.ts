import type { Handle_Poly_Triangulation, TopLoc_Location, TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { diagonal, unionOf } from '../brep/box';
import { compose, IDENTITY, type Mat4, transformDirection, transformPoint } from '../brep/transform';
import type { Brep, Mesh } from '../brep/types';
import { distance, dot, negate, type Vec3 } from '../brep/vector';
import { counted } from '../changes/wording';
import { compoundOf, isReversed, matrixOf, subShapes, takeVec3 } from './convert';
import type { Kernel } from './kernel';
import { type Own, scoped } from './scope';

/** How far a triangle may stray from its face, as a share of the model's diagonal: under a pixel when it fills a view. */
const DEFLECTION = 1e-3;
/** Radians between neighbouring facets. */
const FACET_ANGLE = 0.35;
/** The cosine under which two normals at about one place are those of opposite sides. */
const OPPOSED = -0.8;

/** Where the kernel's shapes for the entities of a B-rep are. */
export interface MeshSource {
  /** The kernel's faces for a face of the B-rep: none if it dropped the face, several if it split it. */
  facesOf(face: number): TopoDS_Shape[];
  /** The B-rep's edge for one of the kernel's, or -1. */
  edgeOf(shape: TopoDS_Shape): number;
  /** From the kernel's faces to the B-rep's coordinates. */
  placementOf?(face: number): Mat4;
}

interface Buffers {
  positions: number[];
  normals: number[];
  triangles: number[];
  borders: Vec3[][];
}

interface Facets {
  handle: Handle_Poly_Triangulation;
  location: TopLoc_Location;
  nodes: Vec3[];
}

function addBorders(oc: Kernel, own: Own, face: TopoDS_Shape, facets: Facets, source: MeshSource, out: Buffers): void {
  const pieces = new Map<number, Vec3[][]>();
  for (const shape of subShapes(oc, own, face, 'EDGE')) {
    const edge = source.edgeOf(shape);
    if (edge < 0 || out.borders[edge]) continue;
    const handle = own(
      oc.BRep_Tool.PolygonOnTriangulation_1(own(oc.TopoDS.Edge_1(shape)), facets.handle, facets.location),
    );
    if (handle.IsNull()) continue;
    const polygon = handle.get();
    const points = Array.from({ length: polygon.NbNodes() }, (_, i) => facets.nodes[polygon.Node(i + 1) - 1]);
    pieces.set(edge, [...(pieces.get(edge) ?? []), points]);
  }
  // An edge that healing cut in pieces keeps the B-rep's own polyline.
  for (const [edge, found] of pieces) if (found.length === 1) out.borders[edge] = found[0];
}

function addFace(oc: Kernel, own: Own, shape: TopoDS_Shape, placement: Mat4, source: MeshSource, out: Buffers): void {
  const face = own(oc.TopoDS.Face_1(shape));
  const location = own(new oc.TopLoc_Location_1());
  const handle = own(oc.BRep_Tool.Triangulation(face, location, 0));
  if (handle.IsNull()) return;
  oc.StdPrs_ToolTriangulatedShape.ComputeNormals_1(face, handle);
  const triangulation = handle.get();
  const matrix = compose(placement, matrixOf(own(location.Transformation())));
  const reversed = isReversed(oc, face);
  const first = out.positions.length / 3 - 1;
  const nodes: Vec3[] = [];
  for (let i = 1, count = triangulation.NbNodes(); i <= count; i++) {
    const point = transformPoint(matrix, takeVec3(triangulation.Node(i)));
    const normal = transformDirection(matrix, takeVec3(triangulation.Normal_1(i)));
    nodes.push(point);
    out.positions.push(...point);
    out.normals.push(...(reversed ? negate(normal) : normal));
  }
  for (let i = 1, count = triangulation.NbTriangles(); i <= count; i++) {
    const triangle = triangulation.Triangle(i);
    for (const corner of reversed ? [1, 3, 2] : [1, 2, 3]) out.triangles.push(first + triangle.Value(corner));
    triangle.delete();
  }
  addBorders(oc, own, face, { handle, location, nodes }, source, out);
}

/** Whether the kernel took the other side of a face for the outside. The face's mesh starts at `first` in `positions`. */
function pointsInwards(brep: Brep, index: number, { positions, normals }: Buffers, first: number): boolean {
  const edge = brep.edges[brep.faces[index].loops[0]?.coedges[0].edge];
  if (!edge) return false;
  let [nearest, least] = [first, Infinity];
  for (let at = first; at < positions.length; at += 3) {
    const gap = distance(positions.slice(at, at + 3) as Vec3, edge.midpoint);
    if (gap < least) [nearest, least] = [at, gap];
  }
  return dot(normals.slice(nearest, nearest + 3) as Vec3, edge.normals[edge.faces.indexOf(index)]) < OPPOSED;
}

function turnOver({ normals, triangles }: Buffers, firstNormal: number, firstCorner: number): void {
  for (let at = firstNormal; at < normals.length; at++) normals[at] = -normals[at];
  for (let at = firstCorner; at < triangles.length; at += 3)
    [triangles[at], triangles[at + 1]] = [triangles[at + 1], triangles[at]];
}

export function meshEntities(oc: Kernel, brep: Brep, source: MeshSource): Mesh {
  const deflection = Math.max(DEFLECTION * diagonal(unionOf(brep.faces.map((face) => face.box))), 1e-6);
  const shapes = brep.faces.map((_, face) => source.facesOf(face));
  scoped((own) =>
    own(new oc.BRepMesh_IncrementalMesh_2(compoundOf(oc, own, shapes.flat()), deflection, false, FACET_ANGLE, false)),
  );
  const out: Buffers = { positions: [], normals: [], triangles: [], borders: [] };
  const faceStarts = new Uint32Array(brep.faces.length + 1);
  for (let face = 0; face < brep.faces.length; face++) {
    const placement = source.placementOf?.(face) ?? IDENTITY;
    const firstNode = out.positions.length;
    for (const shape of shapes[face]) scoped((own) => addFace(oc, own, shape, placement, source, out));
    if (pointsInwards(brep, face, out, firstNode)) turnOver(out, firstNode, 3 * faceStarts[face]);
    faceStarts[face + 1] = out.triangles.length / 3;
  }
  const polylines = brep.edges.map((edge, index) => out.borders[index] ?? edge.points);
  const edgeStarts = new Uint32Array(polylines.length + 1);
  for (const [index, points] of polylines.entries()) edgeStarts[index + 1] = edgeStarts[index] + points.length;
  return {
    positions: new Float32Array(out.positions),
    normals: new Float32Array(out.normals),
    triangles: new Uint32Array(out.triangles),
    faceStarts,
    edgePoints: new Float32Array(polylines.flat(2)),
    edgeStarts,
  };
}

/** Says how many faces have no triangles, if any. */
export function meshWarnings(mesh: Mesh): string[] {
  const count = mesh.faceStarts.filter((start, face) => start === mesh.faceStarts[face + 1]).length;
  if (count === 0) return [];
  return [`${counted(count, 'face')} could not be meshed: matched and exported, but drawn as edges only.`];
}
