/**
 * Gives every entity of two matched models its identity.
 *
 * - No two entities of a model share an ID, whatever their kinds.
 * - One-to-one counterparts get the same identity. Any other after entity gets an ID that the before model never had.
 * - An ID that the before model bears stays where it is, and every name from a person stays on its entity.
 */

import { distinct, groupByKeys } from '../../base/collections';
import { mapPair, type Pair } from '../../base/pair';
import { perKind } from '../../model/brep/topology';
import { type Brep, ENTITY_KINDS, type EntityKind, type PerKind } from '../../model/brep/types';
import { type BrepPair, isDecided, type Match, type Matching } from '../matching/types';
import { ancestorsOf, type Identity, isMinted, plainIdentity } from './format';
import { type Mint, mintFor } from './minting';
import { givenNames, isHistoryName, type Reading, type Readings, readIdentities } from './reading';

export type Identities = PerKind<Identity[]>;

/** What an entity brings to the export. */
interface Claim {
  /** With a minted ID unless `own`. */
  identity: Identity;
  /** Whether the ID is one that the input gives to this entity alone. */
  own: boolean;
  /** What it is if that ID turns out to be another's. */
  fallback(): Identity;
}

/** An entity that cannot have the ID it bears gets a new one, and keeps a name as a name. */
function renamed(id: string, reading: Reading | null, shared: boolean): Identity {
  if (!reading) return plainIdentity(id);
  const { parents, earlier, names, unconfirmed } = reading;
  if (!isMinted(reading.id)) return { id, parents, earlier, names: distinct([reading.id, ...names]), unconfirmed };
  // Entities that share a minted ID are pieces or copies that another system made of one entity.
  if (shared) return { id, parents: [reading.id], earlier: ancestorsOf(reading), names, unconfirmed };
  return { ...plainIdentity(id), names: givenNames(reading) };
}

function claimsOf(readings: Readings, mint: Mint): PerKind<Claim[]> {
  const ofEarlierKinds = new Set<string>();
  return perKind((kind) => {
    const bearers = groupByKeys(readings[kind], (reading) => (reading ? [reading.id] : []));
    const claims = readings[kind].map((reading, index): Claim => {
      const shared = reading !== null && bearers.get(reading.id)?.length !== 1;
      const fallback = (): Identity => renamed(mint.idOf(kind, index), reading, shared);
      if (!reading || shared || ofEarlierKinds.has(reading.id)) return { identity: fallback(), own: false, fallback };
      const { serial: _, ...identity } = reading;
      return { identity, own: true, fallback };
    });
    for (const id of bearers.keys()) ofEarlierKinds.add(id);
    return claims;
  });
}

/** The identities of a model on its own; the same that it gets as the before model of a plain comparison. */
export function identify(brep: Brep): Identities {
  const claims = claimsOf(readIdentities(brep), mintFor(brep));
  return perKind((kind) => claims[kind].map((claim) => claim.identity));
}

const everyName = (identity: Identity): string[] => [identity.id, ...identity.names, ...ancestorsOf(identity)];

function withNames(identity: Identity, names: string[]): Identity {
  const known = new Set(everyName(identity));
  return { ...identity, names: [...identity.names, ...distinct(names).filter((name) => !known.has(name))] };
}

/** Doubt is handed down the chain until a user decides a match whose after side bears the mark. */
function isUnconfirmed(match: Match, { before, after }: Pair<Claim[]>): boolean {
  const marked = (claims: Claim[]): boolean => claims.some((claim) => claim.identity.unconfirmed);
  if (isDecided(match)) return marked(before) && !marked(after);
  return match.status === 'review' || marked(before) || marked(after);
}

function sharedIdentity(before: Claim, after: Claim, taken: ReadonlySet<string>): Identity {
  const adopts = !before.own && before.identity.parents.length === 0 && after.own && !taken.has(after.identity.id);
  const [kept, other] = adopts ? [after.identity, before.identity] : [before.identity, after.identity];
  // A history renames a face when its pieces are renumbered. The first such name stands for all later ones.
  const hasHistoryName = [kept.id, ...kept.names].some(isHistoryName);
  const historyNames = hasHistoryName ? [] : [other.id, ...other.names].filter(isHistoryName);
  return withNames(kept, [...givenNames(other), ...historyNames]);
}

function descendant(identity: Identity, parents: Identity[]): Identity {
  const ids = parents.map((parent) => parent.id);
  const known = new Set(ancestorsOf(identity));
  const earlier = distinct(parents.flatMap(ancestorsOf)).filter((id) => !ids.includes(id));
  // Lineage from an earlier export knows the revisions in between, so it stands while it agrees.
  const agrees = ids.every((id) => known.has(id)) && earlier.every((id) => known.has(id));
  const traced = agrees ? identity : { ...identity, parents: ids, earlier, names: [] };
  const inherited = [...identity.names, ...givenNames(identity), ...parents.flatMap(givenNames)];
  return withNames(traced, inherited);
}

/** Drops lineage that the match denies. */
function newcomer(identity: Identity, taken: ReadonlySet<string>): Identity {
  if (!ancestorsOf(identity).some((id) => taken.has(id))) return identity;
  return withNames({ ...plainIdentity(identity.id), names: identity.names }, givenNames(identity));
}

export function assignIds(models: BrepPair, matching: Matching): Pair<Identities> {
  const first = mintFor(models.before);
  const mints = { before: first, after: mintFor(models.after, first) };
  const claims = mapPair((side) => claimsOf(readIdentities(models[side]), mints[side]));
  const result = mapPair((side) => perKind((kind) => claims[side][kind].map((claim) => claim.identity)));
  const taken = new Set(
    ENTITY_KINDS.flatMap((kind) => result.before[kind].flatMap((identity) => [identity.id, ...ancestorsOf(identity)])),
  );

  const assign = (kind: EntityKind, match: Match): void => {
    const members = mapPair((side) => match[side].map((index) => claims[side][kind][index]));
    const unconfirmed = isUnconfirmed(match, members);
    if (match.before.length === 1 && match.after.length === 1) {
      const identity = { ...sharedIdentity(members.before[0], members.after[0], taken), unconfirmed };
      result.before[kind][match.before[0]] = identity;
      result.after[kind][match.after[0]] = identity;
      return;
    }
    const parents = members.before.map((claim) => claim.identity).sort((a, b) => (a.id < b.id ? -1 : 1));
    for (const [position, claim] of members.after.entries()) {
      const identity = taken.has(claim.identity.id) ? claim.fallback() : claim.identity;
      const traced = parents.length > 0 ? descendant(identity, parents) : newcomer(identity, taken);
      result.after[kind][match.after[position]] = { ...traced, unconfirmed };
    }
    // A deleted entity has no heir to bear the doubt.
    for (const index of match.after.length === 0 ? match.before : []) {
      result.before[kind][index] = { ...result.before[kind][index], unconfirmed };
    }
  };
  for (const match of matching.matches) assign(match.kind, match);
  return result;
}
