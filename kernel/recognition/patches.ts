/**
 * The graph that every rule works on. Faces that continue one surface are one patch and seams are gone, so a hole
 * exported as two half cylinders, or cut through a seam, looks like any other.
 */
import type { Brep, Edge, Face, Surface } from '../brep/types';
import { addScaled, dot, norm, scale, type Vec3 } from '../brep/vector';
import { best, components, groupBy, sum } from '../matching/collections';
import { angleAbout, axisOf, continues } from './axes';
import { pathOf, vectorAreaOf } from './loops';

export interface Patch {
  indices: number[];
  faces: Face[];
  surface: Surface;
  area: number;
  /** The outward normal, integrated over the patch. */
  vectorArea: Vec3;
  centroid: Vec3;
  borders: Border[];
  rings: Ring[];
}

/** One side of an edge between two patches. Seen from outside, its patch lies to its left. */
export interface Border {
  edge: Edge;
  reversed: boolean;
  patch: Patch;
  /** The patch's outward normal at the edge's midpoint. */
  normal: Vec3;
  /** The other side; null on an open edge. */
  twin: Border | null;
  /** Whether it is on an inner loop of its patch. */
  inner: boolean;
}

export interface Ring {
  patch: Patch;
  /** In order. */
  borders: Border[];
  inner: boolean;
  /** Whether it goes once round the axis of its patch, as the rim of a cylinder does. */
  wraps: boolean;
}

export function patchesOf(brep: Brep): Patch[] {
  const { faces, edges } = brep;
  const continued = new Map<number, number[]>();
  for (const { convexity, faces: sides } of edges) {
    if (convexity !== 'smooth' || sides.length !== 2 || !continues(faces[sides[0]].surface, faces[sides[1]].surface))
      continue;
    for (const side of sides) if (!continued.get(side)?.push(...sides)) continued.set(side, [...sides]);
  }
  const groups = components(continued.keys(), (index) => continued.get(index) ?? []);
  for (let index = 0; index < faces.length; index++) if (!continued.has(index)) groups.push([index]);
  const patches = groups.map((indices) =>
    patchOf(
      indices,
      indices.map((index) => faces[index]),
    ),
  );
  const patchAt = new Array<Patch>(faces.length);
  for (const patch of patches) for (const index of patch.indices) patchAt[index] = patch;
  const waiting = new Array<Border | undefined>(edges.length);
  for (const patch of patches) {
    patch.rings = ringsOf(patch, loopsOf(brep, patch, patchAt, waiting));
    patch.borders = patch.rings.length === 1 ? patch.rings[0].borders : patch.rings.flatMap((ring) => ring.borders);
  }
  return patches;
}

function patchOf(indices: number[], faces: Face[]): Patch {
  let [area, vectorArea, moment]: [number, Vec3, Vec3] = [0, [0, 0, 0], [0, 0, 0]];
  for (const face of faces) {
    area += face.area;
    vectorArea = addScaled(vectorArea, face.meanNormal, face.area);
    moment = addScaled(moment, face.centroid, face.area);
  }
  const centroid = area > 0 ? scale(moment, 1 / area) : faces[0].centroid;
  return { indices, faces, surface: faces[0].surface, area, vectorArea, centroid, borders: [], rings: [] };
}

/** Makes the borders of a patch. `waiting` holds, by edge, the border that came first, for its twin to find. */
function loopsOf(brep: Brep, patch: Patch, patchAt: Patch[], waiting: (Border | undefined)[]): Border[][] {
  const whole: Border[][] = [];
  const pieces: Border[] = [];
  for (const index of patch.indices) {
    for (const loop of brep.faces[index].loops) {
      const borders: Border[] = [];
      for (const coedge of loop.coedges) {
        const edge = brep.edges[coedge.edge];
        const sides = edge.faces;
        if (edge.convexity === 'seam' || (sides.length === 2 && patchAt[sides[0]] === patchAt[sides[1]])) continue;
        const twin = (edge.convexity !== 'open' && waiting[coedge.edge]) || null;
        const normal = edge.normals[sides.indexOf(index)];
        const border: Border = { edge, reversed: coedge.reversed, patch, normal, twin, inner: !loop.outer };
        if (twin) twin.twin = border;
        else waiting[coedge.edge] = border;
        borders.push(border);
      }
      if (borders.length < loop.coedges.length) for (const border of borders) pieces.push(border);
      else if (borders.length > 0) whole.push(borders);
    }
  }
  return pieces.length > 0 ? whole.concat(chain(pieces)) : whole;
}

function ringsOf(patch: Patch, loops: Border[][]): Ring[] {
  const { surface } = patch;
  const axis = axisOf(surface);
  const rings = loops.map((borders): Ring => {
    const turn = axis ? sum(borders, (border) => turnAbout(border, patch)) : 0;
    const inner =
      surface.type === 'plane' ? loops.length > 1 && dot(vectorAreaOf(borders), surface.normal) < 0 : borders[0].inner;
    return { patch, borders, inner, wraps: Math.abs(turn) > 1.5 * Math.PI };
  });
  if (axis) {
    const isClosed = rings.some((ring) => ring.wraps);
    const outer = isClosed ? null : best(rings, (ring) => norm(vectorAreaOf(ring.borders)));
    for (const ring of rings) ring.inner = !ring.wraps && ring !== outer;
  }
  for (const ring of rings) for (const border of ring.borders) border.inner = ring.inner;
  return rings;
}

/** The signed angle that a border covers about the axis of a patch. */
function turnAbout(border: Border, patch: Patch): number {
  const axis = axisOf(patch.surface);
  const points = pathOf(border);
  let turn = 0;
  for (let step = 1; axis && step < points.length; step++) turn += angleAbout(axis, points[step - 1], points[step]);
  return turn;
}

/** Puts borders end to end. */
function chain(borders: Border[]): Border[][] {
  const leaving = groupBy(borders, (border) => border.edge.vertices[border.reversed ? 1 : 0]);
  const loops: Border[][] = [];
  for (const waiting of leaving.values()) {
    while (waiting.length > 0) {
      const loop: Border[] = [];
      for (let next = waiting.pop(); next; next = leaving.get(next.edge.vertices[next.reversed ? 0 : 1])?.pop()) {
        loop.push(next);
      }
      loops.push(loop);
    }
  }
  return loops;
}

export function bordersAround(patches: ReadonlySet<Patch>): Border[] {
  const around: Border[] = [];
  for (const patch of patches) {
    for (const border of patch.borders) if (!border.twin || !patches.has(border.twin.patch)) around.push(border);
  }
  return around;
}

/** The loops that bound a set of patches. */
export const loopsAround = (patches: ReadonlySet<Patch>): Border[][] => chain(bordersAround(patches));

/** The patches on the far side of the borders that pass `test`. */
export function beyond(borders: Border[], test: (border: Border, other: Patch) => boolean = () => true): Patch[] {
  const others: Patch[] = [];
  for (const border of borders) if (border.twin && test(border, border.twin.patch)) others.push(border.twin.patch);
  return others;
}

export const largestFirst = (patches: Patch[]): Patch[] => [...patches].sort((a, b) => b.area - a.area);

/** Whether either side has it on an inner loop: where a nested feature begins. */
export const isMouth = (border: Border): boolean => border.inner || border.twin?.inner === true;
