/** Writes STEP assemblies of any depth from parts that were loaded from files. */
import { IDENTITY, type Mat4 } from '../../base/transform';
import type { Model } from '../../model/brep/model';
import { readStructure } from '../../step/describe/structure';
import type { Placeable } from '../../step/edit/records';
import { StepFile } from '../../step/file';
import { copyItems } from '../step/copy';
import { StepWriter } from '../step/writer';

/** A product is written once, however often the same object is placed. */
export type Product = { name: string; model: Model } | { name: string; holds: [Product, Mat4?][] };

export const partOf = (name: string, model: Model): Product => ({ name, model });
export const groupOf = (name: string, ...holds: [Product, Mat4?][]): Product => ({ name, holds });

export function nestedStep(top: Product): Uint8Array {
  const writer = new StepWriter();
  const written = new Map<Product, Placeable>();
  const part = (name: string, { source }: Model): Placeable => {
    const file = new StepFile(source.name, source.bytes);
    const { bodies } = readStructure(file);
    const copy = copyItems(
      writer,
      file,
      { items: bodies.map(({ item }) => item), context: bodies[0].context },
      new Map(),
    );
    return writer.product(name, 'ADVANCED_BREP_SHAPE_REPRESENTATION', copy.items, copy.context);
  };
  const write = (product: Product): Placeable => {
    const known =
      written.get(product) ??
      ('model' in product
        ? part(product.name, product.model)
        : writer.assembly(
            product.name,
            product.holds.map(([child, matrix = IDENTITY]) => ({ name: child.name, child: write(child), matrix })),
          ));
    written.set(product, known);
    return known;
  };
  write(top);
  return writer.finish(top.name, new Date(0));
}
