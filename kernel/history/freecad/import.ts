/** Opens a FreeCAD document: one body with its history, or else its final solids. */
import { parse } from 'node:path';
import { InputError } from '../../base/errors';
import type { ReportProgress } from '../../base/progress';
import { compose, IDENTITY } from '../../base/transform';
import { counted } from '../../base/wording';
import { sourceOfBytes } from '../../files/input';
import type { ModelSource } from '../../files/types';
import type { LoadOptions, Model } from '../../model/brep/model';
import { modelOfShape } from '../../occt/model';
import { writeMacro } from '../macro/xml';
import { modelOfSolid } from '../replay/replay';
import { compoundOf, type Workspace } from '../solids/shapes';
import { addAsGeometry } from './as-geometry';
import { bodiesOf, featureChain, findBody, isBody, resultsOf, surroundingPlacement, titleOf } from './contents';
import { type Crashes, despiteCrashes } from './crashes';
import { type DocumentObject, type FreecadDocument, readDocument } from './document';
import { placementProperty } from './properties';
import { finalSolidsOf, readStoredShape, solidsIn } from './stored-shapes';
import { translateFeatures } from './translate';
import { Translation } from './translation';
import type { Import, ImportReport } from './types';

/** Names in one message; more would not be read. */
const MOST_LISTED = 8;

const listed = (objects: readonly DocumentObject[]): string =>
  objects.slice(0, MOST_LISTED).map(titleOf).join(', ') + (objects.length > MOST_LISTED ? ', …' : '');

/** Undefined where the document has no body, or several and none was chosen. */
function chosenBody(document: FreecadDocument, wanted: string | undefined): DocumentObject | undefined {
  if (wanted !== undefined) return findBody(document, wanted);
  const bodies = bodiesOf(document);
  return bodies.length === 1 ? bodies[0] : undefined;
}

function staleWarnings(objects: readonly DocumentObject[]): string[] {
  const stale = objects.filter((object) => object.stale);
  return stale.length === 0
    ? []
    : [
        `FreeCAD had not recomputed ${listed(stale)} when it saved the document, so the stored shape may be out of date.`,
      ];
}

function reportOf(source: string, facts: Pick<ImportReport, 'body' | 'features' | 'warnings'>): ImportReport {
  return { format: 'namesake-import', version: 1, source, ...facts };
}

function importBody(
  space: Workspace,
  body: DocumentObject,
  macroName: string,
  crashes: Crashes,
  progress?: ReportProgress,
): Import & { translation: Translation } {
  const placement = compose(surroundingPlacement(body), isBody(body) ? placementProperty(body) : IDENTITY);
  const [translation, chain] = [new Translation(space, placement, macroName, crashes), featureChain(body)];
  const features = translateFeatures(
    translation,
    chain,
    () => readStoredShape(space, body, surroundingPlacement(body)),
    progress,
  );
  const others = resultsOf(body.document)[0].filter(
    (each) => each !== body && !isBody(each) && solidsIn(space, translation.shapeOf(each)),
  );
  const warnings = [
    ...staleWarnings(chain),
    ...(others.length > 0 ? [`Only the body ${body.label} is read, without ${listed(others)}.`] : []),
  ];
  const report = reportOf(body.document.fileName, { body: body.label, features, warnings });
  return { macro: translation.macro(), files: translation.files, report, translation };
}

function noHistoryWarnings(document: FreecadDocument, objects: readonly DocumentObject[]): string[] {
  const bodies = bodiesOf(document);
  const opened = `so it opens as ${counted(objects.length, 'final solid')}: ${listed(objects)}.`;
  const cause =
    bodies.length === 0
      ? `The document has no history in a PartDesign body, ${opened}`
      : `The document has no history of its whole shape, ${opened} --body chooses from ${listed(bodies)}.`;
  return [cause, ...staleWarnings(objects)];
}

function importSolids(space: Workspace, document: FreecadDocument, macroName: string): Import {
  const solids = finalSolidsOf(space, document);
  const objects = solids.map(({ object }) => object);
  const translation = new Translation(space, IDENTITY, macroName);
  const name = translation.freshName(objects.length === 1 ? objects[0].label : 'Solids');
  const shape = compoundOf(
    space,
    solids.map((solid) => solid.shape),
  );
  translation.complete([], addAsGeometry(translation, name, shape, document.fileName));
  const [{ type, name: object }] = objects;
  const feature = { name, as: 'geometry' as const, type, object, reason: 'the document has no history', notes: [] };
  const report = reportOf(document.fileName, {
    body: null,
    features: [feature],
    warnings: noHistoryWarnings(document, objects),
  });
  return { macro: translation.macro(), files: translation.files, report };
}

export const macroNameFor = ({ name }: ModelSource): string => `${parse(name).name}.xml`;

/** `macroName` is the file name that the macro will have. Of several bodies, `source.body` must choose one. */
export async function importDocument(
  source: ModelSource,
  macroName: string,
  progress?: ReportProgress,
): Promise<Import> {
  if (source.format !== 'freecad') throw new InputError(`${source.name}: this is not a FreeCAD document.`);
  const document = readDocument(source);
  const [body, bodies] = [chosenBody(document, source.body), bodiesOf(document)];
  if (!body && bodies.length > 1)
    throw new InputError(
      `${source.name}: the document has ${bodies.length} bodies. Choose one with --body: ${bodies.map(titleOf).join(', ')}.`,
    );
  return despiteCrashes(source.name, (space, crashes) => {
    if (!body) return importSolids(space, document, macroName);
    const { translation: _, ...imported } = importBody(space, body, macroName, crashes, progress);
    return imported;
  });
}

/** The imported macro as a source that no file holds. */
export const macroSourceOf = (name: string, { macro, files }: Import): ModelSource => ({
  ...sourceOfBytes(name, Buffer.from(writeMacro(macro))),
  companions: files,
});

function modelOfSolids(space: Workspace, document: FreecadDocument, options: LoadOptions): Omit<Model, 'source'> {
  const solids = finalSolidsOf(space, document);
  const model = modelOfShape(
    space.oc,
    compoundOf(
      space,
      solids.map(({ shape }) => shape),
    ),
    options,
  );
  if (model.brep.bodies.length === solids.length)
    for (const [index, body] of model.brep.bodies.entries()) body.name = solids[index].object.label;
  const objects = solids.map(({ object }) => object);
  return { ...model, warnings: [...noHistoryWarnings(document, objects), ...model.warnings] };
}

/** A lone body that something else was made from is not the document's shape, so it counts only if it was chosen. */
export async function loadFreecadModel(
  source: ModelSource,
  options: LoadOptions,
  progress?: ReportProgress,
): Promise<Model> {
  const document = readDocument(source);
  const body = chosenBody(document, source.body);
  const hasHistory = body && (source.body !== undefined || resultsOf(document).flat().includes(body));
  return despiteCrashes(source.name, (space, crashes) => {
    if (!hasHistory) return { source, ...modelOfSolids(space, document, options) };
    const imported = importBody(space, body, macroNameFor(source), crashes, progress);
    const model = modelOfSolid(space.oc, imported.translation.solid, options, body.label);
    const objects = [...imported.translation.sources].map(([feature, { name, serial }]) => ({
      feature,
      name,
      serial,
    }));
    model.brep.document = { id: document.id, objects };
    const warnings = [...imported.report.warnings, ...model.warnings];
    return { ...model, source, warnings, translation: macroSourceOf(source.name, imported) };
  });
}
