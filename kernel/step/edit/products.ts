/** Edits of the product structure: one product takes the shape of another, and a component is placed anew. */
import { cached } from '../../base/collections';
import { IDENTITY, type Mat4 } from '../../base/transform';
import { Space, unitsOf } from '../describe/space';
import type { StepFile } from '../file';
import type { StepEditor } from './editor';
import { numberOf, type Placeable, relationText, writePlacement, writeUsage } from './records';

/** The records that make a product, by their numbers in the file that is being edited. */
export interface ProductRecords {
  product: number;
  formation: number;
  definition: number;
  shape: number;
  /** Ties `shape` to `representation`. */
  link: number;
  representation: number;
  /** The mm in one unit of length of the representation. */
  unit: number;
  /** The axes among its items, which components are placed by. */
  axes: { id: number; matrix: Mat4 }[];
  /** The axes at its origin, once an edit has needed them. */
  origin?: string;
}

const IDENTITY_RECORDS = ['product', 'formation', 'definition', 'shape'] as const;

const linksOf = cached((file: StepFile) => {
  const links = file.recordsOf('SHAPE_DEFINITION_REPRESENTATION').filter((link) => link.tryFollow(1));
  const ofProducts = links.filter((link) => link.tryFollow(0)?.type === 'PRODUCT_DEFINITION_SHAPE');
  return new Map(ofProducts.reverse().map((link) => [link.follow(0).tryFollow(2)?.id, link]));
});

/** Of a product of `file`, whose numbers have had `offset` added. Undefined for one without a shape. */
export function productRecords(file: StepFile, definition: number, offset = 0): ProductRecords | undefined {
  const link = linksOf(file).get(definition);
  const formation = link && file.record(definition).tryFollow(2);
  if (!link || !formation) return undefined;
  const record = link.follow(1);
  const representation = record.part('REPRESENTATION') ?? record;
  const { length: unit = 1 } = unitsOf(representation.follow(2));
  const space = new Space({ length: unit, angle: 1 }, IDENTITY);
  const items = representation.list(1).map((list, at) => list.tryFollow(at));
  return {
    product: formation.reference(2) + offset,
    formation: formation.id + offset,
    definition: definition + offset,
    shape: link.reference(0) + offset,
    link: link.id + offset,
    representation: record.id + offset,
    unit,
    axes: items.flatMap((item) =>
      item?.type === 'AXIS2_PLACEMENT_3D' ? [{ id: item.id + offset, matrix: space.placement(item) }] : [],
    ),
  };
}

/** Whatever was said of `from` is now said of `to`, and `from` goes. */
function mergeIdentity(editor: StepEditor, from: ProductRecords, to: ProductRecords): void {
  for (const key of IDENTITY_RECORDS) if (from[key] !== to[key]) editor.redirect(from[key], to[key]);
  editor.remove(IDENTITY_RECORDS.filter((key) => from[key] !== to[key]).map((key) => from[key]));
}

/** Whatever placed the shape of `from` now places that of `to`, which may be in other units. */
function mergeShape(editor: StepEditor, from: ProductRecords, to: ProductRecords): void {
  editor.remove([from.link]);
  for (const { id, matrix } of from.axes) {
    const referrers = editor.referrers(id).filter((other) => other !== from.representation);
    if (referrers.length === 0) continue;
    const axes = from.unit === to.unit ? `#${id}` : writePlacement(editor, matrix, to.unit);
    editor.append(to.representation, axes);
    // Other shapes may share the axes, so only what places this one is redirected.
    const placesIt = (other: number): boolean =>
      [other, ...editor.referrers(other)].some((user) => editor.references(user).includes(from.representation));
    editor.redirect(id, numberOf(axes), referrers.filter(placesIt));
  }
  editor.redirect(from.representation, to.representation);
}

/** `host` keeps its name, properties and uses, and takes the shape, components and all else of `guest`. */
export function graft(editor: StepEditor, host: ProductRecords, guest: ProductRecords): ProductRecords {
  mergeShape(editor, host, guest);
  mergeIdentity(editor, guest, host);
  const { product, formation, definition, shape } = host;
  return { ...guest, product, formation, definition, shape };
}

/** Every use of `twin` becomes a use of `product`. */
export function mergeProduct(editor: StepEditor, twin: ProductRecords, product: ProductRecords): void {
  mergeShape(editor, twin, product);
  mergeIdentity(editor, twin, product);
}

function placeable(editor: StepEditor, records: ProductRecords): Placeable {
  if (!records.origin) {
    records.origin = writePlacement(editor);
    editor.append(records.representation, records.origin);
  }
  const { definition, representation, origin } = records;
  return { definition: `#${definition}`, representation: `#${representation}`, origin };
}

function relation(editor: StepEditor, parent: ProductRecords, child: ProductRecords, matrix: Mat4): string {
  const place = writePlacement(editor, matrix, parent.unit);
  editor.append(parent.representation, place);
  const holder = { definition: '', representation: `#${parent.representation}`, origin: '' };
  return relationText(editor, holder, placeable(editor, child), place, matrix);
}

export function addComponent(
  editor: StepEditor,
  parent: ProductRecords,
  child: ProductRecords,
  name: string,
  matrix: Mat4,
): void {
  const placedBy = editor.add(relation(editor, parent, child, matrix));
  writeUsage(
    editor,
    { ...placeable(editor, child), definition: `#${parent.definition}` },
    placeable(editor, child),
    name,
    placedBy,
  );
}

/** The `NEXT_ASSEMBLY_USAGE_OCCURRENCE` that a relationship places; undefined for a mapped item. */
export function usageOf(editor: StepEditor, placedBy: number): number | undefined {
  const link = editor.referrers(placedBy).find((id) => editor.typeOf(id) === 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION');
  const shape = link && editor.references(link)[1];
  return shape ? editor.references(shape)[0] : undefined;
}

/** Rewrites the relationship or mapped item `placedBy`, so that it puts `child` at `matrix`. */
export function placeAnew(
  editor: StepEditor,
  placedBy: number,
  parent: ProductRecords,
  child: ProductRecords,
  matrix: Mat4,
): void {
  if (editor.typeOf(placedBy) !== 'MAPPED_ITEM') {
    editor.set(placedBy, relation(editor, parent, child, matrix));
    return;
  }
  const { origin, representation } = placeable(editor, child);
  const map = editor.add(`REPRESENTATION_MAP(${origin},${representation})`);
  editor.set(placedBy, `MAPPED_ITEM('',${map},${writePlacement(editor, matrix, parent.unit)})`);
}
