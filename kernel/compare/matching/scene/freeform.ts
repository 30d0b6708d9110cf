/** Freeform surfaces cannot be compared by their parameters, so their samples are. */
import { best } from '../../../base/collections';
import { transformDirection, transformPoint } from '../../../base/transform';
import { add, distance, dot, subtract, unit } from '../../../base/vector';
import { boxesTouch, boxOfAll } from '../../../model/brep/bounds';
import type { SurfacePoint } from '../../../model/brep/types';
import type { PlacedPatch, Scene } from './scene';

/** As a sine: how far the chord between two points of one smooth surface may leave their mean tangent plane. */
const CHORD_SLOPE = 0.06;
/** As a cosine, between the normals of neighbouring samples. */
const SAME_SIDE = 0.7;
/** The share of a piece's samples that must lie on the whole. */
const MOSTLY = 0.75;
/** Of the whole's size: the boxes of freeform faces are known only this well. */
const BOX_REACH = 0.1;

function samplesOf(scene: Scene, patches: PlacedPatch[]): SurfacePoint[] {
  return patches.flatMap(({ side, faces }) =>
    faces
      .flatMap((face) => scene.parts[side].brep.faces[face].samples)
      .map(({ point, normal }) => ({
        point: transformPoint(scene.frames[side], point),
        normal: transformDirection(scene.frames[side], normal),
      })),
  );
}

export function liesOnFreeform(scene: Scene, piece: PlacedPatch, patches: PlacedPatch[]): boolean {
  const box = boxOfAll(patches);
  if (!boxesTouch(piece.box, box, BOX_REACH * patches[0].size)) return false;
  const whole = samplesOf(scene, patches);
  const samples = samplesOf(scene, [piece]);
  const on = samples.filter(({ point, normal }) => {
    const nearest = best(whole, (sample) => -distance(sample.point, point));
    if (!nearest || !boxesTouch({ min: point, max: point }, box, BOX_REACH * patches[0].size)) return false;
    const off = Math.abs(dot(subtract(point, nearest.point), unit(add(normal, nearest.normal))));
    return (
      dot(normal, nearest.normal) > SAME_SIDE && off <= CHORD_SLOPE * distance(point, nearest.point) + scene.tolerance
    );
  });
  return on.length > 0 && on.length >= MOSTLY * samples.length;
}
