/** The features and faces that are proven to have moved. */

import { sum } from '../../base/collections';
import { otherSide } from '../../base/pair';
import { translation } from '../../base/transform';
import { addScaled, dot, mean, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { placeSurface } from '../../model/brep/surface';
import type { Surface, SurfacePoint } from '../../model/brep/types';
import { sameSurface } from '../../model/patches/surfaces';
import type { Match } from '../matching/types';
import { mainSize, nounOf } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import { parallel } from '../recognition/tolerances';
import type { Feature } from '../recognition/types';
import { isDisplaced, isWitnessed, keptItsPlace, loneShare } from './claims';
import { areaOf, type Revisions, take } from './draft';
import { type FaceChange, followsMove, NOTICEABLE, onlyMoved, shownBy } from './face-change';
import type { FeatureChange } from './feature-changes';
import { changedInItself } from './feature-pairs';
import { frameOf } from './frames';
import { blendOfFace, faceNoun } from './labels';

/** Of a feature's area: the new faces that it may have gained where it now meets something else. */
const MOST_REMADE = 0.15;
/** Of a piece of a face: so much must lie straight over the face that it left or joined. */
const BACKED = 0.6;

export interface Mover {
  noun: string;
  feature?: Feature;
  matches: Match[];
  area: number;
  place: Vec3;
  /** As far as it shows. */
  move: Vec3;
  /** Of a plane, or a cone that slid along its axis: how far it went out of the material. */
  outward?: number;
  isCone?: boolean;
  /** What it would show of a move. */
  shown(move: Vec3): Vec3;
}

/** Blends follow the faces that they join, and a step is no more than its faces. */
export function movedFeatures(revisions: Revisions, changes: FeatureChange[]): Mover[] {
  return changes.flatMap((change): Mover[] => {
    const { before: feature, after, shift: move } = change;
    if (!move || !after || !feature?.sweep || feature.type === 'step' || !changedInItself(revisions, change)) return [];
    const remade = Math.max(loneShare(revisions, 'before', feature), loneShare(revisions, 'after', after));
    if (remade > MOST_REMADE || mainSize(feature) !== mainSize(after)) return [];
    // The middle of an outline also shifts when just one of its walls moves. A hole's ends go with the faces around it.
    const follows = (match: Match): boolean => {
      const face = revisions.faceChanges.get(match);
      if (!face) return match.relation !== 'same' || feature.hole !== undefined;
      const type = face.surfaces.before.type;
      const isTelling = feature.hole ? type === 'cylinder' : type !== 'freeform';
      return !isTelling || followsMove(face, move);
    };
    if (!change.matches.every(follows) || !isWitnessed(revisions, change.matches)) return [];
    const matches = take(
      revisions,
      change.matches.filter((match) => revisions.faceChanges.has(match)),
    );
    const area = areaOf(revisions, matches);
    return [{ noun: nounOf(feature), feature, matches, area, place: feature.origin, move, shown: (whole) => whole }];
  });
}

export function movedFaces(revisions: Revisions, changes: FeatureChange[]): Mover[] {
  // A countersink that goes with the face around it leaves its hole as it was.
  const intact = new Set(changes.flatMap(({ status, before }) => (status === 'same' && before?.hole ? [before] : [])));
  const { models, open, faceChanges } = revisions;
  const owners = featureOfFace(models.before);
  const moved = [...open].filter((match) => {
    const [change, [face]] = [faceChanges.get(match), match.before];
    if (!change || !onlyMoved(change) || blendOfFace(models.before, face) || intact.has(owners[face] as Feature))
      return false;
    return keptItsPlace(revisions, match) && isDisplaced(revisions, match);
  });
  return take(revisions, moved).map((match): Mover => {
    const change = faceChanges.get(match) as FaceChange;
    const { offset: move, surfaces, areas } = change;
    return {
      noun: faceNoun(models.before, match.before[0]),
      matches: [match],
      area: (areas.before + areas.after) / 2,
      place: models.before.faces[match.before[0]].centroid,
      move,
      outward: outwardOf(surfaces.before, move),
      isCone: surfaces.before.type === 'cone',
      shown: (whole) => shownBy(surfaces.before, whole),
    };
  });
}

/** A plane that moved into line with its neighbour and merged with it, or the reverse. */
export function movedPieces(revisions: Revisions): Mover[] {
  const { models, open, faceChanges } = revisions;
  return [...open].flatMap((match): Mover[] => {
    const change = faceChanges.get(match);
    if (!change?.reshaped || Math.min(match.before.length, match.after.length) > 1) return [];
    const side = match.before.length > 1 ? 'before' : 'after';
    const [whole, overlay] = [change.surfaces[otherSide(side)], revisions.overlayOf(match)];
    if (whole.type !== 'plane' || !match[side].every((face) => models[side].faces[face].surface.type === 'plane'))
      return [];
    const gapOf = ({ point }: SurfacePoint): number => dot(subtract(point, whole.origin), whole.normal);
    const pieces = match[side].map((face) => ({ face, points: overlay.pointsOn(side, face, 8) }));
    const off = pieces.filter(({ points }) => points.some((point) => Math.abs(gapOf(point)) > NOTICEABLE));
    const points = off.flatMap((piece) => piece.points);
    if (points.length === 0 || off.length === pieces.length) return [];
    const gap = gapOf(points[0]);
    const isBacked = ({ point }: SurfacePoint): boolean =>
      (overlay.distanceTo(otherSide(side), addScaled(point, whole.normal, -gap)) ?? Infinity) <= NOTICEABLE;
    if (
      points.some((point) => Math.abs(gapOf(point) - gap) > NOTICEABLE) ||
      points.filter(isBacked).length < BACKED * points.length
    )
      return [];
    const outward = side === 'after' ? gap : -gap;
    return [
      {
        noun: side === 'after' ? 'split-off face' : faceNoun(models.before, off[0].face),
        matches: take(revisions, [match]),
        area: sum(off, ({ face }) => models[side].faces[face].area),
        place: mean(points.map(({ point }) => point)),
        move: scale(whole.normal, outward),
        shown: (move) => shownBy(whole, move),
      },
    ];
  });
}

/** The faces that a move split or joined, by taking some of their pieces along and leaving the others. */
export function partlyMoved(revisions: Revisions, move: Vec3): Mover[] {
  const { models, matching, open, faceChanges } = revisions;
  return [...open].flatMap((match): Mover[] => {
    if (!faceChanges.get(match)?.reshaped || match.before.length + match.after.length < 3) return [];
    const olds = match.before.map((face) => models.before.faces[face]);
    const news = match.after.map((face) => {
      const { surface, body } = models.after.faces[face];
      return placeSurface(surface, frameOf(matching, body));
    });
    const pairs = olds.map(({ surface, centroid }) =>
      news.map((other) =>
        [surface, placeSurface(surface, translation(move))].some((at) =>
          sameSurface(at, other, centroid, 2 * NOTICEABLE),
        ),
      ),
    );
    if (!pairs.every((row) => row.includes(true)) || !news.every((_, at) => pairs.some((row) => row[at]))) return [];
    const matches = take(revisions, [match]);
    const area = areaOf(revisions, matches) / 2;
    const noun = olds.length > 1 ? faceNoun(models.before, match.before[0]) : 'split-off face';
    return [{ noun, matches, area, place: olds[0].centroid, move, shown: (whole) => whole }];
  });
}

function outwardOf(surface: Surface, move: Vec3): number | undefined {
  if (surface.type === 'plane') return dot(move, surface.normal);
  if (surface.type !== 'cone' || !parallel(unit(move), surface.axis)) return undefined;
  return (surface.concave ? 1 : -1) * dot(move, surface.axis) * Math.sin(surface.halfAngle);
}
