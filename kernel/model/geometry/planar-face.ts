import { addScaled, cross, dot, norm, scale, subtract, type Vec3 } from '../../base/vector';
import type { Coedge } from '../brep/types';
import { type Boundary, type LoopExtent, type MeasuredFace, settleLoops } from './loops';
import { boxOfLoops } from './outline';
import type { Circle, Path } from './path';
import { GAUSS } from './quadrature';

/** mm. Boxes of loops in one plane differ by this much across it, at most. */
const FLATNESS = 1e-2;
/** As a share of a loop's length: a wider gap is a missing or misread edge. */
const LOOP_GAP = 5e-3;

/** Sums the thin triangles from `hub` to the loop. The moment is about `hub`. */
function sweepLoop(coedges: Coedge[], paths: readonly Path[], hub: Vec3, normal: Vec3): LoopExtent & { moment: Vec3 } {
  let area = 0;
  let moment: Vec3 = [0, 0, 0];
  const addTriangle = (middle: Vec3, side: Vec3, share: number): void => {
    const arm = subtract(middle, hub);
    const part = (share * dot(cross(arm, side), normal)) / 2;
    area += part;
    moment = addScaled(moment, arm, (2 / 3) * part);
  };
  // The triangle to its chord and the segment beyond, whose moment about the centre is a twelfth of the chord cubed.
  const addArc = ({ points, midpoint, tangent, bulge }: Path, { center, radius }: Circle, way: number): void => {
    const chord = subtract(points[points.length - 1], points[0]);
    addTriangle(addScaled(points[0], chord, 0.5), chord, way);
    const segment = way * dot(bulge, normal);
    const outward = scale(subtract(midpoint, center), 1 / radius);
    const facing = way * dot(cross(outward, tangent), normal);
    area += segment;
    moment = addScaled(addScaled(moment, subtract(center, hub), segment), outward, (facing * norm(chord) ** 3) / 12);
  };
  for (const { edge, reversed } of coedges) {
    const path = paths[edge];
    const { at, parameters, straight, circle } = path;
    const way = reversed ? -1 : 1;
    if (straight) addTriangle(path.midpoint, path.tangent, way * path.length);
    if (circle) addArc(path, circle, way);
    for (let i = 1; !straight && !circle && i < parameters.length; i++) {
      const span = parameters[i] - parameters[i - 1];
      for (const { node, weight } of GAUSS) {
        const { point, derivative } = at(parameters[i - 1] + node * span);
        addTriangle(point, derivative, way * weight * span);
      }
    }
  }
  const { min, max } = boxOfLoops([{ coedges }], paths);
  return { area, moment, winds: false, min: addScaled(min, [1, 1, 1], -FLATNESS), max };
}

/** Whether the steps from each edge's start to its end add up to nothing. */
function closes(coedges: readonly Coedge[], paths: readonly Path[]): boolean {
  let gap: Vec3 = [0, 0, 0];
  let perimeter = 0;
  for (const { edge, reversed } of coedges) {
    const { points, length } = paths[edge];
    gap = addScaled(gap, subtract(points[points.length - 1], points[0]), reversed ? -1 : 1);
    perimeter += length;
  }
  return norm(gap) <= FLATNESS + LOOP_GAP * perimeter;
}

export function measurePlanarFace(origin: Vec3, axis: Vec3, boundary: Boundary, paths: readonly Path[]): MeasuredFace {
  const corner = paths[boundary.loops[0][0].edge].points[0];
  const hub = addScaled(corner, axis, dot(subtract(origin, corner), axis));
  const sweeps = boundary.loops.map((loop) => sweepLoop(loop, paths, hub, scale(axis, boundary.sense)));
  const { loops, sense, signs } = settleLoops(boundary, sweeps);
  const area = sweeps.reduce((sum, sweep, i) => sum + signs[i] * sweep.area, 0);
  const centroid = sweeps.reduce((sum, sweep, i) => addScaled(sum, sweep.moment, signs[i] / (area || 1)), hub);
  const normal = addScaled([0, 0, 0], axis, sense);
  const box = boxOfLoops(loops, paths);
  return {
    shape: { surface: { type: 'plane', origin, normal }, loops, area, centroid, meanNormal: normal, box, samples: [] },
    flux: 0,
    normalAt: () => normal,
    trusted: area >= 0 && loops.every(({ coedges }) => closes(coedges, paths)),
  };
}
