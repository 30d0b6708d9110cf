/** AP242 UUIDs go with their entities. The pieces of a split or a merge get their own, related to the former ones. */
import { createHash } from 'node:crypto';
import { distinct } from '../../../base/collections';
import { isOpen } from '../../../compare/attachments/counterparts';
import type { Match } from '../../../compare/matching/types';
import { entitiesOf } from '../../../model/brep/topology';
import type { AttachmentSource } from '../../../step/attachments/source';
import { quoted, recordText } from '../../../step/edit/records';
import { UUID_RECORDS } from '../../../step/identity';
import { referencesIn, type StepRecord } from '../../../step/record';
import { type Ref, schemaOf } from './appendix';
import type { Transfer } from './transfer';

/** The namespace of the UUIDs that Namesake makes. */
const NAMESPACE = Buffer.from('6f0c5d1e8a3b4c27b94e2d7a1f5c8e63', 'hex');
const ROLES: Partial<Record<Match['relation'], string>> = { split: 'SPLIT', merged: 'MERGE' };

/** Version 5, so that the same export gives the same UUIDs. */
function uuidFor(name: string): string {
  const bytes = createHash('sha1').update(NAMESPACE).update(name).digest().subarray(0, 16);
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

const uuidOf = (record: StepRecord): string => record.text(0).trim().toLowerCase();

/** `seed` tells this after model from any other. */
export function carryUuids(transfer: Transfer, from: AttachmentSource, seed: string): void {
  const { out, to, counterparts, carried } = transfer;
  const records = from.file.recordsOf(...UUID_RECORDS);
  if (records.length === 0) return;
  const taken = new Set(to.file.recordsOf(...UUID_RECORDS, 'UUID_RELATIONSHIP').map(uuidOf));
  const add = (uuid: string, record: string): void => {
    if (taken.has(uuid)) return;
    taken.add(uuid);
    out.needAp242(schemaOf(from.file));
    out.add(record);
  };
  // Drafts of the schema differ in how the items are listed, so the before file's own form is kept.
  const wrapper =
    /,\(?(\w+)\(/.exec(recordText(from.file, records[0].id, () => '#').replace(/'[^']*'/g, ''))?.[1] ?? '';
  const attach = (type: string, uuid: string, refs: Ref[]): void =>
    add(uuid, `${type}(${quoted(uuid)},(${wrapper}(${refs})))`);
  const refOf = (kind: Match['kind'], index: number): Ref[] =>
    transfer.records[kind][index] === null ? [] : [`#${transfer.records[kind][index]}`];

  function relate(former: string, match: Match): void {
    for (const index of match.after.filter((each) => refOf(match.kind, each).length > 0)) {
      const own = entitiesOf(to.brep, match.kind)[index].uuids?.[0];
      const uuid = own ?? uuidFor(`${seed} ${match.kind} ${transfer.records[match.kind][index]}`);
      if (uuid === former) continue;
      attach('V5_UUID_ATTRIBUTE', uuid, refOf(match.kind, index));
      const id = uuidFor(`${former} ${uuid}`);
      add(id, `UUID_RELATIONSHIP(${[id, former, uuid].map(quoted)},.${ROLES[match.relation] ?? 'DERIVE_FROM'}.)`);
    }
  }

  for (const record of records) {
    const [uuid, ids] = [uuidOf(record), referencesIn(record.values[1])];
    // A UUID that the after file uses itself is its own to give.
    if (!uuid || taken.has(uuid)) continue;
    const type = record.type === 'V4_UUID_ATTRIBUTE' ? record.type : 'V5_UUID_ATTRIBUTE';
    const { on } = from.placeOfItems(ids.filter((id) => from.isTopology(id)));
    const matches = counterparts.matchesOf('before', on).filter((match) => match.after.length > 0);
    if (matches.some(isOpen)) continue;
    // One UUID may stand for all the pieces of a face, which stay one face however they are cut.
    const isWhole = ({ kind, before, after }: Match): boolean =>
      (before.length > 1 || after.length === 1) && before.every((index) => on[kind].includes(index));
    const solids = ids.flatMap((id) =>
      from.file.offsets.has(id) && /SOLID_BREP|BREP_WITH/.test(from.index.record(id).type)
        ? (from.parts.wholeBody(id) ?? [])
        : [],
    );
    const heirs = counterparts.bodiesAfter(solids);
    const refs = distinct([
      ...matches.filter(isWhole).flatMap(({ kind, after }) => after.flatMap((index) => refOf(kind, index))),
      ...(heirs.length === solids.length ? heirs.map((body) => `#${transfer.homeOf(body).items[0]}`) : []),
      ...ids.flatMap((id) => carried.get(id) ?? []),
    ]);
    if (refs.length > 0) attach(type, uuid, refs);
    for (const match of matches.filter((each) => !isWhole(each))) relate(uuid, match);
  }
  for (const record of from.file.recordsOf('UUID_RELATIONSHIP'))
    if (referencesIn(record.parts).length === 0)
      add(
        uuidOf(record),
        recordText(from.file, record.id, () => '$'),
      );
}
