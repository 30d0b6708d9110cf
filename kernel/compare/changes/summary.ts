/** The changes between two revisions, as an engineer would say them. */
import { groupBy, sum } from '../../base/collections';
import type { Pair } from '../../base/pair';
import type { BrepPair, Match, Matching } from '../matching/types';
import { areaOf, type Draft, type Revisions, TOPICS, type Topic } from './draft';
import { faceChangeOf } from './face-change';
import { faceLines, remainderLines, shareOutTrimmed } from './face-lines';
import { faceMatchesOf, featureChanges } from './feature-changes';
import { featureLines } from './feature-lines';
import { moveLines } from './move-lines';
import { partLines, partName } from './part-lines';
import { turnLines } from './turn-lines';

export interface Change {
  /** Unique in one summary, and the same for as long as the change keeps its matches. */
  id: string;
  text: string;
  /** Where the change is, and how much material came or went. */
  detail?: string;
  /** No named change passed its test, so the text only says what was measured. */
  plain?: boolean;
  /** Face matches. Empty for a change of the whole model or of a part's place. */
  matchIds: string[];
  /** Those of `matchIds` that the text speaks of; the others were only trimmed or carried along by them. */
  ownIds: string[];
  /** On a part that was added, removed or moved. */
  bodies?: Pair<number | null>;
}

/** Of one topic; the smaller ones are folded into a last line. Each part that came or went keeps its own. */
const MOST_LINES = 6;
const FOLDED: Partial<Record<Topic, string>> = {
  copies: 'parts with another number of copies',
  'parts moved': 'parts moved',
  'features added': 'features added',
  'features removed': 'features removed',
  'features changed': 'features changed',
  'faces moved': 'faces and features moved',
  'features moved': 'features moved',
  'faces changed': 'faces resized or tilted',
  blends: 'fillets and chamfers added, removed or resized',
};

/** Every face match that is not `same` stands in exactly one change. What matters most comes first. */
export function summariseChanges(models: BrepPair, matching: Matching): Change[] {
  const changed = matching.matches.filter((match) => match.kind === 'face' && match.relation !== 'same');
  const paired = changed.filter((match) => match.before.length > 0 && match.after.length > 0);
  const revisions: Revisions = {
    models,
    matching,
    holders: faceMatchesOf(models, matching),
    open: new Set(changed),
    faceChanges: new Map(paired.map((match) => [match, faceChangeOf(models, matching, match)])),
  };
  const parts = partLines(revisions);
  const features = revisions.open.size > 0 ? featureChanges(models, matching, revisions.holders) : [];
  const lines = ordered(revisions, [
    ...parts,
    ...turnLines(revisions),
    ...featureLines(revisions, features),
    ...moveLines(revisions, features),
    ...faceLines(revisions),
  ]);
  const trimmed = shareOutTrimmed(revisions, lines);
  const all = [...lines, ...remainderLines(revisions)].sort(
    (a, b) => TOPICS.indexOf(a.topic) - TOPICS.indexOf(b.topic),
  );
  return all.map((line) => {
    const { matches, bodies } = line;
    const text = bodies ? line.text : line.text + placeOf(models, matches);
    const ids = (of: Match[]): string[] => of.map((match) => match.id);
    return {
      id: matches[0]?.id ?? `${text} ${bodies?.before} ${bodies?.after}`,
      text,
      matchIds: ids([...matches, ...(trimmed.get(line) ?? [])]),
      ownIds: ids(matches),
      ...(bodies && { bodies }),
    };
  });
}

/** Names the part that the matches are all in, when a model has several. */
function placeOf(models: BrepPair, matches: Match[]): string {
  if (models.before.bodies.length < 2 && models.after.bodies.length < 2) return '';
  const names = new Set(
    matches.map((match) => {
      const side = match.before.length > 0 ? 'before' : 'after';
      return partName(models[side], models[side].faces[match[side][0]].body);
    }),
  );
  return names.size === 1 ? ` (${[...names][0]})` : '';
}

function ordered(revisions: Revisions, lines: Draft[]): Draft[] {
  const byTopic = groupBy(lines, (line) => line.topic);
  return TOPICS.flatMap((topic) => {
    const sorted = (byTopic.get(topic) ?? [])
      .map((line) => ({ line, area: Number(areaOf(revisions, line.matches).toPrecision(6)) }))
      .sort((a, b) => b.area - a.area || a.line.text.localeCompare(b.line.text, 'en'))
      .map(({ line }) => line);
    if (sorted.length <= MOST_LINES || !FOLDED[topic]) return sorted;
    const rest = sorted.splice(MOST_LINES - 1);
    const count = sum(rest, (line) => line.count);
    return [
      ...sorted,
      { topic, text: `${count} more ${FOLDED[topic]}`, count, matches: rest.flatMap((line) => line.matches) },
    ];
  });
}
