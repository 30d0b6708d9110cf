/** What the names and UUIDs of two models say about which entities correspond, strongest evidence first. */

import { ascending, components, groupByKeys } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../base/pair';
import { entitiesOf } from '../../model/brep/topology';
import { ENTITY_KINDS, type EntityKind } from '../../model/brep/types';
import type { BrepPair, IdentityHint } from '../matching/types';
import { ancestorsOf, isMinted } from './format';
import { type Mint, mintFor } from './minting';
import { arePieces } from './pieces';
import { evidentNames, isHistoryName, type Reading, readIdentities } from './reading';
import { unstableUuids, uuidsOf } from './stability';

type Group = Pair<number[]>;
type KeysOf = (side: Side, index: number) => string[];

/** The entities of one kind, and the hints found among them so far. An entity stands in one hint at most. */
class Evidence {
  readonly hints: IdentityHint[] = [];
  private readonly free: Pair<Set<number>>;

  constructor(
    readonly models: BrepPair,
    readonly kind: EntityKind,
    readonly readings: Pair<(Reading | null)[]>,
  ) {
    this.free = mapPair((side) => new Set(readings[side].keys()));
  }

  freeBy(side: Side, keysOf: KeysOf): Map<string, number[]> {
    return groupByKeys(this.free[side], (index) => keysOf(side, index));
  }

  add(group: Group, reason: string): void {
    if (SIDES.some((side) => group[side].some((index) => !this.free[side].has(index)))) return;
    for (const side of SIDES) for (const index of group[side]) this.free[side].delete(index);
    const tentative = SIDES.some((side) => group[side].some((index) => this.readings[side][index]?.unconfirmed));
    this.hints.push({
      kind: this.kind,
      ...mapPair((side) => ascending(group[side])),
      origin: 'id',
      reason,
      ...(tentative && { tentative }),
    });
  }

  /** Links the entities that bear one key. Several on one side must be pieces, or the key names a sort of thing. */
  link(keysOf: KeysOf, reason: (key: string) => string): void {
    const bearers = mapPair((side) => this.freeBy(side, keysOf));
    for (const key of [...bearers.before.keys()].filter((key) => bearers.after.has(key)).sort()) {
      const group = mapPair((side) => bearers[side].get(key) ?? []);
      if (SIDES.every((side) => arePieces(this.models[side], this.kind, group[side]))) this.add(group, reason(key));
    }
  }
}

/** Links each entity to those that descend from it, in either direction and through any number of revisions. */
function linkLineage(evidence: Evidence, idsOf: KeysOf): void {
  const ancestors: KeysOf = (side, index) => {
    const reading = evidence.readings[side][index];
    return reading ? ancestorsOf(reading) : [];
  };
  const bearers = mapPair((side) => evidence.freeBy(side, idsOf));
  const heirs = mapPair((side) => evidence.freeBy(side, ancestors));
  const kinOf = (side: Side, index: number): number[] => [
    ...idsOf(side, index).flatMap((id) => heirs[otherSide(side)].get(id) ?? []),
    ...ancestors(side, index).flatMap((id) => bearers[otherSide(side)].get(id) ?? []),
  ];
  // After entities are told from before entities by their complement.
  const neighbours = (node: number): number[] =>
    node < 0 ? kinOf('after', ~node) : kinOf('before', node).map((kin) => ~kin);
  for (const nodes of components([...bearers.before.values(), ...heirs.before.values()].flat(), neighbours)) {
    const group = {
      before: nodes.filter((node) => node >= 0),
      after: nodes.filter((node) => node < 0).map((node) => ~node),
    };
    if (group.after.length > 0) evidence.add(group, 'related by the lineage of their IDs');
  }
}

/** Between two exports of one chain, an ID that the other lacks says that the entity was deleted or added. */
function setApart(evidence: Evidence): void {
  for (const side of SIDES) {
    const minted: KeysOf = (_, index) => [evidence.readings[side][index]?.id ?? ''].filter(isMinted);
    for (const [id, indices] of evidence.freeBy(side, minted)) {
      evidence.add({ before: [], after: [], [side]: indices }, `the ${otherSide(side)} model lacks its ID ${id}`);
    }
  }
}

/** Two histories are left to their own lineage, which knows more. */
export function identityHints(models: BrepPair): IdentityHint[] {
  if (SIDES.every((side) => models[side].names === 'history')) return [];
  const readings = mapPair((side) => readIdentities(models[side]));
  const bears = (side: Side, test: (reading: Reading | null) => unknown): boolean =>
    ENTITY_KINDS.some((kind) => readings[side][kind].some(test));
  const exported = mapPair((side) => bears(side, (reading) => reading && isMinted(reading.id)));
  const whollyNamed = SIDES.every((side) => exported[side] && !bears(side, (reading) => !reading));
  // The first revision's IDs follow from its content, so an export also finds the original that was never stamped.
  const mints = mapPair((side): Mint | null =>
    exported[otherSide(side)] && !whollyNamed ? mintFor(models[side]) : null,
  );

  const unstable = unstableUuids(models);

  return ENTITY_KINDS.flatMap((kind) => {
    const isMute = (side: Side): boolean =>
      !mints[side] && !readings[side][kind].some(Boolean) && !entitiesOf(models[side], kind).some(({ uuids }) => uuids);
    if (SIDES.some(isMute)) return [];
    const evidence = new Evidence(
      models,
      kind,
      mapPair((side) => readings[side][kind]),
    );
    const idsOf: KeysOf = (side, index) => {
      const reading = readings[side][kind][index];
      const implied = mints[side]?.idOf(kind, index);
      return [...(reading && !reading.serial ? [reading.id] : []), ...(implied ? [implied] : [])];
    };
    const namesOf: KeysOf = (side, index) => evidentNames(readings[side][kind][index]);
    const stableUuids: KeysOf = (side, index) =>
      uuidsOf(models[side], kind, index).filter((uuid) => !unstable[kind].has(uuid));

    evidence.link(idsOf, (id) => {
      if (isHistoryName(id)) return 'same history name';
      return isMinted(id) ? `same ID ${id}` : `both named “${id}”`;
    });
    linkLineage(evidence, idsOf);
    const related = evidence.hints.length > 0;
    evidence.link(stableUuids, () => 'same UUID');
    evidence.link(namesOf, (name) => (isHistoryName(name) ? 'same history name' : `both named “${name}”`));
    if (whollyNamed && related) setApart(evidence);
    return evidence.hints;
  });
}
