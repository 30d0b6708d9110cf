/** Where a straight line passes through the faces of a body: exactly on analytic faces, roughly on freeform ones. */
import { type Box, diagonal } from '../../../base/box';
import { cached } from '../../../base/collections';
import { across, addScaled, distance, dot, norm, subtract, type Vec3 } from '../../../base/vector';
import type { Brep, Face, Surface } from '../../../model/brep/types';
import { BoxTree, padded } from '../../deviation/boundary/box-tree';
import { boundaryOf } from '../../deviation/distance';
import { type Facets, facetsOf, normalOf, pierce } from './facets';

export interface Line {
  origin: Vec3;
  /** Of any length; places on the line are multiples of it. */
  direction: Vec3;
}

export interface Crossing {
  at: number;
  face: number;
  /** +1 into the material, −1 out of it. */
  entering: number;
}

/** mm. A line that passes this near a face's box is tried against the face. */
const BOX_REACH = 1e-4;
/** Of a curved face's size: its box is found by a search, which can fall a little short. */
const BOX_SLACK = 0.02;
/** A torus is searched for roots in so many steps a radius of its tube, and each root is halved so many times. */
const TORUS = { steps: 6, halvings: 30 };

const knownFacets = cached((_: Brep) => new Map<number, Facets>());

export function standInFor(brep: Brep, face: number): Facets {
  const known = knownFacets(brep);
  if (!known.has(face)) known.set(face, facetsOf(brep, face));
  return known.get(face) as Facets;
}

/** The interval of a line that lies in a box; null if it misses. */
export function intervalIn(box: Box, line: Line, reach = 0): [number, number] | null {
  let from = -Infinity;
  let to = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const a = (box.min[axis] - reach - line.origin[axis]) / line.direction[axis];
    const b = (box.max[axis] + reach - line.origin[axis]) / line.direction[axis];
    from = Math.max(from, Math.min(a, b));
    to = Math.min(to, Math.max(a, b));
    if (from > to) return null;
  }
  return [from, to];
}

export type FaceTree = BoxTree<{ face: number; box: Box }>;

/** Those faces of a body that pass a test. */
export function faceTree(brep: Brep, body: number, counts: (face: number) => boolean): FaceTree {
  const boxOf = ({ box, surface }: Face): Box =>
    surface.type === 'plane' ? box : padded(box, BOX_SLACK * diagonal(box));
  return new BoxTree(brep.bodies[body].faces.filter(counts).map((face) => ({ face, box: boxOf(brep.faces[face]) })));
}

export function crossingsOf(brep: Brep, faces: FaceTree, line: Line): Crossing[] {
  const boundary = boundaryOf(brep);
  const crossings: Crossing[] = [];
  for (const { face, box } of faces.where((box) => intervalIn(box, line, BOX_REACH) !== null)) {
    const add = (at: number, normal: Vec3): void => {
      crossings.push({ at, face, entering: dot(normal, line.direction) < 0 ? 1 : -1 });
    };
    const { surface } = brep.faces[face];
    if (surface.type === 'freeform') {
      for (const triangle of standInFor(brep, face).triangles) {
        const at = pierce(triangle, line.origin, line.direction);
        if (at !== null) add(at, normalOf(triangle));
      }
      continue;
    }
    const interval = intervalIn(box, line, BOX_REACH) as [number, number];
    for (const at of rootsOn(surface, line, interval)) {
      if (!(at >= interval[0] && at <= interval[1])) continue;
      const point = addScaled(line.origin, line.direction, at);
      const foot = boundary.shapeOf(face).footOf(point);
      // The equation of a cone has a second half, far from the face.
      if (foot && distance(foot.point, point) < 10 * BOX_REACH) add(at, foot.normal);
    }
  }
  return crossings;
}

function quadraticRoots(a: number, halfB: number, c: number): number[] {
  const discriminant = halfB * halfB - a * c;
  if (discriminant <= 0) return [];
  const q = -(halfB + (halfB < 0 ? -1 : 1) * Math.sqrt(discriminant));
  return [q / a, c / q];
}

function rootsOn(surface: Surface, line: Line, interval: [number, number]): number[] {
  const { origin, direction } = line;
  switch (surface.type) {
    case 'plane':
      return [dot(subtract(surface.origin, origin), surface.normal) / dot(direction, surface.normal)];
    case 'cylinder': {
      const [p, d] = [across(subtract(origin, surface.origin), surface.axis), across(direction, surface.axis)];
      return quadraticRoots(dot(d, d), dot(p, d), dot(p, p) - surface.radius ** 2);
    }
    case 'cone': {
      const [p, k] = [subtract(origin, surface.apex), Math.cos(surface.halfAngle) ** 2];
      const form = (a: Vec3, b: Vec3): number => k * dot(a, b) - dot(a, surface.axis) * dot(b, surface.axis);
      return quadraticRoots(form(direction, direction), form(p, direction), form(p, p));
    }
    case 'sphere': {
      const p = subtract(origin, surface.center);
      return quadraticRoots(dot(direction, direction), dot(p, direction), dot(p, p) - surface.radius ** 2);
    }
    case 'torus':
      return torusRoots(surface, line, interval);
    case 'freeform':
      return [];
  }
}

function torusRoots(torus: Extract<Surface, { type: 'torus' }>, line: Line, [from, to]: [number, number]): number[] {
  const gapAt = (at: number): number => {
    const p = subtract(addScaled(line.origin, line.direction, at), torus.center);
    return Math.hypot(norm(across(p, torus.axis)) - torus.majorRadius, dot(p, torus.axis)) - torus.minorRadius;
  };
  const roots: number[] = [];
  const speed = norm(line.direction);
  for (let at = from, gap = gapAt(at); at < to; ) {
    // The gap is a distance, so no root lies nearer than it.
    const next = at + Math.max(Math.abs(gap), torus.minorRadius / TORUS.steps, 1e-4) / speed;
    const nextGap = gapAt(next);
    if (gap < 0 !== nextGap < 0) {
      let [low, high] = [at, next];
      for (let step = 0; step < TORUS.halvings; step++) {
        const middle = (low + high) / 2;
        if (gapAt(middle) < 0 === gap < 0) low = middle;
        else high = middle;
      }
      roots.push(low);
    }
    [at, gap] = [next, nextGap];
  }
  return roots;
}
