/** Compares the attachments of two models through their matches. It needs no file, so the window runs it too. */
import { ascending, distinct, sum } from '../../base/collections';
import { type Pair, SIDES } from '../../base/pair';
import { transformPoint } from '../../base/transform';
import { distance } from '../../base/vector';
import { counted } from '../../base/wording';
import { bodyOf } from '../../model/attachments/place';
import {
  ATTACHMENT_KINDS,
  type Attachment,
  isPmi,
  noTargets,
  plainAttachment,
  targetCount,
} from '../../model/attachments/types';
import { frameOf } from '../changes/frames';
import type { BrepPair, Match, Matching } from '../matching/types';
import type { Choices, FaceSet } from '../review/choices';
import { faceSetKey } from '../review/choices';
import { Counterparts, isOpen, VISIBLE } from './counterparts';
import { outlookOf } from './landing';
import { fitAt, staleText } from './nominal';
import { overlap, type Placed, pairAttachments, saysTheSame } from './pairing';
import type { AttachmentMatch } from './types';

export interface AttachedPair {
  breps: BrepPair;
  matching: Matching;
  items: Pair<Attachment[]>;
  choices: Pick<Choices, 'faceSets' | 'attachments'>;
}

type Finding = Omit<AttachmentMatch, 'id' | 'kind' | 'label' | 'before' | 'after' | 'matchIds' | 'openIds'>;

export const isUserSet = ({ key, type }: Attachment): boolean => key === faceSetKey(type);

/** The planar pieces of a split or merge that bear it in one model and not in the other. Half a cylinder stands for the whole. */
function partlyCovered({ breps }: Counterparts, items: Pair<Attachment>, match: Match | number): boolean {
  if (typeof match === 'number' || match.kind !== 'face' || match.before.length + match.after.length < 3) return false;
  const [was, is] = SIDES.map((side) =>
    match[side].every((face) => items[side].on.face.includes(face) || breps[side].faces[face].surface.type !== 'plane'),
  );
  return was !== is;
}

function placeText(before: Placed, after: Placed): string {
  const text = ({ on, bodies }: Attachment): string =>
    [
      on.face.length > 0 && counted(on.face.length, 'face'),
      on.edge.length > 0 && counted(on.edge.length, 'edge'),
      bodies.length > 0 && counted(bodies.length, 'whole body'),
    ]
      .filter(Boolean)
      .join(' and ') || 'nothing';
  const [was, is] = [text(before.item), text(after.item)];
  if (overlap(before, after) === 0) return `It is on other faces: ${is}.`;
  return was === is ? 'Some of its faces are others.' : `It is on ${is}, and was on ${was}.`;
}

function haveTargetsMoved({ breps, matching }: Counterparts, was: Attachment, is: Attachment): boolean {
  if (!was.targetPoints || was.targetPoints.length !== is.targetPoints?.length) return false;
  const frame = frameOf(matching, bodyOf(breps.after, is) ?? 0);
  const points = is.targetPoints.map((point) => transformPoint(frame, point));
  return was.targetPoints.some((point) => points.every((other) => distance(point, other) > VISIBLE));
}

function compared(counterparts: Counterparts, before: Placed, after: Placed): Finding {
  const [was, is] = [before.item, after.item];
  const details: string[] = [];
  if (was.label !== is.label) details.push(`It was ${was.label}.`);
  else if (!saysTheSame(was, is)) details.push('It is drawn differently.');
  const isPartial = [...before.places].some((match) => partlyCovered(counterparts, { before: was, after: is }, match));
  const isMoved = overlap(before, after) < 1;
  if (isMoved) details.push(placeText(before, after));
  else if (isPartial) details.push('Its face was split or merged, and it covers only some of the pieces.');
  if (haveTargetsMoved(counterparts, was, is)) details.push('Its targets have moved.');
  const fit = was.value && is.value && was.type === is.type ? fitAt(counterparts, was, is.value, is) : undefined;
  if (fit?.outcome === 'stale' && is.value)
    return { status: 'changed', details: [...details, staleText(is.type, is.value, fit.sizes)], measured: fit.sizes };
  return { status: details.length > 0 ? 'changed' : 'same', details, elsewhere: isMoved || isPartial };
}

function setAttachment({ name, before }: FaceSet): Attachment {
  return {
    ...plainAttachment(faceSetKey(name), 'set', name, `set ${name}`),
    name,
    on: { ...noTargets(), face: before },
  };
}

/** A tolerance means nothing without its datums. */
function awaitDatums(matches: AttachmentMatch[]): void {
  const datums = new Map(
    matches.flatMap((match) => (match.kind === 'datum' && match.before ? [[match.before.key, match] as const] : [])),
  );
  for (const match of matches.filter(({ carry }) => carry === 'ok'))
    for (const key of match.before?.cites ?? []) {
      const datum = datums.get(key);
      const name = `Datum ${datum?.before?.type ?? ''}`.trim();
      const isUsable =
        datum?.status === 'same'
          ? datum.openIds.length === 0
          : datum?.carry === 'ok' || (datum?.status === 'changed' && match.decision);
      if (isUsable) continue;
      match.carry = 'review';
      if (datum?.status === 'changed') match.details.unshift(`${name}, which it cites, is not what it was.`);
      else
        match.details.unshift(
          `${name}, which it cites, ${datum?.carry === 'lost' || !datum ? 'cannot be carried' : 'awaits review'}.`,
        );
    }
}

/** A drawn annotation cannot be compared with semantic PMI, so it might only repeat what the after model has. */
function doubtRepeats(matches: AttachmentMatch[]): void {
  const isDrawn = (item: Attachment | null): boolean => item?.strokeLength !== undefined;
  const added = matches.filter((match) => match.status === 'added' && isPmi(match) && !isDrawn(match.after));
  const annotated = new Set(added.flatMap(({ matchIds }) => matchIds));
  for (const match of matches) {
    if (
      match.carry !== 'ok' ||
      match.decision ||
      !isDrawn(match.before) ||
      !match.matchIds.some((id) => annotated.has(id))
    )
      continue;
    match.carry = 'review';
    match.details.unshift('The after model has PMI on its faces, which may say the same.');
  }
}

/** A face has one colour. It keeps its own, and of two that a merge brings together it takes that of the larger face. */
function shareOutColours(counterparts: Counterparts, matches: AttachmentMatch[]): void {
  const colours = matches.filter(({ kind }) => kind === 'colour');
  const painted = new Set(colours.flatMap(({ after }) => after?.on.face ?? []));
  const paintedBodies = new Set(colours.flatMap(({ after }) => after?.bodies ?? []));
  const claims = colours.flatMap((match) => {
    const own = new Set(match.before?.on.face);
    return (match.landing?.on.face ?? []).map((face) => {
      const [{ before }] = counterparts.matchesOf('after', { ...noTargets(), face: [face] });
      const area = sum(before, (index) => (own.has(index) ? counterparts.breps.before.faces[index].area : 0));
      return { match, face, weight: match.decision ? Number.MAX_VALUE : area };
    });
  });
  const winners = new Map(claims.sort((a, b) => a.weight - b.weight).map(({ face, match }) => [face, match]));
  for (const match of colours) {
    const { landing } = match;
    if (!landing) continue;
    const face = landing.on.face.filter((each) => !painted.has(each) && winners.get(each) === match);
    const bodies = landing.bodies.filter((body) => !paintedBodies.has(body));
    if (face.length + bodies.length === landing.on.face.length + landing.bodies.length) continue;
    match.landing = { ...landing, on: { ...landing.on, face }, bodies };
    match.details.push('Faces that have another colour keep it.');
    if (match.carry === 'ok' && targetCount(match.landing.on) + bodies.length === 0) match.carry = 'lost';
  }
}

/** Sorted by kind, and within a kind by label. */
export function compareAttachments({ breps, matching, items, choices }: AttachedPair): AttachmentMatch[] {
  if (items.before.length + items.after.length + choices.faceSets.length === 0) return [];
  const counterparts = new Counterparts(breps, matching);
  const fates = new Map(choices.attachments.before.map((decision) => [decision.key, decision]));

  function matchOf(before: Attachment | null, after: Attachment | null, finding: Finding): AttachmentMatch {
    const { kind, label, key } = (after ?? before) as Attachment;
    const held = distinct([
      ...(before ? counterparts.matchesOf('before', before.on) : []),
      ...(after ? counterparts.matchesOf('after', after.on) : []),
    ]);
    const ids = (matches: Match[]): string[] => matches.map(({ id }) => id);
    return {
      id: before ? `before ${before.key}` : `after ${key}`,
      kind,
      label,
      before,
      after,
      ...finding,
      matchIds: ids(held),
      openIds: ids(held.filter(isOpen)),
    };
  }

  const ofFiles = pairAttachments(counterparts, items).map(({ before, after }) => {
    if (!before) return matchOf(null, after?.item ?? null, { status: 'added', details: [] });
    if (after) return matchOf(before.item, after.item, compared(counterparts, before, after));
    return matchOf(before.item, null, {
      status: 'missing',
      ...outlookOf(counterparts, before.item, fates.get(before.item.key)),
    });
  });
  // A user's set is in neither file, so it is always there to be carried.
  const ofUser = choices.faceSets.map((set) => {
    const item = setAttachment(set);
    const outlook = outlookOf(counterparts, item, fates.get(item.key));
    const { landing } = outlook;
    if (!outlook.decision)
      landing.on = { ...landing.on, face: ascending(distinct([...landing.on.face, ...set.after])) };
    const carry = outlook.carry === 'lost' && targetCount(landing.on) > 0 ? 'ok' : outlook.carry;
    const details =
      set.before.length > 0
        ? outlook.details
        : carry === 'ok' || outlook.decision
          ? []
          : ['All its faces were deleted.'];
    return matchOf(item, null, { status: 'missing', ...outlook, carry, details });
  });
  const matches = [...ofFiles, ...ofUser];
  awaitDatums(matches);
  doubtRepeats(matches);
  shareOutColours(counterparts, matches);
  const collator = new Intl.Collator('en', { numeric: true });
  return matches.sort(
    (a, b) => ATTACHMENT_KINDS.indexOf(a.kind) - ATTACHMENT_KINDS.indexOf(b.kind) || collator.compare(a.label, b.label),
  );
}
