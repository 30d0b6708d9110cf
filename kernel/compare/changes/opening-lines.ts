import { groupBy, sum } from '../../base/collections';
import { SIDES } from '../../base/pair';
import { several } from '../../base/wording';
import { mainSize, nounOf } from '../recognition/describe';
import { featureOfFace, recognitionOf } from '../recognition/recognise';
import { isOpenThrough } from './claims';
import { type Draft, isLone, type Revisions, take } from './draft';
import { type FaceChange, keptSurface } from './face-change';
import { placesText } from './places';

/**
 * Holes that were blind and go through, or the reverse, with the same bore. Two blind holes that meet become one, so
 * this goes by the bores and not by how the features pair.
 */
export function openingLines(revisions: Revisions): Draft[] {
  const { models, holders, open, faceChanges } = revisions;
  const found = SIDES.flatMap((side) => {
    const other = side === 'after' ? 'before' : 'after';
    const owners = featureOfFace(models[other]);
    return recognitionOf(models[side]).features.flatMap((hole) => {
      if (!hole.hole || hole.type !== 'through-pocket') return [];
      const own = hole.faces.map((face) => holders[side][face]);
      if (own.every((match) => match.relation === 'same')) return [];
      const blinds = [
        ...new Set(own.flatMap((match) => match[other].flatMap((face) => (owners[face]?.hole && owners[face]) || []))),
      ];
      const matches = [
        ...new Set([...own, ...blinds.flatMap(({ faces }) => faces.map((face) => holders[other][face]))]),
      ].filter((match) => open.has(match));
      const isSameBore =
        blinds.some((blind) => blind.type === 'pocket' && mainSize(blind) === mainSize(hole)) &&
        !own.some(isLone) &&
        matches.every((match) => isLone(match) || keptSurface(faceChanges.get(match) as FaceChange));
      const isProven =
        isSameBore && isOpenThrough(revisions, side, hole) && !isOpenThrough(revisions, side, hole, other);
      if (!isProven) return [];
      const volume = Math.abs((hole.sweep?.volume ?? 0) - sum(blinds, (blind) => blind.sweep?.volume ?? 0));
      const words = `${mainSize(hole)}: ${side === 'after' ? 'blind → through' : 'through → blind'}`;
      return [
        { noun: nounOf(hole), words, matches, volume, place: side === 'before' ? hole.origin : blinds[0].origin },
      ];
    });
  });
  return [...groupBy(found, ({ noun, words }) => noun + words).values()].map((group) => ({
    topic: 'shape',
    text: `${several(group.length, group[0].noun)} ${group[0].words}`,
    detail: placesText(group.map(({ place }) => place)),
    count: group.length,
    size: sum(group, ({ volume }) => volume),
    matches: take(
      revisions,
      group.flatMap(({ matches }) => matches),
    ),
  }));
}
