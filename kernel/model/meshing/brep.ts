import { diagonal, unionOf } from '../../base/box';
import { angleBetween, distance, type Vec3 } from '../../base/vector';
import { edgesOfFace } from '../brep/topology';
import type { Brep, Edge, Face } from '../brep/types';
import type { TrimmedSurface } from '../geometry/loops';
import { respaced } from '../geometry/parameter';
import type { Path } from '../geometry/path';
import { steps } from '../geometry/quadrature';
import { meshCurvedFace } from './curved';
import { piecesOfArc } from './grid';
import { areaOf, type Facets } from './mesh';
import { meshPlanarFace } from './planar';

/** How far a triangle may stray from its face, as a share of the model's diagonal: half a pixel when it fills a view. */
const DEFLECTION = 4e-4;
/** A straight edge may curve in the parameters of a freeform face, so there it gets this many pieces. */
const FREEFORM_PIECES = 6;
/** As a share of a face's area. Chords at 15° lose 1.1% of a disc and 1.5% of a ball; a wrong mesh loses far more. */
const AREA_TOLERANCE = 0.05;

export interface Meshed {
  faces: Facets[];
  edges: Vec3[][];
  /** The faces whose triangles do not add up to their area. */
  failed: number[];
}

function polylineOf(brep: Brep, edge: Edge, path: Path, deflection: number): Vec3[] {
  const onFreeform = edge.faces.some((face) => brep.faces[face].surface.type === 'freeform');
  const breaks = onFreeform ? respaced(path.parameters, FREEFORM_PIECES, Infinity) : path.parameters;
  const [start, end] = edge.vertices.map((vertex) => brep.vertices[vertex].point);
  if (path.straight && !onFreeform) return [start, end];
  const stops = breaks.map((t) => path.at(t));
  const inner = stops.slice(1).flatMap((stop, i) => {
    const turn = angleBetween(stops[i].derivative, stop.derivative);
    const pieces = Math.ceil(piecesOfArc(distance(stops[i].point, stop.point), turn, deflection) - 1e-3);
    return steps(breaks[i], breaks[i + 1], pieces)
      .slice(1)
      .map((t) => path.at(t).point);
  });
  return [start, ...inner.slice(0, -1), end];
}

/** By how much of its area the triangles miss a face. */
export const areaError = (face: Face, facets: Facets): number => Math.abs(areaOf(facets) - face.area);

/** Neighbouring faces share their edges' points, so the mesh has no cracks. A plane needs no trimmed. */
export function meshBrep(
  brep: Brep,
  paths: readonly Path[],
  trimmedSurfaces: readonly (TrimmedSurface | undefined)[],
): Meshed {
  const deflection = Math.max(DEFLECTION * diagonal(unionOf(brep.faces.map((face) => face.box))), 1e-7);
  const edges = brep.edges.map((edge, index) => polylineOf(brep, edge, paths[index], deflection));
  const failed: number[] = [];
  const faces = brep.faces.map((face, index) => {
    const trimmed = face.surface.type === 'plane' && face.loops.length > 0 ? undefined : trimmedSurfaces[index];
    const facets = trimmed
      ? meshCurvedFace(face, trimmed, edges, deflection)
      : meshPlanarFace(face, face.meanNormal, edges);
    // On a sliver, the chords of its edges alone change the area by much.
    const rim = edgesOfFace(face).reduce((sum, edge) => sum + (paths[edge].straight ? 0 : brep.edges[edge].length), 0);
    const isClose = areaError(face, facets) <= AREA_TOLERANCE * face.area + 0.5 * deflection * rim;
    if (!isClose) failed.push(index);
    return facets;
  });
  return { faces, edges, failed };
}
