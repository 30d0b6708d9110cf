/** The lines about faces that no feature or move accounts for, and the sharing out of faces that were only trimmed. */
import { components, groupBy, sum } from '../../base/collections';
import { SIDES } from '../../base/pair';
import { counted, degrees, several } from '../../base/wording';
import type { Match } from '../matching/types';
import { featureOfFace } from '../recognition/recognise';
import { type Draft, neighboursOf, type Revisions, take } from './draft';
import { keptSurface, NOTICEABLE_TURN } from './face-change';
import { faceNoun } from './labels';

export function faceLines(revisions: Revisions): Draft[] {
  return [...loneFaceLines(revisions), ...reformedLines(revisions), ...dividedLines(revisions)];
}

function loneFaceLines(revisions: Revisions): Draft[] {
  return (['added', 'deleted'] as const).flatMap((relation): Draft[] => {
    const matches = take(
      revisions,
      [...revisions.open].filter((match) => match.relation === relation),
    );
    if (matches.length === 0) return [];
    const members = new Set(matches);
    const places = components(matches, (match) => neighboursOf(revisions, match).filter((other) => members.has(other)));
    const count = sum(matches, (match) => match.before.length + match.after.length);
    const where = places.length > 1 && places.length < count ? ` in ${places.length} places` : '';
    const text = `${several(count, 'face')} ${relation === 'added' ? 'added' : 'removed'}${where}`;
    return [{ topic: 'faces added or removed', text, count, matches }];
  });
}

/** Faces whose surface has another size, kind or slant. A blend that follows its neighbours is left to them. */
function reformedLines(revisions: Revisions): Draft[] {
  const { models, open, faceChanges } = revisions;
  const owners = featureOfFace(models.before);
  const entries = [...open].flatMap((match) => {
    const change = faceChanges.get(match);
    if (!change || owners[match.before[0]]?.blend) return [];
    const isRetyped = change.surfaces.before.type !== change.surfaces.after.type;
    const noun = isRetyped ? 'face' : faceNoun(models.before, match.before[0]);
    const [what] = [...change.resized, ...(change.tilt > NOTICEABLE_TURN ? [`tilted ${degrees(change.tilt)}`] : [])];
    return what ? [{ match, noun, what }] : [];
  });
  return [...groupBy(entries, ({ noun, what }) => `${noun} ${what}`).values()].map((group) => ({
    topic: 'faces changed',
    text: `${several(group.length, group[0].noun)} ${group[0].what}`,
    count: group.length,
    matches: take(
      revisions,
      group.map(({ match }) => match),
    ),
  }));
}

/** The same shape in more or fewer faces, as when another exporter halves the cylinders. */
function dividedLines(revisions: Revisions): Draft[] {
  const divided = [...revisions.open].filter((match) => {
    const change = revisions.faceChanges.get(match);
    return match.relation !== 'modified' && change?.shift && keptSurface(change);
  });
  return [...groupBy(divided, (match) => match.relation)].map(([relation, group]) => {
    const [before, after] = SIDES.map((side) => sum(group, (match) => match[side].length));
    const text = `${counted(before, 'face')} ${relation} into ${after}, with no change of shape`;
    return { topic: 'boundaries', text, count: before, matches: take(revisions, group) };
  });
}

/** Gives each open match to the nearest line, or the first of those equally near. Returns what each line got. */
export function shareOutTrimmed(revisions: Revisions, lines: Draft[]): Map<Draft, Match[]> {
  const shares = new Map(lines.map((line): [Draft, Match[]] => [line, []]));
  const queue = lines.flatMap((line) =>
    line.topic === 'boundaries' ? [] : line.matches.map((match) => ({ line, match })),
  );
  for (const { line, match } of queue) {
    if (revisions.open.size === 0) break;
    for (const trimmed of take(revisions, neighboursOf(revisions, match))) {
      shares.get(line)?.push(trimmed);
      queue.push({ line, match: trimmed });
    }
  }
  return shares;
}

/** What is open in the end has no changed neighbour to blame. */
export function remainderLines(revisions: Revisions): Draft[] {
  const groups = groupBy(revisions.open, (match) => {
    const change = revisions.faceChanges.get(match);
    return change && keptSurface(change) ? 'with another boundary' : 'reshaped';
  });
  return [...groups].map(([what, matches]) => ({
    topic: what === 'reshaped' ? 'faces changed' : 'boundaries',
    text: `${counted(matches.length, 'face')} ${what}`,
    count: matches.length,
    matches: take(revisions, matches),
  }));
}
