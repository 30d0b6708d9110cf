/** What is measured at a site: a set of changed faces, adjoining or overlapping, that no named change accounts for. */
import { type Box, boxAround, diagonal, unionOf } from '../../base/box';
import { sum } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../base/pair';
import { SKEW } from '../../base/sweep';
import { type Mat4, transformPoint } from '../../base/transform';
import { addScaled, unit, type Vec3 } from '../../base/vector';
import { boxesTouch, boxOfFaces, extent, perAxis } from '../../model/brep/bounds';
import { placeSurface } from '../../model/brep/surface';
import { edgesOfFace } from '../../model/brep/topology';
import type { Surface } from '../../model/brep/types';
import { sameSurface } from '../../model/patches/surfaces';
import type { Match } from '../matching/types';
import type { Revisions } from './draft';
import { NOTICEABLE } from './face-change';
import { isTrimmed } from './face-lines';
import { standInFor } from './probe/crossings';
import { type Belonging, type Material, materialIn } from './probe/material';
import type { Interval, Overlay, SideCrossing } from './probe/overlay';

/** Changed material can reach past the faces that changed: by this share of their extent, and this of their diagonal. */
const MARGIN = { extent: 0.12, diagonal: 0.04 };
/** So few faces do not enclose their material, so it is followed out from them. */
const FEW_FACES = 3;
/** A volume is given only if the stand-ins for freeform faces may be off by less than this share of it. */
const MOST_ERROR = 0.25;
/** Points at which a site's deviation is measured, roughly; each face has at least a few of its own. */
const DEVIATION_POINTS = 160;
/** The deviation is given if it is known at this share of those points. */
const LEAST_KNOWN = 0.75;

/** The part of a site that one match makes up. */
export interface Piece {
  match: Match;
  /** Its faces that lie on no surface of their counterparts; all of them when there are no such faces. */
  faces: Pair<number[]>;
  /** In the before model's frame. */
  box: Box;
}

export function pieceOf(revisions: Revisions, match: Match): Piece {
  const { models } = revisions;
  const overlay = revisions.overlayOf(match);
  const frameOf = (side: Side, face: number): Mat4 => overlay.frameOf(side, models[side].faces[face].body);
  const surfaceOf = (side: Side, face: number): Surface =>
    placeSurface(models[side].faces[face].surface, frameOf(side, face));
  const strays = mapPair((side) =>
    match[side].filter((face) => {
      const near = transformPoint(frameOf(side, face), models[side].faces[face].centroid);
      const other = otherSide(side);
      return !match[other].some((mate) => sameSurface(surfaceOf(side, face), surfaceOf(other, mate), near, NOTICEABLE));
    }),
  );
  const faces = strays.before.length + strays.after.length > 0 ? strays : match;
  const boxes = SIDES.flatMap((side) =>
    faces[side].map((face) => boxOfFaces(models[side], [face], frameOf(side, face))),
  );
  return { match, faces, box: unionOf(boxes) };
}

export interface Measured {
  /** Around the site's faces and the material that lies against them. */
  box: Box;
  /** Null if it cannot be told, or if the material is that of another change. */
  material: Material | null;
}

export function materialAt(revisions: Revisions, pieces: Piece[]): Measured {
  const { models, holders } = revisions;
  const overlay = revisions.overlayOf(pieces[0].match);
  const own = mapPair((side) => new Set(pieces.flatMap(({ faces }) => faces[side])));
  const matches = new Set(pieces.map(({ match }) => match));
  const isOwn = ({ side, face }: SideCrossing): boolean => own[side].has(face);
  const isNeutral = ({ side, face }: SideCrossing): boolean =>
    matches.has(holders[side][face]) || isTrimmed(revisions, holders[side][face]);
  const byItsEnds = ({ from, to }: Interval): Belonging =>
    isOwn(from) || isOwn(to) ? 'yes' : isNeutral(from) && isNeutral(to) ? 'unknown' : 'no';
  const ofFaces = unionOf(pieces.map((piece) => piece.box));
  const isSparse = own.before.size + own.after.size <= FEW_FACES;
  const reaches = isSparse ? farSides(overlay, own) : [];
  const within = reaches.filter(({ end, length }) => isNeutral(end) && length <= diagonal(ofFaces));
  if (2 * within.length < reaches.length) return { box: ofFaces, material: null };
  const box = boxAround([ofFaces.min, ofFaces.max, ...within.map(({ point }) => point)]);
  const margin = perAxis((axis) => MARGIN.extent * extent(box, axis) + MARGIN.diagonal * diagonal(box));
  const around = {
    min: perAxis((axis) => box.min[axis] - margin[axis]),
    max: perAxis((axis) => box.max[axis] + margin[axis]),
  };
  // Between two faces that were only trimmed, a line runs along a hole or a rib. Another line may find its own faces.
  const material = materialIn(overlay, around, (interval, middle) => {
    if (byItsEnds(interval) !== 'unknown') return byItsEnds(interval);
    if (!boxesTouch(box, { min: middle, max: middle }, NOTICEABLE)) return 'no';
    for (const other of overlay.intervalsAround(middle)) if (byItsEnds(other) !== 'unknown') return byItsEnds(other);
    return 'unknown';
  });
  const error = sum(SIDES, (side) =>
    sum(own[side], (face) =>
      models[side].faces[face].surface.type === 'freeform' ? standInFor(models[side], face).error : 0,
    ),
  );
  return { box, material: material && error <= MOST_ERROR * (material.added + material.removed) ? material : null };
}

/** Where the changed material that lies against some faces ends, straight out from them. */
function farSides(overlay: Overlay, faces: Pair<Set<number>>): { end: SideCrossing; point: Vec3; length: number }[] {
  const points = SIDES.flatMap((side) => [...faces[side]].flatMap((face) => overlay.pointsOn(side, face, 6)));
  return (overlay.isSolid ? points : []).flatMap(({ point, normal }) => {
    // A line square to one face runs along others, so it leans a little.
    const direction = unit(addScaled(normal, SKEW, 1e-3));
    const touches = ({ at }: SideCrossing): boolean => Math.abs(at) <= NOTICEABLE;
    const interval = overlay
      .intervalsAlong({ origin: point, direction })
      ?.find(({ from, to }) => touches(from) !== touches(to));
    const end = interval && (touches(interval.from) ? interval.to : interval.from);
    return end ? { end, point: addScaled(point, direction, end.at), length: Math.abs(end.at) } : [];
  });
}

/** The furthest that points on the faces and their edges lie from the other revision; null if it cannot be told. */
export function deviationAt(overlay: Overlay, pieces: Piece[]): number | null {
  const faces = pieces.flatMap((piece) => SIDES.flatMap((side) => piece.faces[side].map((face) => ({ side, face }))));
  const each = Math.max(2, Math.floor(DEVIATION_POINTS / 2 / faces.length));
  const gaps = faces.flatMap(({ side, face }) => {
    const brep = overlay.models[side];
    const frame = overlay.frameOf(side, brep.faces[face].body);
    const edges = edgesOfFace(brep.faces[face]);
    const step = Math.ceil(edges.length / Math.max(each / 2, 4));
    const rim = edges.flatMap((edge, at): Vec3[] =>
      at % step === 0 ? [brep.edges[edge].midpoint, brep.edges[edge].points[0]] : [],
    );
    const points = [
      ...overlay.pointsOn(side, face, each).map(({ point }) => point),
      ...rim.map((point) => transformPoint(frame, point)),
    ];
    return points.map((point) => overlay.distanceTo(otherSide(side), point));
  });
  const known = gaps.filter((gap) => gap !== null);
  return known.length > 0 && known.length >= LEAST_KNOWN * gaps.length ? known.reduce((a, b) => Math.max(a, b)) : null;
}
