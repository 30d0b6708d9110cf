/** Whether a point lies over a face, and points that do. Both work in the face's own model coordinates. */

import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  perpendicular,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import { boxesTouch } from '../brep/bounds';
import type { Brep, Face, Surface } from '../brep/types';

type Flat = [u: number, v: number];

/** Flattens a surface so that a ray of rising `v` leaves every face on it. */
interface Chart {
  /** Whether `u` is an angle. */
  wraps: boolean;
  flatten(point: Vec3): Flat;
  lift(flat: Flat): Vec3;
}

export interface Region {
  covers(point: Vec3): boolean;
  /** Spread evenly over the face; never empty. */
  samples(): Vec3[];
}

const TURN = 2 * Math.PI;
/** Samples a side. */
const GRID = 6;
/** Keeps samples off the round fractions where edges lie. */
const GRID_OFFSET = 0.4871;
/** Of the face's size: how far outside its box a point may be and still count, where there is no chart. */
const BOX_REACH = 0.01;

const wrapped = (angle: number): number => angle - TURN * Math.round(angle / TURN);

function chartOf(surface: Surface): Chart | null {
  if (surface.type !== 'plane' && surface.type !== 'cylinder' && surface.type !== 'cone') return null;
  const origin = surface.type === 'cone' ? surface.apex : surface.origin;
  const z = surface.type === 'plane' ? surface.normal : surface.axis;
  const x = perpendicular(z);
  const y = cross(z, x);
  if (surface.type === 'plane') {
    const flatten = (point: Vec3): Flat => [dot(subtract(point, origin), x), dot(subtract(point, origin), y)];
    return { wraps: false, flatten, lift: ([u, v]) => addScaled(addScaled(origin, x, u), y, v) };
  }
  const radiusAt = (v: number): number => (surface.type === 'cone' ? v * Math.tan(surface.halfAngle) : surface.radius);
  return {
    wraps: true,
    flatten(point) {
      const offset = subtract(point, origin);
      return [Math.atan2(dot(offset, y), dot(offset, x)), dot(offset, z)];
    },
    lift: ([u, v]) =>
      addScaled(addScaled(origin, z, v), add(scale(x, Math.cos(u)), scale(y, Math.sin(u))), radiusAt(v)),
  };
}

function chartedRegion(outlines: Vec3[][], chart: Chart, centroid: Vec3): Region {
  const lines = outlines.map((points) => points.map(chart.flatten));
  const holds = ([u, v]: Flat): boolean => {
    let inside = false;
    for (const line of lines) {
      for (let i = 1; i < line.length; i++) {
        const from = chart.wraps ? wrapped(line[i - 1][0] - u) : line[i - 1][0] - u;
        const to = chart.wraps ? wrapped(line[i][0] - u) : line[i][0] - u;
        if (from > 0 === to > 0 || (chart.wraps && Math.abs(to - from) > Math.PI)) continue;
        if (line[i - 1][1] + ((line[i][1] - line[i - 1][1]) * from) / (from - to) > v) inside = !inside;
      }
    }
    return inside;
  };
  const samples = (): Vec3[] => {
    const middle = chart.flatten(centroid)[0];
    const [low, high] = [
      [Infinity, Infinity],
      [-Infinity, -Infinity],
    ];
    for (const [u, v] of lines.flat()) {
      [chart.wraps ? middle + wrapped(u - middle) : u, v].forEach((value, i) => {
        low[i] = Math.min(low[i], value);
        high[i] = Math.max(high[i], value);
      });
    }
    // A thin rim slips through a coarse grid.
    for (const cells of [GRID, 5 * GRID]) {
      const at = (i: number, cell: number): number => low[i] + ((cell + GRID_OFFSET) / cells) * (high[i] - low[i]);
      const grid = Array.from(
        { length: cells * cells },
        (_, n): Flat => [at(0, n % cells), at(1, Math.floor(n / cells))],
      );
      const inside = grid.filter(holds);
      if (inside.length >= GRID || (cells > GRID && inside.length > 0)) return inside.map(chart.lift);
    }
    return [centroid];
  };
  return { covers: (point) => holds(chart.flatten(point)), samples };
}

/** Stands in where a surface has no chart: near the face's box, and not beyond the nearest of its edges. */
function outlinedRegion(brep: Brep, face: Face, index: number): Region {
  const size = distance(face.box.min, face.box.max);
  const posts = face.loops
    .flatMap((loop) => loop.coedges)
    .flatMap(({ edge, reversed }) => {
      const { faces, normals, midpoint, tangent, convexity } = brep.edges[edge];
      const inward = cross(normals[faces.indexOf(index)], tangent);
      return convexity === 'seam' ? [] : [{ midpoint, inward: scale(unit(inward), reversed ? -1 : 1) }];
    });
  const step = Math.min(size / 20, face.area / size / 8);
  return {
    covers(point) {
      if (!boxesTouch(face.box, { min: point, max: point }, BOX_REACH * size)) return false;
      const [nearest] = [...posts].sort((a, b) => distance(a.midpoint, point) - distance(b.midpoint, point));
      return (
        !nearest ||
        distance(nearest.midpoint, point) > 3 * step ||
        dot(subtract(point, nearest.midpoint), nearest.inward) >= 0
      );
    },
    samples() {
      if (face.samples.length > 0) return face.samples.map((sample) => sample.point);
      return posts.length > 0 ? posts.map((post) => addScaled(post.midpoint, post.inward, step)) : [face.centroid];
    },
  };
}

const regions = new WeakMap<Face, Region>();

export function regionOf(brep: Brep, index: number): Region {
  const face = brep.faces[index];
  const known = regions.get(face);
  if (known) return known;
  const chart = chartOf(face.surface);
  const outlines = face.loops.flatMap((loop) => loop.coedges.map(({ edge }) => brep.edges[edge].points));
  const region = chart ? chartedRegion(outlines, chart, face.centroid) : outlinedRegion(brep, face, index);
  let samples: Vec3[] | undefined;
  const cached: Region = { covers: region.covers, samples: () => (samples ??= region.samples()) };
  regions.set(face, cached);
  return cached;
}
