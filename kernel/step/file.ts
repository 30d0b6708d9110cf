import { InputError } from '../base/errors';
import { decodeAs, detectEncoding, markedEncoding } from '../files/text';
import { unescapeString } from './escapes';
import { Offsets } from './offsets';
import { RecordFault, StepRecord } from './record';
import { foreignSample, lineAt, type StepText, stepText } from './text';
import { type StringSpan, SyntaxFault, Tokens } from './tokens';

const BYTE_ORDER_MARK = /^(\xEF\xBB\xBF|\uFEFF)?/;
/** V8 copies a substring that is shorter than this. */
const SHORTEST_SLICE = 13;
const LAST_KEYWORD = 'END-ISO-10303-21';

/** A Part 21 file. One pass finds the records; each is parsed when it is asked for. */
export class StepFile {
  readonly text: StepText;
  /** Where each record's content starts in `text.joined`, in the file's order. */
  readonly offsets: Offsets = new Offsets();
  private readonly idsByType = new Map<string, number[]>();
  private encoding?: string;

  constructor(
    readonly name: string,
    private readonly bytes: Uint8Array,
  ) {
    this.text = stepText(bytes);
    const { joined } = this.text;
    if (!new RegExp(LAST_KEYWORD, 'i').test(joined.slice(joined.lastIndexOf(';', joined.lastIndexOf('10303-21')) + 1)))
      throw this.cutShort();
    try {
      this.scan();
    } catch (error) {
      throw error instanceof SyntaxFault ? new RecordFault(name, this.locate(error)) : error;
    }
  }

  record(id: number): StepRecord {
    const offset = this.offsets.get(id);
    if (offset === undefined) throw new RecordFault(this.name, `record #${id} is missing`);
    try {
      return new StepRecord(this, id, new Tokens(this.text.joined, offset).parts());
    } catch (error) {
      throw error instanceof SyntaxFault ? new RecordFault(this.name, this.locate(error)) : error;
    }
  }

  /** The records of these types, in capitals. `(TYPE` stands for the complex records whose first part is `TYPE`. */
  idsOf(...types: string[]): number[] {
    return types.flatMap((type) => this.idsByType.get(type) ?? []);
  }

  recordsOf(...types: string[]): StepRecord[] {
    return this.idsOf(...types).map((id) => this.record(id));
  }

  /** The types of the simple records. */
  get types(): string[] {
    return [...this.idsByType.keys()].filter((type) => !type.startsWith('('));
  }

  /** The first parts of the complex records, each after a `(`, as `idsOf` takes them. */
  get complexTypes(): string[] {
    return [...this.idsByType.keys()].filter((type) => type.startsWith('('));
  }

  decode({ start, end }: StringSpan): string {
    if (start === end) return '';
    let written = this.text.joined.slice(start, end);
    // Bytes come first: the second byte of a Shift-JIS or Big5 character may look like a backslash.
    if (!this.text.isUtf16 && /[\x80-\xff]/.test(written)) {
      this.encoding ??= markedEncoding(this.bytes) ?? detectEncoding(foreignSample(this.text));
      written = decodeAs(Buffer.from(written, 'latin1'), this.encoding);
    }
    // A slice would keep the whole file's text alive.
    return written.length < SHORTEST_SLICE ? unescapeString(written) : structuredClone(unescapeString(written));
  }

  private cutShort(): InputError {
    return new InputError(
      `${this.name}: the file is cut short; it does not end with "${LAST_KEYWORD};". Copy or export it again.`,
    );
  }

  private locate(fault: SyntaxFault): string {
    return `${fault.message} on line ${lineAt(this.text, fault.offset)}`;
  }

  private scan(): void {
    const { joined } = this.text;
    const tokens = new Tokens(joined, BYTE_ORDER_MARK.exec(joined)?.[0].length);
    for (;;) {
      const id = tokens.recordNumber();
      if (id === undefined) {
        if (Number.isNaN(tokens.peek())) throw this.cutShort();
        if (tokens.keyword() === LAST_KEYWORD) return;
      } else {
        if (this.offsets.has(id)) throw new SyntaxFault(`record #${id} is defined again`, tokens.at);
        tokens.expect('=');
        this.offsets.add(id, tokens.at);
        const type = (tokens.accept('(') ? '(' : '') + (tokens.keyword() ?? '');
        const ids = this.idsByType.get(type);
        if (ids) ids.push(id);
        else this.idsByType.set(type, [id]);
      }
      tokens.skipStatement();
    }
  }
}
