import { compose, IDENTITY, invert, type Mat4 } from '../../brep/transform';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import type { StepFile } from '../file';
import type { Attributes, StepRecord } from '../record';
import { type Product, readProducts } from './products';
import { Space, type Units, Unsupported, unitsOf } from './space';

/** A solid, a shell or a loose face, wherever the file's products place it. */
export interface PlacedBody {
  name: string;
  /** The outer shell first, then any voids; or one face. */
  shells: StepRecord[];
  units: Units;
  placements: Mat4[];
  /** The records of the representation item that holds it, and of that representation's context. */
  item: number;
  context: number;
}

export interface Structure {
  bodies: PlacedBody[];
  /** How many sets of trimmed surfaces, which have no topology, the parts hold. */
  surfaceSets: number;
  warnings: string[];
}

const SOLIDS = ['MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP'];
const SHELLS = ['CLOSED_SHELL', 'OPEN_SHELL', 'CONNECTED_FACE_SET', 'ADVANCED_FACE', 'FACE_SURFACE'];
const SURFACE_MODELS = ['SHELL_BASED_SURFACE_MODEL', 'FACE_BASED_SURFACE_MODEL'];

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

/** Walks from the products down to their bodies. */
class Walk {
  readonly bodies = new Map<number, PlacedBody>();
  readonly surfaceSets = new Set<number>();
  readonly warnings = new Set<string>();
  private readonly representations = new Map<number, Representation>();
  private visits = 0;

  constructor(
    private readonly file: StepFile,
    private readonly productOf: Map<number, Product>,
  ) {}

  product(product: Product, placement: Mat4, depth: number): void {
    this.count(depth);
    for (const id of product.representations) this.items(id, product.name, placement, depth);
    for (const { child, relation } of product.uses)
      this.product(child, compose(placement, this.transformOf(relation, child)), depth + 1);
  }

  items(id: number, name: string, placement: Mat4, depth: number): void {
    const { items, space, hasUnit, context } = this.representation(id);
    for (const item of items) {
      if (item.type === 'MAPPED_ITEM') this.mapped(item, space, name, placement, depth + 1);
      if (holdsSurfaces(item)) this.surfaceSets.add(item.id);
      for (const shells of shellsOf(item)) {
        this.count(depth);
        if (!hasUnit) this.warnings.add('No length unit is stated, so millimetres are assumed.');
        const known = this.bodies.get(shells[0].id);
        const same = (other: Mat4): boolean => other.every((value, i) => value === placement[i]);
        if (!known)
          this.bodies.set(shells[0].id, {
            name: name || item.name,
            shells,
            units: space.units,
            placements: [placement],
            item: item.id,
            context,
          });
        // A part's representations may list one body twice.
        else if (!same(known.placements[known.placements.length - 1])) known.placements.push(placement);
      }
    }
  }

  private mapped(item: StepRecord, space: Space, name: string, placement: Mat4, depth: number): void {
    const map = item.follow(1);
    const id = map.reference(1);
    const origin = this.representation(id).space.placement(map.follow(0));
    const placed = compose(placement, compose(space.placement(item.follow(2)), invert(origin)));
    const product = this.productOf.get(id);
    this.count(depth);
    if (product && product.name !== name) this.product(product, placed, depth);
    else this.items(id, name, placed, depth);
  }

  /** From the child's coordinates to its parent's. Exporters list the two sides, and their axes, in either order. */
  private transformOf(relation: StepRecord, child: Product): Mat4 {
    const transformation = relation.part('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION');
    if (!transformation) return IDENTITY;
    const axes = transformation.follow(transformation.values.length - 1);
    if (axes.type !== 'ITEM_DEFINED_TRANSFORMATION') throw new Unsupported(axes.type);
    const sides: Attributes = relation.part('REPRESENTATION_RELATIONSHIP') ?? relation;
    const ids = [sides.reference(2), sides.reference(3)];
    const [first, second] = ids.map((id) => this.representation(id));
    const holds = ({ items }: Representation, index: number): boolean =>
      items.some(({ id }) => id === axes.reference(index));
    const crossed = !holds(first, 2) && !holds(second, 3) && (holds(first, 3) || holds(second, 2));
    const from = first.space.placement(axes.follow(crossed ? 3 : 2));
    const to = second.space.placement(axes.follow(crossed ? 2 : 3));
    const childIsSecond = child.representations.includes(ids[1]) && !child.representations.includes(ids[0]);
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
    // Each placed part is visited once as a product and once as a body.
    if (++this.visits > 2 * LIMITS.placements)
      throw new InputError(`${name}: the assembly places more than ${LIMITS.placements.toLocaleString('en')} parts.`);
  }
}

export function readStructure(file: StepFile): Structure {
  const { roots, productOf } = readProducts(file);
  const walk = new Walk(file, productOf);
  for (const root of roots) walk.product(root, IDENTITY, 0);
  if (walk.bodies.size === 0) {
    // Some converters write shapes and no product.
    const shapes = file.idsOf(
      ...file.types.filter((type) => /(BREP|SURFACE)_SHAPE_REPRESENTATION$|^SHAPE_REPRESENTATION$/.test(type)),
    );
    for (const id of shapes) walk.items(id, '', IDENTITY, 0);
  }
  return { bodies: [...walk.bodies.values()], surfaceSets: walk.surfaceSets.size, warnings: [...walk.warnings] };
}
