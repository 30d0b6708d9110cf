/**
 * The changes between two revisions, as an engineer would say them.
 *
 * Each kind of line proposes claims about the face matches that are still open, tests them against the two solids, and
 * takes the matches of those that pass. The kinds run from the most telling to the plainest, so a claim that fails
 * leaves its faces to a plainer one, and in the end to a line that only says what was measured.
 */
import { cached, groupBy, sum } from '../../base/collections';
import { type Pair, SIDES } from '../../base/pair';
import { counted } from '../../base/wording';
import type { BrepPair, Match, Matching } from '../matching/types';
import type { Copy } from '../products/nodes';
import { type Draft, isLone, type Revisions, TOPICS } from './draft';
import { faceChangeOf } from './face-change';
import { dividedLines, reformedLines, type Shares, swappedBlendLines, sweptVolume } from './face-lines';
import { faceMatchesOf, featureChanges } from './feature-changes';
import { loneBlendLines, loneFeatureLines } from './feature-lines';
import { moveLines, stretchesOf } from './move-lines';
import { openingLines } from './opening-lines';
import { partLines, partName } from './part-lines';
import { patternLines } from './pattern-lines';
import { overlaysOf } from './probe/overlays';
import { resizedLines } from './resize-lines';
import { plainLines } from './sites';
import { turnLines } from './turn-lines';
import { unreadLines } from './unread-lines';

export interface Change {
  /** Unique in one summary. It names the line's first face or its bodies, so it outlasts changes to other lines. */
  id: string;
  text: string;
  /** Where the change is, and what else was measured there. */
  detail?: string;
  /** No named change passed its test, so the text only says what was measured. */
  plain?: boolean;
  /** Face matches. Empty for a change of the whole model or of a part's place. */
  matchIds: string[];
  /** Those of `matchIds` that the text speaks of; the others were only trimmed or carried along by them. */
  ownIds: string[];
  /** On a part that was added, removed or moved. */
  bodies?: Pair<number | null>;
  /** The copies of bodies that such a line speaks of. */
  copies?: Pair<Copy[]>;
}

const summaries = cached(
  (_: Matching) => new WeakMap<BrepPair['before'], { after: BrepPair['after']; changes: Change[] }>(),
);

/** Every face match that is not `same` stands in exactly one change. The largest comes first. */
export function summariseChanges(models: BrepPair, matching: Matching): Change[] {
  const known = summaries(matching).get(models.before);
  const changes = known?.after === models.after ? known.changes : summarise(models, matching);
  summaries(matching).set(models.before, { after: models.after, changes });
  return [...changes];
}

function revisionsOf(models: BrepPair, matching: Matching): Revisions {
  const changed = matching.matches.filter((match) => match.kind === 'face' && match.relation !== 'same');
  const paired = changed.filter((match) => match.before.length > 0 && match.after.length > 0);
  const holders = faceMatchesOf(models, matching);
  return {
    models,
    matching,
    holders,
    open: new Set(changed),
    faceChanges: new Map(paired.map((match) => [match, faceChangeOf(models, matching, match)])),
    overlayOf: overlaysOf(models, matching, holders),
  };
}

function namedLines(revisions: Revisions): Draft[] {
  const { models, matching, holders, open } = revisions;
  if (open.size === 0) return [];
  const features = featureChanges(models, matching, holders);
  const turns = turnLines(revisions);
  const stretches = stretchesOf(revisions);
  return [
    ...turns,
    ...openingLines(revisions),
    ...patternLines(revisions, features, stretches),
    ...loneFeatureLines(revisions, features),
    ...resizedLines(revisions, features, stretches),
    ...swappedBlendLines(revisions),
    ...loneBlendLines(revisions, features),
    ...moveLines(revisions, features, stretches),
    ...reformedLines(revisions),
  ].filter(({ matches }) => matches.length > 0);
}

function summarise(models: BrepPair, matching: Matching): Change[] {
  const revisions = revisionsOf(models, matching);
  const unread = unreadLines(revisions);
  // A body whose faces may all be unread did not come or go.
  const parts = partLines(revisions).filter(
    ({ bodies, matches }) =>
      unread.length === 0 || matches.length > 0 || !bodies || SIDES.every((side) => bodies[side] !== null),
  );
  const named = ordered(revisions, [...unread, ...parts, ...dividedLines(revisions), ...namedLines(revisions)]);
  const shares: Shares = new Map();
  const lines = ordered(revisions, [...named, ...plainLines(revisions, named, shares)]);
  const ids = (of: Match[]): string[] => of.map((match) => match.id);
  const worded = groupBy(lines, (line) =>
    line.bodies || line.topic !== 'shape' ? line : line.text + placeOf(models, line.matches),
  );
  const taken = new Set<string>();
  return [...worded.values()].map((alike): Change => {
    const [{ text, plain, bodies, copies }] = alike;
    const shared = alike.flatMap((line) => shares.get(line) ?? []);
    const detail = [...alike.flatMap((line) => line.detail ?? []), ...besideText(shared)].join('; ');
    const matches = alike.flatMap((line) => line.matches);
    let id = keyOf(alike[0], matches);
    while (taken.has(id)) id += '+';
    taken.add(id);
    return {
      id,
      text: text + (alike.length > 1 ? `, in ${alike.length} places` : '') + (bodies ? '' : placeOf(models, matches)),
      ...(detail && { detail }),
      ...(plain && { plain }),
      matchIds: ids([...matches, ...shared]),
      ownIds: ids(matches),
      ...(bodies && { bodies }),
      ...(copies && { copies }),
    };
  });
}

/** New and lost faces that go with a line are counted, so that none goes unmentioned. */
function besideText(shared: Match[]): string[] {
  const [gone, added] = SIDES.map((side) => sum(shared.filter(isLone), (match) => match[side].length));
  const counts = [added > 0 && `${counted(added, 'face')} new`, gone > 0 && `${counted(gone, 'face')} gone`].filter(
    Boolean,
  );
  return counts.length > 0 ? [`beside it ${counts.join(' and ')}`] : [];
}

function keyOf({ topic, bodies }: Draft, matches: Match[]): string {
  if (bodies) return `${topic} ${bodies.before} ${bodies.after}`;
  for (const side of SIDES) {
    const first = matches.reduce((least, match) => Math.min(least, match[side][0] ?? Infinity), Infinity);
    if (first < Infinity) return `${side} ${first}`;
  }
  return topic;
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

/** By topic, and the changes of shape by size. Gives each of those its size. */
function ordered({ faceChanges }: Revisions, lines: Draft[]): Draft[] {
  const sized = (line: Draft): number => {
    if (line.topic !== 'shape') return 0;
    const changes = line.plain ? [] : line.matches.flatMap((match) => faceChanges.get(match) ?? []);
    line.size = Number(Math.max(line.size ?? 0, sum(changes, sweptVolume)).toPrecision(6));
    return line.size;
  };
  return lines
    .map((line) => ({ line, topic: TOPICS.indexOf(line.topic), size: sized(line) }))
    .sort(
      (a, b) => a.topic - b.topic || b.size - a.size || (a.size > 0 ? a.line.text.localeCompare(b.line.text, 'en') : 0),
    )
    .map(({ line }) => line);
}
