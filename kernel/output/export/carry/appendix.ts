/** Records that are added to the end of a STEP file, whose own records stay byte for byte. */
import { column, type Mat4 } from '../../../base/transform';
import { unit, type Vec3 } from '../../../base/vector';
import { numberOf, quoted, real, recordEnd } from '../../../step/edit/records';
import { escapeString } from '../../../step/escapes';
import type { StepFile } from '../../../step/file';
import { offsetsInto } from '../../../step/text';
import { type StringSpan, Tokens } from '../../../step/tokens';

const FIRST_AP242 = 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }';
/** Characters. Some readers hold a line in a buffer of fixed size. */
const LINE_LENGTH = 120;

/** `#17`. */
export type Ref = string;

/** A real of no more digits than its value is good for. */
export const rounded = (value: number, digits = 14): string => real(Number(value.toPrecision(digits)));

/** Where the first name in `FILE_SCHEMA` stands. */
function schemaSpan({ text: { joined } }: StepFile): StringSpan | undefined {
  const tokens = new Tokens(joined, Math.max(0, joined.search(/ISO-10303-21/i)));
  for (let keyword = tokens.keyword(); keyword && keyword !== 'DATA'; keyword = tokens.keyword()) {
    if (keyword === 'FILE_SCHEMA')
      return tokens.accept('(') && tokens.accept('(') && tokens.peek() === 39 ? tokens.string() : undefined;
    tokens.skipStatement();
  }
  return undefined;
}

export function schemaOf(file: StepFile): string {
  const span = schemaSpan(file);
  return span ? file.decode(span) : '';
}

/** Zero for another protocol. */
const ap242Edition = (schema: string): number =>
  /^\s*AP242/i.test(schema) ? Number(/ 442 +([\d.]+)/.exec(schema)?.[1] ?? 1) : 0;

/** Breaks only after a comma that is in no string. */
function wrapped(record: string, lineEnd: string): string {
  let length = 0;
  return record.replace(/(?:[^,']|'[^']*')*,?/g, (piece) => {
    length += piece.length;
    if (length <= LINE_LENGTH || length === piece.length) return piece;
    length = piece.length;
    return piece && lineEnd + piece;
  });
}

export class Appendix {
  private readonly records: string[] = [];
  private readonly first: number;
  private readonly shared = new Map<string, Ref>();
  private schema: string;

  constructor(private readonly file: StepFile) {
    let last = 0;
    for (const id of file.offsets.keys()) last = Math.max(last, id);
    this.first = last + 1;
    this.schema = schemaOf(file);
  }

  add(record: string): Ref {
    return `#${this.first + this.records.push(record) - 1}`;
  }

  /** For a record that others may refer to while it is being written. */
  reserve(write: (ref: Ref) => string): Ref {
    const at = this.records.length;
    const ref = this.add('');
    this.records[at] = write(ref);
    return ref;
  }

  /** For a record that lists others, which must refer to it before they are all known. */
  rewrite(ref: Ref, record: string): void {
    this.records[numberOf(ref) - this.first] = record;
  }

  /** Writes equal records once. */
  share(record: string): Ref {
    const ref = this.shared.get(record) ?? this.add(record);
    this.shared.set(record, ref);
    return ref;
  }

  point(point: Vec3, name = ''): Ref {
    return this.add(`CARTESIAN_POINT(${quoted(name)},(${point.map((value) => rounded(value))}))`);
  }

  direction(direction: Vec3): Ref {
    return this.add(`DIRECTION('',(${unit(direction).map((value) => rounded(value))}))`);
  }

  axes(matrix: Mat4, name = ''): Ref {
    return this.add(
      `AXIS2_PLACEMENT_3D(${quoted(name)},${this.point(column(matrix, 3))},${this.direction(column(matrix, 2))},${this.direction(column(matrix, 0))})`,
    );
  }

  /** Declares AP242, in an edition that has whatever a file of the schema `source` may hold. */
  needAp242(source: string): void {
    const wanted = ap242Edition(source) > 0 ? source : FIRST_AP242;
    if (ap242Edition(wanted) > ap242Edition(this.schema)) this.schema = wanted;
  }

  /** The first edition of AP203 has no colours, layers or groups. */
  needStyles(): void {
    if (!/^\s*(AUTOMOTIVE_DESIGN|AP2(03_|14|42))/i.test(this.schema)) this.schema = FIRST_AP242;
  }

  finish(): Uint8Array {
    const { file, records } = this;
    const { written, encode } = file.text;
    if (records.length === 0) return encode(written);
    let lastId = 0;
    for (const [id] of file.offsets) lastId = id;
    const locate = offsetsInto(written);
    const span = this.schema === schemaOf(file) ? undefined : schemaSpan(file);
    const [from, to] = span ? [locate(span.start - 1) + 1, locate(span.end)] : [0, 0];
    const end = locate(recordEnd(file, lastId) - 1) + 1;
    const lineEnd = /\r\n?|\n/.exec(written)?.[0] ?? '\n';
    const added = records.map((record, at) => lineEnd + wrapped(`#${this.first + at}=${record};`, lineEnd));
    return encode(
      [
        written.slice(0, from),
        span ? escapeString(this.schema) : '',
        written.slice(to, end),
        added.join(''),
        written.slice(end),
      ].join(''),
    );
  }
}
