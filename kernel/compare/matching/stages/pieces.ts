/** Splits and merges: an open patch joins the match of another on its surface when the counterpart covers both. */
import { sum } from '../../../base/collections';
import { otherSide, SIDES } from '../../../base/pair';
import { boxesTouch, boxOfAll, reshaping } from '../../../model/brep/bounds';
import type { Group, Pairing } from '../pairing';
import { overlap } from '../scene/overlap';
import { congruent, type PlacedPatch, surfaceMates } from '../scene/scene';

/** The share of a piece that must lie over the counterpart. */
export const COVERED = 0.5;
/** In `reshaping`'s measure: how much better the pieces together must fill the counterpart's bounds. */
const BETTER_FIT = 0.1;
/** A face may be cut in this many equal pieces before they look like a pattern. */
const EQUAL_PIECES = 8;

export const facesOf = (patches: PlacedPatch[]): number[] => patches.flatMap((patch) => patch.faces);

/** How many neighbours of the counterpart, missing around the group's own side, turn up around the piece. */
export function neighboursRegained(pairing: Pairing, group: Group, piece: PlacedPatch, links = piece.links): number {
  const around = (patches: PlacedPatch[]): Map<Group | undefined, number> =>
    new Map(patches.flatMap((patch) => patch.links.map((link) => [pairing.pairOf(link.to), link.bend] as const)));
  const [here, there] = [around(group[piece.side]), around(group[otherSide(piece.side)])];
  return links.filter((link) => {
    const neighbour = pairing.pairOf(link.to);
    return neighbour && !here.has(neighbour) && there.get(neighbour) === link.bend;
  }).length;
}

/** Above zero when the piece belongs to the group; higher is surer. */
function claim(pairing: Pairing, group: Group, piece: PlacedPatch, bold: boolean): number {
  const { scene } = pairing;
  const [side, far] = [piece.side, otherSide(piece.side)];
  if (group.basis === 'pattern' && piece.shape === group[side][0].shape) return 0;
  const regained = neighboursRegained(pairing, group, piece);
  if (regained === 0 && !bold) return 0;
  const others = facesOf(group[far]);
  const near = boxesTouch(piece.box, group.boxes[far], piece.size);
  const inPlace = near ? overlap(scene, side, piece.faces, others) : 0;
  const joined = boxOfAll([piece, { box: group.boxes[side] }]);
  const gain = reshaping(group.boxes[side], group.boxes[far]) - reshaping(joined, group.boxes[far]);
  // A counterpart that moved over the piece is not covering it: there the bounds get worse, not better.
  if (inPlace >= COVERED && gain > -BETTER_FIT) return 2 + inPlace;
  if (regained === 0 && gain < BETTER_FIT) return 0;
  const stretched = overlap(scene, side, piece.faces, others, { ...group.boxes, [side]: joined });
  if (regained > 0) return stretched >= COVERED / 2 ? 1 + stretched : 0;
  const areas = [sum(group[side], (patch) => patch.area), sum(group[far], (patch) => patch.area)];
  const shares = piece.links.some((link) => pairing.pairOf(link.to) && !link.hosted);
  return stretched >= COVERED && shares && areas[0] < areas[1] ? stretched : 0;
}

function canTakePieces(group: Group | undefined): group is Group {
  if (!group || group.basis === 'given') return false;
  return group.before.length + group.after.length > 2 || !congruent(group.before[0], group.after[0]);
}

/** Unless `bold`, a piece must also bring back a lost neighbour, which a feature that merely moved there does not. */
export function attachPieces(pairing: Pairing, bold: boolean): boolean {
  const openAtStart = pairing.openCount;
  for (const side of SIDES) {
    for (const piece of pairing.open[side]) {
      if (!bold && piece.shape[side].length > EQUAL_PIECES) continue;
      const mates = surfaceMates(pairing.scene, piece, side, (mate) => canTakePieces(pairing.pairOf(mate)));
      const [strongest] = [...new Set(mates.flatMap((mate) => pairing.pairOf(mate) ?? []))]
        .map((group) => ({ group, strength: claim(pairing, group, piece, bold) }))
        .sort((a, b) => b.strength - a.strength);
      if (strongest?.strength > 0) pairing.extend(strongest.group, piece);
    }
  }
  return pairing.openCount < openAtStart;
}
