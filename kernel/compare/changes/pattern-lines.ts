import { best, groupBy, sum } from '../../base/collections';
import { mapPair } from '../../base/pair';
import { scaleOf } from '../../base/transform';
import { norm } from '../../base/vector';
import { plural } from '../../base/wording';
import { mainSize, nounOf } from '../recognition/describe';
import { recognitionOf } from '../recognition/recognise';
import type { Size } from '../recognition/sizes';
import { patternIndex } from '../recognition/tree';
import type { Pattern } from '../recognition/types';
import { isWitnessed } from './claims';
import { type Draft, type Revisions, take } from './draft';
import { NOTICEABLE } from './face-change';
import { type FeatureChange, sizeDifferences } from './feature-changes';
import { changedInItself, isComparable, isPaired, type Paired, type Stretch, stretchBehind } from './feature-pairs';
import { frameOf } from './frames';
import { placesText } from './places';

const PATTERN_NOUNS = { linear: 'row', grid: 'grid', circular: 'circle' };

function layoutSizes(pattern: Pattern): Size[] {
  const count: Size = { name: 'count', value: pattern.features.length, unit: 'count' };
  if (pattern.type === 'linear') return [count, { name: 'pitch', value: pattern.pitch, unit: 'length' }];
  if (pattern.type === 'circular') return [count, { name: 'pitch circle', value: pattern.diameter, unit: 'diameter' }];
  return [
    count,
    { name: 'pitch', value: pattern.pitches[0], unit: 'length' },
    { name: 'row pitch', value: pattern.pitches[1], unit: 'length' },
  ];
}

/** Instances that came, went or moved because their pattern has another count or pitch are one change. */
export function patternLines(revisions: Revisions, changes: FeatureChange[], stretches: Stretch[]): Draft[] {
  const { models, matching, faceChanges } = revisions;
  const recognitions = mapPair((side) => recognitionOf(models[side]));
  const indices = mapPair((side) => patternIndex(recognitions[side]));
  const members = mapPair((side) => groupBy(changes, (change) => indices[side].get(change[side]?.id ?? -1)));
  return recognitions.before.patterns.flatMap((before, index): Draft[] => {
    const olds = members.before.get(index) ?? [];
    const successors = groupBy(olds.filter(isPaired), (change) => indices.after.get(change.after.id));
    const [next, kept] = best(successors, ([key, group]) => (key === undefined ? -Infinity : group.length)) ?? [];
    if (next === undefined || !kept) return [];
    const after = recognitions.after.patterns[next];
    const all = [...new Set([...olds, ...(members.after.get(next) ?? [])])];
    const lone = all.filter(({ status }) => status === 'added' || status === 'removed');
    if (after.type !== before.type || all.length !== kept.length + lone.length) return [];
    const [first] = kept;
    const factor = scaleOf(frameOf(matching, models.after.faces[first.after.faces[0]].body));
    const layout = sizeDifferences(layoutSizes(before), layoutSizes(after), factor);
    // A grid that only lost or gained a few places is better told by those.
    if (layout.length <= (before.type === 'grid' && lone.length > 0 ? 1 : 0)) return [];
    // The mouth of a hole in a slope shifts with its size, and the pitch with it, though no axis has moved.
    const hasMoved = ({ matches }: Paired): boolean =>
      matches.some((match) => norm(faceChanges.get(match)?.offset ?? [0, 0, 0]) > NOTICEABLE);
    if (lone.length === 0 && !kept.some((change) => change.shift && hasMoved(change))) return [];
    if (!kept.every((change) => isComparable(revisions, change))) return [];
    const isAlike = kept.every(({ resized }) => `${resized}` === `${first.resized}`);
    const resized = isAlike && kept.some((change) => changedInItself(revisions, change)) ? first.resized : [];
    const size = /^[ØR]?\d/.test(resized[0] ?? '') ? '' : ` ${mainSize(first.before)}`;
    const text = `${PATTERN_NOUNS[before.type]} of ${plural(nounOf(first.before))}${size}: ${[...resized, ...layout].join(', ')}`;
    const faces = all.flatMap((change) => change.matches);
    if (!isWitnessed(revisions, faces)) return [];
    const stretch = stretchBehind(revisions, stretches, faces);
    stretch?.effects.push(text);
    const matches = stretch || !isAlike ? [] : take(revisions, faces);
    if (matches.length === 0) return [];
    const volume = sum(lone, (change) => (change.before ?? change.after)?.sweep?.volume ?? 0);
    return [
      { topic: 'shape', text, detail: placesText([first.before.origin]), count: all.length, size: volume, matches },
    ];
  });
}
