import { analyse } from 'chardet';
import { decode, encodingExists } from 'iconv-lite';

const WESTERN = 'windows-1252';
const MULTI_BYTE = ['Shift_JIS', 'Big5', 'GB18030', 'EUC-KR', 'EUC-JP'];
/** Bytes. Detection is slow, and this much text settles it. */
const DETECTION_SAMPLE = 16_384;

/** Out of 100: what the detector gives any encoding that the bytes merely allow. */
const UNSURE = 30;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** One character for each byte, so that offsets in the text are offsets in the file. */
export const bytesAsText = (bytes: Uint8Array, start = 0, end = bytes.length): string =>
  asBuffer(bytes).toString('latin1', start, end);

/** The encoding that a byte-order mark, or the zero bytes of UTF-16 without one, gives away. */
export function markedEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

function isUtf8(bytes: Uint8Array): boolean {
  return Buffer.from(asBuffer(bytes).toString('utf8')).equals(bytes);
}

/** The runs of non-ASCII bytes, each with the byte after it, which may be half of its last character. */
function foreignRuns(bytes: Uint8Array): string[] {
  return bytesAsText(bytes).match(/(?:[\x80-\xff][\x40-\x7e\x80-\xff]?)+/g) ?? [];
}

/** A few names are too little for statistics, so the ranges of each script's everyday characters decide. */
function guessByRanges(runs: readonly string[]): string | undefined {
  const all = (pattern: RegExp): boolean => runs.every((run) => pattern.test(run));
  const high = runs.join('').replace(/[^\x80-\xff]/g, '');
  if (/^[\xa8\xb8\xc0-\xff]+$/.test(high) && 3 * high.replace(/[\xe0-\xff]/g, '').length < high.length)
    return 'windows-1251';
  // Of four Big5 characters, one nearly always falls outside these ranges.
  if (high.length < 8) return undefined;
  if (all(/^([\xb0-\xc8][\xa1-\xfe])+[@-~]?$/)) return 'EUC-KR';
  return all(/^([\xb0-\xd7][\xa1-\xfe])+[@-~]?$/) ? 'GB18030' : undefined;
}

function guessCodePage(bytes: Uint8Array): string {
  const runs = foreignRuns(bytes);
  // Western text has an accent here and there; other scripts put high bytes side by side.
  const dense = runs.filter((run) => /[\x80-\xff]{3}|^(?:[\x80-\xff].){2}|^[\x81-\x83\x88-\x90\x98].$/.test(run));
  if (2 * dense.length < runs.length) return WESTERN;
  const whole = Buffer.from(runs.join(' '), 'latin1');
  const fits = (name: string): boolean => !/[\uFFFD\uE000-\uF8FF\uFF61-\uFF9F]/.test(decode(whole, name));
  const likely = analyse(whole.subarray(0, DETECTION_SAMPLE))
    .filter(({ name, confidence }) => MULTI_BYTE.includes(name) && confidence > UNSURE)
    .map(({ name }): string => name);
  return likely.find(fits) ?? guessByRanges(runs) ?? MULTI_BYTE.find(fits) ?? WESTERN;
}

/** A mark wins, then valid UTF-8, then what the file declares, then the likeliest code page. */
export function detectEncoding(bytes: Uint8Array, declared?: string): string {
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  if (isUtf8(bytes)) return 'utf-8';
  return declared && !/^(utf|ucs|(us-)?ascii)/i.test(declared) && encodingExists(declared)
    ? declared
    : guessCodePage(bytes);
}

export const decodeAs = (bytes: Uint8Array, encoding: string): string => decode(asBuffer(bytes), encoding);

/** Text as any editor saved it, without its byte-order mark. An XML declaration's encoding is honoured. */
export function decodeText(bytes: Uint8Array): string {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/i.exec(bytesAsText(bytes, 0, 200))?.[1];
  return decodeAs(bytes, detectEncoding(bytes, declared));
}
