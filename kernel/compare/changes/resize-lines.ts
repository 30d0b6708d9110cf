/** The lines about features that are in both revisions with other sizes, and about patterns with another layout. */

import { best, groupBy, sum } from '../../base/collections';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import { scaleOf } from '../../base/transform';
import { norm, type Vec3 } from '../../base/vector';
import { plural, rangeText, several } from '../../base/wording';
import type { Surface } from '../../model/brep/types';
import type { Match } from '../matching/types';
import { mainSize, nounOf } from '../recognition/describe';
import { featureOfFace, recognitionOf } from '../recognition/recognise';
import type { Size } from '../recognition/sizes';
import { parallel, upright } from '../recognition/tolerances';
import { patternIndex } from '../recognition/tree';
import type { Feature, Pattern } from '../recognition/types';
import { endsAgree, isOpenThrough, isWitnessed, loneShare, sizesFit } from './claims';
import { areaOf, type Draft, isLone, type Revisions, take } from './draft';
import {
  type FaceChange,
  followsMove,
  keptSurface,
  NOTICEABLE,
  NOTICEABLE_TURN,
  onlyMoved,
  shownBy,
} from './face-change';
import { type FeatureChange, sizeDifferences } from './feature-changes';
import { frameOf } from './frames';
import { blendOfFace } from './labels';
import { placesText } from './places';

const PATTERN_NOUNS = { linear: 'row', grid: 'grid', circular: 'circle' };
/** A line names no more of a feature's differences; its detail has the rest. */
const MOST_DIFFERENCES = 3;
/** Of a feature's area. With more of it new or gone, it was modelled anew, whatever its outer sizes say. */
const MOST_REMADE = 0.3;

type Paired = FeatureChange & Pair<Feature>;
const isPaired = (change: FeatureChange): change is Paired => change.before !== null && change.after !== null;

/** A move of the part's own faces, and what it did to the features and patterns that lie across the place that gave. */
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
function stretchBehind({ faceChanges, open }: Revisions, stretches: Stretch[], matches: Match[]): Stretch | undefined {
  if (matches.some(isLone)) return undefined;
  const changes = matches.flatMap((match) => (open.has(match) && faceChanges.get(match)) || []);
  const moved = changes.filter((change) => !keptSurface(change));
  return stretches.find(({ move }) => moved.length > 0 && moved.every((change) => followsMove(change, move)));
}

/** Whether the two features are one shape in two sizes, so that their sizes tell all that happened. */
function isComparable(revisions: Revisions, change: Paired): boolean {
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
function isSideways(surface: Surface, { sweep }: Feature): boolean {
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
        return surface.type === 'cylinder' && Math.abs(2 * surface.radius - (change[side].hole?.diameter ?? 0)) < 0.01;
      })
      .map((face) => holders[side][face]),
  );
  return bores.before.some((match) => bores.after.includes(match));
}

function opensAsSaid(revisions: Revisions, change: Paired): boolean {
  if (change.before.type === change.after.type) return true;
  return SIDES.every((side) => isOpenThrough(revisions, side, change[side]) === (change[side].type !== 'pocket'));
}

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
