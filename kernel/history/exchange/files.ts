import { dirname, join } from 'node:path';
import type { Output } from '../../files/write';
import { writeMacro } from '../macro/xml';
import type { Exchange } from './types';

/** Characters. It keeps a file name within what every file system takes. */
const LONGEST_PART = 60;

/** Names the files beside a macro: `out.Fillet1.step` for `out.xml`. No two differ only in case. */
export function fileNamer(macroName: string): (feature: string, extension: string) => string {
  const taken = new Set([macroName.toLowerCase()]);
  return (feature, extension) => {
    const part = [...feature.replace(/[^\p{L}\p{N}_]+/gu, '-')].slice(0, LONGEST_PART).join('');
    const stem = `${macroName.trim().replace(/\.xml$/i, '')}.${part}`;
    let name = stem + extension;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}${extension}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

/** The macro comes last, so that it never stands without its geometry. */
export function outputsOf({ macro, files }: Pick<Exchange, 'macro' | 'files'>, path: string): Output[] {
  const beside = Object.entries(files).map(([name, data]) => ({ path: join(dirname(path), name), data }));
  return [...beside, { path, data: writeMacro(macro) }];
}

export const reportOutput = (report: object, path: string): Output => ({
  path,
  data: `${JSON.stringify(report, null, 2)}\n`,
});
