import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../base/errors';
import { mapPair, type Pair, type Side } from '../base/pair';
import { MODEL_EXTENSIONS } from '../files/formats';
import { readFailure } from '../files/input';

export interface BatchPair {
  name: string;
  /** Throws an `InputError` unless the folder holds exactly one model for each side. */
  paths(): Pair<string>;
}

function fileFor(folder: string, files: readonly string[], side: Side): string {
  const named = files.filter((file) => file.toLowerCase().startsWith(`${side}.`)).sort();
  const model = new RegExp(`^${side}\\.(${MODEL_EXTENSIONS.join('|')})(\\.gz|\\.zip)?$`, 'i');
  const models = named.filter((file) => model.test(file));
  if (models.length > 1) throw new InputError(`the folder holds ${models.join(' and ')}; keep one.`);
  if (named.length === 0) throw new InputError(`the folder holds no ${side}.* file.`);
  // With no model among them, reading the first says what it is instead.
  return join(folder, models[0] ?? named[0]);
}

async function pairIn(directory: string, name: string): Promise<BatchPair[]> {
  const folder = join(directory, name);
  try {
    const files = await readdir(folder);
    const isPair = files.some((file) => /^(before|after)\./i.test(file));
    return isPair ? [{ name, paths: () => mapPair((side) => fileFor(folder, files, side)) }] : [];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return [];
    const refuse = (): never => {
      throw readFailure(folder, error);
    };
    return [{ name, paths: refuse }];
  }
}

/** The subfolders that hold a `before.*` or an `after.*`, by name. */
export async function findPairs(directory: string): Promise<BatchPair[]> {
  const names = await readdir(directory).catch((error: NodeJS.ErrnoException) => {
    const isAbsent = error.code === 'ENOENT' || error.code === 'ENOTDIR';
    throw isAbsent ? new InputError(`${directory}: there is no such folder.`) : readFailure(directory, error);
  });
  const pairs: BatchPair[] = [];
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  for (const name of names.sort(byName)) if (!name.startsWith('.')) pairs.push(...(await pairIn(directory, name)));
  if (pairs.length === 0) throw new InputError(`${directory}: no subfolder holds a before.* and an after.* file.`);
  return pairs;
}
