import { decodeAs } from '../files/text';

const ESCAPE =
  /''|\\\\|\\X2\\((?:[\dA-F]{4})*)\\X0\\|\\X4\\((?:[\dA-F]{8})*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(''|.)|\\P([A-I])\\/gi;
const LAST_CODE_POINT = 0x10ffff;

function fromHex(digits: string, width: number): string {
  let text = '';
  for (let at = 0; at < digits.length; at += width) {
    const code = Number.parseInt(digits.slice(at, at + width), 16);
    text += code <= LAST_CODE_POINT ? String.fromCodePoint(code) : '\uFFFD';
  }
  return text;
}

/** What stands between a string's quotes, as text. A backslash that starts no escape, as in a path, stays. */
export function unescapeString(written: string): string {
  let page = 1;
  return written.replace(
    ESCAPE,
    (found, wide?: string, wider?: string, byte?: string, high?: string, part?: string) => {
      if (wide !== undefined) return fromHex(wide, 4);
      if (wider !== undefined) return fromHex(wider, 8);
      if (byte) return fromHex(byte, 2);
      if (high) return decodeAs(Uint8Array.of(high.charCodeAt(0) | 0x80), `iso-8859-${page}`);
      if (!part) return found[0];
      page = Number.parseInt(part, 36) - 9;
      return '';
    },
  );
}

function hexRun(run: string, width: number): string {
  const digits = [...run].map((character) => (character.codePointAt(0) ?? 0).toString(16).padStart(width, '0'));
  return `\\X${width / 2}\\${digits.join('').toUpperCase()}\\X0\\`;
}

/** Text as it must stand between a string's quotes: printable ASCII only. */
export function escapeString(text: string): string {
  const escaped = text.replace(
    /(['\\])|([\u{10000}-\u{10FFFF}]+)|[^ -~\u{10000}-\u{10FFFF}]+/gu,
    (run, doubled, astral) => (doubled ? run + run : hexRun(run, astral ? 8 : 4)),
  );
  // Open CASCADE, and so FreeCAD, ends a string at a doubled quote before "," or ")", and silently drops the record.
  return escaped.replace(/''(?= *[,)])/g, '\\X\\27');
}
