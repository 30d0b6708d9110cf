/** Splits and merges of freeform faces. Their surfaces cannot be compared by parameters, so their samples are. */

import { best, ratio, sum } from '../../../base/collections';
import { otherSide, SIDES } from '../../../base/pair';
import { transformDirection, transformPoint } from '../../../base/transform';
import { add, distance, dot, subtract, unit } from '../../../base/vector';
import { boxesTouch } from '../../../model/brep/bounds';
import type { SurfacePoint } from '../../../model/brep/types';
import { SPLINE_SIZE_TOLERANCE } from '../../../model/patches/tolerances';
import type { Group, Pairing } from '../pairing';
import type { PlacedPatch, Scene } from '../scene/scene';
import { CROWD } from '../thresholds';

/** As a sine: how far the chord between two points of one smooth surface may leave their mean tangent plane. */
const CHORD_SLOPE = 0.06;
/** As a cosine, between the normals of neighbouring samples. */
const SAME_SIDE = 0.7;
/** The share of a piece's samples that must lie on the whole. */
const MOSTLY = 0.75;
/** Of the whole's size: the boxes of freeform faces are known only this well. */
const BOX_REACH = 0.1;
/** The pieces together may exceed the whole by this factor. */
const LARGEST_EXCESS = 1.05;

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

function liesOn(scene: Scene, piece: PlacedPatch, group: Group): boolean {
  const far = otherSide(piece.side);
  const whole = samplesOf(scene, group[far]);
  const samples = samplesOf(scene, [piece]);
  const on = samples.filter(({ point, normal }) => {
    const nearest = best(whole, (sample) => -distance(sample.point, point));
    if (!nearest || !boxesTouch({ min: point, max: point }, group.boxes[far], BOX_REACH * group[far][0].size))
      return false;
    const off = Math.abs(dot(subtract(point, nearest.point), unit(add(normal, nearest.normal))));
    return (
      dot(normal, nearest.normal) > SAME_SIDE && off <= CHORD_SLOPE * distance(point, nearest.point) + scene.tolerance
    );
  });
  return on.length > 0 && on.length >= MOSTLY * samples.length;
}

/** The matches of freeform faces beside the piece, or beside the counterparts of its neighbours. */
function groupsNear(pairing: Pairing, piece: PlacedPatch): Group[] {
  const neighbours = piece.links.map((link) => link.to);
  const across = neighbours.flatMap((neighbour) => pairing.pairOf(neighbour)?.[otherSide(piece.side)] ?? []);
  const beside = across.flatMap(({ links }) => (links.length <= CROWD ? links.map((link) => link.to) : []));
  const groups = [...neighbours, ...beside].flatMap(
    (patch) => (patch.kind === 'freeform' && pairing.pairOf(patch)) || [],
  );
  return [...new Set(groups)].filter((group) => group.basis !== 'given');
}

const areaOf = (patches: PlacedPatch[]): number => sum(patches, (patch) => patch.area);

export function attachFreeformPieces(pairing: Pairing): boolean {
  const openAtStart = pairing.openCount;
  for (const side of SIDES) {
    for (const piece of pairing.open[side]) {
      if (piece.kind !== 'freeform') continue;
      const filled = (group: Group): number => (areaOf(group[side]) + piece.area) / areaOf(group[otherSide(side)]);
      const hosts = groupsNear(pairing, piece).filter(
        (group) => filled(group) <= LARGEST_EXCESS && liesOn(pairing.scene, piece, group),
      );
      const group = best(hosts, filled);
      if (!group) continue;
      const exact = ratio(filled(group), 1) > 1 - 2 * SPLINE_SIZE_TOLERANCE;
      // A new blend also lies close to the face that it trims, and always touches it.
      const touching = piece.links.some((link) => pairing.groupOf(link.to) === group);
      pairing.extend(group, piece);
      if (exact) group.doubt = undefined;
      else if (touching) group.doubt ??= { reason: 'one of the pieces may be a new face' };
    }
  }
  return pairing.openCount < openAtStart;
}
