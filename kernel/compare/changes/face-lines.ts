/** The lines about single faces that no feature or move accounts for, and the sharing out of faces that only followed. */
import { components, groupBy, sum } from '../../base/collections';
import { SIDES } from '../../base/pair';
import { scaleOf } from '../../base/transform';
import { norm } from '../../base/vector';
import { counted, degrees, rangeText, several } from '../../base/wording';
import { radiusOf } from '../../model/patches/surfaces';
import type { Match } from '../matching/types';
import { blendText, legOf } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import { isDisplaced, keptItsPlace } from './claims';
import { areaOf, BLEND_BULK, type Draft, neighboursOf, type Revisions, take } from './draft';
import { type FaceChange, keptSurface, NOTICEABLE, NOTICEABLE_TURN } from './face-change';
import { frameOf } from './frames';
import { blendOfFace, faceNoun } from './labels';
import { placesText } from './places';

/** Radians. A plane that turned further is another face, even if it has the old one's neighbours. */
const STEEPEST_TILT = Math.PI / 4 + NOTICEABLE_TURN;

/** The matches that go with each line without being spoken of. */
export type Shares = Map<Draft, Match[]>;

/** Faces whose surface has another size or slant. */
export function reformedLines(revisions: Revisions): Draft[] {
  const { models, open, faceChanges } = revisions;
  const entries = [...open].flatMap((match) => {
    const change = faceChanges.get(match);
    if (!change || change.reshaped || change.tilt > STEEPEST_TILT || isFollower(revisions, match)) return [];
    const noun = faceNoun(models.before, match.before[0]);
    const tilted = change.tilt > NOTICEABLE_TURN ? [`tilted ${degrees(change.tilt)}`] : [];
    const what = noun === 'fillet' ? change.resized.slice(0, 1) : [...change.resized, ...tilted];
    if (what.length === 0 || !keptItsPlace(revisions, match) || !isDisplaced(revisions, match)) return [];
    // The axis of a fillet or of a flat arc moves with its radius, and that is no move of the face.
    const isMoved = (noun === 'bore' || noun === 'cylinder') && norm(change.offset) > NOTICEABLE;
    return [{ match, noun, what: what.join(', '), move: isMoved ? norm(change.offset) : 0 }];
  });
  return [...groupBy(entries, ({ noun, what, move }) => `${noun} ${what} ${move > 0}`).values()].map((group) => {
    const [{ noun, what, move }] = group;
    const also = move > 0 ? `, axis moved ${rangeText(group.map((entry) => entry.move))}` : '';
    const matches = take(
      revisions,
      group.map(({ match }) => match),
    );
    return {
      topic: 'shape',
      text: `${several(group.length, noun === 'fillet' ? 'fillet face' : noun)} ${what}${also}`,
      detail: placesText(matches.map((match) => models.before.faces[match.before[0]].centroid)),
      count: group.length,
      matches,
    };
  });
}

/** A chamfer that became a fillet on the same edge, or the reverse. */
export function swappedBlendLines(revisions: Revisions): Draft[] {
  const { models, matching, open, faceChanges } = revisions;
  const swaps = [...open].flatMap((match) => {
    if (!faceChanges.get(match)?.reshaped) return [];
    const [was, is] = SIDES.map((side) => blendOfFace(models[side], match[side][0]));
    if (!was || !is || was.type === is.type || was.convex !== is.convex || !isDisplaced(revisions, match)) return [];
    const factor = scaleOf(frameOf(matching, models.after.faces[match.after[0]].body));
    return [{ match, text: `${blendText(was)} replaced by ${blendText(is, factor)}`, leg: legOf(was) }];
  });
  return [...groupBy(swaps, ({ text }) => text)].map(([text, group]) => {
    const matches = new Set(
      take(
        revisions,
        group.map(({ match }) => match),
      ),
    );
    const chains = components(matches, (match) => neighboursOf(revisions, match).filter((other) => matches.has(other)));
    return {
      topic: 'shape',
      text: chains.length > 1 ? `${text}, in ${chains.length} places` : text,
      detail: placesText(chains.map(([match]) => models.before.faces[match.before[0]].centroid)),
      count: chains.length,
      size: BLEND_BULK * group[0].leg * areaOf(revisions, [...matches]),
      matches: [...matches],
    };
  });
}

/** The same shape in more or fewer faces, as when another exporter halves the cylinders. */
export function dividedLines(revisions: Revisions): Draft[] {
  const divided = [...revisions.open].filter((match) => {
    const change = revisions.faceChanges.get(match);
    const isAlike = change?.shift && norm(change.shift) <= NOTICEABLE && keptSurface(change);
    return match.unchanged || (match.relation !== 'modified' && isAlike);
  });
  const { models } = revisions;
  const hasCopies = revisions.matching.bodies.some(({ copy }) => copy !== undefined);
  const isOfCopies = (match: Match): boolean =>
    hasCopies && SIDES.some((side) => new Set(match[side].map((face) => models[side].faces[face].body)).size > 1);
  return [...groupBy(divided, (match) => (isOfCopies(match) ? 'copies' : match.relation))].map(([relation, group]) => {
    const [before, after] = SIDES.map((side) => sum(group, (match) => match[side].length));
    const copies = before < after ? 'copies written as separate bodies' : 'separate bodies written as copies';
    const how = relation === 'copies' ? copies : `${counted(before, 'face')} ${relation} into ${after}`;
    const text = `${how}, with no change of shape`;
    return { topic: 'boundaries', text, count: before, matches: take(revisions, group) };
  });
}

/** A face on its old surface, which a neighbour's change has trimmed or extended. */
export function isTrimmed({ faceChanges }: Revisions, match: Match): boolean {
  const change = faceChanges.get(match);
  return change !== undefined && keptSurface(change);
}

/** A blend of unchanged size or the countersink of a hole, which goes wherever the faces beside it go. */
export function isFollower({ models, faceChanges }: Revisions, match: Match): boolean {
  const change = faceChanges.get(match);
  if (!change) return false;
  const [was, is] = SIDES.map((side) => blendOfFace(models[side], match[side][0]));
  const isHoleEnd = change.surfaces.before.type !== 'cylinder' && featureOfFace(models.before)[match.before[0]]?.hole;
  if (isHoleEnd)
    return change.surfaces.before.type !== 'plane' && change.resized.length === 0 && change.tilt <= NOTICEABLE_TURN;
  if (was?.type === 'fillet' && is?.type === 'fillet')
    return Math.abs(was.radius - is.radius) <= NOTICEABLE || change.surfaces.before.type === 'freeform';
  return (was ?? is) !== undefined && change.resized.length === 0 && !change.reshaped;
}

/**
 * Gives each trimmed face to the nearest line, or to the first of those equally near. A follower goes only with a face
 * that changed in itself or with another follower. Adds what each line got to `shares`.
 */
export function shareOut(revisions: Revisions, lines: Draft[], shares: Shares): void {
  for (const joins of [isFollower, isTrimmed]) {
    const isDue = (match: Match): boolean =>
      joins(revisions, match) && isTrimmed(revisions, match) === (joins === isTrimmed);
    const due = new Set([...revisions.open].filter(isDue));
    if (due.size === 0) continue;
    const queue = lines
      .filter(({ topic }) => topic !== 'boundaries')
      .flatMap((line) => [...line.matches, ...(shares.get(line) ?? [])].map((match) => ({ line, match })))
      .filter(({ match }) => joins === isTrimmed || !isTrimmed(revisions, match));
    for (const { line, match } of queue) {
      if (due.size === 0) break;
      const joining = neighboursOf(revisions, match).filter((other) => due.delete(other));
      for (const other of take(revisions, joining)) {
        if (!shares.get(line)?.push(other)) shares.set(line, [other]);
        queue.push({ line, match: other });
      }
    }
  }
}

/** mm³ between the old and the new surface of a match, roughly. */
export function sweptVolume({ surfaces: { before, after }, areas, offset, tilt }: FaceChange): number {
  const area = (areas.before + areas.after) / 2;
  const grown = Math.abs(radiusOf(after) - radiusOf(before));
  if (before.type === 'plane') return area * Math.max(norm(offset), (Math.sqrt(area) * Math.sin(tilt)) / 4);
  if (before.type === 'cone' && after.type === 'cone') {
    const turn = Math.abs(after.halfAngle - before.halfAngle) + tilt;
    return area * Math.max((Math.sqrt(area) * turn) / 4, norm(offset) * Math.sin(before.halfAngle));
  }
  // An arc that keeps its tangents moves its centre by more than its radius changes, and its surface by much less.
  const isTangent = grown > 0 && norm(offset) > grown && norm(offset) < 2 * grown;
  return (
    area *
    (isTangent ? 0.3 * grown : Math.max(grown, Math.min(norm(offset) / 2, radiusOf(before) || Math.sqrt(area) / 4)))
  );
}
