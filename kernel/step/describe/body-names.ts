import { groupBy } from '../../base/collections';
import type { Occurrence } from '../../model/brep/tree';
import type { StepFile } from '../file';
import type { StepRecord } from '../record';

interface Nameable {
  name: string;
  item: number;
  shells: StepRecord[];
  occurrences: number[];
}

/** What exporters write where the user gave no name. */
const PLACEHOLDER = /^(none|unnamed|unknown|solid|shell|compound|#?\d+|open cascade step translator.*)?$/i;

/** A loose face has none: its name is that of an entity, and may be a persistent ID. */
function ownName(file: StepFile, { item, shells: [shell] }: Nameable): string {
  if (shell.part('ADVANCED_FACE') || shell.part('FACE_SURFACE')) return '';
  const holder = file.record(item);
  const holdsSeveral = Array.isArray(holder.values[1]) && holder.values[1].length > 1;
  const names = holdsSeveral ? [shell.name, holder.name] : [holder.name, shell.name];
  return names.map((name) => name.trim()).find((name) => !PLACEHOLDER.test(name)) ?? '';
}

/**
 * Gives the solids and shells of one product their own names, where those tell them apart; the others keep the
 * product's. A name that another product uses too, as with "Body1", is qualified by the product's.
 */
export function nameBodies(file: StepFile, bodies: readonly Nameable[], tree: readonly Occurrence[]): void {
  const productOf = ({ occurrences }: Nameable): Occurrence | undefined => tree[occurrences[0]];
  const renamed: Nameable[] = [];
  for (const siblings of groupBy(bodies, (body) => productOf(body)?.product).values()) {
    const names = siblings.length > 1 ? siblings.map((body) => ownName(file, body)) : [];
    if (new Set(names).size < 2) continue;
    for (const [index, body] of siblings.entries()) {
      if (!names[index]) continue;
      body.name = names[index];
      renamed.push(body);
    }
  }
  const isShared = new Set<string>();
  for (const [name, namesakes] of groupBy(bodies, (body) => body.name))
    if (new Set(namesakes.map((body) => productOf(body)?.product)).size > 1) isShared.add(name);
  for (const body of renamed) {
    const product = productOf(body)?.name;
    if (product && isShared.has(body.name)) body.name = `${product}/${body.name}`;
  }
}
