import { StepFile } from './file';
import { referencesIn } from './record';
import { tidyStep } from './tidy';

/** The records that `roots` refer to, directly or not, and themselves. Missing ones are left out. */
export function closureOf(file: StepFile, roots: Iterable<number>): Set<number> {
  const reached = new Set(roots);
  for (const id of reached)
    for (const other of referencesIn(file.record(id).parts)) if (file.offsets.has(other)) reached.add(other);
  return reached;
}

/** Adds a record, and gives the reference to it. */
export type AddRecord = (record: string) => string;

/**
 * A file of one part, whose solids and surface models `itemsOf` gives as records, in the units of `context`.
 * It holds the records of `file` that those refer to, under their own numbers.
 */
export function partOf(file: StepFile, context: number, itemsOf: (add: AddRecord) => string[]): Uint8Array {
  let last = 0;
  for (const id of file.offsets.keys()) last = Math.max(last, id);
  const added: string[] = [];
  const used = new Set<number>();
  const add: AddRecord = (record) => {
    for (const [, id] of record.matchAll(/#(\d+)/g)) if (file.offsets.has(Number(id))) used.add(Number(id));
    added.push(`#${++last}=${record};`);
    return `#${last}`;
  };
  const items = itemsOf(add);
  const solids = items.filter((item) => item.startsWith('MANIFOLD_SOLID_BREP')).length;
  const kind = solids === items.length ? 'ADVANCED_BREP_' : solids === 0 ? 'MANIFOLD_SURFACE_' : '';
  const representation = add(`${kind}SHAPE_REPRESENTATION('',(${items.map(add)}),#${context})`);
  const application = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  add(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`);
  const product = add(`PRODUCT('','','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`);
  const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const shape = add(`PRODUCT_DEFINITION_SHAPE('','',${add(`PRODUCT_DEFINITION('design','',${formation},${stage})`)})`);
  add(`SHAPE_DEFINITION_REPRESENTATION(${shape},${representation})`);
  return tidyStep(file, closureOf(file, used), added);
}

/** A file that holds only these faces, loose. */
export function excerptOfFaces(file: StepFile, faces: readonly number[], context: number): StepFile {
  const model = (add: AddRecord): string[] => [
    `SHELL_BASED_SURFACE_MODEL('',(${faces.map((id) => add(`OPEN_SHELL('',(#${id}))`))}))`,
  ];
  return new StepFile(file.name, partOf(file, context, model));
}
