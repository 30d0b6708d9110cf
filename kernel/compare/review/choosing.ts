/** The user's choices, each as the delta that carries it out, or null when it would change nothing. */
import { InputError } from '../../base/errors';
import { mapPair, SIDES } from '../../base/pair';
import { counted } from '../../base/wording';
import { type AttachmentFate, type Choices, type FaceSet, faceSetKey, type LineEdit } from './choices';
import { ascending, requireEntities } from './decisions';
import { choiceChange } from './delta';
import type { Review, ReviewDelta, ReviewState } from './types';

export function choose(review: ReviewState, label: string, chosen: Partial<Choices>): ReviewDelta | null {
  const choices = choiceChange(review, chosen);
  if (!choices) return null;
  return { label, matches: { removed: [], added: [] }, decisions: { removed: [], added: [] }, choices };
}

/** Puts the item in the place of the first that `isFormer` accepts, or last. Null only removes. */
function replaced<Item>(items: Item[], isFormer: (item: Item) => boolean, item: Item | null): Item[] {
  const place = items.findIndex(isFormer);
  const rest = items.filter((other) => !isFormer(other));
  if (item) rest.splice(place < 0 ? rest.length : place, 0, item);
  return rest;
}

function lineLabel(former: LineEdit | undefined, edit: LineEdit | null): string {
  if (!edit) return former?.original === null ? 'remove line' : 'restore line';
  if (edit.struck !== (former?.struck ?? false)) return edit.struck ? 'strike line' : 'restore line';
  return former || edit.original !== null ? 'reword line' : 'add line';
}

/** An edit that has no words of its own and strikes nothing gives the computed line back. */
export function editLine(review: ReviewState, { key, original, text, struck }: LineEdit): ReviewDelta | null {
  const words = text?.replace(/\s+/g, ' ').trim();
  const own = words && words !== original ? words : null;
  const edit = own !== null || (struck && original !== null) ? { key, original, text: own, struck } : null;
  const { lineEdits } = review.choices;
  const isFormer = (other: LineEdit): boolean => other.key === key;
  return choose(review, lineLabel(lineEdits.find(isFormer), edit), { lineEdits: replaced(lineEdits, isFormer, edit) });
}

/** A decision on a face set follows it to a new name, and goes when it does. */
function rekeyed({ choices }: ReviewState, from: string, to: string | null): Choices['attachments'] {
  return mapPair((side) =>
    choices.attachments[side].flatMap((decision) => {
      if (decision.key !== faceSetKey(from)) return [decision];
      return to === null ? [] : [{ ...decision, key: faceSetKey(to) }];
    }),
  );
}

/** Makes a set, or changes and perhaps renames the one that `replaces` names. */
export function putFaceSet(review: Review, set: FaceSet, replaces?: string): ReviewDelta | null {
  const name = set.name.trim();
  const { faceSets } = review.choices;
  if (!name) throw new InputError('Give the face set a name.');
  if (name !== replaces && faceSets.some((other) => other.name === name))
    throw new InputError(`There is already a face set called ${name}.`);
  // A set that lost its faces on the way from an earlier revision can still be renamed.
  if (replaces === undefined && set.before.length + set.after.length === 0)
    throw new InputError('Pick at least one face.');
  for (const side of SIDES) requireEntities(review, side, 'face', set[side]);
  const made = { name, before: ascending(set.before), after: ascending(set.after) };
  const label = `${replaces === undefined ? 'make' : 'change'} face set ${name}`;
  return choose(review, label, {
    faceSets: replaced(faceSets, (other) => other.name === replaces, made),
    attachments: rekeyed(review, replaces ?? name, name),
  });
}

export function removeFaceSet(review: ReviewState, name: string): ReviewDelta | null {
  const faceSets = review.choices.faceSets.filter((set) => set.name !== name);
  return choose(review, `remove face set ${name}`, { faceSets, attachments: rekeyed(review, name, null) });
}

function checkedFate(review: Review, fate: AttachmentFate): AttachmentFate {
  if (fate.action === 'drop') return fate;
  if (fate.faces.length + fate.edges.length === 0) throw new InputError('Pick at least one face or edge.');
  requireEntities(review, 'after', 'face', fate.faces);
  requireEntities(review, 'after', 'edge', fate.edges);
  return { action: 'repoint', faces: ascending(fate.faces), edges: ascending(fate.edges) };
}

/** Decides on attachments of the before model. A null fate leaves them to the matches again. */
export function decideAttachments(
  review: Review,
  keys: readonly string[],
  fate: AttachmentFate | null,
  time: string,
): ReviewDelta | null {
  const { before, after } = review.choices.attachments;
  const chosen = new Set(keys);
  const checked = fate && checkedFate(review, fate);
  const decided = checked ? [...chosen].map((key) => ({ ...checked, key, time })) : [];
  const verb = fate ? { drop: 'drop', repoint: 're-point' }[fate.action] : 'reset';
  return choose(review, `${verb} ${counted(chosen.size, 'attachment')}`, {
    attachments: { before: [...before.filter(({ key }) => !chosen.has(key)), ...decided], after },
  });
}
