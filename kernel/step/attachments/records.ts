/** Ways to look at records that PMI needs: by any part of a complex record, and against the direction of references. */
import { groupByKeys } from '../../base/collections';
import { InputError } from '../../base/errors';
import { Unsupported } from '../describe/space';
import type { StepFile } from '../file';
import { type Attributes, RecordFault, referencesIn, type StepRecord } from '../record';

/** The attributes that `type` declares: its part of a complex record, or a simple record of it or of a subtype. */
export const declared = (record: StepRecord, type: string): Attributes => record.part(type) ?? record;

export const hasPart = (record: StepRecord, pattern: RegExp): boolean =>
  record.parts.some(({ type }) => pattern.test(type));

/** "FREE_STATE" as "free state". */
export const inWords = (keyword: string): string => keyword.toLowerCase().replaceAll('_', ' ');

/** The enumeration values in an attribute, however they are wrapped. */
export function enumerationsIn(value: Attributes['values'][number] | undefined): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(enumerationsIn);
  return value && typeof value === 'object' && 'type' in value ? enumerationsIn(value.values) : [];
}

/** Null where the records that it reads are faulty, or of a form that is not supported. */
export function attempt<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || error instanceof Unsupported) return null;
    throw error;
  }
}

/** Complex records that start like this are geometry or units, of which a file may hold very many. */
const BULK =
  /^\((BOUNDED_|B_SPLINE_|CONVERSION_BASED|LENGTH_UNIT|NAMED_UNIT|GEOMETRIC_REPRESENTATION_CONTEXT|ADVANCED_FACE)/;

export class RecordIndex {
  /** The records that a reader has understood. */
  readonly understood = new Set<number>();
  /** The records that could not be parsed. */
  readonly damaged = new Set<number>();
  private readonly parsed = new Map<number, StepRecord>();
  private readonly simpleTypes: string[];
  private complex?: StepRecord[];

  constructor(readonly file: StepFile) {
    this.simpleTypes = file.types;
  }

  record(id: number): StepRecord {
    const record = this.parsed.get(id) ?? this.file.record(id);
    this.parsed.set(id, record);
    return record;
  }

  /** Empty for a record that is missing or damaged. */
  private sound(id: number): StepRecord[] {
    try {
      return this.file.offsets.has(id) ? [this.record(id)] : [];
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      this.damaged.add(id);
      return [];
    }
  }

  /** The records that an attribute refers to, without those that are missing. */
  referred(attributes: Attributes, index: number): StepRecord[] {
    return referencesIn(attributes.values[index]).flatMap((id) => this.sound(id));
  }

  /** The records with a type or a part that fits, by ascending number. */
  all(pattern: RegExp): StepRecord[] {
    const { file } = this;
    this.complex ??= file
      .idsOf(...file.complexTypes.filter((type) => !BULK.test(type)))
      .flatMap((id) => this.sound(id));
    const simple = file.idsOf(...this.simpleTypes.filter((type) => pattern.test(type))).flatMap((id) => this.sound(id));
    return [...simple, ...this.complex.filter((record) => hasPart(record, pattern))].sort((a, b) => a.id - b.id);
  }

  /** Finds the records of a type by what their attribute refers to. */
  referrers(pattern: RegExp, attribute: number): (id: number) => StepRecord[] {
    let byTarget: Map<number, StepRecord[]> | undefined;
    return (id) => {
      byTarget ??= groupByKeys(this.all(pattern), (record) => referencesIn(record.values[attribute]));
      return byTarget.get(id) ?? [];
    };
  }

  understand(...records: StepRecord[]): void {
    for (const { id } of records) this.understood.add(id);
  }
}
