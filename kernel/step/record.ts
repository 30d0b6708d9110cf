import { InputError } from '../base/errors';
import type { Part, Reference, StringSpan, Value } from './tokens';

/** A record that is missing, or does not hold what its place requires. */
export class RecordFault extends InputError {
  constructor(
    fileName: string,
    readonly detail: string,
  ) {
    super(`${fileName}: the file is damaged: ${detail}.`);
  }
}

interface Records {
  name: string;
  offsets: { has(id: number): boolean };
  record(id: number): StepRecord;
  decode(span: StringSpan): string;
}

const isObject = (value: Value | undefined): value is Exclude<Value, number | string | null> =>
  typeof value === 'object' && value !== null;
const isReference = (value: Value | undefined): value is Reference => isObject(value) && 'id' in value;
const isPart = (value: Value | undefined): value is Part => isObject(value) && 'type' in value;

/** Every record number in a value, however it is nested. */
export function referencesIn(value: Value | undefined): number[] {
  if (isReference(value)) return [value.id];
  return Array.isArray(value) ? value.flatMap(referencesIn) : isPart(value) ? referencesIn(value.values) : [];
}

/** Typed access to a list of values: a record's attributes, or a list within them. A wrong type is a `RecordFault`. */
export class Attributes {
  constructor(
    protected readonly file: Records,
    readonly id: number,
    readonly values: Value[],
  ) {}

  fault(problem: string): RecordFault {
    return new RecordFault(this.file.name, `record #${this.id} ${problem}`);
  }

  /** Also from inside a measure, as in `LENGTH_MEASURE(25.4)`. */
  number(index: number): number {
    const given = this.values[index];
    const value = isPart(given) ? given.values[0] : given;
    if (typeof value !== 'number' || !Number.isFinite(value)) throw this.fault('lacks a number');
    return value;
  }

  /** Only `.F.` is false. */
  flag(index: number): boolean {
    return this.values[index] !== 'F';
  }

  /** Decoded; empty where there is no string. */
  text(index: number): string {
    const given = this.values[index];
    const value = isPart(given) ? given.values[0] : given;
    return isObject(value) && 'start' in value ? this.file.decode(value) : '';
  }

  isSet(index: number): boolean {
    return (this.values[index] ?? null) !== null;
  }

  reference(index: number): number {
    const value = this.values[index];
    if (!isReference(value)) throw this.fault('lacks a reference');
    return value.id;
  }

  follow(index: number): StepRecord {
    return this.file.record(this.reference(index));
  }

  /** For what is not worth refusing a file over: undefined if the reference is unset or its record is missing. */
  tryFollow(index: number): StepRecord | undefined {
    const value = this.values[index];
    return isReference(value) && this.file.offsets.has(value.id) ? this.file.record(value.id) : undefined;
  }

  list(index: number): Attributes {
    const value = this.values[index];
    if (!Array.isArray(value)) throw this.fault('lacks a list');
    return new Attributes(this.file, this.id, value);
  }

  map<T>(read: (list: Attributes, index: number) => T): T[] {
    return this.values.map((_, index) => read(this, index));
  }

  numbers(index: number): number[] {
    return this.list(index).map((list, at) => list.number(at));
  }

  followAll(index: number): StepRecord[] {
    return this.list(index).map((list, at) => list.follow(at));
  }
}

/** The attributes are those of the first part, which is all of a simple record. */
export class StepRecord extends Attributes {
  /** Empty for a complex record. */
  readonly type: string;

  constructor(
    file: Records,
    id: number,
    readonly parts: Part[],
  ) {
    super(file, id, parts[0].values);
    this.type = parts.length === 1 ? parts[0].type : '';
  }

  part(type: string): Attributes | undefined {
    if (this.type) return this.type === type ? this : undefined;
    const found = this.parts.find((part) => part.type === type);
    return found && new Attributes(this.file, this.id, found.values);
  }

  /** The part whose first attribute is the name of a face, edge, vertex or other representation item. */
  get namePart(): Part {
    return this.parts.find((part) => part.type === 'REPRESENTATION_ITEM') ?? this.parts[0];
  }

  get name(): string {
    return this.type ? this.text(0) : new Attributes(this.file, this.id, this.namePart.values).text(0);
  }
}
