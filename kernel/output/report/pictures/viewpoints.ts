/** Looks at both revisions from the eight corners, to choose the views that show what changed. */

import { best } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { dot, negate, type Vec3 } from '../../../base/vector';
import { type Camera, cameraOn, extentOf, type Size, spanOf, viewFrom } from './camera';
import { BACKGROUND, rasterise } from './raster';
import type { Scene } from './scene';

/** How much of one copy of a face can be seen, and where to point at it, in shares of the picture. */
export interface Sighting {
  area: number;
  x: number;
  y: number;
}

export interface Viewpoint {
  /** Holds both revisions whole. */
  camera: Camera;
  /** By owner. */
  sightings: Pair<Map<number, Sighting>>;
}

/** The usual corner first. Not quite isometric, where the edges of a cube would hide each other. */
const CORNERS: Vec3[] = [1, -1].flatMap((z) =>
  [
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]): Vec3 => [0.78 * x, y, 0.9 * z]),
);
/** Of a model's extent: room for the numbers that point at changes. */
const MARGIN = 1.14;
/** Pixels across. Enough to tell what hides what. */
const SURVEY_WIDTH = 480;
/** Another corner has to show this much more to displace a more usual one. */
const CLEARLY_MORE = 1.25;

function sightingsOf(scene: Scene, camera: Camera): Map<number, Sighting> {
  const [width, height] = [SURVEY_WIDTH, Math.round((SURVEY_WIDTH * camera.height) / camera.width)];
  const { owners } = rasterise(scene, { ...camera, width, height });
  // A pointer goes where its face is widest: at the pixel that is furthest from the face's border.
  const clearance = new Uint16Array(owners.length);
  const reach = (pixel: number, step: number): number =>
    1 +
    Math.min(
      owners[pixel + step] === owners[pixel] ? clearance[pixel + step] : 0,
      owners[pixel + step * width] === owners[pixel] ? clearance[pixel + step * width] : 0,
    );
  for (let pixel = 0; pixel < owners.length; pixel++) clearance[pixel] = reach(pixel, -1);
  const found = new Map<number, Sighting & { clearance: number }>();
  for (let pixel = owners.length - 1; pixel >= 0; pixel--) {
    if (owners[pixel] === BACKGROUND) continue;
    clearance[pixel] = Math.min(clearance[pixel], reach(pixel, 1));
    const sighting = found.get(owners[pixel]) ?? { area: 0, x: 0, y: 0, clearance: 0 };
    found.set(owners[pixel], sighting);
    sighting.area += 1 / owners.length;
    if (clearance[pixel] <= sighting.clearance) continue;
    sighting.clearance = clearance[pixel];
    sighting.x = ((pixel % width) + 0.5) / width;
    sighting.y = (Math.floor(pixel / width) + 0.5) / height;
  }
  return found;
}

export function surveyScenes(scenes: Pair<Scene>, size: Size): Viewpoint[] {
  return CORNERS.map((corner) => {
    const view = viewFrom(corner);
    const extent = extentOf(view, [scenes.before.corners, scenes.after.corners]);
    const camera = cameraOn(view, extent, MARGIN * spanOf(extent, size), size);
    return { camera, sightings: mapPair((side) => sightingsOf(scenes[side], camera)) };
  });
}

function visibleArea({ sightings }: Viewpoint, owners: Pair<number[]>): number {
  return SIDES.reduce(
    (sum, side) => owners[side].reduce((area, owner) => area + (sightings[side].get(owner)?.area ?? 0), sum),
    0,
  );
}

function bestBy(viewpoints: Viewpoint[], score: (viewpoint: Viewpoint) => number): Viewpoint {
  const scores = viewpoints.map(score);
  const most = Math.max(...scores);
  return viewpoints[scores.findIndex((value) => value * CLEARLY_MORE >= most)];
}

export const viewpointFor = (viewpoints: Viewpoint[], owners: Pair<number[]>): Viewpoint =>
  bestBy(viewpoints, (viewpoint) => visibleArea(viewpoint, owners));

export const oppositeViewpoint = (viewpoints: Viewpoint[], { camera }: Viewpoint): Viewpoint =>
  best(viewpoints, (other) => -dot(other.camera.view.back, camera.view.back)) as Viewpoint;

/** A view from above and one from below, which between them show as many of `subjects` as they can. */
export function overviewPoints(viewpoints: Viewpoint[], subjects: Pair<number[]>[]): Viewpoint[] {
  const shows = (viewpoint: Viewpoint, among: Pair<number[]>[]): Pair<number[]>[] =>
    among.filter((owners) => visibleArea(viewpoint, owners) > 0);
  const above = viewpoints.filter(({ camera }) => camera.view.back[2] > 0);
  const first = bestBy(above, (viewpoint) => shows(viewpoint, subjects).length);
  const unseen = subjects.filter((owners) => visibleArea(first, owners) === 0);
  const opposition = ({ camera }: Viewpoint): number => dot(camera.view.back, negate(first.camera.view.back));
  const below = viewpoints.filter((other) => !above.includes(other)).sort((a, b) => opposition(b) - opposition(a));
  return [first, bestBy(below, (viewpoint) => shows(viewpoint, unseen).length)];
}
