/** Names without blanks or remarks, for programs that split a name at a blank, as Netgen's mesh files do. */
import { distinct } from '../../base/collections';
import { InputError } from '../../base/errors';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import { counted } from '../../base/wording';
import type { Identities } from '../../compare/ids/assign';
import type { Matching } from '../../compare/matching/types';
import { openQuestions } from '../../compare/review/comparison';
import { perKind } from '../../model/brep/topology';
import { ENTITY_KINDS, type PerKind } from '../../model/brep/types';

const BLANKS = /[\s\p{Cc}]+/gu;

/** Without its remark, an ID in doubt would look certain. */
export function requireNoQuestions(matching: Matching): void {
  const open = openQuestions(matching).length;
  if (open > 0)
    throw new InputError(
      `Plain IDs cannot be marked “unconfirmed”, and ${counted(open, 'question')} ${open === 1 ? 'is' : 'are'} still open. Decide ${open === 1 ? 'it' : 'them'} in the workbench first.`,
    );
}

/** Counterparts still share a name, and no other two entities do. */
export function plainNames(identities: Pair<Identities>): Pair<PerKind<string[]>> {
  const ids = distinct(
    SIDES.flatMap((side) => ENTITY_KINDS.flatMap((kind) => identities[side][kind].map(({ id }) => id))),
  );
  const taken = new Set(ids);
  const renamed = new Map<string, string>();
  for (const id of ids.filter((each) => each.search(BLANKS) >= 0).sort()) {
    const stem = id.replace(BLANKS, '_');
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}_${copy}`;
    taken.add(name);
    renamed.set(id, name);
  }
  return mapPair((side) => perKind((kind) => identities[side][kind].map(({ id }) => renamed.get(id) ?? id)));
}

/** Doubt that an earlier export handed down has no question left to settle it. */
export function plainIdWarnings({ after }: Pair<Identities>): string[] {
  const doubted = ENTITY_KINDS.flatMap((kind) => after[kind]).filter(({ unconfirmed }) => unconfirmed).length;
  return doubted > 0
    ? [`The mark “unconfirmed”, from an earlier export, is left off ${counted(doubted, 'plain ID')}.`]
    : [];
}
