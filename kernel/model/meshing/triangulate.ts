/**
 * Constrained Delaunay triangulation in a plane that may wrap round in either direction. A wrapping plane is laid out
 * with a margin of copies, and of the copies of each triangle the one whose centre is in the first period is kept.
 */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Uv } from '../geometry/region';

export interface Outlined {
  /** In grid cells. */
  nodes: Uv[];
  /** Pairs of nodes, with the inside on the left. */
  borders: [from: number, to: number][];
  /** In cells; 0 where the plane does not wrap. */
  periods: Uv;
  /** Asked only where the borders do not tell. */
  contains(point: Uv): boolean;
}

/** Cells of copies beyond each end of a period: more than any triangle spans. */
const MARGIN = 5;
/** Coordinates are whole numbers of this part of a cell, so that copies are exact. */
const RESOLUTION = 2 ** 20;
/** Keeps the corners of a grid cell off one circle, where copies could take different diagonals. */
const SHEAR = 1 / 64;

class Sheet {
  readonly places: Uv[] = [];
  readonly nodeOf: number[] = [];
  private readonly indices = new Map<string, number>();

  add(node: number, place: Uv): number {
    const key = place.join();
    const known = this.indices.get(key);
    if (known !== undefined) return known;
    this.indices.set(key, this.places.length);
    this.nodeOf.push(node);
    return this.places.push(place) - 1;
  }
}

function layOut({ nodes, borders, periods }: Outlined): { sheet: Sheet; sides: [number, number][] } {
  const sizes = periods.map((period) => period * RESOLUTION);
  const wrap = (value: number, size: number): number => (size ? value - size * Math.floor(value / size) : value);
  const homes = nodes.map((node) => node.map((value, axis) => wrap(Math.round(value * RESOLUTION), sizes[axis])) as Uv);
  const [us, vs] = sizes.map((size) => (size ? [0, -size, size] : [0]));
  const isNear = (place: Uv): boolean =>
    place.every(
      (value, axis) => !sizes[axis] || (value > -MARGIN * RESOLUTION && value < sizes[axis] + MARGIN * RESOLUTION),
    );
  const sheet = new Sheet();
  const sides: [number, number][] = [];
  for (const [du, dv] of us.flatMap((u) => vs.map((v) => [u, v]))) {
    const places = homes.map(([u, v]): Uv => [u + du, v + dv]);
    for (const [node, place] of places.entries()) if (isNear(place)) sheet.add(node, place);
    for (const [from, to] of borders) {
      const start = places[from];
      const end = places[to].map((value, axis) =>
        sizes[axis] ? value + sizes[axis] * Math.round((start[axis] - value) / sizes[axis]) : value,
      ) as Uv;
      if (isNear(start) || isNear(end)) sides.push([sheet.add(from, start), sheet.add(to, end)]);
    }
  }
  return { sheet, sides: sides.filter(([from, to]) => from !== to) };
}

/** Gives the corners of the inside triangles as nodes, counter-clockwise. */
export function triangulate(outlined: Outlined): number[] {
  const { sheet, sides } = layOut(outlined);
  const { places, nodeOf } = sheet;
  const delaunay = new Delaunator(places.flatMap(([u, v]) => [u + SHEAR * v, v]));
  if (delaunay.triangles.length === 0) return [];
  const constrainer = new Constrainautor(delaunay);
  let isSealed = true;
  for (const [from, to] of sides) {
    try {
      constrainer.constrainOne(from, to);
    } catch {
      // Borders that nearly touch may cross once they are polylines.
      isSealed = false;
    }
  }
  const { triangles, halfedges } = delaunay;
  const directed = new Set(sides.map(([from, to]) => from * places.length + to));
  const next = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
  const runs = (from: number, to: number): number =>
    Number(directed.has(triangles[from] * places.length + triangles[to]));
  const centreOf = (first: number): Uv =>
    [0, 1].map(
      (axis) => [0, 1, 2].reduce((sum, k) => sum + places[triangles[first + k]][axis], 0) / 3 / RESOLUTION,
    ) as Uv;
  const seen = new Uint8Array(triangles.length);
  const take = (first: number): boolean => {
    if (seen[first]) return false;
    seen[first] = 1;
    return centreOf(first).every(
      (value, axis) => !outlined.periods[axis] || (value >= 0 && value < outlined.periods[axis]),
    );
  };

  const corners: number[] = [];
  for (let seed = 0; seed < triangles.length; seed += 3) {
    if (!take(seed)) continue;
    const trimmed = [seed];
    let votes = 0;
    for (const first of trimmed) {
      for (let side = first; isSealed && side < first + 3; side++) {
        // The library's triangles run clockwise, so a border against a side has the triangle on its left.
        const vote = runs(next(side), side) - runs(side, next(side));
        const beyond = halfedges[side] - (halfedges[side] % 3);
        votes += vote;
        if (vote === 0 && halfedges[side] >= 0 && take(beyond)) trimmed.push(beyond);
      }
    }
    if (votes > 0 || (votes === 0 && outlined.contains(centreOf(seed))))
      for (const first of trimmed) for (const k of [0, 2, 1]) corners.push(nodeOf[triangles[first + k]]);
  }
  return corners;
}
