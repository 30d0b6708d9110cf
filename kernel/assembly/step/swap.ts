/** Takes the bodies of a product out of a STEP file, and puts those of a new revision in their place. */
import { flood } from '../../base/collections';
import { counted } from '../../base/wording';
import { parseIdentity } from '../../compare/ids/format';
import { Products } from '../../step/describe/products';
import type { PlacedBody } from '../../step/describe/structure';
import type { StepEditor } from '../../step/edit/editor';
import { graft, type ProductRecords } from '../../step/edit/products';
import type { StepFile } from '../../step/file';

/** A part's file, once its records have been added to the assembly's. */
export interface Included {
  file: StepFile;
  offset: number;
  records: ProductRecords;
  bodies: PlacedBody[];
}

const ENTITIES = ['ADVANCED_FACE', 'FACE_SURFACE', 'EDGE_CURVE', 'VERTEX_POINT'];
const TOPOLOGY = /^(ADVANCED_FACE|FACE_SURFACE|EDGE_CURVE|VERTEX_POINT|\w+_SHELL)$/;
const STYLES = ['STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM'];
const PMI =
  /^\(?(DIMENSIONAL_(SIZE|LOCATION)|ANGULAR_(SIZE|LOCATION)|\w*_TOLERANCE\b(?<!PLUS_MINUS_TOLERANCE)|DATUM\()/;
const DRAWING_LINK = /^DRAUGHTING_MODEL_ITEM_ASSOCIATION/;

const closureOf = (editor: StepEditor, bodies: readonly PlacedBody[]): Set<number> =>
  flood(
    bodies.map(({ item }) => item).filter((id) => editor.has(id)),
    (id) => editor.references(id),
  );

/** The new record of each face, edge and vertex that bears a confirmed ID alone. */
function heirsIn({ file, offset }: Included): Map<string, number | null> {
  const heirs = new Map<string, number | null>();
  for (const record of file.recordsOf(...ENTITIES)) {
    const { id, unconfirmed } = parseIdentity(record.name);
    if (id && !unconfirmed) heirs.set(id, heirs.has(id) ? null : record.id + offset);
  }
  return heirs;
}

export class Swapper {
  readonly warnings: string[] = [];
  private readonly products: Products;

  constructor(
    private readonly editor: StepEditor,
    private readonly bodiesOf: (definition: number) => PlacedBody[],
  ) {
    this.products = new Products(editor.file);
  }

  /** Its dimensions and tolerances go with them. */
  removeBodies(product: ProductRecords, name: string): void {
    const lost = [...this.removeAspects(product), ...this.editor.remove(this.topologyOf(product))];
    this.warnOf(lost, name, '');
  }

  /**
   * The product keeps its name, properties and uses. Its colours stay unless the new file has some, and what the
   * assembly says of its faces follows their IDs. Its own PMI described the old shape, so that of the new file stands.
   * The `spared` aspects only stand for its solid, and go on to stand for the new one.
   */
  replaceBodies(product: ProductRecords, name: string, next: Included, spared: readonly number[]): ProductRecords {
    const { editor } = this;
    const [old, topology] = [this.bodiesOf(product.definition), this.topologyOf(product)];
    const lost = this.removeAspects(product, old.length === 1 && next.bodies.length === 1 ? spared : []);
    const geometry = closureOf(editor, old);
    const shapes = this.products.related([product.representation]);
    const outsiders = (id: number): number[] =>
      editor.referrers(id).filter((other) => !geometry.has(other) && !shapes.includes(other));
    if (next.file.idsOf(...STYLES).length > 0)
      editor.remove([...topology, ...shapes].flatMap(outsiders).filter((id) => STYLES.includes(editor.typeOf(id))));
    const heirs = heirsIn(next);
    for (const id of topology) {
      const isOnlyBody = old.length === 1 && next.bodies.length === 1 && id === old[0].item;
      const byId = (): number | null | undefined => heirs.get(parseIdentity(editor.file.record(id).name).id);
      const heir = outsiders(id).length > 0 && (isOnlyBody ? next.bodies[0].item + next.offset : byId());
      if (heir) editor.redirect(id, heir, outsiders(id));
    }
    const others = shapes.filter((id) => id !== product.representation);
    const isTie = (id: number): boolean => editor.references(id).filter((end) => shapes.includes(end)).length > 1;
    editor.remove(others.flatMap((id) => editor.referrers(id)).filter(isTie));
    const ownLinks = editor
      .referrers(product.shape)
      .filter((id) => editor.typeOf(id) === 'SHAPE_DEFINITION_REPRESENTATION');
    editor.remove(ownLinks.filter((id) => id !== product.link));
    for (const id of others) editor.redirect(id, next.records.representation);
    const grafted = graft(editor, product, next.records);
    this.warnOf(
      [...lost, ...editor.remove(topology)],
      name,
      '; "namesake compare --carry" writes them into the new revision',
    );
    return grafted;
  }

  /** The solids and their entities, but for those that another product's body shares. */
  private topologyOf({ definition }: ProductRecords): number[] {
    const { editor } = this;
    const bodies = this.bodiesOf(definition);
    const geometry = closureOf(editor, bodies);
    const isStructure = (id: number): boolean =>
      /^(\w+_(SHELL|BREP|BOUND|LOOP|EDGE|MODEL)|BREP_WITH_VOIDS|EDGE_CURVE)$/.test(editor.typeOf(id)) &&
      !/DRAUGHTING/.test(editor.typeOf(id));
    const entities = [...geometry].filter((id) => TOPOLOGY.test(editor.typeOf(id)));
    const borrowed = entities.filter((id) =>
      editor.referrers(id).some((other) => !geometry.has(other) && isStructure(other)),
    );
    const shared = flood(borrowed, (id) => editor.references(id));
    return [...new Set([...bodies.map(({ item }) => item), ...entities])].filter(
      (id) => editor.has(id) && !shared.has(id),
    );
  }

  /** Removes the shape aspects, and with them dimensions, tolerances, datums and their drawings. Gives what went. */
  private removeAspects({ shape }: ProductRecords, spared: readonly number[] = []): number[] {
    const { editor } = this;
    const stays = /^(SHAPE_DEFINITION_REPRESENTATION|PROPERTY_DEFINITION)$/;
    const aspects = editor.referrers(shape).filter((id) => !stays.test(editor.typeOf(id)) && !spared.includes(id));
    const { file } = editor;
    const gone = editor.remove(aspects);
    const drawings = gone.filter((id) => file.offsets.has(id) && DRAWING_LINK.test(file.record(id).type));
    editor.remove(drawings.flatMap((id) => file.record(id).tryFollow(4)?.id ?? []));
    return gone;
  }

  private warnOf(gone: number[], name: string, remedy: string): void {
    const { file } = this.editor;
    const isPmi = (id: number): boolean =>
      file.offsets.has(id) && file.record(id).parts.some(({ type }) => PMI.test(`${type}(`));
    const count = gone.filter(isPmi).length;
    if (count > 0)
      this.warnings.push(`The export leaves out ${counted(count, 'PMI item')} of the old “${name}”${remedy}.`);
  }
}
