import { diagonal, unionOf } from '../../base/box';
import { angleBetween, distance, type Vec3 } from '../../base/vector';
import { edgesOfFace } from '../brep/topology';
import type { Brep, Edge, Face } from '../brep/types';
import type { TrimmedSurface } from '../geometry/loops';
import { respaced } from '../geometry/parameter';
import type { Path } from '../geometry/path';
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

/** Where a face is narrower than the deflection, the chords of its edges cross. They get these shares of it in turn. */
const REFINEMENTS = [1 / 16, 1 / 256];
/** In deflections: the mean width of a face that may be so narrow somewhere. */
const NARROW = 20;

export interface Meshed {
  faces: Facets[];
  edges: Vec3[][];
  /** The faces whose triangles do not add up to their area. */
  failed: number[];
}

function polylineOf(brep: Brep, edge: Edge, path: Path, deflection: number): Vec3[] {
  const onFreeform = edge.faces.some((face) => brep.faces[face].surface.type === 'freeform');
  const breaks = onFreeform ? respaced(path.parameters, FREEFORM_PIECES, Infinity) : path.parameters;
  const start = brep.vertices[edge.vertices[0]].point;
  const end = brep.vertices[edge.vertices[1]].point;
  if (path.straight && !onFreeform) return [start, end];
  const points = [start];
  for (let i = 1, last = path.at(breaks[0]); i < breaks.length; i++) {
    const stop = path.at(breaks[i]);
    const turn = angleBetween(last.derivative, stop.derivative);
    const pieces = Math.ceil(piecesOfArc(distance(last.point, stop.point), turn, deflection) - 1e-3);
    for (let piece = 1; piece < pieces; piece++)
      points.push(path.at(breaks[i - 1] + ((breaks[i] - breaks[i - 1]) * piece) / pieces).point);
    points.push(i < breaks.length - 1 ? stop.point : end);
    last = stop;
  }
  return points;
}

function isNarrow(brep: Brep, face: Face, deflection: number): boolean {
  const perimeter = edgesOfFace(face).reduce((sum, edge) => sum + brep.edges[edge].length, 0);
  return face.area > 0 && (2 * face.area) / perimeter < NARROW * deflection;
}

/** By how much of its area the triangles miss a face. */
export const areaError = (face: Face, facets: Facets): number => Math.abs(areaOf(facets) - face.area);

/** Neighbouring faces share their edges' points, so the mesh has no cracks. A plane needs no trimmed surface. */
export function meshBrep(
  brep: Brep,
  paths: readonly Path[],
  trimmedSurfaces: readonly (TrimmedSurface | undefined)[],
): Meshed {
  const deflection = Math.max(DEFLECTION * diagonal(unionOf(brep.faces.map((face) => face.box))), 1e-7);
  const edges = brep.edges.map((edge, index) => polylineOf(brep, edge, paths[index], deflection));
  const facetsOf = (index: number): Facets => {
    const face = brep.faces[index];
    const trimmed = face.surface.type === 'plane' && face.loops.length > 0 ? undefined : trimmedSurfaces[index];
    return trimmed ? meshCurvedFace(face, trimmed, edges, deflection) : meshPlanarFace(face, face.meanNormal, edges);
  };
  const faces = brep.faces.map((_, index) => facetsOf(index));
  const fails = (index: number): boolean => {
    const face = brep.faces[index];
    // On a sliver, the chords of its edges alone change the area by much.
    const rim = edgesOfFace(face).reduce((sum, edge) => sum + (paths[edge].straight ? 0 : brep.edges[edge].length), 0);
    return !(areaError(face, faces[index]) <= AREA_TOLERANCE * face.area + 0.5 * deflection * rim);
  };
  let failed = [...faces.keys()].filter(fails);
  for (const share of REFINEMENTS) {
    const finer = new Set(
      failed
        .filter((index) => isNarrow(brep, brep.faces[index], deflection))
        .flatMap((index) => edgesOfFace(brep.faces[index])),
    );
    for (const edge of finer) edges[edge] = polylineOf(brep, brep.edges[edge], paths[edge], share * deflection);
    const touched = new Set([...finer].flatMap((edge) => brep.edges[edge].faces));
    for (const index of touched) faces[index] = facetsOf(index);
    failed = [...new Set([...failed, ...touched])].filter(fails);
  }
  return { faces, edges, failed };
}
