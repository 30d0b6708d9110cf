/** How the faces of one match differ, as numbers. Everything is in the before model's frame and units. */

import { diagonal } from '../../base/box';
import { best, sum } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES } from '../../base/pair';
import { type Mat4, scaleOf, transformDirection, transformPoint } from '../../base/transform';
import {
  across,
  add,
  addScaled,
  angleBetween,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import { degrees, diameterText, fromTo, radiusText } from '../../base/wording';
import { placeSurface } from '../../model/brep/surface';
import type { Face, Surface } from '../../model/brep/types';
import { radiusOf, sameSurface } from '../../model/patches/surfaces';
import { defaultTolerance } from '../deviation/verdict';
import type { BrepPair, Correspondence, Matching } from '../matching/types';
import { frameOf } from './frames';
import { isRound } from './labels';
import { postsOf } from './probe/facets';

/** mm. Less than this is rounding in the files. */
export const NOTICEABLE = 0.004;
/** Radians; less would print as 0°. */
export const NOTICEABLE_TURN = 1e-3;
/** Of an area: exporters differ by less. */
const NOTICEABLE_SHARE = 1e-3;
/** Radians by which a chord may leave a freeform surface: anywhere, and for each radian that the surface turns. */
const CHORD_SLACK = { flat: 0.003, turn: 0.1 };
/** The share of a freeform face's known points that must lie on another face for the two to be on one surface. */
const AGREEING = 0.85;

export interface FaceChange {
  surfaces: Pair<Surface>;
  areas: Pair<number>;
  /** "Ø6 → Ø8", "plane → cylinder"; empty when the surface kept its form. */
  resized: string[];
  /** Radians that its normal or axis turned. */
  tilt: number;
  /** How far the surface moved off itself: a plane can only show a move along its normal. */
  offset: Vec3;
  /** How far the whole face moved; null when its area changed, so that its middle says nothing. */
  shift: Vec3 | null;
  /** No size, turn or move says how it changed: a freeform face in another shape, or pieces on several surfaces. */
  reshaped: boolean;
}

const STILL: Vec3 = [0, 0, 0];

/** The match must have faces on both sides. */
export function faceChangeOf(models: BrepPair, matching: Matching, match: Correspondence): FaceChange {
  const faces = mapPair((side) => match[side].map((index) => models[side].faces[index]));
  const [was, is] = SIDES.map((side) => best(faces[side], (face) => face.area) ?? faces[side][0]);
  const frame = frameOf(matching, is.body);
  const surfaces = { before: was.surface, after: placeSurface(is.surface, frame) };
  const areas = { before: areaOf(faces.before), after: scaleOf(frame) ** 2 * areaOf(faces.after) };
  const middles = { before: middleOf(faces.before), after: transformPoint(frame, middleOf(faces.after)) };
  const isRigid = Math.abs(areas.after - areas.before) <= NOTICEABLE_SHARE * areas.before;
  const shift = isRigid ? subtract(middles.after, middles.before) : null;
  const common = { surfaces, areas, shift };
  if (SIDES.some((side) => faces[side].some(({ surface }) => surface.type === 'freeform'))) {
    const isKept = liesOn(models, match, frame, STILL);
    const isMoved = !isKept && shift !== null && liesOn(models, match, frame, shift);
    return { ...common, resized: [], tilt: 0, offset: isMoved ? shift : STILL, reshaped: !isKept && !isMoved };
  }
  const isOneSurface = (group: Face[], largest: Face): boolean =>
    group.every((face) => face === largest || sameSurface(face.surface, largest.surface, face.centroid, NOTICEABLE));
  // An average over pieces that went different ways would describe none of them.
  if (!isOneSurface(faces.before, was) || !isOneSurface(faces.after, is))
    return { ...common, resized: [], tilt: 0, offset: STILL, reshaped: true };
  const measured = compare(surfaces, middles, () => isRound(models.before, match.before[0]));
  const change = { ...common, ...measured, reshaped: surfaces.before.type !== surfaces.after.type };
  const gap = change.reshaped ? Infinity : gapOf(change, diagonal(was.box));
  if (gap <= toleranceOf(models, matching)) return { ...change, resized: [], tilt: 0, offset: STILL };
  // Under a fine tolerance, a change that is too slight to be put in words is still a change.
  return keptSurface(change) && gap < 2 * NOTICEABLE && !was.fitted && !is.fitted && matching.tolerance !== undefined
    ? { ...change, reshaped: true }
    : change;
}

/** mm: what lies within it did not change. */
export const toleranceOf = (models: BrepPair, { tolerance }: Matching): number => tolerance ?? defaultTolerance(models);

/** How far apart the two surfaces are at most, over a face of some size. */
function gapOf({ surfaces: { before, after }, offset, tilt }: FaceChange, size: number): number {
  const grown = Math.abs(radiusOf(after) - radiusOf(before));
  if (before.type === 'cone' && after.type === 'cone')
    return norm(offset) + (size * (tilt + Math.abs(after.halfAngle - before.halfAngle))) / 2;
  const widened =
    before.type === 'torus' && after.type === 'torus' ? Math.abs(after.majorRadius - before.majorRadius) : 0;
  return norm(offset) + grown + widened + (size * tilt) / 2;
}

/** Whether the surface stayed where and as it was. */
export function keptSurface({ resized, tilt, offset, reshaped }: FaceChange): boolean {
  return !reshaped && resized.length === 0 && tilt <= NOTICEABLE_TURN && norm(offset) <= NOTICEABLE;
}

/** Whether the surface only moved, with no turn and no change of size. */
export function onlyMoved({ resized, tilt, offset, reshaped }: FaceChange): boolean {
  return !reshaped && resized.length === 0 && tilt <= NOTICEABLE_TURN && norm(offset) > NOTICEABLE;
}

/** What a face would show of a move: a plane only the part along its normal, a cylinder the part across its axis. */
export function shownBy(surface: Surface, move: Vec3): Vec3 {
  if (surface.type === 'plane') return scale(surface.normal, dot(move, surface.normal));
  return surface.type === 'cylinder' ? across(move, surface.axis) : move;
}

/** Whether a move accounts for all that happened to a face's surface. */
export function followsMove(change: FaceChange, move: Vec3): boolean {
  return (
    (keptSurface(change) || onlyMoved(change)) &&
    distance(shownBy(change.surfaces.before, move), change.offset) <= 2 * NOTICEABLE
  );
}

/**
 * Whether the smaller side lies on the surface of the larger once the before side has made a move, as far as their
 * known points tell. A chord of a smooth surface is nearly square to the mean of the normals at its ends.
 */
function liesOn(models: BrepPair, match: Correspondence, frame: Mat4, move: Vec3): boolean {
  const posts = mapPair((side) =>
    match[side]
      .flatMap((face) => postsOf(models[side], face))
      .map(({ point, normal }) =>
        side === 'before'
          ? { point: add(point, move), normal }
          : { point: transformPoint(frame, point), normal: transformDirection(frame, normal) },
      ),
  );
  const areas = mapPair((side) => sum(match[side], (face) => models[side].faces[face].area));
  const smaller = areas.before <= scaleOf(frame) ** 2 * areas.after ? 'before' : 'after';
  const agreeing = posts[smaller].filter(({ point, normal }) => {
    const nearest = best(posts[otherSide(smaller)], (other) => -distance(other.point, point));
    if (!nearest) return false;
    const chord = subtract(nearest.point, point);
    const slack =
      NOTICEABLE + norm(chord) * (CHORD_SLACK.flat + CHORD_SLACK.turn * angleBetween(normal, nearest.normal));
    return Math.abs(dot(chord, unit(add(normal, nearest.normal)))) <= slack;
  });
  return agreeing.length >= AGREEING * posts[smaller].length;
}

const areaOf = (faces: Face[]): number => sum(faces, (face) => face.area);

function middleOf(faces: Face[]): Vec3 {
  const area = areaOf(faces);
  return area > 0
    ? faces.reduce((total, face) => addScaled(total, face.centroid, face.area / area), STILL)
    : faces[0].centroid;
}

export function changedLength(before: number, after: number, text: (value: number) => string): string[] {
  return Math.abs(after - before) > NOTICEABLE / 2 ? [fromTo(text(before), text(after))] : [];
}

export function axisTurn(a: Vec3, b: Vec3): number {
  const angle = angleBetween(a, b);
  return Math.min(angle, Math.PI - angle);
}

function compare(
  { before, after }: Pair<Surface>,
  middles: Pair<Vec3>,
  isWhole: () => boolean,
): Pick<FaceChange, 'resized' | 'tilt' | 'offset'> {
  // An origin may lie far from the face, where a slight tilt would pass for a move.
  const nearFace = (origin: Vec3, axis: Vec3): Vec3 =>
    addScaled(origin, axis, dot(subtract(middles.after, origin), axis));
  if (before.type === 'plane' && after.type === 'plane') {
    const offset = scale(before.normal, dot(subtract(middles.after, middles.before), before.normal));
    return { resized: [], tilt: angleBetween(before.normal, after.normal), offset };
  }
  if (before.type === 'cylinder' && after.type === 'cylinder') {
    return {
      resized:
        before.radius !== after.radius && isWhole()
          ? changedLength(2 * before.radius, 2 * after.radius, diameterText)
          : changedLength(before.radius, after.radius, radiusText),
      tilt: axisTurn(before.axis, after.axis),
      offset: across(subtract(nearFace(after.origin, after.axis), before.origin), before.axis),
    };
  }
  if (before.type === 'cone' && after.type === 'cone') {
    const isSteeper = Math.abs(before.halfAngle - after.halfAngle) > NOTICEABLE_TURN;
    const moved = subtract(after.apex, before.apex);
    // Along the axis of a slender cone, the apex moves far for a hair's change in the wall.
    const isShifted = !isSteeper && Math.abs(dot(moved, before.axis)) * Math.sin(before.halfAngle) > NOTICEABLE;
    return {
      resized: isSteeper ? [fromTo(degrees(2 * before.halfAngle), degrees(2 * after.halfAngle))] : [],
      tilt: axisTurn(before.axis, after.axis),
      offset: isShifted ? moved : across(moved, before.axis),
    };
  }
  if (before.type === 'sphere' && after.type === 'sphere') {
    const resized = changedLength(before.radius, after.radius, radiusText);
    return { resized, tilt: 0, offset: subtract(after.center, before.center) };
  }
  if (before.type === 'torus' && after.type === 'torus') {
    const resized = [
      ...changedLength(before.minorRadius, after.minorRadius, radiusText),
      ...changedLength(2 * before.majorRadius, 2 * after.majorRadius, (size) => diameterText(Math.abs(size))),
    ];
    return { resized, tilt: axisTurn(before.axis, after.axis), offset: subtract(after.center, before.center) };
  }
  return { resized: [fromTo(before.type, after.type)], tilt: 0, offset: STILL };
}
