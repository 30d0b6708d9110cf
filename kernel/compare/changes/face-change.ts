/** How the faces of one match differ, as numbers. Everything is in the before model's frame and units. */

import { best, sum } from '../../base/collections';
import type { Pair } from '../../base/pair';
import { scaleOf, transformDirection, transformPoint } from '../../base/transform';
import { across, addScaled, angleBetween, dot, norm, scale, subtract, type Vec3 } from '../../base/vector';
import { degrees, diameterText, fromTo, radiusText } from '../../base/wording';
import { placeSurface } from '../../model/brep/surface';
import type { Face, Surface } from '../../model/brep/types';
import type { BrepPair, Correspondence, Matching } from '../matching/types';
import { frameOf } from './frames';

/** mm. Less than this is rounding in the files. */
export const NOTICEABLE = 0.004;
/** Radians; less would print as 0°. */
export const NOTICEABLE_TURN = 1e-3;
/** Of an area: exporters differ by less. */
const NOTICEABLE_SHARE = 1e-3;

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
}

const STILL: Vec3 = [0, 0, 0];

/** The match must have faces on both sides. */
export function faceChangeOf(models: BrepPair, matching: Matching, match: Correspondence): FaceChange {
  const before = match.before.map((index) => models.before.faces[index]);
  const after = match.after.map((index) => models.after.faces[index]);
  const [was, is] = [before, after].map((faces) => best(faces, (face) => face.area) ?? faces[0]);
  const frame = frameOf(matching, is.body);
  const surfaces = { before: was.surface, after: placeSurface(is.surface, frame) };
  const areas = { before: areaOf(before), after: scaleOf(frame) ** 2 * areaOf(after) };
  const middles = { before: middleOf(before), after: transformPoint(frame, middleOf(after)) };
  const isRigid = Math.abs(areas.after - areas.before) <= NOTICEABLE_SHARE * areas.before;
  const shift = isRigid ? subtract(middles.after, middles.before) : null;
  const turned = angleBetween(was.meanNormal, transformDirection(frame, is.meanNormal));
  const isFreeform = surfaces.before.type === 'freeform' || surfaces.after.type === 'freeform';
  const measured = isFreeform
    ? { resized: [], tilt: isRigid && norm(was.meanNormal) > 0.5 && turned > 0.02 ? turned : 0, offset: shift ?? STILL }
    : compare(surfaces, middles);
  return { surfaces, areas, shift, ...measured };
}

/** Whether the surface stayed where and as it was. Of a freeform face whose area changed, nobody can tell. */
export function keptSurface({ surfaces, resized, tilt, offset, shift }: FaceChange): boolean {
  const isKnown = shift !== null || (surfaces.before.type !== 'freeform' && surfaces.after.type !== 'freeform');
  return isKnown && resized.length === 0 && tilt <= NOTICEABLE_TURN && norm(offset) <= NOTICEABLE;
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
      resized: changedLength(2 * before.radius, 2 * after.radius, diameterText),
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
