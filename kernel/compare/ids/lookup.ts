/** Finds in a later revision what a name meant in an earlier one. */

import { groupByKeys } from '../../base/collections';
import { perKind } from '../../model/brep/topology';
import { type Brep, ENTITY_KINDS, type EntityKind, type PerKind } from '../../model/brep/types';
import { identify } from './assign';
import { ancestorsOf, formatIdentity, type Identity, parseIdentity } from './format';
import { arePieces } from './pieces';
import { evidentNames, givenNames, readIdentities } from './reading';

export interface Found {
  kind: EntityKind;
  indices: number[];
  /** `lineage` finds the pieces of a split entity, or what it merged into. */
  via: 'id' | 'lineage' | 'name';
  /** False when the ID came through an open question, or unrelated entities share the name. */
  certain: boolean;
}

export type NameFinder = (name: string, kind?: EntityKind) => Found | null;

export function namesOf(identities: PerKind<Identity[]>): PerKind<string[]> {
  return perKind((kind) => identities[kind].map(formatIdentity));
}

/** The names that a model gets when it is exported on its own. */
export const persistentNames = (brep: Brep): PerKind<string[]> => namesOf(identify(brep));

export function nameFinder(brep: Brep): NameFinder {
  const identities = identify(brep);
  const readings = readIdentities(brep);
  const bearers = perKind((kind) => {
    const by = (keysOf: (index: number) => string[]): Map<string, number[]> =>
      groupByKeys(identities[kind].keys(), keysOf);
    return {
      id: by((index) => [identities[kind][index].id]),
      lineage: by((index) => ancestorsOf(identities[kind][index])),
      name: by((index) => evidentNames(readings[kind][index])),
    };
  });
  return (name, onlyKind) => {
    const sought = parseIdentity(name);
    const keys = { id: [sought.id], lineage: [sought.id], name: [sought.id, ...givenNames(sought)] };
    for (const via of ['id', 'lineage', 'name'] as const) {
      for (const kind of onlyKind ? [onlyKind] : ENTITY_KINDS) {
        const indices = keys[via].map((key) => bearers[kind][via].get(key)).find(Boolean);
        if (!indices) continue;
        // Another system hands an ID down to copies as well as to pieces; only our own lineage is taken on trust.
        const handedDown = via === 'name' || indices.some((index) => readings[kind][index]?.id === sought.id);
        const doubted = indices.some((index) => identities[kind][index].unconfirmed || readings[kind][index]?.serial);
        // A name that the sought entity only shared or inherited may belong to its sibling.
        const borrowed = via === 'name' && !bearers[kind].name.has(sought.id);
        const certain = !doubted && !borrowed && (!handedDown || arePieces(brep, kind, indices));
        return { kind, indices, via, certain };
      }
    }
    return null;
  };
}
