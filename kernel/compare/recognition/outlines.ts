/** The model's patches with their outlines as loops of half-edges, which the rules of recognition walk along. */

import { best, groupBy, sum } from '../../base/collections';
import { dot, norm, scale, type Vec3 } from '../../base/vector';
import type { Brep, Edge, Face, Surface } from '../../model/brep/types';
import { type Patch, patchesOf } from '../../model/patches/graph';
import { angleAbout, axisOf } from './axes';
import { pathOf, vectorAreaOf } from './loops';

export interface OutlinedPatch {
  indices: number[];
  faces: Face[];
  surface: Surface;
  area: number;
  /** The outward normal, integrated over the patch. */
  vectorArea: Vec3;
  centroid: Vec3;
  borders: HalfEdge[];
  rings: Ring[];
}

/** One side of an edge between two patches. Seen from outside, its patch lies to its left. */
export interface HalfEdge {
  edge: Edge;
  reversed: boolean;
  patch: OutlinedPatch;
  /** The patch's outward normal at the edge's midpoint. */
  normal: Vec3;
  /** The other side; null on an open edge. */
  twin: HalfEdge | null;
  /** Whether it is on an inner loop of its patch. */
  inner: boolean;
}

export interface Ring {
  patch: OutlinedPatch;
  /** In order. */
  borders: HalfEdge[];
  inner: boolean;
  /** Whether it goes once round the axis of its patch, as the rim of a cylinder does. */
  wraps: boolean;
}

export function outlinedPatches(brep: Brep): OutlinedPatch[] {
  const { faces, edges } = brep;
  const patches = patchesOf(brep).map((patch) => withoutOutline(brep, patch));
  const patchAt = new Array<OutlinedPatch>(faces.length);
  for (const patch of patches) for (const index of patch.indices) patchAt[index] = patch;
  const waiting = new Array<HalfEdge | undefined>(edges.length);
  for (const patch of patches) {
    patch.rings = ringsOf(patch, loopsOf(brep, patch, patchAt, waiting));
    patch.borders = patch.rings.length === 1 ? patch.rings[0].borders : patch.rings.flatMap((ring) => ring.borders);
  }
  return patches;
}

function withoutOutline(brep: Brep, { faces: indices, surface, area, meanNormal, centroid }: Patch): OutlinedPatch {
  const faces = indices.map((index) => brep.faces[index]);
  return { indices, faces, surface, area, vectorArea: scale(meanNormal, area), centroid, borders: [], rings: [] };
}

/** Makes the borders of a patch. `waiting` holds, by edge, the border that came first, for its twin to find. */
function loopsOf(
  brep: Brep,
  patch: OutlinedPatch,
  patchAt: OutlinedPatch[],
  waiting: (HalfEdge | undefined)[],
): HalfEdge[][] {
  const whole: HalfEdge[][] = [];
  const pieces: HalfEdge[] = [];
  for (const index of patch.indices) {
    for (const loop of brep.faces[index].loops) {
      const borders: HalfEdge[] = [];
      for (const coedge of loop.coedges) {
        const edge = brep.edges[coedge.edge];
        const sides = edge.faces;
        if (edge.convexity === 'seam' || (sides.length === 2 && patchAt[sides[0]] === patchAt[sides[1]])) continue;
        const twin = (edge.convexity !== 'open' && waiting[coedge.edge]) || null;
        const normal = edge.normals[sides.indexOf(index)];
        const border: HalfEdge = { edge, reversed: coedge.reversed, patch, normal, twin, inner: !loop.outer };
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

function ringsOf(patch: OutlinedPatch, loops: HalfEdge[][]): Ring[] {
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
function turnAbout(border: HalfEdge, patch: OutlinedPatch): number {
  const axis = axisOf(patch.surface);
  const points = pathOf(border);
  let turn = 0;
  for (let step = 1; axis && step < points.length; step++) turn += angleAbout(axis, points[step - 1], points[step]);
  return turn;
}

/** Puts borders end to end. */
function chain(borders: HalfEdge[]): HalfEdge[][] {
  const leaving = groupBy(borders, (border) => border.edge.vertices[border.reversed ? 1 : 0]);
  const loops: HalfEdge[][] = [];
  for (const waiting of leaving.values()) {
    while (waiting.length > 0) {
      const loop: HalfEdge[] = [];
      for (let next = waiting.pop(); next; next = leaving.get(next.edge.vertices[next.reversed ? 0 : 1])?.pop()) {
        loop.push(next);
      }
      loops.push(loop);
    }
  }
  return loops;
}

export function bordersAround(patches: ReadonlySet<OutlinedPatch>): HalfEdge[] {
  const around: HalfEdge[] = [];
  for (const patch of patches) {
    for (const border of patch.borders) if (!border.twin || !patches.has(border.twin.patch)) around.push(border);
  }
  return around;
}

/** The loops that bound a set of patches. */
export const loopsAround = (patches: ReadonlySet<OutlinedPatch>): HalfEdge[][] => chain(bordersAround(patches));

/** The patches on the far side of the borders that pass `test`. */
export function beyond(
  borders: HalfEdge[],
  test: (border: HalfEdge, other: OutlinedPatch) => boolean = () => true,
): OutlinedPatch[] {
  const others: OutlinedPatch[] = [];
  for (const border of borders) if (border.twin && test(border, border.twin.patch)) others.push(border.twin.patch);
  return others;
}

export const largestFirst = (patches: OutlinedPatch[]): OutlinedPatch[] => [...patches].sort((a, b) => b.area - a.area);

/** Whether either side has it on an inner loop: where a nested feature begins. */
export const isMouth = (border: HalfEdge): boolean => border.inner || border.twin?.inner === true;
