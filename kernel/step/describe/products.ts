import type { StepFile } from '../file';
import type { StepRecord } from '../record';

/** A part or an assembly. */
export interface Product {
  name: string;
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

/** Gives each product the representations that are tied to its own without a transformation. */
function addRelated(file: StepFile, products: Product[], productOf: Map<number, Product>, placing: Set<number>): void {
  const related = new Map<number, number[]>();
  for (const relation of file.recordsOf('SHAPE_REPRESENTATION_RELATIONSHIP')) {
    if (placing.has(relation.id) || !relation.isSet(2) || !relation.isSet(3)) continue;
    const [a, b] = [relation.reference(2), relation.reference(3)];
    if (!related.get(a)?.push(b)) related.set(a, [b]);
    if (!related.get(b)?.push(a)) related.set(b, [a]);
  }
  for (const product of products) {
    const reached = new Set(product.representations);
    for (const id of reached) for (const other of related.get(id) ?? []) if (!productOf.has(other)) reached.add(other);
    product.representations = [...reached];
  }
}

/** The products that no other uses, and the product that each main representation belongs to. */
export function readProducts(file: StepFile): { roots: Product[]; productOf: Map<number, Product> } {
  const products = new Map<number, Product>();
  const productOf = new Map<number, Product>();
  const productFor = (definition: StepRecord): Product => {
    const product = products.get(definition.id) ?? { name: nameOf(definition), representations: [], uses: [] };
    products.set(definition.id, product);
    return product;
  };
  for (const link of file.recordsOf('SHAPE_DEFINITION_REPRESENTATION')) {
    const shape = link.tryFollow(0);
    const definition = shape?.type === 'PRODUCT_DEFINITION_SHAPE' ? shape.tryFollow(2) : undefined;
    if (!definition || !isDefinition(definition) || !link.isSet(1)) continue;
    const product = productFor(definition);
    product.representations.push(link.reference(1));
    productOf.set(link.reference(1), product);
  }

  const used = new Set<Product | undefined>();
  const placing = new Set<number>();
  for (const link of file.recordsOf('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')) {
    const [relation, usage] = [link.follow(0), link.follow(1).follow(2)];
    const pair = usage.part('PRODUCT_DEFINITION_RELATIONSHIP') ?? usage;
    const child = productFor(pair.follow(4));
    productFor(pair.follow(3)).uses.push({ child, relation });
    used.add(child);
    placing.add(relation.id);
  }
  const mapped = new Set(file.recordsOf('REPRESENTATION_MAP').map((map) => productOf.get(map.reference(1))));
  for (const usage of file.recordsOf('NEXT_ASSEMBLY_USAGE_OCCURRENCE')) {
    const child = products.get(usage.reference(4));
    if (mapped.has(child)) used.add(child);
  }
  addRelated(file, [...products.values()], productOf, placing);
  const roots = [...products.values()].filter((product) => !used.has(product));
  // With no root, every product is inside another: walking any of them finds the cycle.
  return { roots: roots.length > 0 ? roots : [...products.values()], productOf };
}
