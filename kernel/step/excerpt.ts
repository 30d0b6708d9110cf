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

/** A file of one part that holds only these faces, loose, under their own numbers and in the units of `context`. */
export function excerptOfFaces(file: StepFile, faces: readonly number[], context: number): StepFile {
  const kept = [...closureOf(file, [...faces, context])];
  let last = kept.reduce((most, id) => Math.max(most, id));
  const added: string[] = [];
  const add = (record: string): string => {
    added.push(`#${++last}=${record};`);
    return `#${last}`;
  };
  const application = add("APPLICATION_CONTEXT('')");
  const product = add(`PRODUCT('','','',(${add(`PRODUCT_CONTEXT('',${application},'')`)}))`);
  const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const shape = add(`PRODUCT_DEFINITION_SHAPE('','',${add(`PRODUCT_DEFINITION('','',${formation},${stage})`)})`);
  const model = add(`SHELL_BASED_SURFACE_MODEL('',(${faces.map((id) => add(`OPEN_SHELL('',(#${id}))`))}))`);
  add(
    `SHAPE_DEFINITION_REPRESENTATION(${shape},${add(`MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',(${model}),#${context})`)})`,
  );
  return new StepFile(file.name, tidyStep(file, kept, added));
}
