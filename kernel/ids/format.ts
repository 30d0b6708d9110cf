/**
 * The text in an entity's name attribute: an ID, and remarks in brackets where there are any.
 *
 *     F45-1AB12CD [from F30-1M0Q7ZE | earlier F17-1K3X9QA | name INLET | unconfirmed]
 *
 * Exported files hold this for ever. A later grammar must take another version digit in the tag.
 */
import type { EntityKind } from '../brep/types';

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

export function formatIdentity(identity: Identity): string {
  const remarks = Object.entries(LISTS).flatMap(([word, list]) =>
    identity[list].map((value) => `${word} ${escapeValue(value)}`),
  );
  if (identity.unconfirmed) remarks.push(UNCONFIRMED);
  return remarks.length > 0 ? `${identity.id} [${remarks.join(SEPARATOR)}]` : identity.id;
}

/** Text that does not follow the grammar is an ID as it stands. */
export function parseIdentity(text: string): Identity {
  const opening = text.endsWith(']') ? text.lastIndexOf(' [') : -1;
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
