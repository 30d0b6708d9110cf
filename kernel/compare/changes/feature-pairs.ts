/** What can be said of a feature that both revisions have: whether its sizes compare, and whether a stretch explains it. */

import { mapPair, type Pair, SIDES } from '../../base/pair';
import type { Vec3 } from '../../base/vector';
import type { Surface } from '../../model/brep/types';
import type { Match } from '../matching/types';
import { mainSize, nounOf } from '../recognition/describe';
import { parallel, sameLength, upright } from '../recognition/tolerances';
import type { Feature } from '../recognition/types';
import { endsAgree, isOpenThrough, loneShare, sizesFit } from './claims';
import { isLone, type Revisions } from './draft';
import { followsMove, keptSurface, NOTICEABLE_TURN } from './face-change';
import type { FeatureChange } from './feature-changes';
import { blendOfFace } from './labels';

/** Of a feature's area. With more of it new or gone, it was modelled anew, whatever its outer sizes say. */
const MOST_REMADE = 0.3;

export type Paired = FeatureChange & Pair<Feature>;
export const isPaired = (change: FeatureChange): change is Paired => change.before !== null && change.after !== null;

/** A move of the part's own faces, and what it did to the features and patterns that span the stretched place. */
export interface Stretch {
  move: Vec3;
  effects: string[];
}

/** False for a pocket that is deeper only because the face above it moved. */
export function changedInItself({ open, faceChanges }: Revisions, { matches }: FeatureChange): boolean {
  return matches.some((match) => {
    const change = faceChanges.get(match);
    return open.has(match) && !(change && keptSurface(change));
  });
}

/** The stretch that accounts for every face of the matches that did not stay. */
export function stretchBehind(
  { faceChanges, open }: Revisions,
  stretches: Stretch[],
  matches: Match[],
): Stretch | undefined {
  if (matches.some(isLone)) return undefined;
  const changes = matches.flatMap((match) => (open.has(match) && faceChanges.get(match)) || []);
  const moved = changes.filter((change) => !keptSurface(change));
  return stretches.find(({ move }) => moved.length > 0 && moved.every((change) => followsMove(change, move)));
}

/** Whether the two features are one shape in two sizes, so that their sizes tell all that happened. */
export function isComparable(revisions: Revisions, change: Paired): boolean {
  const { before, after, matches } = change;
  if (!SIDES.every((side) => sizesFit(change[side]) && endsAgree(revisions, side, change[side]))) return false;
  const changes = matches.flatMap((match) => revisions.faceChanges.get(match) ?? []);
  if (before.hole && after.hole) return boresAgree(revisions, change) && opensAsSaid(revisions, change);
  if (before.type !== after.type || nounOf(before) !== nounOf(after) || before.type === 'step') return false;
  if (SIDES.some((side) => loneShare(revisions, side, change[side]) > MOST_REMADE)) return false;
  if (!before.sweep || !after.sweep) return before.blend?.convex === after.blend?.convex;
  const [was, is] = [before.sweep.profile, after.sweep.profile];
  if (was.shape !== is.shape || was.sides !== is.sides) return false;
  const isWallRemade = matches.some(
    (match) =>
      isLone(match) && SIDES.some((side) => match[side].some((face) => !blendOfFace(revisions.models[side], face))),
  );
  const isTilted = changes.some(
    ({ tilt, reshaped }) => reshaped || (tilt > NOTICEABLE_TURN && before.draft === after.draft),
  );
  // The extents of an irregular outline say little about it, and those of an open one depend on the stock.
  const isIrregular = was.shape === 'curved' || (before.type === 'slot' && was.shape === 'polygon');
  const keptOutline = changes.every(
    (face) =>
      keptSurface(face) || !isSideways(face.surfaces.before, before) || followsMove(face, change.shift ?? [0, 0, 0]),
  );
  return !isWallRemade && !isTilted && (!isIrregular || (keptOutline && mainSize(before) === mainSize(after)));
}

/** Whether a face is one of the walls, which make the outline. */
export function isSideways(surface: Surface, { sweep }: Feature): boolean {
  if (!sweep) return false;
  if (surface.type === 'plane') return upright(surface.normal, sweep.direction);
  return surface.type === 'cylinder' && parallel(surface.axis, sweep.direction);
}

/** Whether the bore of one hole is matched to the bore of the other, and not to its counterbore. */
function boresAgree({ models, holders }: Revisions, change: Paired): boolean {
  const bores = mapPair((side) =>
    change[side].faces
      .filter((face) => {
        const { surface } = models[side].faces[face];
        return surface.type === 'cylinder' && sameLength(2 * surface.radius, change[side].hole?.diameter ?? 0);
      })
      .map((face) => holders[side][face]),
  );
  return bores.before.some((match) => bores.after.includes(match));
}

function opensAsSaid(revisions: Revisions, change: Paired): boolean {
  if (change.before.type === change.after.type) return true;
  return SIDES.every((side) => isOpenThrough(revisions, side, change[side]) === (change[side].type !== 'pocket'));
}
