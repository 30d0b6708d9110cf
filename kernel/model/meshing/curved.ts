import { distance, norm, type Vec3 } from '../../base/vector';
import type { Coedge, Face } from '../brep/types';
import type { TrimmedSurface } from '../geometry/loops';
import { modulo, unwrapped } from '../geometry/parameter';
import type { Uv } from '../geometry/region';
import { type GridAxis, gridOf } from './grid';
import type { Facets } from './mesh';
import { pointsAlong } from './planar';
import { triangulate } from './triangulate';

/** Cells. A grid point nearer than this to an edge would only make slivers. */
const CLEARANCE = 0.3;
/** Cells. A point this near a pole's line is at the pole, and its normal is taken from this far away. */
const POLE_REACH = 1e-2;

/** The nodes of one face's mesh, in grid cells and in space. */
class Nodes {
  readonly cells: Uv[] = [];
  readonly points: Vec3[] = [];
  readonly borders: [number, number][] = [];
  private readonly byPoint = new Map<Vec3, number>();
  /** Where the last point of an edge was found. */
  private last?: Uv;

  constructor(
    private readonly trimmed: TrimmedSurface,
    private readonly grid: GridAxis[],
  ) {}

  uvOf(cells: Uv): Uv {
    const { grid } = this;
    return [grid[0].start + grid[0].cell * cells[0], grid[1].start + grid[1].cell * cells[1]];
  }

  /** The parameter that means nothing at a place, if it is a pole. */
  idleAt(cells: Uv): number | undefined {
    for (let axis = 0; axis < 2; axis++) {
      const { poles, cells: count } = this.grid[axis];
      if ((poles[0] && cells[axis] < POLE_REACH) || (poles[1] && cells[axis] > count - POLE_REACH)) return 1 - axis;
    }
    return undefined;
  }

  addEdge(points: readonly Vec3[], isSeam: boolean): void {
    this.last = undefined;
    const places = points.map((point) => this.place(point));
    const nodes = points.map((point, i) => {
      const idle = this.idleAt(places[i]);
      if (idle === undefined) return this.byPoint.get(point) ?? this.add(places[i], point, true);
      // A pole is a whole line of the grid, which the edge meets where it is heading.
      const [from, to] = [points[i === 0 ? 1 : i - 1], point];
      const atPole = this.place(to.map((value, axis) => (value + from[axis]) / 2) as Vec3);
      atPole[1 - idle] = Math.round(places[i][1 - idle]);
      return this.add(atPole, point, false);
    });
    for (let i = 1; i < nodes.length; i++) {
      const from = nodes[this.trimmed.sense > 0 ? i - 1 : i];
      const to = nodes[this.trimmed.sense > 0 ? i : i - 1];
      // A seam is run both ways; at a pole the two may differ, so it is not told by its direction.
      this.borders.push([from, to]);
      if (isSeam) this.borders.push([to, from]);
    }
  }

  addGrid(): void {
    const [us, vs] = this.grid.map(({ cells, wraps, poles }) =>
      Array.from({ length: cells + 1 }, (_, i) => i).filter((i) =>
        i === 0 ? wraps || poles[0] : i < cells || poles[1],
      ),
    );
    if (us.length === 0 || vs.length === 0) return;
    const crowded = this.crowdedPoints();
    for (const u of us)
      for (const v of vs)
        if (!crowded.has(this.keyOf(u, v))) this.add([u, v], this.trimmed.region.at(this.uvOf([u, v])).point, false);
  }

  /** One number for each point of the grid, and -1 beside it. */
  private keyOf(u: number, v: number): number {
    const { grid } = this;
    const column = grid[0].wraps ? modulo(u, grid[0].cells) : u;
    const row = grid[1].wraps ? modulo(v, grid[1].cells) : v;
    return row < 0 || row > grid[1].cells ? -1 : column * (grid[1].cells + 1) + row;
  }

  private crowdedPoints(): Set<number> {
    const crowded = new Set<number>();
    for (const border of this.borders) {
      const start = this.cells[border[0]];
      const reach = this.grid.map(({ wraps, cells }, axis) => {
        const change = this.cells[border[1]][axis] - start[axis];
        return wraps ? change - cells * Math.round(change / cells) : change;
      });
      const stops = Math.min(1000, Math.ceil(Math.hypot(reach[0], reach[1]) / CLEARANCE)) || 1;
      for (let stop = 0; stop <= stops; stop++) {
        const u = start[0] + (reach[0] * stop) / stops;
        const v = start[1] + (reach[1] * stop) / stops;
        if ((u - Math.round(u)) ** 2 + (v - Math.round(v)) ** 2 <= CLEARANCE ** 2)
          crowded.add(this.keyOf(Math.round(u), Math.round(v)));
      }
    }
    return crowded;
  }

  private place(point: Vec3): Uv {
    const uv = this.trimmed.surface.locate(point, this.last);
    this.last = uv;
    return [this.cellsAlong(0, uv[0]), this.cellsAlong(1, uv[1])];
  }

  private cellsAlong(axis: number, t: number): number {
    const { start, cell, cells } = this.grid[axis];
    return (unwrapped(this.trimmed.surface.parameters[axis], t, start + (cell * cells) / 2) - start) / cell;
  }

  private add(cells: Uv, point: Vec3, isShared: boolean): number {
    if (isShared) this.byPoint.set(point, this.points.length);
    this.cells.push(cells);
    return this.points.push(point) - 1;
  }
}

function normalAt(trimmed: TrimmedSurface, grid: GridAxis[], nodes: Nodes, cells: Uv): Vec3 {
  const inside = grid.map(({ poles, cells: count }, axis) =>
    Math.min(poles[1] ? count - POLE_REACH : Infinity, Math.max(poles[0] ? POLE_REACH : -Infinity, cells[axis])),
  ) as Uv;
  const { normal } = trimmed.region.at(nodes.uvOf(inside));
  if (norm(normal) > 0) return normal;
  return trimmed.region.at(nodes.uvOf(grid.map(({ cells: count }, axis) => 0.99 * inside[axis] + 0.005 * count) as Uv))
    .normal;
}

export function meshCurvedFace(
  face: Face,
  trimmed: TrimmedSurface,
  polylines: readonly Vec3[][],
  deflection: number,
): Facets {
  const grid = gridOf(trimmed.surface, trimmed.region, deflection);
  const nodes = new Nodes(trimmed, grid);
  const uses = new Map<number, Coedge[]>();
  for (const { coedges } of face.loops)
    for (const coedge of coedges) uses.set(coedge.edge, [...(uses.get(coedge.edge) ?? []), coedge]);
  for (const [coedge, again] of uses.values()) nodes.addEdge(pointsAlong(coedge, polylines), again !== undefined);
  nodes.addGrid();
  const found = triangulate({
    nodes: nodes.cells,
    borders: nodes.borders,
    periods: grid.map(({ wraps, cells }) => (wraps ? cells : 0)) as Uv,
    contains: (cells) => trimmed.region.contains(nodes.uvOf(cells)),
  });

  const facets: Facets = { points: [], normals: [], corners: [] };
  const indices: number[] = [];
  const atPole = nodes.cells.map((cells) => nodes.idleAt(cells) !== undefined);
  for (let i = 0; i < found.length; i += 3) {
    const triangle = trimmed.sense > 0 ? found.slice(i, i + 3) : found.slice(i, i + 3).reverse();
    const tips = triangle.filter((node) => atPole[node]);
    if (tips.length > 1 && distance(nodes.points[tips[0]], nodes.points[tips[1]]) < deflection) continue;
    for (const node of triangle) {
      if (indices[node] === undefined) {
        indices[node] = facets.points.push(nodes.points[node]) - 1;
        facets.normals.push(normalAt(trimmed, grid, nodes, nodes.cells[node]));
      }
      facets.corners.push(indices[node]);
    }
  }
  return facets;
}
