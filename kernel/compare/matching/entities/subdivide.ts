/** Matching patches may each hold several faces. This finds which of those go together, as finely as is certain. */

import { best, components, ratio, sum } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../../base/pair';
import { compose, invert, scaleOf, transformDirection, transformPoint } from '../../../base/transform';
import { distance, norm, scale, type Vec3 } from '../../../base/vector';
import { boxesTouch, boxOfFaces, stretch } from '../../../model/brep/bounds';
import { SIZE_TOLERANCE } from '../../../model/patches/tolerances';
import type { Group } from '../pairing';
import { overlap } from '../scene/overlap';
import type { Scene } from '../scene/scene';

/** Faces belong together when this share of either lies over the other. */
const SHARED = 0.3;
/** With as many faces on each side, this share of the smaller makes them one to one. */
const MOSTLY = 0.62;
/** Between mean normals; halves whose seam turned by more than about 10° are not copies of each other. */
const SAME_LOOK = 0.1;
/** Faces whose shares of their patches' areas are this alike were cut the same way. */
const SAME_SHARE = 0.8;
/** Relative; tight enough that chance does not meet it. */
const SAME_AREA = 1e-5;
const FEW_PIECES = 12;

interface Piece {
  side: Side;
  face: number;
  area: number;
  /** Stretched onto the before side's bounds. */
  centroid: Vec3;
  look: Vec3;
}

function piecesOf(scene: Scene, group: Group, side: Side, faces: number[]): Piece[] {
  const { motion } = group;
  const frame = motion && side === 'after' ? compose(invert(motion), scene.frames.after) : scene.frames[side];
  const bounds = group.boxes[motion ? 'before' : side];
  return faces.map((face) => {
    const { area, centroid, meanNormal } = scene.parts[side].brep.faces[face];
    return {
      side,
      face,
      area: area * scaleOf(frame) ** 2,
      centroid: stretch(transformPoint(frame, centroid), bounds, group.boxes.before, scene.tolerance),
      look: scale(transformDirection(frame, meanNormal), norm(meanNormal)),
    };
  });
}

const asFaces = (pieces: Piece[]): Pair<number[]> =>
  mapPair((side) => pieces.filter((piece) => piece.side === side).map((piece) => piece.face));

const nearest = (piece: Piece, others: Piece[]): Piece =>
  best(others, (other) => -distance(piece.centroid, other.centroid)) ?? others[0];

function byOverlap(scene: Scene, group: Group, pieces: Pair<Piece[]>): Piece[][] {
  const all = [...pieces.before, ...pieces.after];
  if (pieces.before.length === 1 || pieces.after.length === 1) return [all];
  const boxes = new Map(
    all.map((piece) => {
      const { min, max } = boxOfFaces(scene.parts[piece.side].brep, [piece.face], scene.frames[piece.side]);
      const [low, high] = [min, max].map((corner) =>
        stretch(corner, group.boxes[piece.side], group.boxes.before, scene.tolerance),
      );
      return [piece, { min: low, max: high }];
    }),
  );
  // Pieces at different levels do not touch; only a face in many pieces needs the shortcut.
  const reach = all.length <= FEW_PIECES ? Infinity : scene.size / 100;
  const shareOf = (a: Piece, b: Piece): number => overlap(scene, a.side, [a.face], [b.face], group.boxes);
  const overlaps = pieces.before.flatMap((a) =>
    pieces.after.flatMap((b) => {
      const [boxA, boxB] = [boxes.get(a), boxes.get(b)];
      const share = boxA && boxB && boxesTouch(boxA, boxB, reach) ? Math.max(shareOf(a, b), shareOf(b, a)) : 0;
      return share >= SHARED ? [{ pair: [a, b], share }] : [];
    }),
  );
  const mostly = overlaps.filter(({ share }) => share >= MOSTLY).map(({ pair }) => pair);
  if (mostly.length * 2 === all.length && new Set(mostly.flat()).size === all.length) return mostly;
  const links = new Map(all.map((piece) => [piece, new Set<Piece>()]));
  const link = (a: Piece, b: Piece): void => {
    links.get(a)?.add(b);
    links.get(b)?.add(a);
  };
  for (const { pair } of overlaps) link(pair[0], pair[1]);
  for (const piece of all.filter((each) => links.get(each)?.size === 0))
    link(piece, nearest(piece, pieces[otherSide(piece.side)]));
  return components(all, (piece) => links.get(piece) ?? []);
}

/** When some of the pieces have exactly the area of the whole, the others are new surface beside it. */
function withoutExtras(whole: Piece, pieces: Piece[]): Piece[][] {
  const subsets = pieces.flatMap((piece) => [[piece], pieces.filter((other) => other !== piece)]);
  const tiles = (subset: Piece[]): boolean =>
    ratio(
      sum(subset, (piece) => piece.area),
      whole.area,
    ) >
    1 - SAME_AREA;
  const exact = tiles(pieces) ? [] : subsets.filter(tiles);
  // Where two choices are exact, as with a doubled face, nothing says which is the old one.
  if (exact.length === 0 || exact.some((subset) => subset.some((piece) => !exact[0].includes(piece))))
    return [[whole, ...pieces]];
  return [[whole, ...exact[0]], ...pieces.filter((piece) => !exact[0].includes(piece)).map((piece) => [piece])];
}

/** `faces` are the group's faces that are still to be matched, at least one a side. A result may have an empty side. */
export function subdivide(scene: Scene, group: Group, faces: Pair<number[]>): Pair<number[]>[] {
  if (faces.before.length === 1 && faces.after.length === 1) return [faces];
  const pieces = mapPair((side) => piecesOf(scene, group, side, faces[side]));
  const lone = SIDES.find((side) => faces[side].length === 1);
  if (lone) {
    const adjoining = group.before.length + group.after.length === 2;
    return adjoining ? withoutExtras(pieces[lone][0], pieces[otherSide(lone)]).map(asFaces) : [faces];
  }
  const areas = mapPair((side) => sum(pieces[side], (piece) => piece.area));
  const sameCount = faces.before.length === faces.after.length;
  const copies = pieces.before.flatMap((piece) => {
    const other = nearest(piece, pieces.after);
    const share = ratio(piece.area / areas.before, other.area / areas.after);
    const close = share >= SAME_SHARE && distance(piece.centroid, other.centroid) <= Math.sqrt(piece.area) / 8;
    const equal = ratio(piece.area, other.area) > 1 - SIZE_TOLERANCE;
    const mutual = nearest(other, pieces.before) === piece && distance(piece.look, other.look) <= SAME_LOOK;
    return mutual && (sameCount ? equal || close : equal && close) ? [[piece, other]] : [];
  });
  const taken = new Set(copies.flat());
  const rest = mapPair((side) => pieces[side].filter((piece) => !taken.has(piece)));
  if (rest.before.length === 0 && rest.after.length === 0) return copies.map(asFaces);
  if (rest.before.length === 0 || rest.after.length === 0) return byOverlap(scene, group, pieces).map(asFaces);
  return [...copies, ...byOverlap(scene, group, rest)].map(asFaces);
}
