/** Where a missing attachment goes, and whether it may go there without the user's word. */
import { sum } from '../../base/collections';
import { isReflection, scaleOf } from '../../base/transform';
import { counted } from '../../base/wording';
import { bodyOf } from '../../model/attachments/place';
import { type Attachment, isPmi, noTargets, type Targets, targetCount } from '../../model/attachments/types';
import { perKind } from '../../model/brep/topology';
import { type Brep, ENTITY_KINDS } from '../../model/brep/types';
import { frameOf } from '../changes/frames';
import type { Match } from '../matching/types';
import type { AttachmentFate } from '../review/choices';
import { type Counterparts, isOpen, NOTICEABLE, VISIBLE } from './counterparts';
import { fitAt, sizesText, staleText } from './nominal';
import type { AttachmentMatch, Carry, Landing } from './types';

export type Outlook = Pick<AttachmentMatch, 'details' | 'decision' | 'measured' | 'reduced'> & {
  carry: Carry;
  landing: Landing;
};

const filtered = (targets: Targets, keep: (kind: keyof Targets, index: number) => boolean): Targets =>
  perKind((kind) => targets[kind].filter((index) => keep(kind, index)));

/** "2 of its 4 faces", "Its face". */
function shareText(item: Attachment, matches: Match[]): { subject: string; many: boolean } {
  const count = sum(matches, (match) => match.before.filter((index) => item.on[match.kind].includes(index)).length);
  const [total, kinds] = [targetCount(item.on), ENTITY_KINDS.filter((kind) => item.on[kind].length > 0)];
  const nouns = kinds.length === 1 ? counted(total, kinds[0]) : `${total} faces and edges`;
  const subject = count < total ? `${count} of its ${nouns}` : `Its ${total === 1 ? kinds[0] : nouns}`;
  return { subject, many: count > 1 };
}

/** Each end keeps what it still has of the chosen entities, and an end that has lost its own gets the rest. */
function chosenEnds(counterparts: Counterparts, ends: [Targets, Targets], chosen: Targets): [Targets, Targets] {
  const [first, second] = ends.map((end) => {
    const own = counterparts.settled(end);
    return filtered(chosen, (kind, index) => own[kind].includes(index));
  });
  const without = (taken: Targets): Targets => filtered(chosen, (kind, index) => !taken[kind].includes(index));
  if (targetCount(first) > 0 && targetCount(second) > 0) {
    const isWhole = counterparts
      .matchesOf('before', ends[0])
      .every((match) => !isOpen(match) && match.after.length > 0);
    return isWhole ? [first, without(first)] : [without(second), second];
  }
  if (targetCount(first) > 0) return [first, without(first)];
  if (targetCount(second) > 0) return [without(second), second];
  if (targetCount(chosen) !== 2) return [noTargets(), noTargets()];
  const firstKind = chosen.face.length > 0 ? 'face' : 'edge';
  const one = { ...noTargets(), [firstKind]: chosen[firstKind].slice(0, 1) };
  return [one, without(one)];
}

function repointed(counterparts: Counterparts, item: Attachment, on: Targets, inPlace: boolean): Outlook {
  const ends = item.ends && chosenEnds(counterparts, item.ends, on);
  const isAsMatched = JSON.stringify(on) === JSON.stringify(counterparts.settled(item.on));
  const landing: Landing = { on, bodies: [], ends, drawn: inPlace && isAsMatched };
  const outlook: Outlook = { carry: 'ok', landing, decision: 'repoint', details: [] };
  if (ends?.some((end) => targetCount(end) === 0))
    return { ...outlook, carry: 'review', details: ['It runs between two features. Pick a face or an edge for each.'] };
  // What an annotation says is in its strokes alone, so the user's word carries those.
  if (item.strokeLength !== undefined) landing.drawn = true;
  if (!item.value) return outlook;
  const fit = fitAt(counterparts, item, item.value, landing);
  if (fit.outcome === 'unknown' && !landing.drawn)
    outlook.details.push('Its nominal could not be checked on these faces, and stays as it was.');
  if (fit.outcome !== 'stale') return outlook;
  const sizes = sizesText(item.type, item.value, fit.sizes);
  if (fit.sizes.length > 1 || item.value.nominal === null)
    return {
      ...outlook,
      carry: 'review',
      measured: fit.sizes,
      details: [`The chosen faces measure ${sizes}, which it cannot state.`],
    };
  return {
    ...outlook,
    landing: { ...landing, drawn: false, nominal: fit.sizes[0] },
    measured: fit.sizes,
    details: [`Its nominal becomes ${sizes}, with the same tolerance.`],
  };
}

function settledLanding(counterparts: Counterparts, { on, bodies, ends }: Attachment): Omit<Landing, 'drawn'> {
  return {
    on: counterparts.settled(on),
    bodies: counterparts.bodiesAfter(bodies),
    ends: ends && [counterparts.settled(ends[0]), counterparts.settled(ends[1])],
  };
}

function matched(counterparts: Counterparts, item: Attachment, matches: Match[], inPlace: boolean): Outlook {
  const landing = { ...settledLanding(counterparts, item), drawn: inPlace };
  const { ends } = landing;
  const [open, gone] = [matches.filter(isOpen), matches.filter((match) => !isOpen(match) && match.after.length === 0)];
  const details: string[] = [];
  if (open.length > 0) {
    const { subject, many } = shareText(item, open);
    details.push(`${subject} ${many ? 'await' : 'awaits'} review.`);
  }
  if (gone.length > 0) {
    const { subject, many } = shareText(item, gone);
    details.push(`${subject} ${many ? 'were' : 'was'} deleted.`);
  }
  // Half a cylinder stands for the whole, but a plane that has joined another is more than it was.
  const isStranger = (face: number): boolean =>
    counterparts.breps.before.faces[face].surface.type === 'plane' && !item.on.face.includes(face);
  if (
    matches.some(
      (match) => match.kind === 'face' && !isOpen(match) && match.before.length > 1 && match.before.some(isStranger),
    )
  )
    details.push('A face of it was merged with another, which it now covers too.');
  if (item.unresolved > 0) details.push(`It stands on ${counted(item.unresolved, 'record')} that could not be read.`);
  const outlook = (carry: Carry, ...more: string[]): Outlook => ({
    carry,
    landing,
    details: [...details, ...more],
    reduced: gone.length > 0,
  });

  if (open.length > 0) return outlook('review');
  const isBereft = (end: Targets, at: number): boolean =>
    targetCount(end) === 0 && targetCount(item.ends?.[at] ?? end) > 0;
  if (targetCount(landing.on) + landing.bodies.length === 0 || ends?.some(isBereft))
    return details.length > 0 ? outlook('lost') : outlook('lost', 'Its part is not in the after model.');
  if (!isPmi(item)) return outlook('ok');
  if (gone.length > 0 || item.unresolved > 0) return outlook('review');
  if (item.value) {
    const fit = fitAt(counterparts, item, item.value, landing);
    if (fit.outcome === 'stale')
      return { ...outlook('review', staleText(item.type, item.value, fit.sizes)), measured: fit.sizes };
    if (fit.outcome === 'unknown' && !inPlace)
      return outlook('review', 'Its faces changed, and its nominal cannot be checked on them.');
  }
  if (item.strokeLength !== undefined && !inPlace)
    return outlook('review', 'It is only drawn, and its faces changed, so it may no longer be true.');
  if (item.aids > 0 && !inPlace)
    return outlook('review', 'It also stands on construction geometry, which may not have followed its faces.');
  return outlook('ok');
}

/** For PMI without an entity of its own: the faces that its construction geometry lies on or next to. */
function facesAround(brep: Brep, { bodies, aidPoints = [], aids }: Attachment): number[] {
  const faces = aids > 0 ? bodies.flatMap((body) => brep.bodies[body].faces) : [];
  if (aidPoints.length === 0) return faces;
  return aidPoints.flatMap((point) => {
    const gaps = faces.map((face) => {
      const { min, max } = brep.faces[face].box;
      return Math.hypot(...point.map((value, axis) => Math.max(0, min[axis] - value, value - max[axis])));
    });
    const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
    return faces.filter((_, at) => gaps[at] <= least + NOTICEABLE);
  });
}

/** The area of a datum target is often a loose face. It is construction geometry, and is copied as that. */
function withMarkersAsAids(counterparts: Counterparts, item: Attachment): Attachment {
  const { faces, bodies } = counterparts.breps.before;
  const markers = item.kind === 'datum' ? item.on.face.filter((face) => counterparts.isMissingMarker(face)) : [];
  if (markers.length === 0) return item;
  const on = filtered(item.on, (kind, index) => kind !== 'face' || !markers.includes(index));
  const solids = [...bodies.keys()].filter((body) => bodies[body].closed);
  if (targetCount(on) === 0 && solids.length > 1) return item;
  const aidPoints = markers.map((face) => faces[face].centroid);
  return {
    ...item,
    on,
    aids: item.aids + markers.length,
    aidPoints,
    bodies: targetCount(on) > 0 ? item.bodies : solids,
  };
}

export function outlookOf(counterparts: Counterparts, given: Attachment, fate: AttachmentFate | undefined): Outlook {
  const item = withMarkersAsAids(counterparts, given);
  const { breps, matching } = counterparts;
  if (fate?.action === 'drop')
    return {
      carry: 'lost',
      decision: 'drop',
      landing: { on: noTargets(), bodies: [], drawn: false },
      details: ['You dropped it.'],
    };
  const matches = counterparts.matchesOf('before', item.on);
  const isInPlace = (tolerance: number): boolean => {
    const [body = 0] = counterparts.bodiesAfter([bodyOf(breps.before, item) ?? 0]);
    const frame = frameOf(matching, body);
    if (isReflection(frame) || Math.abs(scaleOf(frame) - 1) > 1e-6) return false;
    const near =
      matches.length > 0
        ? []
        : counterparts.matchesOf('before', { ...noTargets(), face: facesAround(breps.before, item) });
    return [...matches, ...near].every((match) => counterparts.isInPlace(match, tolerance));
  };
  // A value that cannot be checked on its faces is only as true as they are unchanged. A leader may be a little off.
  const statesSize =
    matches.length > 0 &&
    (item.strokeLength !== undefined ||
      (item.value && fitAt(counterparts, item, item.value, settledLanding(counterparts, item)).outcome === 'unknown'));
  const inPlace = isPmi(item) && isInPlace(statesSize ? NOTICEABLE : VISIBLE);
  const outlook = fate
    ? repointed(counterparts, item, { face: fate.faces, edge: fate.edges, vertex: [] }, inPlace)
    : matched(counterparts, item, matches, inPlace);
  if (outlook.carry === 'ok' && item.callouts.length > 0 && !outlook.landing.drawn)
    outlook.details.push('Its drawing stays behind, as its faces changed.');
  return outlook;
}
