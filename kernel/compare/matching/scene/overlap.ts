import type { Box } from '../../../base/box';
import { sum } from '../../../base/collections';
import { otherSide, type Pair, type Side } from '../../../base/pair';
import { invert, transformPoint } from '../../../base/transform';
import { stretch } from '../../../model/brep/bounds';
import { regionOf } from '../../../model/patches/region';
import type { Scene } from './scene';

/**
 * The share of the area of `faces` that lies over `others`, which are of the other side.
 * With `boxes`, one side's box is first stretched onto the other's.
 */
export function overlap(scene: Scene, side: Side, faces: number[], others: number[], boxes?: Pair<Box>): number {
  const far = otherSide(side);
  const { brep } = scene.parts[side];
  const toOthers = invert(scene.frames[far]);
  const regions = others.map((other) => regionOf(scene.parts[far].brep, other));
  const covered = sum(faces, (face) => {
    const samples = regionOf(brep, face).samples();
    const inside = samples.filter((sample) => {
      const point = transformPoint(scene.frames[side], sample);
      const there = transformPoint(toOthers, boxes ? stretch(point, boxes[side], boxes[far], scene.tolerance) : point);
      return regions.some((region) => region.covers(there));
    });
    return (brep.faces[face].area * inside.length) / samples.length;
  });
  return covered / (sum(faces, (face) => brep.faces[face].area) || 1);
}
