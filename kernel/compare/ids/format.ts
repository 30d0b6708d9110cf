/**
 * The text in an entity's name attribute: an ID, and remarks in brackets where there are any.
 *
 *     F45-1AB12CD [from F30-1M0Q7ZE | earlier F17-1K3X9QA | name INLET | unconfirmed]
 *
 * Exported files hold this for ever. A later grammar must take another version digit in the tag.
 */
import type { EntityKind } from '../../model/brep/types';
import { escapeString } from '../../step/escapes';

export interface Identity {
  /** Minted here, or a name from a history or a person. */
  id: string;
  /** What it was split or merged from. */
  parents: string[];
  /** The ancestors of those, nearest first. */
  earlier: string[];
  /** Names that it bears besides its ID. */
  names: string[];
  /** The ID came through a match that awaited review. */
  unconfirmed: boolean;
}

const VERSION = '1';
const LETTERS: Record<EntityKind, string> = { face: 'F', edge: 'E', vertex: 'V' };
/** Crockford's base 32: capitals survive systems that fold case, and no two symbols look alike. */
const TAG_ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
/** Symbols. Two revisions share a tag once in a thousand million. */
const TAG_LENGTH = 6;
const MINTED = new RegExp(`^[FEV]\\d+-${VERSION}[${TAG_ALPHABET}]{${TAG_LENGTH}}$`);

const LISTS = { from: 'parents', earlier: 'earlier', name: 'names' } as const;
const UNCONFIRMED = 'unconfirmed';
const SEPARATOR = ' | ';
/** Bytes of lineage, as escaped. Open CASCADE refuses a file with a string of 16 kB, which must also hold names. */
const LINEAGE_LENGTH = 12_000;

export const plainIdentity = (id: string): Identity => ({
  id,
  parents: [],
  earlier: [],
  names: [],
  unconfirmed: false,
});
export const ancestorsOf = (identity: Identity): string[] => [...identity.parents, ...identity.earlier];

export function tagOf(digest: Uint8Array): string {
  return VERSION + Array.from(digest.subarray(0, TAG_LENGTH), (byte) => TAG_ALPHABET[byte % 32]).join('');
}

export const mintId = (kind: EntityKind, number: number, tag: string): string => `${LETTERS[kind]}${number}-${tag}`;
export const isMinted = (id: string): boolean => MINTED.test(id);
export const isMintedFor = (kind: EntityKind, id: string): boolean => isMinted(id) && id[0] === LETTERS[kind];

const escapeValue = (value: string): string => value.replace(/[[|]|%(?=5B|7C|25)/g, encodeURIComponent);
const unescapeValue = (value: string): string => value.replace(/%(5B|7C|25)/g, decodeURIComponent);

/** Room goes first to names, then to parents, through which earlier exports tell the rest, then to the oldest. */
function ancestorsThatDoNotFit({ parents, earlier }: Identity): Set<string> {
  const ancestors = [...parents, ...[...earlier].reverse()];
  let room = LINEAGE_LENGTH;
  const overflows = (id: string): boolean => {
    room -= `earlier ${escapeString(escapeValue(id))}${SEPARATOR}`.length;
    return room < 0;
  };
  return new Set([...ancestors.filter((id) => !isMinted(id)), ...ancestors.filter(isMinted)].filter(overflows));
}

export function formatIdentity(identity: Identity): string {
  const dropped = ancestorsThatDoNotFit(identity);
  const remarks = Object.entries(LISTS).flatMap(([word, list]) =>
    identity[list].filter((value) => !dropped.has(value)).map((value) => `${word} ${escapeValue(value)}`),
  );
  if (identity.unconfirmed) remarks.push(UNCONFIRMED);
  return remarks.length > 0 ? `${identity.id} [${remarks.join(SEPARATOR)}]` : identity.id;
}

/** Some systems shorten long names. The ID survives that, but a mark of doubt may have gone with the end. */
function withoutEnding(text: string): Identity {
  const [id] = text.split(' [', 1);
  return id !== text && isMinted(id) ? { ...plainIdentity(id), unconfirmed: true } : plainIdentity(text);
}

/** Text that does not follow the grammar is an ID as it stands. */
export function parseIdentity(text: string): Identity {
  if (!text.endsWith(']')) return withoutEnding(text);
  const opening = text.lastIndexOf(' [');
  if (opening < 1) return plainIdentity(text);
  const identity = plainIdentity(text.slice(0, opening));
  for (const remark of text.slice(opening + 2, -1).split(SEPARATOR)) {
    const [, word, value] = /^(from|earlier|name) (.+)$/is.exec(remark) ?? [];
    if (word) identity[LISTS[word.toLowerCase() as keyof typeof LISTS]].push(unescapeValue(value));
    else if (remark.toLowerCase() === UNCONFIRMED) identity.unconfirmed = true;
    else return plainIdentity(text);
  }
  return identity;
}
