import { dirname, resolve } from 'node:path';
import type { Model } from '../brep/model';

/** Every file that the models were read from, those that a macro imports too. */
export function inputPathsOf(models: Model[]): string[] {
  return models.flatMap(({ source: { path, companions } }) =>
    path === null ? [] : [path, ...Object.keys(companions).map((name) => resolve(dirname(path), name))],
  );
}
