import { bytesAsText, markedEncoding } from '../files/text';

/**
 * A file's characters. Part 21 lets a line break fall anywhere, even inside a number, and gives it no meaning,
 * so everything is parsed from `joined`.
 */
export interface StepText {
  /** One character for each byte, or for each unit of UTF-16. */
  readonly written: string;
  /** `written` without its line breaks. */
  joined: string;
  isUtf16: boolean;
  /** Turns `written`, or an edit of it, back into bytes. */
  encode(text: string): Uint8Array;
}

export function stepText(bytes: Uint8Array): StepText {
  const encoding = markedEncoding(bytes);
  const isUtf16 = encoding === 'utf-16le' || encoding === 'utf-16be';
  const ordered = (units: Buffer): Buffer => (encoding === 'utf-16be' ? units.swap16() : units);
  const decode = (): string =>
    isUtf16 ? ordered(Buffer.from(bytes.subarray(0, bytes.length & ~1))).toString('utf16le') : bytesAsText(bytes);
  const encode = (text: string): Uint8Array => ordered(Buffer.from(text, isUtf16 ? 'utf16le' : 'latin1'));
  let written: string | undefined;
  return {
    // Reading needs only `joined`, so a second copy of a large file is made when an edit or a message asks for it.
    get written(): string {
      written ??= decode();
      return written;
    },
    joined: decode().replace(/[\r\n]+/g, ''),
    isUtf16,
    encode,
  };
}

/** Bytes. Enough non-ASCII text to tell its encoding. */
const FOREIGN_SAMPLE = 2 ** 18;

/** The first runs of non-ASCII bytes, each with the byte after it, which may be half of its last character. */
export function foreignSample({ joined }: StepText): Uint8Array {
  const runs = /[\x80-\xff]+[\x40-\x7e]?/g;
  let [sample, end] = ['', -1];
  for (let run = runs.exec(joined); run && sample.length < FOREIGN_SAMPLE; run = runs.exec(joined)) {
    sample += run.index === end ? run[0] : ` ${run[0]}`;
    end = runs.lastIndex;
  }
  return Buffer.from(sample, 'latin1');
}

/** Finds where characters of `joined` stand in `written`. Ask in increasing order. */
export function offsetsInto(written: string): (joinedOffset: number) => number {
  const breaks = /[\r\n]+/g;
  let next = breaks.exec(written);
  let skipped = 0;
  return (offset) => {
    for (; next && next.index <= offset + skipped; next = breaks.exec(written)) skipped += next[0].length;
    return offset + skipped;
  };
}

export function lineAt(text: StepText, joinedOffset: number): number {
  const before = text.written.slice(0, offsetsInto(text.written)(joinedOffset));
  let line = 1;
  for (const breaks = /\r\n?|\n/g; breaks.test(before); ) line++;
  return line;
}
