/** The lines about features that are in both revisions with other sizes. */

import { groupBy, sum } from '../../base/collections';
import { norm, type Vec3 } from '../../base/vector';
import { rangeText, several } from '../../base/wording';
import type { Match } from '../matching/types';
import { mainSize, nounOf } from '../recognition/describe';
import { isWitnessed } from './claims';
import { areaOf, type Draft, isLone, type Revisions, take } from './draft';
import { keptSurface, NOTICEABLE, onlyMoved, shownBy } from './face-change';
import type { FeatureChange } from './feature-changes';
import {
  changedInItself,
  isComparable,
  isPaired,
  isSideways,
  type Paired,
  type Stretch,
  stretchBehind,
} from './feature-pairs';
import { blendOfFace } from './labels';
import { placesText } from './places';

/** A line names no more of a feature's differences; its detail has the rest. */
const MOST_DIFFERENCES = 3;
/** The middle of an outline shifts when one of its walls moves, and that is no move. */
function provenShift({ models, faceChanges }: Revisions, { before, shift, matches }: Paired): Vec3 | null {
  const hasStillWall = matches.some((match) => {
    const change = faceChanges.get(match);
    if (!shift || isLone(match) || (change && !keptSurface(change))) return false;
    const { surface } = models.before.faces[match.before[0]];
    return isSideways(surface, before) && norm(shownBy(surface, shift)) > NOTICEABLE;
  });
  // Where a slot ends is up to the stock, so only its walls can show that it moved.
  const hasMovedWall = matches.some((match) => {
    const change = faceChanges.get(match);
    return change && !keptSurface(change) && isSideways(change.surfaces.before, before);
  });
  return hasStillWall || (before.type === 'slot' && !hasMovedWall) ? null : shift;
}

export function resizedLines(revisions: Revisions, changes: FeatureChange[], stretches: Stretch[]): Draft[] {
  const wordsOf = ({ resized, before }: Paired): string => {
    const text = resized.slice(0, MOST_DIFFERENCES).join(', ');
    return /^[ØR]?\d/.test(text) ? ` ${text}` : ` ${mainSize(before)}: ${text}`;
  };
  const resized = changes.filter(isPaired).filter((change) => {
    if (change.resized.length === 0 || !changedInItself(revisions, change)) return false;
    if (!isComparable(revisions, change) || !isWitnessed(revisions, change.matches)) return false;
    const stretch = stretchBehind(revisions, stretches, change.matches);
    stretch?.effects.push(nounOf(change.before) + wordsOf(change));
    return !stretch;
  });
  const groups = groupBy(resized, (change) => `${nounOf(change.before)} ${mainSize(change.before)} ${change.resized}`);
  return [...groups.values()].map((group) => {
    const moves = group.flatMap((change) => (provenShift(revisions, change) ? [norm(change.shift as Vec3)] : []));
    const which = moves.length < group.length ? `${moves.length} ` : '';
    const also = moves.length > 0 ? `, ${which}moved ${rangeText(moves)}` : '';
    const rest = group[0].resized.slice(MOST_DIFFERENCES).join(', ');
    const places = placesText(group.map(({ before }) => before.origin));
    return {
      topic: 'shape',
      text: `${several(group.length, nounOf(group[0].before))}${wordsOf(group[0])}${also}`,
      detail: rest ? `also ${rest}; ${places}` : places,
      count: group.length,
      size: sum(group, (change) => remadeVolume(revisions, change)),
      matches: take(
        revisions,
        group.flatMap((change) => toldMatches(revisions, change)),
      ),
    };
  });
}

/** mm³ that came or went with a feature's new and lost faces, roughly; its other faces speak for themselves. */
function remadeVolume(revisions: Revisions, { before, after, matches }: Paired): number {
  const grown = Math.abs((after.sweep?.volume ?? 0) - (before.sweep?.volume ?? 0));
  return Math.min(grown, areaOf(revisions, matches.filter(isLone)) ** 1.5 / 10);
}

/** Leaves open the walls that moved within an outline that kept its extents: the line says nothing of those. */
function toldMatches(revisions: Revisions, change: Paired): Match[] {
  const { before, after, matches } = change;
  if (before.hole || mainSize(before) !== mainSize(after) || provenShift(revisions, change)) return matches;
  return matches.filter((match) => {
    const face = revisions.faceChanges.get(match);
    const isBlend = blendOfFace(revisions.models.before, match.before[0]);
    return !(face && !isBlend && onlyMoved(face) && isSideways(face.surfaces.before, before));
  });
}
