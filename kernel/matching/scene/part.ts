/**
 * A part as the matcher sees it: a graph of sheets. A sheet is a connected set of faces on one surface, so a cylinder
 * is one sheet whether the exporter wrote it whole or in halves. Sheets are ordered by geometry, never by the file.
 */
import { diagonal, unionOf } from '../../brep/box';
import type { Brep, Edge, Surface } from '../../brep/types';
import { addScaled, distance, scale, type Vec3 } from '../../brep/vector';
import { best, compareNumbers, components, sum } from '../collections';
import { LEAST_TOLERANCE, POSITION_TOLERANCE, SIZE_TOLERANCE, SPLINE_SIZE_TOLERANCE } from '../thresholds';
import { kindOf, sameSurface } from './surfaces';

/** All that one sheet shares with another. */
export interface Border {
  /** The index of the other sheet. */
  to: number;
  /** +1 convex, −1 concave, 0 tangent or mixed. */
  bend: number;
  /** Whether this sheet stands in a hole of the other, as a bore does in the face that it was drilled into. */
  hosted: boolean;
  /** The reverse: whether the other stands in a hole of this one. */
  hosting: boolean;
  /** The middle of the shared edges. */
  point: Vec3;
}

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

/** A border whose edges are this evenly convex and concave is neither. */
const MIXED_BEND = 0.5;
/** Fitted surfaces agree only to the tolerance of the fit, which is this many times looser. */
export const FITTED_LOOSENESS = 20;

export const toleranceAt = (size: number): number => Math.max(LEAST_TOLERANCE, POSITION_TOLERANCE * size);

export function weightedMean<Item>(items: Item[], vector: (item: Item) => Vec3, weight: (item: Item) => number): Vec3 {
  const total = sum(items, weight);
  if (items.length === 1 || total <= 0) return items.length > 0 ? vector(items[0]) : [0, 0, 0];
  return items.reduce<Vec3>((mean, item) => addScaled(mean, vector(item), weight(item) / total), [0, 0, 0]);
}

function facesBySheet(brep: Brep, faces: number[]): number[][] {
  const tolerance = toleranceAt(diagonal(unionOf(faces.map((face) => brep.faces[face].box))));
  return components(faces, (index) => {
    const face = brep.faces[index];
    const mates: number[] = [];
    for (const loop of face.loops) {
      for (const coedge of loop.coedges) {
        const edge = brep.edges[coedge.edge];
        if (edge.faces.length !== 2) continue;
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
  const { surface } = best(faces, (face) => face.area) ?? faces[0];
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

/** The centroid of an edge, which does not depend on where a closed one starts. */
export function middleOf(edge: Edge): Vec3 {
  if (edge.curve.type === 'line') return edge.midpoint;
  if (edge.curve.type === 'circle') {
    const half = edge.length / edge.curve.radius / 2;
    const inward = Math.sin(half) / half;
    return addScaled(scale(edge.midpoint, inward), edge.curve.center, 1 - inward);
  }
  const steps = edge.points.slice(1).map((point, i) => [edge.points[i], point]);
  return weightedMean(
    steps,
    ([from, to]) => scale(addScaled(from, to, 1), 0.5),
    ([from, to]) => distance(from, to),
  );
}

function addBorders(brep: Brep, sheets: Sheet[]): void {
  const sheetOf = new Int32Array(brep.faces.length).fill(-1);
  const inHoleOf = new Map<number, number>();
  sheets.forEach((sheet, index) => {
    for (const face of sheet.faces) {
      sheetOf[face] = index;
      for (const loop of brep.faces[face].loops) {
        if (!loop.outer) for (const { edge } of loop.coedges) inHoleOf.set(edge, index);
      }
    }
  });
  sheets.forEach((sheet, index) => {
    const shared = new Map<number, Border & { length: number }>();
    for (const face of sheet.faces) {
      for (const loop of brep.faces[face].loops) {
        for (const coedge of loop.coedges) {
          const edge = brep.edges[coedge.edge];
          let inside = edge.convexity !== 'open';
          for (const other of edge.faces) {
            const to = sheetOf[other];
            if (to === index || to < 0) continue;
            inside = false;
            const border = shared.get(to) ?? {
              to,
              bend: 0,
              hosted: false,
              hosting: false,
              point: [0, 0, 0],
              length: 0,
            };
            shared.set(to, border);
            border.length += edge.length;
            border.bend += edge.length * (edge.convexity === 'convex' ? 1 : edge.convexity === 'concave' ? -1 : 0);
            border.hosted ||= inHoleOf.get(coedge.edge) === to;
            border.hosting ||= !loop.outer;
            border.point = addScaled(border.point, middleOf(edge), edge.length);
          }
          if (!inside) sheet.perimeter += edge.length;
        }
      }
    }
    for (const { to, bend, hosted, hosting, point, length } of shared.values()) {
      if (length === 0) continue;
      const sign = Math.abs(bend) > MIXED_BEND * length ? Math.sign(bend) : 0;
      sheet.borders.push({ to, bend: sign, hosted, hosting, point: scale(point, 1 / length) });
    }
    sheet.borders.sort((a, b) => a.to - b.to);
  });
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
