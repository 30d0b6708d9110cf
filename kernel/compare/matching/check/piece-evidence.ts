import { ratio, sum } from '../../../base/collections';
import { otherSide } from '../../../base/pair';
import { distance } from '../../../base/vector';
import { boxesTouch, boxOfAll, reshaping } from '../../../model/brep/bounds';
import { concaveShare, isOutermost } from '../neighbours';
import type { Group } from '../pairing';
import { liesOnFreeform } from '../scene/freeform';
import { overlap } from '../scene/overlap';
import { onOneSurface, type PlacedPatch } from '../scene/scene';
import type { Context } from './context';
import type { Evidence } from './weights';

export function pieceEvidence({ pairing }: Context, piece: PlacedPatch, group: Group): Evidence {
  const { scene } = pairing;
  const [side, far] = [piece.side, otherSide(piece.side)];
  const [siblings, whole] = [group[side].filter((patch) => patch !== piece), group[far]];
  const bendsAround = (patches: PlacedPatch[]): Map<Group | undefined, number> =>
    new Map(patches.flatMap(({ links }) => links.map(({ to, bend }) => [pairing.pairOf(to), bend] as const)));
  const [here, there, own] = [bendsAround(siblings), bendsAround(whole), bendsAround([piece])];
  const known = [...own].filter(([neighbour]) => neighbour && neighbour !== group);
  const kept = known.filter(([neighbour, bend]) => there.get(neighbour) === bend);
  const outline = piece.links.filter((link) => !link.hosting);
  const [alone, joined] = [boxOfAll(siblings), boxOfAll([piece, ...siblings])];
  const faces = whole.flatMap((patch) => patch.faces);
  const freeform = piece.kind === 'freeform';
  const onSurface = (patches: PlacedPatch[]): boolean =>
    freeform ? patches === siblings || liesOnFreeform(scene, piece, whole) : onOneSurface(scene, piece, patches[0]);
  const covered = boxesTouch(piece.box, group.boxes[far], piece.size) ? overlap(scene, side, piece.faces, faces) : 0;
  const siblingNeighbours = new Set(siblings.flatMap(({ links }) => links.map(({ to }) => to)));
  const beside = outline.filter(({ to }) => siblingNeighbours.has(to));
  const coveredStretched = overlap(scene, side, piece.faces, faces, { ...group.boxes, [side]: joined });
  const betterBounds = reshaping(alone, group.boxes[far]) - reshaping(joined, group.boxes[far]);
  const regained = Math.log1p(kept.filter(([neighbour]) => !here.has(neighbour)).length);
  const newNeighbours = outline.filter(({ to }) => !pairing.pairOf(to)).length / (outline.length || 1);
  const fills = Number(
    ratio(
      sum([piece, ...siblings], ({ area }) => area),
      sum(whole, ({ area }) => area),
    ) >
      1 - 2 * piece.slack,
  );
  // A face that was moved until it is level with another hands its neighbours over, and none of them vanishes.
  if (!onSurface(siblings)) {
    return {
      levelled: 1,
      fills,
      levelledBounds: betterBounds,
      levelledRegained: regained,
      levelledAmongOld: Number(newNeighbours === 0),
      levelledWhole: Number(newNeighbours === 0 && regained > 0) * coveredStretched,
    };
  }
  return {
    piece: 1,
    fills,
    round: Number(piece.kind !== 'plane' && !freeform),
    covered,
    coveredInPlace: onSurface(whole) ? covered : 0,
    coveredStretched,
    betterBounds,
    regained,
    keptNeighbours: kept.length / (known.length || 1),
    sharedNeighbours: Math.log1p(beside.length),
    newNeighbours,
    sunken: piece.kind === 'plane' ? concaveShare(piece) : 0,
    outermost: Number(isOutermost(scene, piece)),
    copyOfSibling: Number(piece.shape === siblings[0].shape),
    inPattern: Number(group.basis === 'pattern'),
    copies: Math.log(piece.shape[side].length),
    apart: Math.sqrt(distance(piece.centroid, siblings[0].centroid) / scene.size),
  };
}
