/** The lines about features that came or went. */

import { groupBy, sum } from '../../base/collections';
import { SIDES, type Side } from '../../base/pair';
import { scaleOf, transformPoint } from '../../base/transform';
import { distance, mean, type Vec3 } from '../../base/vector';
import { several } from '../../base/wording';
import type { Match } from '../matching/types';
import { featureText, legOf, nounOf, scaledFeature, sizeText } from '../recognition/describe';
import { recognitionOf } from '../recognition/recognise';
import type { Feature } from '../recognition/types';
import { axisEnds, endsAgree, groundShare, loneShare, materialShare, overlayOfFeature, sizesFit } from './claims';
import { areaOf, BLEND_BULK, type Draft, isLone, neighboursOf, type Revisions, take } from './draft';
import type { FeatureChange } from './feature-changes';
import { blendOfFace } from './labels';
import { placesText } from './places';

/** Shares of a feature's area. */
const NEARLY_ALL = 0.9;
const MOST = 0.7;
const HALF = 0.5;
/** Of its volume: what a feature counts for at least, when it lies in material that came or went with it. */
const LEAST_BULK = 0.1;

/** A feature that only one revision has. */
interface Lone {
  side: Side;
  feature: Feature;
  /** With its sizes in the before model's units. */
  shown: Feature;
  place: Vec3;
  /** Of its volume: what the other revision has otherwise. */
  share: number;
  matches: Match[];
}

function lonesAmong(revisions: Revisions, changes: FeatureChange[]): Lone[] {
  return changes.flatMap((change): Lone[] => {
    const side = change.before ? 'before' : 'after';
    const feature = change[side] as Feature;
    if (change.before && change.after) return [];
    // A wall of a new step may be matched as a piece of the face that it was cut from.
    const isPiece = (match: Match): boolean =>
      match[side].length > 1 && revisions.faceChanges.get(match)?.reshaped === true;
    const matches = change.matches.filter((match) => revisions.open.has(match) && (isLone(match) || isPiece(match)));
    if (!matches.some(isLone)) return [];
    const frame = overlayOfFeature(revisions, side, feature).frameOf(
      side,
      revisions.models[side].faces[feature.faces[0]].body,
    );
    const place = transformPoint(frame, feature.origin);
    return [{ side, feature, shown: scaledFeature(feature, scaleOf(frame)), place, share: 1, matches }];
  });
}

/** Holes, pockets, islands and the like. */
export function loneFeatureLines(revisions: Revisions, changes: FeatureChange[]): Draft[] {
  const sound = lonesAmong(revisions, changes).filter(
    ({ side, feature }) =>
      feature.sweep &&
      loneShare(revisions, side, feature) >= HALF &&
      sizesFit(feature) &&
      endsAgree(revisions, side, feature),
  );
  const told = new Set<Match>();
  const isWhollyNew = ({ side, feature }: Lone): boolean =>
    loneShare(revisions, side, feature) >= NEARLY_ALL && groundShare(revisions, side, feature, told) >= HALF;
  const replaced = replacements(revisions, sound.filter(isWhollyNew));
  const paired = new Set(replaced.flat());
  const isProven = (lone: Lone): boolean => {
    const { side, feature } = lone;
    // A closed outline in faces that stayed is a feature even where the stock around it has moved. An open one is not.
    const isClosed = feature.type !== 'slot' && feature.type !== 'step';
    const share = materialShare(revisions, side, feature);
    if (share === null) return isWhollyNew(lone) && !hasTwinInPlace(revisions, lone);
    lone.share = share;
    return share >= MOST || (isClosed && isWhollyNew(lone) && !hasTwinInPlace(revisions, lone));
  };
  // A hole in a new boss is proven once the boss is, so features come after those that they are nested in.
  const proven: Lone[] = [];
  for (const lone of sound.sort((a, b) => depthOf(revisions, a) - depthOf(revisions, b))) {
    if (paired.has(lone) || !isProven(lone)) continue;
    proven.push(lone);
    for (const match of lone.matches) told.add(match);
  }
  const wordsOf = ([gone, come]: Lone[]): string => `${featureText(gone.shown)} replaced by ${featureText(come.shown)}`;
  const replacedLines = [...groupBy(replaced, wordsOf)].map(([text, group]): Draft => {
    const size = sum(group, ([gone, come]) => Math.abs(volumeOf(gone) - volumeOf(come)));
    return {
      ...lineOf(revisions, group.flat()),
      count: group.length,
      size,
      text: group.length > 1 ? `${text}, in ${group.length} places` : text,
      detail: placesText(group.map(([, come]) => come.place)),
    };
  });
  return [...replacedLines, ...linesOf(revisions, proven)];
}

/** Whether the other revision's boundary runs along most of it, so that only its faces were written anew. */
function hasTwinInPlace(revisions: Revisions, { side, feature }: Lone): boolean {
  const overlay = overlayOfFeature(revisions, side, feature);
  const points = feature.faces.slice(0, 6).flatMap((face) => overlay.pointsOn(side, face, 2));
  const still = points.filter((point) => overlay.isStill(side, point));
  return still.length > HALF * points.length;
}

/** Fillets and chamfers between faces that both revisions have. Those on new faces belong to the line about them. */
export function loneBlendLines(revisions: Revisions, changes: FeatureChange[]): Draft[] {
  const isBlend = (match: Match): boolean =>
    SIDES.some((side) => match[side].some((face) => blendOfFace(revisions.models[side], face)));
  const proven = lonesAmong(revisions, changes).filter((lone) => {
    const { side, feature, matches } = lone;
    if (feature.sweep || loneShare(revisions, side, feature) < NEARLY_ALL) return false;
    if (matches.some((match) => neighboursOf(revisions, match).some((other) => isLone(other) && !isBlend(other))))
      return false;
    return !hasTwinInPlace(revisions, lone);
  });
  return linesOf(revisions, proven);
}

function depthOf({ models }: Revisions, { side, feature }: Lone): number {
  const { features } = recognitionOf(models[side]);
  let depth = 0;
  for (let { parent } = feature; parent !== null; parent = features[parent].parent) depth++;
  return depth;
}

const volumeOf = ({ shown }: Lone): number => shown.sweep?.volume ?? 0;

/** Pairs of a removed and an added feature in one place. */
function replacements(revisions: Revisions, lones: Lone[]): [gone: Lone, come: Lone][] {
  const middles = new Map(lones.map((lone) => [lone, mean(axisEnds(revisions, lone.side, lone.feature))]));
  const reach = ({ shown: { sweep } }: Lone): number =>
    Math.min(sweep?.profile.width ?? 0, sweep?.profile.length ?? 0) / 2;
  const come = new Set(lones.filter(({ side }) => side === 'after'));
  return lones.flatMap((gone): [Lone, Lone][] => {
    if (gone.side === 'after') return [];
    for (const other of come) {
      const isAlike = (gone.feature.type === 'island') === (other.feature.type === 'island');
      const gap = distance(middles.get(gone) as Vec3, middles.get(other) as Vec3);
      if (!isAlike || gap > Math.max(reach(gone), reach(other))) continue;
      if (revisions.overlayOf(gone.matches[0]) !== revisions.overlayOf(other.matches[0])) continue;
      if (featureText(gone.shown) === featureText(other.shown)) continue;
      come.delete(other);
      return [[gone, other]];
    }
    return [];
  });
}

function linesOf(revisions: Revisions, lones: Lone[]): Draft[] {
  return [...groupBy(lones, ({ side, shown }) => `${side} ${featureText(shown)}`).values()].map((group) =>
    lineOf(revisions, group),
  );
}

function lineOf(revisions: Revisions, group: Lone[]): Draft {
  const [{ side, shown }] = group;
  const matches = take(
    revisions,
    group.flatMap((lone) => lone.matches),
  );
  return {
    topic: 'shape',
    text: `${several(group.length, nounOf(shown))} ${side === 'after' ? 'added' : 'removed'}: ${sizeText(shown)}`,
    detail: placesText(group.map(({ place }) => place)),
    count: group.length,
    size:
      sum(group, (lone) => Math.max(lone.share, LEAST_BULK) * volumeOf(lone)) +
      BLEND_BULK * (shown.blend ? legOf(shown.blend) : 0) * areaOf(revisions, matches),
    matches,
  };
}
