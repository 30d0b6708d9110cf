/** Changes some records of a STEP file and adds others. Every record that it does not touch keeps its bytes. */
import type { StepFile } from '../file';
import { offsetsInto } from '../text';
import { Tokens } from '../tokens';
import { type RecordSink, recordEnd, recordText } from './records';

const REFERENCE = /'(?:[^']|'')*'|#(\d+)/g;
/** The records of another file are numbered on from a multiple of this, so that their own numbers still show. */
const NUMBER_BLOCK = 1000;

const referencesOf = (text: string): number[] =>
  [...text.matchAll(REFERENCE)].flatMap(([, id]) => (id ? [Number(id)] : []));

/** The text without `id`, where that is one of several in a list; undefined where the record cannot do without it. */
function withoutMember(text: string, id: number): string | undefined {
  const rest = text.replace(/'(?:[^']|'')*'|(?<=[(,])\(#\d+(?:,#\d+)+\)/g, (found) => {
    const members = found[0] === '(' ? found.slice(1, -1).split(',') : [];
    const others = members.filter((member) => member !== `#${id}`);
    return others.length > 0 ? `(${others})` : found;
  });
  return referencesOf(rest).includes(id) ? undefined : rest;
}

function withMembers(text: string, references: readonly string[]): string {
  let isDone = false;
  return text.replace(/'(?:[^']|'')*'|(?<=,)\((#[\d#,]+)?\)/g, (found, members) => {
    if (isDone || found[0] !== '(') return found;
    isDone = true;
    return `(${members ? `${members},` : ''}${references})`;
  });
}

export class StepEditor implements RecordSink {
  /** In the plain form of `recordText`; null for a record that was removed. */
  private readonly changed = new Map<number, string | null>();
  /** Who refers to each record. It may still list some that no longer do. */
  private index?: Map<number, number[]>;
  /** Records that lost a referrer, and may have no use left. */
  private readonly loosened = new Set<number>();
  /** What is still to be written into each record's list. An assembly may get thousands of placements, one by one. */
  private readonly appended = new Map<number, string[]>();
  private last = 0;

  constructor(readonly file: StepFile) {
    for (const id of file.offsets.keys()) this.last = Math.max(this.last, id);
  }

  get nextNumber(): number {
    return this.last + 1;
  }

  add(text: string): string {
    this.set(++this.last, text);
    return `#${this.last}`;
  }

  /** Adds every record of another file, and gives what was added to their numbers. */
  include(other: StepFile): number {
    const offset = Math.ceil(this.last / NUMBER_BLOCK) * NUMBER_BLOCK;
    // A reference that leads nowhere in its own file must not lead somewhere here.
    const referenceTo = (id: number): string => `#${other.offsets.has(id) ? id + offset : 0}`;
    for (const id of other.offsets.keys()) {
      this.set(id + offset, recordText(other, id, referenceTo));
      this.last = Math.max(this.last, id + offset);
    }
    return offset;
  }

  has(id: number): boolean {
    return this.changed.has(id) ? this.changed.get(id) !== null : this.file.offsets.has(id);
  }

  text(id: number): string {
    const text = this.changed.get(id) ?? recordText(this.file, id, (other) => `#${other}`);
    const more = this.appended.get(id);
    if (!more) return text;
    this.appended.delete(id);
    this.changed.set(id, withMembers(text, more));
    return this.text(id);
  }

  /** Empty for a complex record. */
  typeOf(id: number): string {
    return /^\w*/.exec(this.text(id))?.[0] ?? '';
  }

  references(id: number): number[] {
    return referencesOf(this.text(id)).filter((other) => this.has(other));
  }

  referrers(id: number): number[] {
    return [...new Set(this.candidates(id))].filter((other) => this.refersTo(other, id));
  }

  set(id: number, text: string): void {
    if (this.has(id)) for (const other of this.references(id)) this.loosened.add(other);
    this.changed.set(id, text);
    this.enter(id, text);
  }

  /** Points the given records, or all that refer to `from`, at `to`. */
  redirect(from: number, to: number, referrers = this.referrers(from)): void {
    for (const id of referrers)
      this.set(
        id,
        this.text(id).replace(REFERENCE, (found, number) => (Number(number) === from ? `#${to}` : found)),
      );
  }

  /** Adds to the first list of references in a record, such as the items of a representation. */
  append(id: number, reference: string): void {
    if (!this.appended.get(id)?.push(reference)) this.appended.set(id, [reference]);
    this.enter(id, reference);
  }

  /** Removes these records and all that cannot do without them. Lists that hold others as well only get shorter. */
  remove(ids: Iterable<number>): number[] {
    const gone = new Set([...ids].filter((id) => this.has(id)));
    for (const id of gone) {
      for (const other of this.referrers(id)) {
        if (gone.has(other)) continue;
        const rest = withoutMember(this.text(other), id);
        if (rest === undefined) gone.add(other);
        else this.set(other, rest);
      }
    }
    for (const id of gone) this.drop(id);
    return [...gone];
  }

  finish(): Uint8Array {
    for (const id of [...this.appended.keys()]) this.text(id);
    this.dropUnused();
    const { written, joined, encode } = this.file.text;
    const newline = written.includes('\r\n') ? '\r\n' : '\n';
    const locate = offsetsInto(written);
    const pieces: string[] = [];
    let [copied, lastId] = [0, 0];
    for (const [id, offset] of this.file.offsets) {
      lastId = id;
      const text = this.changed.get(id);
      if (text === undefined) continue;
      const start = locate(text === null ? joined.lastIndexOf('#', offset - 1) : offset);
      pieces.push(written.slice(copied, start), text === null ? '' : `${text};`);
      copied = locate(recordEnd(this.file, id) - 1) + 1;
      if (text === null && written.startsWith(newline, copied)) copied += newline.length;
    }
    const tokens = new Tokens(joined, recordEnd(this.file, lastId));
    tokens.peek();
    const end = Math.max(copied, locate(tokens.at));
    pieces.push(written.slice(copied, end));
    for (const [id, text] of this.changed)
      if (text !== null && !this.file.offsets.has(id)) pieces.push(`#${id}=${text};${newline}`);
    return encode(pieces.join('') + written.slice(end));
  }

  private candidates(id: number): number[] {
    if (!this.index) {
      this.index = new Map();
      for (const other of new Set([...this.file.offsets.keys(), ...this.changed.keys()]))
        if (this.has(other)) this.enter(other, this.text(other));
    }
    return this.index.get(id) ?? [];
  }

  private refersTo(referrer: number, id: number): boolean {
    return this.has(referrer) && referencesOf(this.text(referrer)).includes(id);
  }

  private enter(id: number, text: string): void {
    for (const other of this.index ? referencesOf(text) : [])
      if (!this.index?.get(other)?.push(id)) this.index?.set(other, [id]);
  }

  private drop(id: number): void {
    for (const other of this.references(id)) this.loosened.add(other);
    this.changed.set(id, null);
  }

  /** A record that was only there for others goes with the last of them. */
  private dropUnused(): void {
    for (const id of this.loosened) {
      this.loosened.delete(id);
      if (this.has(id) && !this.candidates(id).some((other) => this.refersTo(other, id))) this.drop(id);
    }
  }
}
