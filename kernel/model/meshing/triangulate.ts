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
  /** By the two coordinates of a place. */
  private readonly indices = new Map<number, Map<number, number>>();

  add(node: number, u: number, v: number): number {
    const column = this.indices.get(u) ?? new Map<number, number>();
    const known = column.get(v);
    if (known !== undefined) return known;
    this.indices.set(u, column.set(v, this.places.length));
    this.nodeOf.push(node);
    return this.places.push([u, v]) - 1;
  }
}

/** `size` is a period, or 0 where the plane does not wrap. */
const wrap = (value: number, size: number): number => (size ? value - size * Math.floor(value / size) : value);
const nearest = (value: number, size: number, near: number): number =>
  size ? value + size * Math.round((near - value) / size) : value;
const inMargin = (value: number, size: number): boolean =>
  !size || (value > -MARGIN * RESOLUTION && value < size + MARGIN * RESOLUTION);
const shiftsOf = (size: number): number[] => (size ? [0, -size, size] : [0]);

/** `sides` holds the two ends of each border in turn. */
function layOut({ nodes, borders, periods }: Outlined): { sheet: Sheet; sides: number[] } {
  const width = periods[0] * RESOLUTION;
  const height = periods[1] * RESOLUTION;
  const us = nodes.map((node) => wrap(Math.round(node[0] * RESOLUTION), width));
  const vs = nodes.map((node) => wrap(Math.round(node[1] * RESOLUTION), height));
  const isNear = (u: number, v: number): boolean => inMargin(u, width) && inMargin(v, height);
  const sheet = new Sheet();
  const sides: number[] = [];
  const addCopy = (du: number, dv: number): void => {
    for (let node = 0; node < nodes.length; node++)
      if (isNear(us[node] + du, vs[node] + dv)) sheet.add(node, us[node] + du, vs[node] + dv);
    for (const border of borders) {
      const u = us[border[0]] + du;
      const v = vs[border[0]] + dv;
      const endU = nearest(us[border[1]] + du, width, u);
      const endV = nearest(vs[border[1]] + dv, height, v);
      if (!isNear(u, v) && !isNear(endU, endV)) continue;
      const from = sheet.add(border[0], u, v);
      const to = sheet.add(border[1], endU, endV);
      if (from !== to) sides.push(from, to);
    }
  };
  for (const du of shiftsOf(width)) for (const dv of shiftsOf(height)) addCopy(du, dv);
  return { sheet, sides };
}

/** Gives the corners of the inside triangles as nodes, counter-clockwise. */
export function triangulate(outlined: Outlined): number[] {
  const { sheet, sides } = layOut(outlined);
  const { places, nodeOf } = sheet;
  const sheared = new Float64Array(2 * places.length);
  places.forEach((place, i) => {
    sheared[2 * i] = place[0] + SHEAR * place[1];
    sheared[2 * i + 1] = place[1];
  });
  const delaunay = new Delaunator(sheared);
  if (delaunay.triangles.length === 0) return [];
  const constrainer = new Constrainautor(delaunay);
  let isSealed = true;
  const directed = new Set<number>();
  for (let i = 0; i < sides.length; i += 2) {
    directed.add(sides[i] * places.length + sides[i + 1]);
    try {
      constrainer.constrainOne(sides[i], sides[i + 1]);
    } catch {
      // Borders that nearly touch may cross once they are polylines.
      isSealed = false;
    }
  }
  const { triangles, halfedges } = delaunay;
  const next = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
  const runs = (from: number, to: number): number =>
    Number(directed.has(triangles[from] * places.length + triangles[to]));
  const centreOf = (first: number, axis: number): number =>
    (places[triangles[first]][axis] + places[triangles[first + 1]][axis] + places[triangles[first + 2]][axis]) /
    3 /
    RESOLUTION;
  const isHome = (first: number, axis: number): boolean =>
    !outlined.periods[axis] || Math.floor(centreOf(first, axis) / outlined.periods[axis]) === 0;
  const seen = new Uint8Array(triangles.length);
  const take = (first: number): boolean => {
    if (seen[first]) return false;
    seen[first] = 1;
    return isHome(first, 0) && isHome(first, 1);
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
    if (votes > 0 || (votes === 0 && outlined.contains([centreOf(seed, 0), centreOf(seed, 1)])))
      for (const first of trimmed)
        corners.push(nodeOf[triangles[first]], nodeOf[triangles[first + 2]], nodeOf[triangles[first + 1]]);
  }
  return corners;
}
