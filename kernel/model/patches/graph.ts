/**
 * A model as a graph of patches. A patch is a connected set of faces on one surface, so a cylinder is one patch whether
 * the exporter wrote it whole or in halves. Matching and recognition both work on this graph.
 */
import { diagonal } from '../../base/box';
import { best, compareNumbers, components, sum } from '../../base/collections';
import { type Vec3, weightedMean } from '../../base/vector';
import { boxOfAll } from '../brep/bounds';
import type { Brep, Surface } from '../brep/types';
import { addBorders, type Border } from './borders';
import { kindOf, sameSurface } from './surfaces';
import { FITTED_LOOSENESS, SIZE_TOLERANCE, SPLINE_SIZE_TOLERANCE, toleranceOf } from './tolerances';

export interface Patch {
  faces: number[];
  surface: Surface;
  /** The surface's type and the side of its material. */
  kind: string;
  area: number;
  perimeter: number;
  centroid: Vec3;
  meanNormal: Vec3;
  /** Relative: how exactly its size can be known. */
  slack: number;
  borders: Border[];
}

function facesByPatch(brep: Brep, faces: number[]): number[][] {
  const tolerance = toleranceOf(brep, diagonal(boxOfAll(faces.map((face) => brep.faces[face]))));
  return components(faces, (index) => {
    const face = brep.faces[index];
    const mates: number[] = [];
    for (const loop of face.loops) {
      for (const coedge of loop.coedges) {
        const edge = brep.edges[coedge.edge];
        if (edge.convexity !== 'smooth') continue;
        const other = edge.faces[0] === index ? edge.faces[1] : edge.faces[0];
        const mate = brep.faces[other];
        const looseness = face.fitted || mate.fitted ? FITTED_LOOSENESS : 1;
        if (sameSurface(face.surface, mate.surface, edge.midpoint, tolerance, looseness)) mates.push(other);
      }
    }
    return mates;
  });
}

function describePatch(brep: Brep, indices: number[]): Patch {
  const faces = indices.map((index) => brep.faces[index]);
  const { surface } = (faces.length > 1 && best(faces, (face) => face.area)) || faces[0];
  const areaOf = (face: { area: number }): number => face.area;
  return {
    faces: indices,
    surface,
    kind: kindOf(surface),
    area: sum(faces, areaOf),
    perimeter: 0,
    centroid: weightedMean(faces, (face) => face.centroid, areaOf),
    meanNormal: weightedMean(faces, (face) => face.meanNormal, areaOf),
    slack: surface.type === 'freeform' || faces.some((face) => face.fitted) ? SPLINE_SIZE_TOLERANCE : SIZE_TOLERANCE,
    borders: [],
  };
}

/** The patches of some faces of a model, in an order that depends on their geometry alone. */
export function patchesOf(brep: Brep, faces: number[] = [...brep.faces.keys()]): Patch[] {
  const patches = facesByPatch(brep, faces).map((indices) => describePatch(brep, indices));
  const rounding = 1e-7 * Math.sqrt(sum(patches, (patch) => patch.area));
  patches.sort(
    (a, b) =>
      compareNumbers(a.centroid, b.centroid, rounding) ||
      compareNumbers([a.area, ...a.meanNormal], [b.area, ...b.meanNormal], 1e-7),
  );
  addBorders(brep, patches);
  return patches;
}
