import type { Box } from '../../brep/box';
import { invert, transformPoint } from '../../brep/transform';
import { sum } from '../collections';
import { otherSide, type Pair, type Side } from '../types';
import { stretch } from './bounds';
import { regionOf } from './region';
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
