import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { ModelSource } from '../../files/types';
import { textOf } from './fields';
import type { Macro } from './types';
import { readMacro } from './xml';

const importedPaths = (macro: Macro): string[] =>
  [...new Set(macro.children.map((command) => textOf(command, 'file_path')))].filter(Boolean);

/** Macros travel with their files but keep their author's Windows paths, so the bare name beside the macro is tried too. */
export function locate(folder: string, given: string): string | undefined {
  const path = given.replace(/\\/g, '/');
  const beside = join(folder, path.slice(path.lastIndexOf('/') + 1));
  // Merely looking at a network path would make Windows sign in to its host.
  return (path.startsWith('//') ? [beside] : [resolve(folder, path), beside]).find((place) => existsSync(place));
}

/** The files that a macro imports. A missing one is left out: its feature fails, and the model up to there stands. */
export async function readCompanions(
  source: ModelSource,
  read: (path: string) => Promise<Uint8Array>,
): Promise<ModelSource['companions']> {
  if (source.path === null) return {};
  const found: [string, Uint8Array][] = [];
  for (const given of importedPaths(readMacro(source))) {
    const path = locate(dirname(source.path), given);
    if (path) found.push([given, await read(path)]);
  }
  return Object.fromEntries(found);
}
