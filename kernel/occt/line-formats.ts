import { InputError } from '../base/errors';
import { bytesAsText, decodeText, markedEncoding } from '../files/text';
import type { ModelSource } from '../files/types';

type Named = Pick<ModelSource, 'name' | 'bytes'>;

/** IGES directory entries of trimmed surfaces, bounded surfaces and B-rep faces; each entry has two lines. */
const IGES_FACE = /^ {5}(?:144|143|510).{64}D.{6}[13579]$/gm;

/** The text with plain line ends and no byte-order mark. Other bytes stay, since IGES counts columns in bytes. */
function linesOf(bytes: Uint8Array): string {
  const text = markedEncoding(bytes) ? decodeText(bytes) : bytesAsText(bytes);
  return text.replace(/\r\n?/g, '\n');
}

const cutShort = (name: string): InputError =>
  new InputError(`${name}: the file is cut short; its closing line is missing. Copy or export it again.`);

/** A whole IGES file in lines of 80 columns, as the kernel needs it. */
export function igesText({ name, bytes }: Named): string {
  const lines = linesOf(bytes).match(/.{72}[SGDPT][ \d]{7}/g) ?? [];
  if (lines.at(-1)?.[72] !== 'T') throw cutShort(name);
  const gap = lines.findIndex((line, i) => {
    const expected = lines[i - 1]?.[72] === line[72] ? Number(lines[i - 1].slice(73)) + 1 : 1;
    return 'DP'.includes(line[72]) && Number(line.slice(73)) !== expected;
  });
  if (gap >= 0) throw new InputError(`${name}: the file is damaged: lines are missing before line ${gap + 1}.`);
  return `${lines.join('\n').replace(/[^\n -~]/g, '_')}\n`;
}

export const igesFaceCount = (source: Named): number => igesText(source).match(IGES_FACE)?.length ?? 0;

/** A whole BREP file. The kernel would read a truncated one without end. */
export function brepText({ name, bytes }: Named): string {
  // The kernel knows its first line only to the letter.
  const text = linesOf(bytes).replace(/CASCADE Topology V.*/, (line) => line.trimEnd());
  if (!/\*\s+[+\-ie]\d+ \d+[\s\d]*$/.test(text.slice(-200))) throw cutShort(name);
  return text.trimStart();
}
