/** What each patch shares with its neighbours. */

import { addScaled, distance, scale, type Vec3 } from '../../base/vector';
import type { Brep, Edge } from '../brep/types';

/** All that one patch shares with another. */
export interface Border {
  /** The index of the other patch. */
  to: number;
  /** +1 convex, −1 concave, 0 tangent or mixed. */
  bend: number;
  /** Whether this patch stands in a hole of the other, as a bore does in the face that it was drilled into. */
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

/** Fills in the borders and the perimeter of each patch. */
export function addBorders(brep: Brep, patches: Bordered[]): void {
  const patchOf = new Int32Array(brep.faces.length).fill(-1);
  patches.forEach((patch, index) => {
    for (const face of patch.faces) patchOf[face] = index;
  });
  // By neighbour, for the patch in hand: its place among the borders, and the length that they share.
  const slots = new Int32Array(patches.length).fill(-1);
  const lengths = new Float64Array(patches.length);
  const addEdge = (patch: Bordered, index: number, edge: Edge, inHole: boolean): void => {
    let inside = edge.convexity !== 'open';
    for (let i = 0; i < edge.faces.length; i++) {
      const to = patchOf[edge.faces[i]];
      if (to === index || to < 0 || edge.length === 0) continue;
      inside = false;
      if (slots[to] < 0) {
        slots[to] = patch.borders.push({ to, bend: 0, hosted: false, hosting: false, point: edge.midpoint }) - 1;
        lengths[to] = 0;
      }
      const border = patch.borders[slots[to]];
      const share = edge.length / (lengths[to] + edge.length);
      lengths[to] += edge.length;
      border.bend += edge.convexity === 'convex' ? edge.length : edge.convexity === 'concave' ? -edge.length : 0;
      border.hosting ||= inHole;
      border.point = share === 1 ? middleOf(edge) : addScaled(scale(border.point, 1 - share), middleOf(edge), share);
    }
    if (!inside) patch.perimeter += edge.length;
  };
  patches.forEach((patch, index) => {
    for (const face of patch.faces) {
      for (const { coedges, outer } of brep.faces[face].loops) {
        for (let i = 0; i < coedges.length; i++) addEdge(patch, index, brep.edges[coedges[i].edge], !outer);
      }
    }
    for (const border of patch.borders) {
      border.bend = Math.abs(border.bend) > MIXED_BEND * lengths[border.to] ? Math.sign(border.bend) : 0;
      slots[border.to] = -1;
    }
    patch.borders.sort((a, b) => a.to - b.to);
  });
  patches.forEach((patch, index) => {
    for (const { to, hosting } of patch.borders) {
      const reverse = hosting ? patches[to].borders.find((border) => border.to === index) : undefined;
      if (reverse) reverse.hosted = true;
    }
  });
}
