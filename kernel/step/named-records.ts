import { InputError } from '../base/errors';
import type { Model } from '../model/brep/model';
import { entitiesOf } from '../model/brep/topology';
import { ENTITY_KINDS, type PerKind } from '../model/brep/types';
import { stampNames } from './stamp';

/** The model's STEP text, and the name for each of its records. */
export function namedRecords(
  { source, brep, rendition }: Model,
  names: PerKind<string[]>,
): { bytes: Uint8Array; byRecord: Map<number, string> } {
  const isStep = source.format === 'step';
  const bytes = isStep ? source.bytes : rendition?.bytes;
  if (!bytes) throw new InputError(`${source.name}: this model could not be written as STEP.`);
  const byRecord = new Map<number, string>();
  for (const kind of ENTITY_KINDS) {
    for (const [index, { stepId }] of entitiesOf(brep, kind).entries()) {
      const record = isStep ? stepId : (rendition?.records[kind][index] ?? null);
      if (record !== null) byRecord.set(record, names[kind][index]);
    }
  }
  return { bytes, byRecord };
}

/** The model as STEP with these names. Of a STEP input, every other byte stays as it was. */
export function stampedStep(model: Model, names: PerKind<string[]>): Uint8Array {
  const { bytes, byRecord } = namedRecords(model, names);
  return stampNames(bytes, byRecord);
}
