/**
 * A STEP file is described from its own text, which is quick and keeps its entities exactly as they are.
 * The kernel is started only to mesh, to measure a face that fails its check, or to read a rare form of geometry.
 */
import type { Model, ModelSource } from './brep/model';
import { counted } from './changes/wording';
import { InputError } from './errors';
import { checkFaceCount } from './limits';
import { type Kernel, withKernel } from './occt/kernel';
import { meshWarnings } from './occt/mesh';
import { meshOfEntities } from './occt/model';
import { transferStep } from './occt/read-step';
import { scoped } from './occt/scope';
import { adoptRecords, describeTransfer, meshRecords } from './occt/step-entities';
import type { ReportProgress } from './progress';
import { faceRecordsOf, noFacesError, referencedFiles } from './step/contents';
import { describeBodies, type TextDescription } from './step/describe/brep';
import { remeasure } from './step/describe/remeasure';
import { Unsupported } from './step/describe/space';
import { readStructure } from './step/describe/structure';
import { StepFile } from './step/file';
import { attachUuids } from './step/identity';

type Loaded = Omit<Model, 'source'>;

/** Faces between two reports of progress. */
const PROGRESS_STEP = 500;

const faces = (count: number): string => counted(count, 'face');

function describeText(file: StepFile, report?: ReportProgress): TextDescription & { warnings: string[] } {
  const { bodies, surfaceSets, warnings } = readStructure(file);
  if (surfaceSets > 0 && bodies.length === 0) throw new Unsupported('GEOMETRIC_SET');
  const total = faceRecordsOf(file).length;
  const description = describeBodies(file, bodies, (count) => {
    if (count % PROGRESS_STEP === 0) report?.({ stage: `Reading ${file.name}`, fraction: Math.min(1, count / total) });
  });
  const { brep, dropped } = description;
  if (brep.faces.length === 0)
    throw dropped.length > 0 ? new InputError(`${file.name}: no face can be read: ${dropped[0]}.`) : noFacesError(file);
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
    const warnings = dropped > 0 ? [`${faces(dropped)} left out: dropped by the geometry kernel.`] : [];
    return { brep, warnings, ...(mesh && { mesh: meshOfEntities(oc, brep, entities) }) };
  });
}

function completeByKernel(oc: Kernel, file: StepFile, loaded: Loaded, doubtful: number[], mesh: boolean): void {
  scoped((own) => {
    const transfer = transferStep(oc, own, file);
    if (doubtful.length > 0) {
      const { brep, records } = describeTransfer(oc, own, file, transfer);
      const lost = remeasure(loaded.brep, doubtful, brep, records.face).map((index) => loaded.brep.faces[index]);
      if (lost.length > 0)
        loaded.warnings.push(`${faces(lost.length)} with a faulty boundary, such as #${lost[0].stepId}.`);
    }
    if (mesh) loaded.mesh = meshRecords(oc, own, loaded.brep, transfer);
  });
}

async function describe(file: StepFile, mesh: boolean, report?: ReportProgress): Promise<Loaded> {
  let described: ReturnType<typeof describeText>;
  try {
    described = describeText(file, report);
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return withKernel(file.name, (oc) => loadByKernel(oc, file, mesh));
  }
  const { brep, warnings, doubtful } = described;
  const loaded: Loaded = { brep, warnings };
  if (!mesh && doubtful.length === 0) return loaded;
  report?.({ stage: `${mesh ? 'Meshing' : 'Healing'} ${file.name}` });
  await withKernel(file.name, (oc) => completeByKernel(oc, file, loaded, doubtful, mesh));
  return loaded;
}

export async function loadStepModel(source: ModelSource, mesh: boolean, report?: ReportProgress): Promise<Model> {
  const file = new StepFile(source.name, source.bytes);
  checkFaceCount(file.name, faceRecordsOf(file).length);
  const loaded = await describe(file, mesh, report);
  const others = referencedFiles(file);
  if (others) loaded.warnings.push(`Parts in other files are not read: ${others}.`);
  if (loaded.mesh) loaded.warnings.push(...meshWarnings(loaded.mesh));
  return { source, ...loaded };
}
