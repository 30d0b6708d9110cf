/** Measures of loops and sets of patches. */
import type { Edge } from '../brep/types';
import {
  across,
  add,
  addScaled,
  cross,
  distance,
  dot,
  negate,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../brep/vector';
import { sum } from '../matching/collections';
import type { Border, Patch } from './patches';

export function pathOf({ edge, reversed }: Border): Vec3[] {
  return reversed ? [...edge.points].reverse() : edge.points;
}

/** A loop as a polygon, in which arcs have twice their points so that a large one still looks round. */
export function outlineOf(borders: Border[]): Vec3[] {
  const outline: Vec3[] = [];
  for (const border of borders) {
    const [{ curve }, points] = [border.edge, pathOf(border)];
    for (let step = 1; step < points.length; step++) {
      if (curve.type === 'circle') {
        const outward = unit(subtract(scale(add(points[step - 1], points[step]), 0.5), curve.center));
        outline.push(addScaled(curve.center, outward, curve.radius));
      }
      outline.push(points[step]);
    }
  }
  return outline;
}

export const lengthOf = (borders: Border[]): number => sum(borders, (border) => border.edge.length);

export function centreOf(borders: Border[]): Vec3 {
  let total: Vec3 = [0, 0, 0];
  let length = 0;
  for (const { edge } of borders) {
    for (let step = 1; step < edge.points.length; step++) {
      const chord = distance(edge.points[step - 1], edge.points[step]);
      total = addScaled(total, add(edge.points[step - 1], edge.points[step]), chord / 2);
      length += chord;
    }
  }
  return length > 0 ? scale(total, 1 / length) : borders[0].edge.midpoint;
}

/** The area that a loop encloses, as a vector by the right-hand rule. Exact for lines and conics. */
export function vectorAreaOf(borders: Border[]): Vec3 {
  const pivot = borders[0].edge.midpoint;
  let total: Vec3 = [0, 0, 0];
  for (const { edge, reversed } of borders) {
    let swept = bulgeOf(edge);
    for (let step = 1; step < edge.points.length; step++) {
      swept = addScaled(swept, cross(subtract(edge.points[step - 1], pivot), subtract(edge.points[step], pivot)), 0.5);
    }
    total = addScaled(total, swept, reversed ? -1 : 1);
  }
  return total;
}

/** The area between an edge and its chords. */
function bulgeOf({ curve, points }: Edge): Vec3 {
  let total: Vec3 = [0, 0, 0];
  if (curve.type === 'circle' || curve.type === 'ellipse') {
    const product = curve.type === 'circle' ? curve.radius ** 2 : curve.majorRadius * curve.minorRadius;
    for (let step = 1; step < points.length; step++) {
      const triangle = cross(subtract(points[step - 1], curve.center), subtract(points[step], curve.center));
      const sine = Math.min(1, norm(triangle) / product);
      total = addScaled(total, unit(triangle), (product * (Math.asin(sine) - sine)) / 2);
    }
  } else if (curve.type === 'freeform') {
    // Each chord is taken to span a parabola that turns as the polyline does.
    for (let step = 2; step < points.length; step++) {
      const [a, b] = [subtract(points[step - 1], points[step - 2]), subtract(points[step], points[step - 1])];
      total = addScaled(total, cross(unit(a), unit(b)), (dot(a, a) + dot(b, b)) / 24);
    }
  }
  return total;
}

/** How far the borders reach along a direction. Exact for lines and arcs. */
export function reachOf(borders: Border[], direction: Vec3): number {
  let reach = -Infinity;
  for (const { edge } of borders) {
    for (const point of edge.points) reach = Math.max(reach, dot(point, direction));
    reach = Math.max(reach, dot(edge.midpoint, direction));
    if (edge.curve.type !== 'circle') continue;
    const outward = across(direction, edge.curve.axis);
    if (norm(outward) < 1e-9) continue;
    const furthest = addScaled(edge.curve.center, unit(outward), edge.curve.radius);
    const isOnArc = distance(furthest, edge.midpoint) <= distance(edge.points[0], edge.midpoint);
    if (isOnArc) reach = Math.max(reach, dot(furthest, direction));
  }
  return reach;
}

/** Where the patches begin and end along a direction. */
export function spanOf(patches: Iterable<Patch>, direction: Vec3): [from: number, to: number] {
  const back = negate(direction);
  let from = Infinity;
  let to = -Infinity;
  for (const patch of patches) {
    from = Math.min(from, -reachOf(patch.borders, back));
    to = Math.max(to, reachOf(patch.borders, direction));
    if (patch.surface.type === 'plane') continue;
    for (const point of summitsOf(patch)) {
      from = Math.min(from, dot(point, direction));
      to = Math.max(to, dot(point, direction));
    }
  }
  return [from, to];
}

/** Points inside a patch that may stand out further than its borders. */
function summitsOf({ surface, rings, faces, vectorArea }: Patch): Vec3[] {
  if (surface.type === 'cone' && rings.filter((ring) => ring.wraps).length === 1) return [surface.apex];
  if (surface.type === 'sphere' && rings.length === 1) {
    return [addScaled(surface.center, unit(vectorArea), surface.concave ? -surface.radius : surface.radius)];
  }
  return faces.flatMap((face) => face.samples.map((sample) => sample.point));
}
