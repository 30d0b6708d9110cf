/** Measures of loops and sets of patches. */

import { sum } from '../../base/collections';
import {
  across,
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import type { Edge } from '../../model/brep/types';
import type { HalfEdge, OutlinedPatch } from './outlines';

export function pathOf({ edge, reversed }: HalfEdge): Vec3[] {
  return reversed ? [...edge.points].reverse() : edge.points;
}

/** A loop as a polygon, in which arcs have twice their points so that a large one still looks round. */
export function outlineOf(borders: HalfEdge[]): Vec3[] {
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

export const lengthOf = (borders: HalfEdge[]): number => sum(borders, (border) => border.edge.length);

export function centreOf(borders: HalfEdge[]): Vec3 {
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
export function vectorAreaOf(borders: HalfEdge[]): Vec3 {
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

interface Span {
  from: number;
  to: number;
}

function widen(span: Span, level: number): void {
  if (level < span.from) span.from = level;
  if (level > span.to) span.to = level;
}

/** Where the borders begin and end along a direction, as a widening of `span`. Exact for lines and arcs. */
export function reachOf(borders: HalfEdge[], direction: Vec3, span: Span = { from: Infinity, to: -Infinity }): Span {
  for (let at = 0; at < borders.length; at++) {
    const { points, curve, midpoint } = borders[at].edge;
    for (let step = 0; step < points.length; step++) widen(span, dot(points[step], direction));
    if (curve.type === 'line') continue;
    widen(span, dot(midpoint, direction));
    if (curve.type !== 'circle') continue;
    const outward = across(direction, curve.axis);
    if (norm(outward) < 1e-9) continue;
    for (const radius of [curve.radius, -curve.radius]) {
      const furthest = addScaled(curve.center, unit(outward), radius);
      if (distance(furthest, midpoint) <= distance(points[0], midpoint)) widen(span, dot(furthest, direction));
    }
  }
  return span;
}

/** Where the patches begin and end along a direction. */
export function spanOf(patches: Iterable<OutlinedPatch>, direction: Vec3): [from: number, to: number] {
  const span = { from: Infinity, to: -Infinity };
  for (const patch of patches) {
    reachOf(patch.borders, direction, span);
    if (patch.surface.type !== 'plane') for (const point of summitsOf(patch)) widen(span, dot(point, direction));
  }
  return [span.from, span.to];
}

/** Points inside a patch that may stand out further than its borders. */
function summitsOf({ surface, rings, faces, vectorArea }: OutlinedPatch): Vec3[] {
  if (surface.type === 'cone' && rings.filter((ring) => ring.wraps).length === 1) return [surface.apex];
  if (surface.type === 'sphere' && rings.length === 1) {
    return [addScaled(surface.center, unit(vectorArea), surface.concave ? -surface.radius : surface.radius)];
  }
  if (surface.type === 'torus' && rings.length === 2 && rings.every((ring) => ring.wraps)) {
    // A bead or a round groove has its crest between its rims, one inside the circle of the tube's centre and one outside.
    const [a, b] = rings.map(
      ({ borders }) =>
        norm(across(subtract(borders[0].edge.midpoint, surface.center), surface.axis)) - surface.majorRadius,
    );
    if (a * b < 0)
      return [
        addScaled(surface.center, unit(vectorArea), surface.concave ? -surface.minorRadius : surface.minorRadius),
      ];
  }
  return faces.flatMap((face) => face.samples.map((sample) => sample.point));
}
