import { basename, resolve } from 'node:path';
import { readInputFile, sourceOfBytes } from '../files/input';
import type { ModelSource } from '../files/types';
import { readCompanions } from '../history/macro/companions';

/** Reads, unpacks and identifies a model file. Needs no kernel. */
export async function readSource(path: string): Promise<ModelSource> {
  const source = sourceOfBytes(basename(path), await readInputFile(path), resolve(path));
  return source.format === 'macro' ? { ...source, companions: await readCompanions(source, readInputFile) } : source;
}
