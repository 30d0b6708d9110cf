/** What each sheet shares with its neighbours. */
import type { Brep, Edge } from '../../brep/types';
import { addScaled, distance, scale, type Vec3 } from '../../brep/vector';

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

interface Bordered {
  faces: number[];
  perimeter: number;
  borders: Border[];
}

/** A border whose edges are this evenly convex and concave is neither. */
const MIXED_BEND = 0.5;

/** The centroid of an edge, which does not depend on where a closed one starts. */
export function middleOf({ curve, midpoint, length, points }: Edge): Vec3 {
  if (curve.type === 'line' || length === 0) return midpoint;
  if (curve.type === 'circle') {
    const half = length / curve.radius / 2;
    const inward = Math.sin(half) / half;
    return addScaled(scale(midpoint, inward), curve.center, 1 - inward);
  }
  let total: Vec3 = [0, 0, 0];
  let weight = 0;
  for (let i = 1; i < points.length; i++) {
    const step = distance(points[i - 1], points[i]);
    total = addScaled(addScaled(total, points[i - 1], step), points[i], step);
    weight += 2 * step;
  }
  return weight > 0 ? scale(total, 1 / weight) : midpoint;
}

/** Fills in the borders and the perimeter of each sheet. */
export function addBorders(brep: Brep, sheets: Bordered[]): void {
  const sheetOf = new Int32Array(brep.faces.length).fill(-1);
  sheets.forEach((sheet, index) => {
    for (const face of sheet.faces) sheetOf[face] = index;
  });
  // By neighbour, for the sheet in hand: its place among the borders, and the length that they share.
  const slots = new Int32Array(sheets.length).fill(-1);
  const lengths = new Float64Array(sheets.length);
  const addEdge = (sheet: Bordered, index: number, edge: Edge, inHole: boolean): void => {
    let inside = edge.convexity !== 'open';
    for (let i = 0; i < edge.faces.length; i++) {
      const to = sheetOf[edge.faces[i]];
      if (to === index || to < 0 || edge.length === 0) continue;
      inside = false;
      if (slots[to] < 0) {
        slots[to] = sheet.borders.push({ to, bend: 0, hosted: false, hosting: false, point: edge.midpoint }) - 1;
        lengths[to] = 0;
      }
      const border = sheet.borders[slots[to]];
      const share = edge.length / (lengths[to] + edge.length);
      lengths[to] += edge.length;
      border.bend += edge.convexity === 'convex' ? edge.length : edge.convexity === 'concave' ? -edge.length : 0;
      border.hosting ||= inHole;
      border.point = share === 1 ? middleOf(edge) : addScaled(scale(border.point, 1 - share), middleOf(edge), share);
    }
    if (!inside) sheet.perimeter += edge.length;
  };
  sheets.forEach((sheet, index) => {
    for (const face of sheet.faces) {
      for (const { coedges, outer } of brep.faces[face].loops) {
        for (let i = 0; i < coedges.length; i++) addEdge(sheet, index, brep.edges[coedges[i].edge], !outer);
      }
    }
    for (const border of sheet.borders) {
      border.bend = Math.abs(border.bend) > MIXED_BEND * lengths[border.to] ? Math.sign(border.bend) : 0;
      slots[border.to] = -1;
    }
    sheet.borders.sort((a, b) => a.to - b.to);
  });
  sheets.forEach((sheet, index) => {
    for (const { to, hosting } of sheet.borders) {
      const reverse = hosting ? sheets[to].borders.find((border) => border.to === index) : undefined;
      if (reverse) reverse.hosted = true;
    }
  });
}
