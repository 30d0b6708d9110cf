/** The products of a STEP file whose shapes are in other files. */
import { distinct, groupByKeys } from '../base/collections';
import type { StepFile } from './file';
import { referencesIn, type StepRecord } from './record';

export interface ExternalPart {
  /** The record of the product's definition. */
  definition: number;
  /** The record of the document. */
  document: number;
  /** The ways in which the file may be meant, as written, the fullest first. */
  paths: string[];
}

const MODEL_FILE = /\.(step|stp|stpz|p21|jt|prt|asm|sldprt|sldasm|catpart|catproduct|x_t|ipt|par)(\.\d+)?$/i;

/** Exporters put the name in the document, in its identification, or in that identification's source. */
function pathsOf(document: StepRecord, identifications: StepRecord[]): string[] {
  const located = identifications.flatMap((identification) => {
    const [name, source] = [identification.text(0).trim(), identification.tryFollow(2)?.text(0).trim()];
    return source ? [`${source}/${name}`, name, source] : [name];
  });
  return distinct([...located, document.text(0).trim(), document.text(1).trim()]).filter((path) =>
    MODEL_FILE.test(path),
  );
}

/** Pairs of a document and a product definition, in the three ways in which they are tied. */
function tiesOf(file: StepFile): [document: number, definition: number][] {
  const pairs = (documents: number[], definitions: number[]): [number, number][] =>
    documents.flatMap((document) => definitions.map((definition): [number, number] => [document, definition]));
  const owners = new Map(
    file
      .recordsOf('SHAPE_DEFINITION_REPRESENTATION')
      .map((link) => [link.tryFollow(1)?.id, link.tryFollow(0)?.tryFollow(2)?.id]),
  );
  return [
    ...file
      .recordsOf('APPLIED_DOCUMENT_REFERENCE', 'CC_DESIGN_SPECIFICATION_REFERENCE')
      .flatMap(({ values }) => pairs(referencesIn(values[0]), referencesIn(values[2]))),
    ...file
      .recordsOf('PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS')
      .flatMap(({ id, values }) => pairs(referencesIn(values[4]), [id])),
    ...file.recordsOf('PROPERTY_DEFINITION_REPRESENTATION').flatMap((link) => {
      const owner = owners.get(link.tryFollow(1)?.id);
      return owner ? pairs(referencesIn(link.tryFollow(0)?.values[2]), [owner]) : [];
    }),
  ];
}

/** The model files that are named at all, whether or not a product is tied to them. */
export const modelDocuments = (file: StepFile): string[] =>
  file.recordsOf('DOCUMENT_FILE').flatMap((document) => pathsOf(document, []).slice(0, 1));

/** Each tie of a product to a model file. A product may name several, such as a STEP and a native file. */
export function externalParts(file: StepFile): ExternalPart[] {
  const documents = file.recordsOf('DOCUMENT_FILE');
  if (documents.length === 0) return [];
  const identifications = groupByKeys(file.recordsOf('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT'), ({ values }) =>
    referencesIn(values[3]),
  );
  const paths = new Map(documents.map((one) => [one.id, pathsOf(one, identifications.get(one.id) ?? [])]));
  return [...new Map(tiesOf(file).map((tie) => [tie.join(), tie])).values()]
    .map(([document, definition]) => ({ definition, document, paths: paths.get(document) ?? [] }))
    .filter((part) => part.paths.length > 0);
}
