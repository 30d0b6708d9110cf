/** The line about faces that a file has but that could not be read. Their counterparts are unknown, not gone or new. */
import { flood, sum } from '../../base/collections';
import { otherSide, SIDES } from '../../base/pair';
import { counted } from '../../base/wording';
import { edgesOfFace } from '../../model/brep/topology';
import type { Match } from '../matching/types';
import { areDisplaced } from './claims';
import { type Draft, isLone, neighboursOf, type Revisions, take } from './draft';
import { isTrimmed } from './face-lines';

export function unreadLines(revisions: Revisions): Draft[] {
  const { models, holders, open } = revisions;
  return SIDES.flatMap((side): Draft[] => {
    const { unreadFaces, faces, edges } = models[side];
    if (!unreadFaces) return [];
    const isMissing = (match: Match): boolean => open.has(match) && match[side].length === 0;
    // An unread face leaves open edges on its neighbours. A body that has no neighbours may be missing whole.
    const torn = faces.flatMap((face, index) =>
      edgesOfFace(face).some((edge) => edges[edge].convexity === 'open') ? [holders[side][index]] : [],
    );
    const other = otherSide(side);
    const lostBodies = models[other].bodies.flatMap((body) => {
      const matches = body.faces.map((face) => holders[other][face]);
      return matches.length <= unreadFaces && matches.every(isMissing) ? matches : [];
    });
    const missingBeside = (match: Match): Match[] => neighboursOf(revisions, match).filter(isMissing);
    // The counterpart of an unread face may also have been matched to a like face nearby, which has not changed at all.
    const isStandIn = (match: Match): boolean =>
      !isLone(match) && !isTrimmed(revisions, match) && !areDisplaced(revisions, match, side);
    const standIns = torn.length > 0 ? [...open].filter(isStandIn) : [];
    const matches = take(revisions, flood([...torn.flatMap(missingBeside), ...lostBodies, ...standIns], missingBeside));
    // Without torn neighbours a whole part is missing, and nobody knows how many faces it has.
    const text = `unknown: ${torn.length > 0 ? '' : 'at least '}${counted(unreadFaces, 'face')} of the ${side} model could not be read`;
    const detail = `${counted(
      sum(matches, (match) => match[other].length),
      'face',
    )} of the ${other} model may be unchanged`;
    return [{ topic: 'unread', text, ...(matches.length > 0 && { detail }), count: unreadFaces, matches }];
  });
}
