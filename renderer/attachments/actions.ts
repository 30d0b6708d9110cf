/** Selecting attachments and deciding on them. */
import { ascending } from '../../kernel/base/collections';
import { mapPair, type Side } from '../../kernel/base/pair';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import type { Correspondence } from '../../kernel/compare/matching/types';
import type { AttachmentFate } from '../../kernel/compare/review/choices';
import { isPmi, noTargets, type Targets, targetCount } from '../../kernel/model/attachments/types';
import { perKind } from '../../kernel/model/brep/topology';
import { ENTITY_KINDS, type EntityRef } from '../../kernel/model/brep/types';
import { selectMatches, showEntities } from '../matches/selection';
import { setBearers, showList, useMatches } from '../matches/store';
import { send, useApp } from '../state/app';
import { needsDecision, rowsOf } from './groups';
import { selectedOf, useAttachments } from './store';

const { getState, setState } = useAttachments;

/** In the after model, a missing attachment is shown where it would go. */
export const placeOf = (match: AttachmentMatch, side: Side): { on: Targets; bodies: number[] } | undefined =>
  match[side] ?? (side === 'after' ? match.landing : undefined);

export function entitiesOfAttachment(match: AttachmentMatch): Correspondence[] {
  const { review } = useApp.getState();
  const wholeBodies = (side: Side): number[] =>
    isPmi(match)
      ? []
      : (placeOf(match, side)?.bodies ?? []).flatMap((body) => review?.models[side].brep.bodies[body].faces ?? []);
  return ENTITY_KINDS.map((kind) => ({
    kind,
    ...mapPair((side) => [...(placeOf(match, side)?.on[kind] ?? []), ...(kind === 'face' ? wholeBodies(side) : [])]),
  })).filter(({ before, after }) => before.length + after.length > 0);
}

export function selectAttachment(match: AttachmentMatch | undefined): void {
  showList('attachments');
  setState({ selectedId: match?.id ?? null, picked: null });
  showEntities(match ? entitiesOfAttachment(match) : []);
}

/** From elsewhere, so the filter must not hide it. */
export function goToAttachment(match: AttachmentMatch): void {
  setState({ filter: { kinds: [], query: '' } });
  selectAttachment(match);
}

export function stepAttachment(step: 1 | -1): void {
  const { matches, filter, selectedId } = getState();
  const listed = rowsOf(matches, filter).flatMap((row) => ('match' in row ? row.match : []));
  const next = listed[listed.findIndex(({ id }) => id === selectedId) + step];
  if (next) selectAttachment(next);
}

export function goToQuestion({ openIds }: AttachmentMatch): void {
  const questions = useMatches.getState().index?.questions ?? [];
  const { review } = useApp.getState();
  const question = questions.find((matches) => matches.some(({ id }) => openIds.includes(id)));
  selectMatches(question ?? review?.matching.matches.filter(({ id }) => id === openIds[0]) ?? [], { frame: true });
}

/** A null fate takes the decision back. After a decision that settles it, the next one that needs the user is selected. */
export async function decide(match: AttachmentMatch, fate: AttachmentFate | null): Promise<void> {
  const { review } = useApp.getState();
  if (!review || !match.before) return;
  if (!(await send('review.decideAttachments', { reviewId: review.id, keys: [match.before.key], fate }))) return;
  const { matches } = getState();
  const now = matches.find(({ id }) => id === match.id);
  const movesOn = fate && needsDecision(match) && now && !needsDecision(now);
  selectAttachment((movesOn && matches.find(needsDecision)) || now);
}

export const repoint = (match: AttachmentMatch, { face, edge }: Targets): Promise<void> =>
  decide(match, { action: 'repoint', faces: face, edges: edge });

/** Whether the user can simply accept where the matches put it. An open question is answered in its own list. */
export function canAccept({ carry, landing, openIds, decision }: AttachmentMatch): boolean {
  return (
    carry === 'review' &&
    !decision &&
    openIds.length === 0 &&
    landing !== undefined &&
    landing.on.face.length + landing.on.edge.length > 0
  );
}

export function startRepointing(match: AttachmentMatch): void {
  setState({ picked: { ...(match.landing?.on ?? noTargets()), vertex: [] } });
}

export function togglePicked({ kind, index }: EntityRef): void {
  const { picked } = getState();
  if (!picked) return;
  const others = picked[kind].filter((each) => each !== index);
  setState({
    picked: { ...picked, [kind]: others.length < picked[kind].length ? others : ascending([...others, index]) },
  });
}

/** What the views light: the selected attachment, with the picked entities in the place of its own in the after model. */
function lit(): Correspondence[] {
  const [selected, { picked }] = [selectedOf(getState()), getState()];
  if (!selected) return [];
  return entitiesOfAttachment(picked ? { ...selected, landing: { on: picked, bodies: [], drawn: false } } : selected);
}

useAttachments.subscribe(({ matches, picked }, former) => {
  if (matches === former.matches && picked === former.picked) return;
  if (useMatches.getState().list === 'attachments') useMatches.setState({ shown: lit() });
  if (matches === former.matches) return;
  // Colours and layers often cover every face, and would make every question come first.
  const borne = matches.filter((match) => isPmi(match) || match.kind === 'set' || coversFew(match));
  setBearers(
    mapPair((side) => perKind((kind) => new Set(borne.flatMap((match) => placeOf(match, side)?.on[kind] ?? [])))),
  );
});

function coversFew(match: AttachmentMatch): boolean {
  const side = match.before ? 'before' : 'after';
  const faces = useApp.getState().review?.models[side].brep.faces.length ?? 0;
  return 2 * targetCount(match[side]?.on ?? noTargets()) < faces;
}

useMatches.subscribe(({ list }, former) => {
  if (list !== former.list && list === 'matches') setState({ selectedId: null, picked: null });
});
