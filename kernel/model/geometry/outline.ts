import { type Box, boxAround } from '../../base/box';
import { addScaled, cross, subtract, type Vec3 } from '../../base/vector';
import type { Face, Loop, Surface } from '../brep/types';
import { fitSurface } from './fit-surface';
import { orientSurface } from './orient';
import type { Path } from './path';
import { type Region, spreadSamples, summits, surveyRegion } from './region';

type Border = Pick<Path, 'points' | 'bulge' | 'box'>;

/** The integral of the normal over any face that the loop bounds. */
export function vectorArea(loop: Pick<Loop, 'coedges'>, borders: readonly Border[]): Vec3 {
  let area: Vec3 = [0, 0, 0];
  for (const { edge, reversed } of loop.coedges) {
    const { points, bulge } = borders[edge];
    const hub = borders[loop.coedges[0].edge].points[0];
    const fan = cross(subtract(points[0], hub), subtract(points[points.length - 1], hub));
    area = addScaled(area, addScaled(bulge, fan, 0.5), reversed ? -1 : 1);
  }
  return area;
}

export function boxOfLoops(
  loops: readonly Pick<Loop, 'coedges'>[],
  borders: readonly Border[],
  inner: readonly Vec3[] = [],
): Box {
  const corners = [...inner];
  for (const loop of loops)
    for (const { edge } of loop.coedges) corners.push(borders[edge].box.min, borders[edge].box.max);
  return boxAround(corners);
}

/** The final form, bounds and samples of a curved face, from points on it. */
export function surveyFace(
  given: Surface,
  region: Region,
  loops: readonly Loop[],
  borders: readonly Border[],
): Pick<Face, 'surface' | 'fitted' | 'box' | 'samples'> {
  const middle = region.at([(region.min[0] + region.max[0]) / 2, (region.min[1] + region.max[1]) / 2]);
  // A ruled face reaches no farther than its edges, or than its apex.
  if (given.type === 'cylinder' || given.type === 'cone') {
    const ends = given.type === 'cone' ? [region.min, region.max].map((uv) => region.at(uv).point) : [];
    const tip = given.type === 'cone' ? ends.filter((end) => Math.hypot(...subtract(end, given.apex)) < 1e-6) : [];
    return { surface: orientSurface(given, middle), box: boxOfLoops(loops, borders, tip), samples: [] };
  }
  const survey = surveyRegion(region);
  const box = boxOfLoops(loops, borders, summits(region, survey));
  if (given.type !== 'freeform') return { surface: orientSurface(given, middle), box, samples: [] };
  const rim = loops.flatMap((loop) => loop.coedges.flatMap(({ edge }) => borders[edge].points));
  const fitted = fitSurface(survey, rim);
  if (fitted) return { surface: fitted, fitted: true, box, samples: [] };
  return { surface: given, box, samples: spreadSamples(survey.length > 0 ? survey : [middle]) };
}
