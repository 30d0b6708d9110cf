/** Exports an assembly as an edit of the STEP file that it was opened from, so that all else in that file stays. */
import { parse } from 'node:path';
import { best, groupBy, groupByKeys } from '../../base/collections';
import { InputError } from '../../base/errors';
import { compose, type Mat4 } from '../../base/transform';
import { Products } from '../../step/describe/products';
import { readStructure } from '../../step/describe/structure';
import { StepEditor } from '../../step/edit/editor';
import { addComponent, type ProductRecords, placeAnew, productRecords, usageOf } from '../../step/edit/products';
import { numberOf, quoted, writePlacement } from '../../step/edit/records';
import { StepFile } from '../../step/file';
import { namedRecords, stampedStep } from '../../step/named-records';
import { stampNames } from '../../step/stamp';
import { idsOf, ownIds, partsOf } from '../parts';
import { type Assembly, type Component, type Part, partKey } from '../types';
import { partStep } from './export';
import { isAlike, planOf, productPlacement, type Use, type Version, wrappedPart } from './plan';
import { type Included, Swapper } from './swap';
import { solidAspects, updateProduct, updateUsage, validationLinks } from './validation';

const rootsOf = (file: StepFile): number[] => new Products(file).roots.flatMap(({ definition }) => definition ?? []);

/** The part's whole file where that is one product, so that its PMI and properties come with it. */
function fileOf(component: Component): StepFile {
  const { part } = component;
  const whole = part.choice ? undefined : new StepFile(part.source.name, stampedStep(part, idsOf(component)));
  const roots = whole ? rootsOf(whole) : [];
  return whole && roots.length === 1 && productRecords(whole, roots[0])
    ? whole
    : new StepFile(part.source.name, partStep(component));
}

class Keeper {
  readonly editor: StepEditor;
  readonly swapper: Swapper;
  private readonly validation: ReturnType<typeof validationLinks>;
  private readonly written = new Map<Version, ProductRecords>();
  private readonly imported: { component: Component; records: ProductRecords }[] = [];
  private readonly names: Set<string>;

  constructor(private readonly file: StepFile) {
    const { bodies, tree } = readStructure(file);
    const byProduct = groupByKeys(bodies, ({ occurrences }) => occurrences.map((index) => tree[index].product));
    this.editor = new StepEditor(file);
    this.swapper = new Swapper(this.editor, (definition) => byProduct.get(definition) ?? []);
    this.validation = validationLinks(file);
    this.names = new Set(tree.map(({ name }) => name));
  }

  /** Of a product's versions, the unchanged one, or else the first, keeps its records. */
  write(versions: readonly Version[]): void {
    const byProduct = groupBy(versions, ({ product }) => product);
    for (const version of versions) {
      const isHeir = best(byProduct.get(version.product) ?? [], ({ isChanged }) => Number(!isChanged)) === version;
      this.written.set(version, isHeir ? this.edit(version) : this.create(version));
    }
  }

  private recordsOf({ product, name }: Version): ProductRecords {
    const records = productRecords(this.file, product);
    if (!records) throw new InputError(`${this.file.name}: the product “${name}” has no shape to edit.`);
    return records;
  }

  private edit(version: Version): ProductRecords {
    const { editor, swapper } = this;
    let records = this.recordsOf(version);
    if (!version.isChanged) return records;
    const links = [...(this.validation.get(version.product) ?? [])];
    if (version.bodies === 'replaced') {
      const next = this.include(version.own[0]);
      const hasOwn = validationLinks(next.file).size > 0;
      if (hasOwn) editor.remove(links.map((link) => link.reference(0)));
      const ofSolid = hasOwn ? [] : solidAspects(editor, records.shape);
      links.push(...ofSolid.flatMap((aspect) => this.validation.get(aspect) ?? []));
      records = swapper.replaceBodies(records, version.name, next, ofSolid);
    }
    for (const extra of version.extras)
      addComponent(editor, records, this.productFor(extra), extra.id, productPlacement(extra));
    for (const use of version.uses) if (use.version) this.editUse(records, use, use.version);
    if (version.bodies === 'removed') {
      // A representation needs an item, and its bodies may have been the only ones.
      editor.append(records.representation, writePlacement(editor));
      swapper.removeBodies(records, version.name);
    }
    for (const use of version.uses) if (!use.version) this.removeUse(use);
    updateProduct(editor, links, version);
    return records;
  }

  private editUse(parent: ProductRecords, use: Use, version: Version): void {
    const { editor } = this;
    const child = this.written.get(version) as ProductRecords;
    const [placedBy, former] = [use.occurrence.placedBy ?? 0, use.occurrence.product];
    const usage = usageOf(editor, placedBy);
    const isMoved = !isAlike(use.was, use.matrix);
    if (usage && child.definition !== former) editor.redirect(former, child.definition, [usage]);
    if (isMoved || child.definition !== former) placeAnew(editor, placedBy, parent, child, use.matrix);
    if (isMoved || version.isChanged) updateUsage(editor, this.validation.get(usage ?? 0) ?? [], use);
  }

  private removeUse({ occurrence }: Use): void {
    const { editor } = this;
    const placedBy = occurrence.placedBy ?? 0;
    editor.remove([usageOf(editor, placedBy) ?? placedBy, placedBy]);
    this.removeIfUnused(occurrence.product);
  }

  /** A product that nothing uses any more would be read as a second assembly. */
  private removeIfUnused(definition: number): void {
    const { editor } = this;
    const records = editor.has(definition) ? productRecords(this.file, definition) : undefined;
    const usages = editor.referrers(definition).filter((id) => editor.typeOf(id) === 'NEXT_ASSEMBLY_USAGE_OCCURRENCE');
    const children = usages.map((id) => editor.references(id)[1]);
    if (!records || children.includes(definition)) return;
    this.swapper.removeBodies(records, this.file.record(records.product).text(1));
    editor.remove([records.product, ...new Products(this.file).related([records.representation])]);
    for (const child of children) this.removeIfUnused(child);
  }

  /** A further version of a product is a product of its own, with the same properties. */
  private create(version: Version): ProductRecords {
    if (version.bodies === 'replaced') return this.productFor(version.own[0]);
    const { editor } = this;
    const model = this.recordsOf(version);
    const copy = (id: number, from: number, to: number): number => {
      const number = numberOf(editor.add(editor.text(id)));
      editor.redirect(from, to, [number]);
      return number;
    };
    const product = numberOf(editor.add(editor.text(model.product)));
    this.rename(product, version.name);
    const formation = copy(model.formation, model.product, product);
    const definition = copy(model.definition, model.formation, formation);
    const shape = copy(model.shape, model.definition, definition);
    const source = this.file.record(model.representation);
    const context = (source.part('REPRESENTATION') ?? source).reference(2);
    const origin = writePlacement(editor);
    const representation = numberOf(editor.add(`SHAPE_REPRESENTATION('',(${origin}),#${context})`));
    const link = numberOf(editor.add(`SHAPE_DEFINITION_REPRESENTATION(#${shape},#${representation})`));
    const validation = new Set(this.validation.get(version.product)?.map((one) => one.reference(0)));
    for (const id of editor.referrers(model.definition)) {
      if (editor.typeOf(id) !== 'PROPERTY_DEFINITION' || validation.has(id)) continue;
      const [values, property] = [editor.referrers(id), copy(id, model.definition, definition)];
      for (const value of values) copy(value, id, property);
    }
    const records = { product, formation, definition, shape, link, representation, origin, unit: model.unit, axes: [] };
    for (const { occurrence, version: child, matrix } of version.uses) {
      const usage = usageOf(editor, occurrence.placedBy ?? 0);
      const name = (usage && this.file.record(usage).text(1)) || occurrence.name;
      if (child) addComponent(editor, records, this.written.get(child) as ProductRecords, name, matrix);
    }
    for (const extra of [...version.own, ...version.extras])
      addComponent(editor, records, this.productFor(extra), extra.id, productPlacement(extra));
    return records;
  }

  private include(component: Component): Included {
    const file = fileOf(component);
    const offset = this.editor.include(file);
    const inner = wrappedPart(component.part);
    const records = productRecords(file, inner?.product ?? rootsOf(file)[0], offset) as ProductRecords;
    for (const { product } of inner ? (component.part.brep.tree ?? []).slice(0, -1) : []) {
      const wrapper = productRecords(file, product, offset);
      if (wrapper) this.editor.remove([wrapper.product, wrapper.representation]);
    }
    return { file, offset, records, bodies: readStructure(file).bodies };
  }

  private productFor(component: Component): ProductRecords {
    const { part, ids } = component;
    const known = this.imported.find(
      ({ component: other }) => partKey(other.part) === partKey(part) && other.ids === ids,
    );
    if (known) return known.records;
    const { records } = this.include(component);
    this.rename(
      records.product,
      part.choice?.name || (wrappedPart(part) ?? part.brep.tree?.[0])?.name || parse(part.source.name).name,
    );
    this.imported.push({ component, records });
    return records;
  }

  /** Systems that save each product as a file need the names to differ. */
  private rename(product: number, stem: string): void {
    let name = stem;
    for (let number = 2; this.names.has(name); number++) name = `${stem}-${number}`;
    this.names.add(name);
    const renamed = `PRODUCT(${quoted(name)},${quoted(name)},`;
    this.editor.set(
      product,
      this.editor.text(product).replace(/^PRODUCT\((?:(?:'(?:[^']|'')*'|\$),){2}/, () => renamed),
    );
  }
}

/** Whether a reader finds every component where it stands, and nothing else. */
function holdsAll(bytes: Uint8Array, components: readonly Component[]): boolean {
  const keyOf = (matrix: Mat4): number => matrix.reduce((key, value, at) => key + value * Math.sqrt(at + 2), 0);
  const expected = components.flatMap(({ part, matrix }) =>
    part.brep.bodies.flatMap(({ placements }) =>
      placements.map((placement) => ({ part, key: keyOf(compose(matrix, placement)) })),
    ),
  );
  const found = readStructure(new StepFile('The export', bytes)).bodies.flatMap(({ placements }) =>
    placements.map(keyOf),
  );
  const has = (keys: number[], key: number): boolean => keys.some((other) => Math.abs(other - key) < 1e-4);
  // A part that did not come as STEP is written with placements of the kernel's choosing.
  const checkable = expected.filter(({ part }) => part.source.format === 'step').map(({ key }) => key);
  const isComplete = checkable.every((key) => has(found, key));
  return isComplete && (checkable.length < expected.length || found.every((key) => has(checkable, key)));
}

/** Null where the file states its structure in a way that cannot be edited. */
export function keptStep({ components }: Assembly, origin: Part): { bytes: Uint8Array; warnings: string[] } | null {
  // Replaced parts get their IDs too, since what refers to their faces follows those.
  const names = new Map(partsOf(origin).flatMap(({ part }) => [...namedRecords(part, ownIds(part)).byRecord]));
  const keeper = new Keeper(new StepFile(origin.source.name, stampNames(origin.source.bytes, names)));
  keeper.write(planOf(origin, components));
  const bytes = keeper.editor.finish();
  return holdsAll(bytes, components) ? { bytes, warnings: keeper.swapper.warnings } : null;
}
