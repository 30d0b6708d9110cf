import { distance, mean, norm, type Vec3 } from '../../base/vector';
import type { SurfacePoint } from '../brep/types';

export type Uv = [u: number, v: number];

/** The part of a surface that a face covers. */
export interface Region {
  min: Uv;
  max: Uv;
  contains(uv: Uv): boolean;
  at(uv: Uv): SurfacePoint;
}

export interface RegionPoint extends SurfacePoint {
  uv: Uv;
}

const SAMPLE_COUNT = 16;
/** Cells along each parameter; the finer grids are for faces that fill little of their bounds. */
const GRIDS = [7, 15, 41];
/** Halvings of the search step, which leave it at about a thousandth of a cell. */
const CLIMB_HALVINGS = 10;
const CLIMB_STEPS = 40;

/** The points of a grid that lie on the face. */
export function surveyRegion(region: Region): RegionPoint[] {
  const { min, max } = region;
  let inside: Uv[] = [];
  for (const cells of GRIDS) {
    inside = [];
    for (let i = 0.5; i < cells; i++) {
      for (let j = 0.5; j < cells; j++) {
        const uv: Uv = [min[0] + ((max[0] - min[0]) * i) / cells, min[1] + ((max[1] - min[1]) * j) / cells];
        if (region.contains(uv)) inside.push(uv);
      }
    }
    if (inside.length >= 1.5 * SAMPLE_COUNT) break;
  }
  return inside.map((uv) => ({ uv, ...region.at(uv) })).filter(({ normal }) => norm(normal) > 0);
}

/** Starts in the middle, then always takes the point farthest from those taken. */
export function spreadSamples(points: readonly SurfacePoint[]): SurfacePoint[] {
  const middle = mean(points.map(({ point }) => point));
  let gaps = points.map(({ point }) => -distance(point, middle));
  const taken: SurfacePoint[] = [];
  while (taken.length < Math.min(SAMPLE_COUNT, points.length)) {
    const { point, normal } = points[gaps.indexOf(Math.max(...gaps))];
    gaps = points.map((other, i) => Math.min(taken.length > 0 ? gaps[i] : Infinity, distance(other.point, point)));
    taken.push({ point, normal });
  }
  return taken;
}

function climb(region: Region, start: RegionPoint, height: (point: Vec3) => number): Vec3 {
  let { uv, point } = start;
  for (let step = 0, halvings = 0; step < CLIMB_STEPS && halvings < CLIMB_HALVINGS; step++) {
    const from = uv;
    for (let way = 0; way < 4; way++) {
      const axis = way >> 1;
      const stride = (region.max[axis] - region.min[axis]) / GRIDS[0] / 2 ** (halvings + 1);
      const next: Uv = [from[0], from[1]];
      next[axis] += way % 2 === 0 ? stride : -stride;
      const there = region.at(next).point;
      if (!(height(there) > height(point) && region.contains(next))) continue;
      uv = next;
      point = there;
    }
    if (uv === from) halvings++;
  }
  return point;
}

/** Where a doubly curved face bulges farthest along each axis, which its edges do not tell. */
export function summits(region: Region, survey: readonly RegionPoint[]): Vec3[] {
  if (survey.length === 0) return [];
  return [0, 1, 2].flatMap((axis) =>
    [1, -1].flatMap((sign) => {
      const height = (point: Vec3): number => sign * point[axis];
      const highest = survey.reduce((best, other) => (height(other.point) > height(best.point) ? other : best));
      // Away from a summit the face is steep, and its edges reach higher.
      return Math.abs(highest.normal[axis]) > 0.7 ? [climb(region, highest, height)] : [highest.point];
    }),
  );
}
