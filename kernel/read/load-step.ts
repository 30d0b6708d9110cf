/**
 * A STEP file is described from its own text, which is quick and keeps its entities exactly as they are.
 * The kernel is started only for a face whose measures or triangles fail their check, or for a rare form of geometry.
 */

import { InputError } from '../base/errors';
import { checkFaceCount } from '../base/limits';
import type { ReportProgress } from '../base/progress';
import { counted } from '../base/wording';
import type { ModelSource } from '../files/types';
import { withMirrorImages } from '../model/brep/mirror';
import { type LoadOptions, type Model, readingFacts } from '../model/brep/model';
import { type Meshed, meshBrep } from '../model/meshing/brep';
import { assembleMesh, meshWarnings } from '../model/meshing/mesh';
import { type Kernel, withKernel } from '../occt/kernel';
import { meshOfEntities } from '../occt/mesh';
import { transferStep } from '../occt/read-step';
import { scoped } from '../occt/scope';
import { adoptRecords, describeTransfer } from '../occt/step-entities';
import { faceRecordsOf, missingFiles, noFacesError, referencedFiles } from '../step/contents';
import { describeBodies, type TextDescription } from '../step/describe/brep';
import { Unsupported } from '../step/describe/space';
import { readStructure } from '../step/describe/structure';
import { StepFile } from '../step/file';
import { attachUuids } from '../step/identity';
import { shapeContexts, statedUncertainty } from '../step/uncertainty';
import { mendFaces } from './mend';

export type Loaded = Omit<Model, 'source'>;
type StepOptions = Pick<LoadOptions, 'mesh' | 'textOnly'>;
export type Described = TextDescription & { warnings: string[] };

/** Faces between two reports of progress. */
const PROGRESS_STEP = 500;

const faces = (count: number): string => counted(count, 'face');

export function describeText(file: StepFile, report?: ReportProgress): Described {
  const { bodies, surfaceSets, tree, warnings } = readStructure(file);
  if (surfaceSets > 0 && bodies.length === 0) throw new Unsupported('GEOMETRIC_SET');
  const total = faceRecordsOf(file).length;
  const description = describeBodies(file, bodies, (count) => {
    if (count % PROGRESS_STEP === 0) report?.({ stage: `Reading ${file.name}`, fraction: Math.min(1, count / total) });
  });
  const { brep, dropped } = description;
  if (brep.faces.length === 0)
    throw dropped.length > 0 ? new InputError(`${file.name}: no face can be read: ${dropped[0]}.`) : noFacesError(file);
  if (tree.length > 0) brep.tree = tree;
  const contexts = bodies.map(({ context }) => context);
  Object.assign(brep, readingFacts(statedUncertainty(file, contexts), dropped.length));
  if (dropped.length > 0) warnings.push(`${faces(dropped.length)} left out as unreadable: ${dropped[0]}.`);
  if (surfaceSets > 0) warnings.push('Construction surfaces that belong to no body are left out.');
  return { ...description, warnings };
}

function loadByKernel(oc: Kernel, file: StepFile, mesh: boolean): Loaded {
  return scoped((own) => {
    const description = describeTransfer(oc, own, file, transferStep(oc, own, file));
    const { brep, entities, records } = description;
    if (brep.faces.length === 0) throw noFacesError(file);
    adoptRecords(file, description);
    attachUuids(file, brep);
    const kept = new Set(records.face);
    const dropped = faceRecordsOf(file).filter((id) => !kept.has(id)).length;
    Object.assign(brep, readingFacts(statedUncertainty(file, shapeContexts(file)), dropped));
    const warnings = dropped > 0 ? [`${faces(dropped)} left out: dropped by the geometry kernel.`] : [];
    if (!mesh) return { brep, warnings };
    const triangles = meshOfEntities(oc, brep, entities);
    return { brep, mesh: triangles, warnings: [...warnings, ...meshWarnings(triangles)] };
  });
}

const meshIf = (mesh: boolean, { brep, paths, trimmedSurfaces }: Described): Meshed | undefined =>
  mesh ? meshBrep(brep, paths, trimmedSurfaces) : undefined;

const needsMending = ({ doubtful }: Described, meshed?: Meshed): boolean =>
  doubtful.length > 0 || Boolean(meshed?.failed.length);

function mend(oc: Kernel, file: StepFile, described: Described, meshed?: Meshed): void {
  const lost = mendFaces(oc, file, described, meshed).map((index) => described.brep.faces[index]);
  if (lost.length > 0)
    described.warnings.push(`${faces(lost.length)} with a faulty boundary, such as #${lost[0].stepId}.`);
}

function loadedOf({ brep, warnings }: Described, meshed?: Meshed): Loaded {
  if (!meshed) return withMirrorImages({ brep, warnings });
  const mesh = assembleMesh(meshed.faces, meshed.edges);
  return withMirrorImages({ brep, mesh, warnings: [...warnings, ...meshWarnings(mesh)] });
}

/** Meshes and mends a description, for a caller that has the kernel running anyway. */
export function finishWithKernel(oc: Kernel, file: StepFile, described: Described, mesh: boolean): Loaded {
  const meshed = meshIf(mesh, described);
  if (needsMending(described, meshed)) mend(oc, file, described, meshed);
  return loadedOf(described, meshed);
}

/** The file is sound as far as is known, but this load was to do without the kernel. */
export class NeedsKernel extends Error {}

async function describe(file: StepFile, { mesh, textOnly }: StepOptions, report?: ReportProgress): Promise<Loaded> {
  const heal = <T>(work: (oc: Kernel) => T): Promise<T> => {
    if (textOnly) throw new NeedsKernel();
    report?.({ stage: `Healing ${file.name}` });
    return withKernel(file.name, work);
  };
  let described: Described;
  try {
    described = describeText(file, report);
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return heal((oc) => loadByKernel(oc, file, mesh));
  }
  if (mesh) report?.({ stage: `Meshing ${file.name}` });
  const meshed = meshIf(mesh, described);
  if (needsMending(described, meshed)) await heal((oc) => mend(oc, file, described, meshed));
  return loadedOf(described, meshed);
}

export async function loadStepModel(
  source: ModelSource,
  options: StepOptions,
  report?: ReportProgress,
): Promise<Model> {
  const file = new StepFile(source.name, source.bytes);
  checkFaceCount(file.name, faceRecordsOf(file).length);
  const loaded = await describe(file, options, report);
  const missing = missingFiles(file).length;
  if (missing > 0) {
    loaded.warnings.push(
      `${counted(missing, 'part')} left out, with no STEP file in the assembly's folder: ${referencedFiles(file)}.`,
    );
    // Each has at least one face, which is unknown and not absent.
    loaded.brep.unreadFaces = (loaded.brep.unreadFaces ?? 0) + missing;
  }
  return { source, ...loaded };
}
