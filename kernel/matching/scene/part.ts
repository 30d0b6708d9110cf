/**
 * A part as the matcher sees it: a graph of sheets. A sheet is a connected set of faces on one surface, so a cylinder
 * is one sheet whether the exporter wrote it whole or in halves. Sheets are ordered by geometry, never by the file.
 */

import { diagonal } from '../../brep/box';
import { copyTransforms } from '../../brep/topology';
import type { Mat4 } from '../../brep/transform';
import type { Brep, Surface } from '../../brep/types';
import { addScaled, distance, type Vec3 } from '../../brep/vector';
import { best, compareNumbers, components, sum } from '../collections';
import { LEAST_TOLERANCE, POSITION_TOLERANCE, SIZE_TOLERANCE, SPLINE_SIZE_TOLERANCE } from '../thresholds';
import { addBorders, type Border } from './borders';
import { boxOfAll } from './bounds';
import { kindOf, sameSurface } from './surfaces';

export interface Sheet {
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

export interface Part {
  brep: Brep;
  bodies: number[];
  sheets: Sheet[];
  area: number;
  /** The centroid of the whole boundary. */
  centre: Vec3;
  /** The root-mean-square distance of the boundary from `centre`, which no rotation changes. */
  radius: number;
}

/** Fitted surfaces agree only to the tolerance of the fit, which is this many times looser. */
export const FITTED_LOOSENESS = 20;

export const toleranceAt = (size: number): number => Math.max(LEAST_TOLERANCE, POSITION_TOLERANCE * size);

export function weightedMean<Item>(items: Item[], vector: (item: Item) => Vec3, weight: (item: Item) => number): Vec3 {
  const total = items.length > 1 ? sum(items, weight) : 0;
  if (total <= 0) return items.length > 0 ? vector(items[0]) : [0, 0, 0];
  return items.reduce<Vec3>((mean, item) => addScaled(mean, vector(item), weight(item) / total), [0, 0, 0]);
}

function facesBySheet(brep: Brep, faces: number[]): number[][] {
  const tolerance = toleranceAt(diagonal(boxOfAll(faces.map((face) => brep.faces[face]))));
  return components(faces, (index) => {
    const face = brep.faces[index];
    const mates: number[] = [];
    for (const loop of face.loops) {
      for (const coedge of loop.coedges) {
        const edge = brep.edges[coedge.edge];
        if (edge.convexity !== 'smooth') continue;
        const other = edge.faces[0] === index ? edge.faces[1] : edge.faces[0];
        const mate = brep.faces[other];
        const reach = face.fitted || mate.fitted ? tolerance * FITTED_LOOSENESS : tolerance;
        if (sameSurface(face.surface, mate.surface, edge.midpoint, reach)) mates.push(other);
      }
    }
    return mates;
  });
}

function describeSheet(brep: Brep, indices: number[]): Sheet {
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

export function partOfSheets(brep: Brep, bodies: number[], sheets: Sheet[]): Part {
  const area = sum(sheets, (sheet) => sheet.area);
  const rounding = 1e-7 * Math.sqrt(area);
  sheets.sort(
    (a, b) =>
      compareNumbers(a.centroid, b.centroid, rounding) ||
      compareNumbers([a.area, ...a.meanNormal], [b.area, ...b.meanNormal], 1e-7),
  );
  const centre = weightedMean(
    sheets,
    (sheet) => sheet.centroid,
    (sheet) => sheet.area,
  );
  // A sheet's own extent counts too, or a lone sphere would have no size.
  const spread = sum(sheets, (sheet) => sheet.area * (distance(sheet.centroid, centre) ** 2 + sheet.area / 6));
  return { brep, bodies, sheets, area, centre, radius: Math.sqrt(spread / area) || 1 };
}

export function describePart(brep: Brep, bodies: number[]): Part {
  const faces = bodies.flatMap((body) => brep.bodies[body].faces);
  const sheets = facesBySheet(brep, faces).map((indices) => describeSheet(brep, indices));
  const part = partOfSheets(brep, bodies, sheets);
  addBorders(brep, part.sheets);
  return part;
}

export const copiesOf = (part: Part): Mat4[] => copyTransforms(part.brep.bodies[part.bodies[0]]);
