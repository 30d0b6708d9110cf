/** The lines about faces that turned together and kept their sizes: a keyway taken round a shaft, a bracket's bent arm. */
import { best, components, groupBy } from '../../base/collections';
import { counted, degrees } from '../../base/wording';
import type { Match } from '../matching/types';
import { mainSize, nounOf } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import { isWitnessed } from './claims';
import { type Draft, neighboursOf, type Revisions, take } from './draft';
import { keptSurface } from './face-change';

/** Radians. A smaller turn may be draft, which hardly changes an area either. */
const LEAST_TURN = 0.15;
const LEAST_FACES = 3;

function subjectOf({ models }: Revisions, matches: Match[]): string {
  const owners = featureOfFace(models.before);
  const [owner, ...others] = new Set(matches.map((match) => owners[match.before[0]]));
  return owner && others.length === 0 ? `${nounOf(owner)} ${mainSize(owner)}` : counted(matches.length, 'face');
}

export function turnLines(revisions: Revisions): Draft[] {
  const { open, faceChanges } = revisions;
  const tiltOf = (match: Match): number => faceChanges.get(match)?.tilt ?? 0;
  const isRigid = (match: Match): boolean => Boolean(faceChanges.get(match)?.shift);
  const movers = new Set(
    [...open].filter((match) => {
      const change = faceChanges.get(match);
      return change?.resized.length === 0 && (change.tilt > LEAST_TURN || (change.shift && !keptSurface(change)));
    }),
  );
  if (![...movers].some((match) => tiltOf(match) > LEAST_TURN)) return [];
  const regions = components(movers, (match) => neighboursOf(revisions, match).filter((other) => movers.has(other)));
  const turned = regions.flatMap((matches) => {
    const angle = tiltOf(best(matches, tiltOf) ?? matches[0]);
    const alike = matches.filter((match) => degrees(tiltOf(match)) === degrees(angle));
    const isOneBody = alike.length > 1 && matches.filter(isRigid).length >= Math.max(LEAST_FACES, matches.length / 2);
    return angle > LEAST_TURN && isOneBody && isWitnessed(revisions, alike)
      ? [{ matches, text: `${subjectOf(revisions, matches)} turned ${degrees(angle)}` }]
      : [];
  });
  return [...groupBy(turned, ({ text }) => text)].map(([text, alike]) => ({
    topic: 'shape',
    text: alike.length > 1 ? `${text}, in ${alike.length} places` : text,
    count: alike.length,
    matches: take(
      revisions,
      alike.flatMap(({ matches }) => matches),
    ),
  }));
}
