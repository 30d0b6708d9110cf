import { distinct } from '../../base/collections';
import type { Brep } from '../../model/brep/types';

/** What exporters call a product that the designer never named. */
const PLACEHOLDER =
  /^(open cascade step translator.*|none|unknown|unnamed|solid|compound|body|part|product)[\s_-]*\d*$/i;

/** The part's name in the title block until the reviewer types one: the model's own, or else its file's. */
export function defaultPartName({ bodies, tree }: Brep, fileName: string): string {
  const roots = tree?.filter(({ parent }) => parent < 0) ?? [];
  const names = distinct((roots.length > 0 ? roots : bodies).map(({ name }) => name.trim()));
  const isOwn = names.length === 1 && names[0] !== '' && !PLACEHOLDER.test(names[0]);
  return isOwn ? names[0] : fileName.replace(/(\.[^. ]+)?(\.gz|\.zip)?$/i, '');
}
