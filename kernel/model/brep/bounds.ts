/** Boxes in the working frame, and positions measured against them. */
import type { Box } from '../../base/box';
import { type Mat4, scaleOf, transformDirection, transformPoint } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import type { Brep, Edge } from './types';

export const AXES = [0, 1, 2] as const;
/** Of the radius: how far the polyline of a circle can fall short of it. */
const CHORD_SAG = 0.009;

export const perAxis = (value: (axis: number) => number): Vec3 => [value(0), value(1), value(2)];
export const extent = (box: Box, axis: number): number => box.max[axis] - box.min[axis];
export const centreOf = (box: Box): Vec3 => perAxis((axis) => (box.min[axis] + box.max[axis]) / 2);

const emptyBox = (): Box => ({ min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] });

function include(box: Box, m: Mat4, point: Vec3): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = m[axis] * point[0] + m[4 + axis] * point[1] + m[8 + axis] * point[2] + m[12 + axis];
    if (value < box.min[axis]) box.min[axis] = value;
    if (value > box.max[axis]) box.max[axis] = value;
  }
}

function merge(box: Box, other: Box): Box {
  for (let axis = 0; axis < 3; axis++) {
    if (other.min[axis] < box.min[axis]) box.min[axis] = other.min[axis];
    if (other.max[axis] > box.max[axis]) box.max[axis] = other.max[axis];
  }
  return box;
}

export const boxOfAll = (items: readonly { box: Box }[]): Box =>
  items.length === 1 ? items[0].box : items.reduce((box, item) => merge(box, item.box), emptyBox());

function boxOfEdge(edge: Edge, frame: Mat4): Box {
  const box = emptyBox();
  for (let i = 0; i < edge.points.length; i++) include(box, frame, edge.points[i]);
  if (edge.curve.type !== 'circle') return box;
  const [center, normal] = [transformPoint(frame, edge.curve.center), transformDirection(frame, edge.curve.axis)];
  const radius = edge.curve.radius * scaleOf(frame);
  for (const axis of AXES) {
    const reach = radius * Math.sqrt(Math.max(0, 1 - normal[axis] ** 2));
    if (box.max[axis] > center[axis] + reach * (1 - CHORD_SAG)) box.max[axis] = center[axis] + reach;
    if (box.min[axis] < center[axis] - reach * (1 - CHORD_SAG)) box.min[axis] = center[axis] - reach;
  }
  return box;
}

/** Around the faces' boundaries, centroids and samples; the bulge of a dome between them is left out. */
export function boxOfFaces(brep: Brep, faces: number[], frame: Mat4): Box {
  const box = emptyBox();
  for (const index of faces) {
    const face = brep.faces[index];
    include(box, frame, face.centroid);
    for (const sample of face.samples) include(box, frame, sample.point);
    for (const loop of face.loops) {
      for (const coedge of loop.coedges) {
        const edge = brep.edges[coedge.edge];
        if (edge.curve.type === 'circle') merge(box, boxOfEdge(edge, frame));
        else for (let i = 0; i < edge.points.length; i++) include(box, frame, edge.points[i]);
      }
    }
  }
  return box;
}

/** Takes a point to the same relative place in another box. */
export function stretch(point: Vec3, from: Box, to: Box, tolerance: number): Vec3 {
  return perAxis((axis) => {
    const share = extent(from, axis) > tolerance ? (point[axis] - from.min[axis]) / extent(from, axis) : 0.5;
    return to.min[axis] + share * extent(to, axis);
  });
}

export function boxesTouch(a: Box, b: Box, reach: number): boolean {
  return AXES.every((axis) => a.min[axis] <= b.max[axis] + reach && b.min[axis] <= a.max[axis] + reach);
}

/** From 0 for equal extents towards 1: how much of their size two boxes do not share. */
export function reshaping(a: Box, b: Box): number {
  let [differing, whole] = [0, 0];
  for (const axis of AXES) {
    differing += Math.abs(extent(a, axis) - extent(b, axis));
    whole += Math.max(extent(a, axis), extent(b, axis));
  }
  return whole > 0 ? differing / whole : 0;
}
