import { groupBy } from '../../base/collections';
import type { StepFile } from '../file';
import type { Attributes, StepRecord } from '../record';

/** A part or an assembly, or a group of bodies that is placed within a part. */
export interface Product {
  name: string;
  /** The record of its definition. A group of bodies has none. */
  definition?: number;
  /** The records that hold its own geometry and axes. */
  representations: number[];
  /** `relation` relates a representation of the child to one of this product. */
  uses: { child: Product; relation: StepRecord }[];
}

const isDefinition = (record: StepRecord): boolean =>
  record.type === 'PRODUCT_DEFINITION' || record.type === 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS';

function nameOf(definition: StepRecord): string {
  const product = definition.tryFollow(2)?.tryFollow(2);
  const name = product?.text(1).trim() || product?.text(0).trim() || '';
  return name.startsWith('Open CASCADE STEP translator') ? '' : name;
}

/** The two representations that a relationship ties together; by convention the placed one is first. */
export function sidesOf(relation: StepRecord): [number, number] {
  const sides: Attributes = relation.part('REPRESENTATION_RELATIONSHIP') ?? relation;
  return [sides.reference(2), sides.reference(3)];
}

/** Undefined for a relationship that moves nothing. */
export function transformationOf(relation: StepRecord): StepRecord | undefined {
  const [part, index] = relation.type
    ? [relation, 4]
    : [relation.part('REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION'), 0];
  return part?.isSet(index) ? part.follow(index) : undefined;
}

interface Link {
  from: number;
  to: number;
  relation: StepRecord;
}

/** The relationships between shapes that place no component, from either side. */
function looseLinks(file: StepFile, placing: ReadonlySet<number>): Map<number, Link[]> {
  const links = file
    .idsOf('SHAPE_REPRESENTATION_RELATIONSHIP', '(REPRESENTATION_RELATIONSHIP')
    .filter((id) => !placing.has(id))
    .flatMap((id): Link[] => {
      const relation = file.record(id);
      const sides = relation.part('REPRESENTATION_RELATIONSHIP') ?? relation;
      if (!relation.part('SHAPE_REPRESENTATION_RELATIONSHIP') || !sides.tryFollow(2) || !sides.tryFollow(3)) return [];
      const [first, second] = sidesOf(relation);
      return [
        { from: first, to: second, relation },
        { from: second, to: first, relation },
      ];
    });
  return groupBy(links, ({ from }) => from);
}

const BODY_REPRESENTATION = /^(ADVANCED_BREP|FACETED_BREP|MANIFOLD_SURFACE)_SHAPE_REPRESENTATION$/;

/** The products of a file, and how they hold one another. */
export class Products {
  /** By its main representations. */
  private readonly owners = new Map<number, Product>();
  private readonly byDefinition = new Map<number, Product>();
  /** By the representation that each was made for. */
  private readonly groups = new Map<number, Product>();
  private readonly used = new Set<Product | undefined>();
  private readonly placing = new Set<number>();
  private readonly links: Map<number, Link[]>;

  constructor(private readonly file: StepFile) {
    for (const link of file.recordsOf('SHAPE_DEFINITION_REPRESENTATION')) this.addShape(link);
    this.addComponents();
    this.links = looseLinks(file, this.placing);
    for (const product of this.byDefinition.values()) product.representations = this.related(product.representations);
    const components = new Set(this.used);
    const holders = new Set(this.byDefinition.values());
    for (const holder of holders) for (const child of this.addPlacedShapes(holder, components)) holders.add(child);
  }

  /** Those that no other uses. With none, every product is inside another, and walking any finds the cycle. */
  get roots(): Product[] {
    const all = [...this.byDefinition.values()];
    const roots = all.filter((product) => !this.used.has(product));
    return roots.length > 0 ? roots : all;
  }

  /** The product whose main representation this is. */
  ownerOf(representation: number): Product | undefined {
    return this.owners.get(representation);
  }

  /** These representations, and those that are tied to them without a transformation and belong to no product. */
  related(representations: readonly number[]): number[] {
    const reached = new Set(representations);
    for (const id of reached)
      for (const { to, relation } of this.links.get(id) ?? [])
        if (!this.owners.has(to) && !transformationOf(relation)) reached.add(to);
    return [...reached];
  }

  private productFor(definition: StepRecord): Product {
    const product = this.byDefinition.get(definition.id) ?? {
      name: nameOf(definition),
      definition: definition.id,
      representations: [],
      uses: [],
    };
    this.byDefinition.set(definition.id, product);
    return product;
  }

  private addShape(link: StepRecord): void {
    const property = link.tryFollow(0);
    const subject = property?.tryFollow(2);
    if (!subject || !link.isSet(1)) return;
    if (property?.type === 'PRODUCT_DEFINITION_SHAPE' && isDefinition(subject)) {
      const product = this.productFor(subject);
      product.representations.push(link.reference(1));
      this.owners.set(link.reference(1), product);
    }
    // AP203 before 1998 had no other way to give one part both solids and surfaces.
    if (subject.type === 'SHAPE_ASPECT' && BODY_REPRESENTATION.test(link.tryFollow(1)?.type ?? '')) {
      const definition = subject.tryFollow(2)?.tryFollow(2);
      if (definition && isDefinition(definition)) this.productFor(definition).representations.push(link.reference(1));
    }
  }

  private addComponents(): void {
    const { file } = this;
    for (const link of file.recordsOf('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')) {
      const [relation, usage] = [link.follow(0), link.follow(1).follow(2)];
      const pair = usage.part('PRODUCT_DEFINITION_RELATIONSHIP') ?? usage;
      this.use(this.productFor(pair.follow(3)), this.productFor(pair.follow(4)), relation);
    }
    const mapped = new Set(file.recordsOf('REPRESENTATION_MAP').map((map) => this.owners.get(map.reference(1))));
    for (const usage of file.recordsOf('NEXT_ASSEMBLY_USAGE_OCCURRENCE')) {
      const child = this.byDefinition.get(usage.reference(4));
      if (mapped.has(child)) this.used.add(child);
    }
  }

  /** Shapes that a relationship alone places in `holder`: the bodies of a part, or parts that are no `components`. */
  private addPlacedShapes(holder: Product, components: ReadonlySet<Product | undefined>): Product[] {
    const links = holder.representations.flatMap((id) => this.links.get(id) ?? []);
    return links.flatMap(({ to, relation }) => {
      if (this.placing.has(relation.id) || !transformationOf(relation) || holder.representations.includes(to))
        return [];
      const owner = this.owners.get(to);
      if (owner && (components.has(owner) || sidesOf(relation)[0] !== to)) return [];
      const child = owner ??
        this.groups.get(to) ?? { name: holder.name, representations: this.related([to]), uses: [] };
      this.groups.set(to, child);
      this.use(holder, child, relation);
      return [child];
    });
  }

  private use(parent: Product, child: Product, relation: StepRecord): void {
    parent.uses.push({ child, relation });
    this.used.add(child);
    this.placing.add(relation.id);
  }
}
