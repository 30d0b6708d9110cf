import type { Brep } from '../model/brep/types';
import type { StepFile } from './file';
import { referencesIn } from './record';

export const UUID_RECORDS = [
  'V5_UUID_ATTRIBUTE',
  'V4_UUID_ATTRIBUTE',
  'HASH_BASED_V5_UUID_ATTRIBUTE',
  'UUID_ATTRIBUTE',
];

/** Gives each entity the AP242 UUIDs that point at its record. */
export function attachUuids(file: StepFile, brep: Brep): void {
  const records = file.recordsOf(...UUID_RECORDS);
  if (records.length === 0) return;
  const byRecord = new Map([...brep.faces, ...brep.edges, ...brep.vertices].map((entity) => [entity.stepId, entity]));
  for (const record of records) {
    const uuid = record.text(0).trim().toLowerCase();
    for (const id of uuid ? referencesIn(record.values[1]) : []) {
      const entity = byRecord.get(id);
      if (entity && !entity.uuids?.includes(uuid)) entity.uuids = [...(entity.uuids ?? []), uuid];
    }
  }
}
