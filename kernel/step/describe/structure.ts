import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { compose, IDENTITY, invert, isReflection, type Mat4 } from '../../base/transform';
import { counted } from '../../base/wording';
import type { Occurrence } from '../../model/brep/tree';
import type { StepFile } from '../file';
import { referencesIn, type StepRecord } from '../record';
import { nameBodies } from './body-names';
import { type Product, Products, sidesOf, transformationOf } from './products';
import { OPERATOR, Space, type Units, Unsupported, unitsOf } from './space';

/** A solid, a shell or a loose face, wherever the file's products place it. */
export interface PlacedBody {
  name: string;
  /** The outer shell first, then any voids; or one face. */
  shells: StepRecord[];
  units: Units;
  placements: Mat4[];
  /** The occurrence that holds each copy. Empty in a file without products. */
  occurrences: number[];
  /** The records of the representation item that holds it, and of that representation's context. */
  item: number;
  context: number;
}

export interface Structure {
  bodies: PlacedBody[];
  tree: Occurrence[];
  /** How many sets of trimmed surfaces, which have no topology, the parts hold. */
  surfaceSets: number;
  warnings: string[];
}

const SOLIDS = ['MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP'];
const SHELLS = [
  'CLOSED_SHELL',
  'OPEN_SHELL',
  'ORIENTED_CLOSED_SHELL',
  'ORIENTED_OPEN_SHELL',
  'CONNECTED_FACE_SET',
  'ADVANCED_FACE',
  'FACE_SURFACE',
];
const SURFACE_MODELS = ['SHELL_BASED_SURFACE_MODEL', 'FACE_BASED_SURFACE_MODEL'];
const MESH = /^(TESSELLATED_(SOLID|SHELL)|(COMPLEX_)?TRIANGULATED_SURFACE_SET)$/;
const FACELESS_SOLID = /^(CSG_SOLID|SOLID_REPLICA|SWEPT_DISK_SOLID|\w+_(AREA|FACE)_SOLID)$/;
/** Placements that agree to this many decimals are one. */
const PLACE_DECIMALS = 7;

/** Each body of a representation item, as its shells. */
function shellsOf(item: StepRecord): StepRecord[][] {
  if (SURFACE_MODELS.includes(item.type)) return item.followAll(1).map((shell) => [shell]);
  if (SHELLS.includes(item.type)) return [[item]];
  if (SOLIDS.includes(item.type)) return [[item.follow(1), ...(item.isSet(2) ? item.followAll(2) : [])]];
  const outer = item.part('MANIFOLD_SOLID_BREP')?.follow(0);
  return outer ? [[outer, ...(item.part('BREP_WITH_VOIDS')?.followAll(0) ?? [])]] : [];
}

function holdsSurfaces(item: StepRecord): boolean {
  const isSurface = (member?: StepRecord): boolean =>
    Boolean(member?.parts.some(({ type }) => /SURFACE(?!_CURVE)/.test(type)));
  return (
    item.type === 'GEOMETRIC_SET' &&
    item
      .list(1)
      .map((members, i) => members.tryFollow(i))
      .some(isSurface)
  );
}

interface Representation {
  items: StepRecord[];
  space: Space;
  hasUnit: boolean;
  context: number;
}

/** Where the walk stands. */
interface Place {
  product?: Product;
  /** The index in the tree, or -1 outside every product. */
  occurrence: number;
  placement: Mat4;
  depth: number;
}

const TOP: Place = { occurrence: -1, placement: IDENTITY, depth: 0 };

/** Walks from the products down to their bodies. */
class Walk {
  /** By the record of the outer shell; negated for the mirror image, which is a body of its own. */
  readonly bodies = new Map<number, PlacedBody>();
  readonly tree: Occurrence[] = [];
  readonly surfaceSets = new Set<number>();
  readonly warnings = new Set<string>();
  /** Bodies that have no faces, and no twin with faces. */
  readonly faceless = new Set<number>();
  /** Every representation item that a product holds. */
  readonly reached = new Set<number>();
  private readonly representations = new Map<number, Representation>();
  private readonly copies = new Set<string>();
  private visits = 0;

  constructor(
    private readonly file: StepFile,
    private readonly products: Products,
  ) {}

  product(product: Product, at: Place, placedBy: number | null): void {
    const { placement, depth, occurrence: parent } = at;
    const { name, definition } = product;
    this.count(depth);
    const occurrence =
      definition === undefined
        ? parent
        : this.tree.push({ name, product: definition, parent, placedBy, placement }) - 1;
    this.shapes(product.representations, { ...at, product, occurrence });
    for (const { child, relation } of product.uses) {
      const placed = compose(placement, this.transformOf(relation, child));
      this.product(child, { occurrence, placement: placed, depth: depth + 1 }, relation.id);
    }
  }

  shapes(ids: readonly number[], at: Place): void {
    for (const id of ids) this.items(id, at);
    const items = ids.flatMap((id) => this.representation(id).items);
    const faceless = items.filter(({ type }) => FACELESS_SOLID.test(type) || MESH.test(type));
    if (faceless.length === 0) return;
    // Beside exact bodies, a mesh is only their picture.
    const isExact =
      items.some((item) => item.type === 'MAPPED_ITEM' || shellsOf(item).length > 0) || at.product?.uses.length;
    for (const { id, type } of faceless) if (!isExact || !MESH.test(type)) this.faceless.add(id);
  }

  private items(id: number, at: Place): void {
    const { product, placement, occurrence, depth } = at;
    const { items, space, hasUnit, context } = this.representation(id);
    for (const item of items) {
      this.reached.add(item.id);
      if (item.type === 'MAPPED_ITEM') this.mapped(item, space, at);
      if (holdsSurfaces(item)) this.surfaceSets.add(item.id);
      for (const shells of shellsOf(item)) {
        this.count(depth);
        if (!hasUnit) this.warnings.add('No length unit is stated, so millimetres are assumed.');
        const key = isReflection(placement) ? -shells[0].id : shells[0].id;
        const body = this.bodies.get(key) ?? {
          name: product?.name || item.name,
          shells,
          units: space.units,
          placements: [],
          occurrences: [],
          item: item.id,
          context,
        };
        this.bodies.set(key, body);
        // A part may list one body twice, and an assembly may state each placement in two ways.
        const copy = `${shells[0].id} ${placement.map((value) => Math.round(value * 10 ** PLACE_DECIMALS))}`;
        if (this.copies.has(copy)) continue;
        this.copies.add(copy);
        body.placements.push(placement);
        if (occurrence >= 0) body.occurrences.push(occurrence);
      }
    }
  }

  private mapped(item: StepRecord, space: Space, at: Place): void {
    const { product: holder } = at;
    const map = item.follow(1);
    const id = map.reference(1);
    const origin = this.representation(id).space.placement(map.follow(0));
    const placement = compose(at.placement, compose(space.placement(item.follow(2)), invert(origin)));
    const inner = { ...at, placement, depth: at.depth + 1 };
    const product = this.products.ownerOf(id);
    this.count(inner.depth);
    if (product && product !== holder) this.product(product, inner, item.id);
    else this.shapes(holder?.representations.includes(id) ? [id] : this.products.related([id]), inner);
  }

  /** From the child's coordinates to its parent's. Exporters list the two sides, and their axes, in either order. */
  private transformOf(relation: StepRecord, child: Product): Mat4 {
    const axes = transformationOf(relation);
    if (!axes) return IDENTITY;
    const ids = sidesOf(relation);
    const [first, second] = ids.map((id) => this.representation(id));
    const childIsSecond = child.representations.includes(ids[1]) && !child.representations.includes(ids[0]);
    if (axes.type === OPERATOR)
      return childIsSecond ? invert(second.space.placement(axes)) : second.space.placement(axes);
    if (axes.type !== 'ITEM_DEFINED_TRANSFORMATION') throw new Unsupported(axes.type);
    const holds = ({ items }: Representation, index: number): boolean =>
      items.some(({ id }) => id === axes.reference(index));
    const crossed = !holds(first, 2) && !holds(second, 3) && (holds(first, 3) || holds(second, 2));
    const from = first.space.placement(axes.follow(crossed ? 3 : 2));
    const to = second.space.placement(axes.follow(crossed ? 2 : 3));
    return childIsSecond ? compose(from, invert(to)) : compose(to, invert(from));
  }

  private representation(id: number): Representation {
    let found = this.representations.get(id);
    if (!found) {
      const record = this.file.record(id);
      const attributes = record.part('REPRESENTATION') ?? record;
      const { length, angle = 1 } = unitsOf(attributes.follow(2));
      const space = new Space({ length: length ?? 1, angle }, IDENTITY);
      const items = attributes.list(1).map((list, i) => list.tryFollow(i));
      if (items.includes(undefined)) this.warnings.add(`Record #${id} lists an item that is missing, perhaps a body.`);
      found = {
        items: items.filter((item) => item !== undefined),
        space,
        hasUnit: length !== undefined,
        context: attributes.reference(2),
      };
      this.representations.set(id, found);
    }
    return found;
  }

  private count(depth: number): void {
    const { name } = this.file;
    if (depth > LIMITS.nesting)
      throw new InputError(`${name}: the assembly contains itself, or is nested more than ${LIMITS.nesting} deep.`);
    // Each placed part is visited once as a product and once as a body, and the root once.
    if (++this.visits > 2 * LIMITS.placements + 1)
      throw new InputError(`${name}: the assembly places more than ${LIMITS.placements.toLocaleString('en')} parts.`);
  }
}

/** The solids and surface models that no product holds. Construction geometry is meant to be so. */
function straysOf(file: StepFile, reached: ReadonlySet<number>): number[] {
  const aids = file.recordsOf('CONSTRUCTIVE_GEOMETRY_REPRESENTATION').flatMap(({ values }) => referencesIn(values[1]));
  return file.idsOf(...SOLIDS, ...SURFACE_MODELS).filter((id) => !reached.has(id) && !aids.includes(id));
}

export function readStructure(file: StepFile): Structure {
  const products = new Products(file);
  const walk = new Walk(file, products);
  for (const root of products.roots) walk.product(root, TOP, null);
  if (walk.bodies.size === 0) {
    // Some converters write shapes and no product.
    const shapes = file.idsOf(
      ...file.types.filter((type) => /(BREP|SURFACE)_SHAPE_REPRESENTATION$|^SHAPE_REPRESENTATION$/.test(type)),
    );
    walk.shapes(shapes, TOP);
  }
  const leftOut = (ids: number[], why: string): void => {
    if (ids.length > 0) walk.warnings.add(`${counted(ids.length, 'body')} left out, such as #${ids[0]}: ${why}.`);
  };
  leftOut([...walk.faceless], 'given as triangles or as a recipe, with no faces to match');
  leftOut(straysOf(file, walk.reached), 'in no part of the file');
  const { tree } = walk;
  // Mirror images come last, since the first body that has a record keeps its number and name.
  const isImage = ({ placements }: PlacedBody): number => Number(isReflection(placements[0]));
  const bodies = [...walk.bodies.values()].sort((a, b) => isImage(a) - isImage(b));
  nameBodies(file, bodies, tree);
  return { bodies, tree, surfaceSets: walk.surfaceSets.size, warnings: [...walk.warnings] };
}
