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

/** mm in each unit that the global section can name by number. */
const IGES_UNITS = [0, 25.4, 1, 0, 304.8, 1_609_344, 1000, 1e6, 0.0254, 0.001, 10, 0.000_025_4];

/** The parameters of the global section. A string is written as its length, an H and its characters. */
function igesGlobals(text: string): string[] {
  const section = (text.match(/^.{72}(?=G)/gm) ?? []).join('');
  const delimiter = /^\s*1H(.)/.exec(section)?.[1] ?? ',';
  const parameters: string[] = [];
  for (let at = 0; at < section.length; ) {
    const string = /^\s*(\d+)H/.exec(section.slice(at));
    const next = section.indexOf(delimiter, at + (string ? string[0].length + Number(string[1]) : 0));
    const end = next < 0 ? section.length : next;
    parameters.push(section.slice(at, end));
    at = end + 1;
  }
  return parameters;
}

/** In mm, the smallest distance that the file means to tell apart. */
export function igesUncertainty(source: Named): number | undefined {
  const globals = igesGlobals(igesText(source));
  const resolution = Number.parseFloat(globals[18]?.replace(/D/i, 'E')) * IGES_UNITS[Number(globals[13]) || 1];
  return resolution > 0 && Number.isFinite(resolution) ? resolution : undefined;
}
