import { dirname } from 'node:path';
import { locate } from '../../history/macro/companions';
import type { Model } from '../../model/brep/model';

/** Every file that the models were read from, those that a macro imports too. */
export function inputPathsOf(models: Pick<Model, 'source'>[]): string[] {
  return models.flatMap(({ source: { path, companions } }) =>
    path === null ? [] : [path, ...Object.keys(companions).flatMap((given) => locate(dirname(path), given) ?? [])],
  );
}
