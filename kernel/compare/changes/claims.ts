/** The tests that a claim must pass before the summary makes it. They ask the two solids, not the features. */
import { sum } from '../../base/collections';
import { SIDES, type Side } from '../../base/pair';
import { transformPoint } from '../../base/transform';
import { addScaled, type Vec3 } from '../../base/vector';
import { neighboursOfFace } from '../../model/brep/topology';
import type { Match } from '../matching/types';
import { featureOfFace } from '../recognition/recognise';
import type { Feature } from '../recognition/types';
import { areaOf, isLone, neighboursOf, type Revisions } from './draft';
import { keptSurface, NOTICEABLE_TURN } from './face-change';
import type { Overlay } from './probe/overlay';

/** A claim is probed on so many of its largest faces, and at about so many points in all. */
const PROBED = { faces: 6, points: 6 };
/** mm beyond each end of a hole that must be free as well. */
const OVERRUN = 0.01;
/** Of the prism that its sizes describe: a cavity or an island that fills less or more is not what they suggest. */
const FILL = { least: 0.3, most: 1.3 };
/** Of a face: so much of it must have left its old place, or be in a new one. */
const LEAST_DISPLACED = 0.25;
/** A feature of up to so many faces was modelled anew when this share of them is new, gone or turned. */
const MOST_REMADE = { of: 60, share: 0.25 };

export const overlayOfFeature = ({ holders, overlayOf }: Revisions, side: Side, { faces }: Feature): Overlay =>
  overlayOf(holders[side][faces[0]]);

/** The share of a feature's area that only its revision has. */
export function loneShare({ models, holders }: Revisions, side: Side, { faces }: Feature): number {
  const areaOf = (face: number): number => models[side].faces[face].area;
  return sum(faces, (face) => (isLone(holders[side][face]) ? areaOf(face) : 0)) / sum(faces, areaOf);
}

/** The share of the faces around a feature that both revisions have or that a line tells of. Without those, its whole ground came or went. */
export function groundShare(
  { models, holders }: Revisions,
  side: Side,
  { faces }: Feature,
  told: ReadonlySet<Match>,
): number {
  const own = new Set(faces);
  const around = new Set(
    faces.flatMap((face) => neighboursOfFace(models[side], face)).filter((face) => !own.has(face)),
  );
  return (
    sum(around, (face) => (isLone(holders[side][face]) && !told.has(holders[side][face]) ? 0 : 1)) /
    Math.max(around.size, 1)
  );
}

/**
 * The share of a feature's area along which the other revision has material where this one has its cavity, or air
 * where it has its island. Null if it cannot be told.
 */
export function materialShare(revisions: Revisions, side: Side, feature: Feature): number | null {
  const overlay = overlayOfFeature(revisions, side, feature);
  const { faces } = revisions.models[side];
  const isMaterial = feature.type === 'island' || feature.blend?.convex === false;
  const expected = isMaterial === (side === 'after') ? 1 : -1;
  const probed = feature.faces
    .filter((face) => faces[face].surface.type !== 'freeform')
    .sort((a, b) => faces[b].area - faces[a].area)
    .slice(0, PROBED.faces);
  let [agreeing, tested] = [0, 0];
  for (const face of probed) {
    const points = overlay.pointsOn(side, face, Math.ceil(PROBED.points / probed.length));
    for (const point of points) {
      const gain = overlay.gainBeside(point, isMaterial ? 'inside' : 'outside');
      if (gain !== null) tested += faces[face].area / points.length;
      if (gain === expected) agreeing += faces[face].area / points.length;
    }
  }
  return tested > 0 ? agreeing / tested : null;
}

/** Whether its length, width and depth give a fair idea of it. */
export function sizesFit({ type, sweep, hole, groove }: Feature): boolean {
  if (!sweep || hole || groove) return true;
  const { length, width, area } = sweep.profile;
  const fill = sweep.volume / ((type === 'slot' || type === 'step' ? length * width : area) * sweep.extent);
  return fill >= FILL.least && fill <= FILL.most;
}

/** The two ends of a feature's axis, in the before model's frame. */
export function axisEnds(revisions: Revisions, side: Side, feature: Feature): [Vec3, Vec3] {
  const { origin, sweep, faces } = feature;
  const frame = overlayOfFeature(revisions, side, feature).frameOf(side, revisions.models[side].faces[faces[0]].body);
  const at = (depth: number): Vec3 => transformPoint(frame, addScaled(origin, sweep?.direction ?? [0, 0, 0], depth));
  return [at(-OVERRUN), at((sweep?.extent ?? 0) + OVERRUN)];
}

/** Whether one can see through a feature along its axis, in the solid of the revision `seenIn`. */
export function isOpenThrough(revisions: Revisions, side: Side, feature: Feature, seenIn: Side = side): boolean {
  return overlayOfFeature(revisions, side, feature).isClear(seenIn, ...axisEnds(revisions, side, feature));
}

/** Whether a feature that is called through has both ends open. An irregular outline may not hold its own middle. */
export function endsAgree(revisions: Revisions, side: Side, feature: Feature): boolean {
  const shape = feature.sweep?.profile.shape;
  if (feature.type !== 'through-pocket' || shape === 'curved' || shape === 'polygon') return true;
  return isOpenThrough(revisions, side, feature);
}

/** Whether the other revision's boundary leaves some faces of one side. Where only the way of writing changed, it does not. */
export function areDisplaced(revisions: Revisions, match: Match, side: Side, faces: number[] = match[side]): boolean {
  const overlay = revisions.overlayOf(match);
  const points = faces.slice(0, PROBED.faces).flatMap((face) => overlay.pointsOn(side, face, PROBED.points));
  const needed = Math.max(1, LEAST_DISPLACED * points.length);
  let displaced = 0;
  return points.some((point) => !overlay.isStill(side, point) && ++displaced >= needed);
}

/** Whether a face left its old place and stands in a new one. One that lands on its twin has only been mismatched. */
export const isDisplaced = (revisions: Revisions, match: Match): boolean =>
  SIDES.every((side) => areDisplaced(revisions, match, side));

/** Whether one of the largest faces among the matches that are said to differ does differ in the solids. */
export function isWitnessed(revisions: Revisions, matches: Match[]): boolean {
  const differing = matches.filter((match) => {
    const change = revisions.faceChanges.get(match);
    return change ? !keptSurface(change) : isLone(match);
  });
  return differing
    .map((match) => ({ match, area: areaOf(revisions, [match]) }))
    .sort((a, b) => b.area - a.area)
    .slice(0, PROBED.faces)
    .some(({ match }) => SIDES.every((side) => match[side].length === 0 || areDisplaced(revisions, match, side)));
}

/**
 * Whether a face is still the same face to an engineer, so that it can be said to have moved or tilted. In the middle
 * of a region that was modelled anew it is not, unless it kept its size.
 */
export function keptItsPlace(revisions: Revisions, match: Match): boolean {
  const change = revisions.faceChanges.get(match);
  if (!change || isInRemadeFeature(revisions, match)) return false;
  const likeness =
    Math.min(change.areas.before, change.areas.after) / Math.max(change.areas.before, change.areas.after);
  const around = [...new Set(neighboursOf(revisions, match))];
  const remade = around.filter((other) => isLone(other) && revisions.open.has(other)).length / (around.length || 1);
  return remade < likeness || remade === 0;
}

/** A wall of an engraved letter that became another letter did not move, whichever wall it is matched to. */
function isInRemadeFeature({ models, holders, faceChanges, open }: Revisions, match: Match): boolean {
  return SIDES.some((side) => {
    const feature = featureOfFace(models[side])[match[side][0]];
    if (!feature?.sweep || feature.hole || feature.type === 'slot' || feature.type === 'step') return false;
    if (feature.faces.length > MOST_REMADE.of) return false;
    const remade = feature.faces.filter((face) => {
      const other = holders[side][face];
      const change = faceChanges.get(other);
      return open.has(other) && (!change || change.reshaped || change.tilt > NOTICEABLE_TURN);
    });
    return remade.length > 2 && remade.length >= MOST_REMADE.share * feature.faces.length;
  });
}
