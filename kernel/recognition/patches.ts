/**
 * The graph that every rule works on. Faces that continue one surface are one patch and seams are gone, so a hole
 * exported as two half cylinders, or cut through a seam, looks like any other.
 */
import type { Brep, Coedge, Edge, Face, Surface } from '../brep/types';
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
  const sameSurface = (index: number): number[] =>
    brep.faces[index].loops.flatMap((loop) =>
      loop.coedges.flatMap(({ edge }) => {
        const { convexity, faces } = brep.edges[edge];
        const joins = convexity === 'smooth' && faces.length === 2;
        return joins && continues(brep.faces[faces[0]].surface, brep.faces[faces[1]].surface) ? faces : [];
      }),
    );
  const patches = components(brep.faces.keys(), sameSurface).map((indices) => patchOf(brep, indices));
  const waiting = new Map<Edge, Border>();
  for (const border of patches.flatMap((patch) => patch.borders)) {
    const twin = waiting.get(border.edge);
    if (!twin) waiting.set(border.edge, border);
    else if (border.edge.convexity !== 'open') [border.twin, twin.twin] = [twin, border];
  }
  return patches;
}

function patchOf(brep: Brep, indices: number[]): Patch {
  const faces = indices.map((index) => brep.faces[index]);
  const area = sum(faces, (face) => face.area);
  const weighted = (of: (face: Face) => Vec3): Vec3 =>
    faces.reduce<Vec3>((total, face) => addScaled(total, of(face), face.area), [0, 0, 0]);
  const patch: Patch = {
    indices,
    faces,
    surface: faces[0].surface,
    area,
    vectorArea: weighted((face) => face.meanNormal),
    centroid:
      area > 0
        ? scale(
            weighted((face) => face.centroid),
            1 / area,
          )
        : faces[0].centroid,
    borders: [],
    rings: [],
  };
  const members = new Set(indices);
  const isInside = ({ edge }: Coedge): boolean => {
    const { convexity, faces: sides } = brep.edges[edge];
    return convexity === 'seam' || (sides.length === 2 && members.has(sides[0]) && members.has(sides[1]));
  };
  const whole: Border[][] = [];
  const pieces: Border[] = [];
  for (const index of indices) {
    for (const loop of brep.faces[index].loops) {
      const borders = loop.coedges
        .filter((coedge) => !isInside(coedge))
        .map(({ edge: edgeIndex, reversed }): Border => {
          const edge = brep.edges[edgeIndex];
          const normal = edge.normals[edge.faces.indexOf(index)];
          return { edge, reversed, patch, normal, twin: null, inner: !loop.outer };
        });
      if (borders.length < loop.coedges.length) for (const border of borders) pieces.push(border);
      else if (borders.length > 0) whole.push(borders);
    }
  }
  patch.rings = ringsOf(patch, [...whole, ...chain(pieces)]);
  patch.borders = patch.rings.flatMap((ring) => ring.borders);
  return patch;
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
export function turnAbout(border: Border, patch: Patch): number {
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
  return [...patches].flatMap((patch) => patch.borders.filter(({ twin }) => !twin || !patches.has(twin.patch)));
}

/** The loops that bound a set of patches. */
export const loopsAround = (patches: ReadonlySet<Patch>): Border[][] => chain(bordersAround(patches));

/** The patches on the far side of the borders that pass `test`. */
export function beyond(borders: Border[], test: (border: Border, other: Patch) => boolean = () => true): Patch[] {
  const others: Patch[] = [];
  for (const border of borders) if (border.twin && test(border, border.twin.patch)) others.push(border.twin.patch);
  return others;
}

/** Whether either side has it on an inner loop: where a nested feature begins. */
export const isMouth = (border: Border): boolean => border.inner || border.twin?.inner === true;
