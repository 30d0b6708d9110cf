/** The lines about features that came, went or changed size, and about patterns that changed. */

import { best, groupBy } from '../../base/collections';
import { mapPair, type Pair } from '../../base/pair';
import { scaleOf } from '../../base/transform';
import { norm } from '../../base/vector';
import { plural, rangeText, several } from '../../base/wording';
import type { Match } from '../matching/types';
import { mainSize, nounOf, sizeText } from '../recognition/describe';
import { recognitionOf } from '../recognition/recognise';
import type { Size } from '../recognition/sizes';
import { patternIndex } from '../recognition/tree';
import type { Feature, Pattern } from '../recognition/types';
import { type Draft, type Revisions, take } from './draft';
import { keptSurface } from './face-change';
import { type FeatureChange, sizeDifferences } from './feature-changes';
import { frameOf } from './frames';

const PATTERN_NOUNS = { linear: 'row', grid: 'grid', circular: 'circle' };
/** A line names no more of a feature's differences. */
const MOST_DIFFERENCES = 3;

const featureOf = ({ before, after }: FeatureChange): Feature => (before ?? after) as Feature;

/** False for a pocket that is deeper only because the face above it moved. */
export function changedInItself({ open, faceChanges }: Revisions, { matches }: FeatureChange): boolean {
  return matches.some((match) => {
    const change = faceChanges.get(match);
    return open.has(match) && !(change && keptSurface(change));
  });
}

export function featureLines(revisions: Revisions, changes: FeatureChange[]): Draft[] {
  return [...patternLines(revisions, changes), ...loneLines(revisions, changes), ...resizedLines(revisions, changes)];
}

const isLone = (match: Match): boolean => match.before.length === 0 || match.after.length === 0;
const listed = (texts: string[]): string =>
  texts.slice(0, MOST_DIFFERENCES).join(', ') + (texts.length > MOST_DIFFERENCES ? ', …' : '');

function loneLines(revisions: Revisions, changes: FeatureChange[]): Draft[] {
  const lone = changes.filter(
    (change) =>
      (change.status === 'added' || change.status === 'removed') &&
      change.matches.some((match) => isLone(match) && revisions.open.has(match)),
  );
  const groups = groupBy(
    lone,
    (change) => `${change.status} ${nounOf(featureOf(change))} ${sizeText(featureOf(change))}`,
  );
  return [...groups.values()].map((group) => {
    const [feature, { status }] = [featureOf(group[0]), group[0]];
    return {
      topic: feature.blend ? 'blends' : status === 'added' ? 'features added' : 'features removed',
      text: `${several(group.length, nounOf(feature))} ${status}: ${sizeText(feature)}`,
      count: group.length,
      matches: take(
        revisions,
        group.flatMap((change) => change.matches.filter(isLone)),
      ),
    };
  });
}

/** A step is only where two faces meet, so its changes are told of those faces. */
function resizedLines(revisions: Revisions, changes: FeatureChange[]): Draft[] {
  const resized = changes.filter(
    (change) => change.resized.length > 0 && change.before?.type !== 'step' && changedInItself(revisions, change),
  );
  const wordsOf = (change: FeatureChange): string => {
    const text = listed(change.resized);
    return /^[ØR]?\d/.test(text) ? ` ${text}` : ` ${mainSize(featureOf(change))}: ${text}`;
  };
  return [...groupBy(resized, (change) => nounOf(featureOf(change)) + wordsOf(change)).values()].map((group) => {
    const moves = group.flatMap(({ shift }) => (shift ? [norm(shift)] : []));
    const which = moves.length < group.length ? `${moves.length} ` : '';
    const also = moves.length > 0 ? `, ${which}moved ${rangeText(moves)}` : '';
    const feature = featureOf(group[0]);
    return {
      topic: feature.blend ? 'blends' : 'features changed',
      text: `${several(group.length, nounOf(feature))}${wordsOf(group[0])}${also}`,
      count: group.length,
      matches: take(
        revisions,
        group.flatMap((change) => change.matches),
      ),
    };
  });
}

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
function patternLines(revisions: Revisions, changes: FeatureChange[]): Draft[] {
  const { models, matching } = revisions;
  const recognitions = mapPair((side) => recognitionOf(models[side]));
  const indices = mapPair((side) => patternIndex(recognitions[side]));
  const members = mapPair((side) => groupBy(changes, (change) => indices[side].get(change[side]?.id ?? -1)));
  return recognitions.before.patterns.flatMap((before, index): Draft[] => {
    const olds = members.before.get(index) ?? [];
    const successors = groupBy(olds, (change) => indices.after.get(change.after?.id ?? -1));
    const [next, kept] = best(successors, ([key, group]) => (key === undefined ? -Infinity : group.length)) ?? [];
    if (next === undefined || !kept) return [];
    const patterns: Pair<Pattern> = { before, after: recognitions.after.patterns[next] };
    const all = [...new Set([...olds, ...(members.after.get(next) ?? [])])];
    const isWhole =
      all.length === kept.length + all.filter(({ status }) => status === 'added' || status === 'removed').length;
    if (patterns.after.type !== before.type || !isWhole) return [];
    const { after, resized } = kept[0];
    const factor = scaleOf(frameOf(matching, models.after.faces[(after as Feature).faces[0]].body));
    const layout = sizeDifferences(layoutSizes(before), layoutSizes(patterns.after), factor);
    // A grid that only lost or gained a few places is better told by those.
    const isRelaid = layout.length > (before.type === 'grid' && all.length > kept.length ? 1 : 0);
    const matches = isRelaid
      ? take(
          revisions,
          all.flatMap((change) => change.matches),
        )
      : [];
    if (matches.length === 0) return [];
    const feature = featureOf(kept[0]);
    const size = resized.length > 0 ? '' : ` ${mainSize(feature)}`;
    const text = `${PATTERN_NOUNS[before.type]} of ${plural(nounOf(feature))}${size}: ${[...resized, ...layout].join(', ')}`;
    return [{ topic: 'features changed', text, count: all.length, matches }];
  });
}
