/** Copies records from one STEP file into another under new numbers. Geometry keeps every digit. */

import { recordText } from '../../step/edit/records';
import type { StepFile } from '../../step/file';
import { UUID_RECORDS } from '../../step/identity';
import { referencesIn } from '../../step/record';
import type { StepWriter } from './writer';

const STYLES = ['STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM'];

/** The records that `roots` refer to, directly or not, and themselves. Missing ones are left out. */
export function closureOf(file: StepFile, roots: Iterable<number>): Set<number> {
  const reached = new Set(roots);
  for (const id of reached) {
    for (const other of referencesIn(file.record(id).parts)) if (file.offsets.has(other)) reached.add(other);
  }
  return reached;
}

/** A UUID may also name records that stay behind, such as annotations; its lists do without them. */
function uuidText(file: StepFile, id: number, referenceTo: (id: number) => string): string {
  return recordText(file, id, referenceTo).replace(/\((?:[#$]\d*,?)+\)/g, (list) => `(${list.match(/#\d+/g) ?? ''})`);
}

/** Copies the items of one representation with their context, colours and UUIDs, and gives the new references. */
export function copyItems(
  writer: StepWriter,
  file: StepFile,
  { items, context }: { items: number[]; context: number },
  names: ReadonlyMap<number, string>,
): { items: string[]; context: string } {
  const geometry = closureOf(file, items);
  const styles = file
    .recordsOf(...STYLES)
    .filter(({ values }) => referencesIn(values.slice(2)).some((id) => geometry.has(id)));
  const uuids = file
    .recordsOf(...UUID_RECORDS)
    .filter(({ values }) => referencesIn(values[1]).some((id) => geometry.has(id)));
  const copied = [...new Set([...geometry, ...closureOf(file, [context, ...styles.map(({ id }) => id)])])];
  const numbers = new Map(copied.map((id, position) => [id, writer.nextNumber + position]));
  const referenceTo = (id: number): string => (numbers.has(id) ? `#${numbers.get(id)}` : '$');
  for (const id of copied) writer.add(recordText(file, id, referenceTo, names.get(id)));
  for (const { id } of uuids) writer.add(uuidText(file, id, referenceTo));
  writer.needsAp242 ||= uuids.length > 0;
  if (styles.length > 0) {
    const shown = styles.map(({ id }) => referenceTo(id));
    writer.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${shown}),${referenceTo(context)})`);
  }
  return { items: items.map(referenceTo), context: referenceTo(context) };
}
