/**
 * IGES and BREP are read by the kernel. Its sewing and its integrals take up to a minute on a few hundred splines, so
 * an IGES model is written as STEP at once, and sewn, described and meshed from that text.
 */
import type { ReportProgress } from '../base/progress';
import { counted } from '../base/wording';
import type { ModelSource } from '../files/types';
import { type LoadOptions, type Model, readingFacts } from '../model/brep/model';
import { entitiesOf, perKind } from '../model/brep/topology';
import { ENTITY_KINDS } from '../model/brep/types';
import { groupsAsShells, sewGroups, transferIges } from '../occt/iges';
import { type Kernel, withKernel } from '../occt/kernel';
import { igesFaceCount, igesUncertainty } from '../occt/line-formats';
import { modelOfShape } from '../occt/model';
import { checkHasFaces, readShape } from '../occt/read';
import { type Own, scoped } from '../occt/scope';
import { writeStep } from '../occt/write-step';
import { Unsupported } from '../step/describe/space';
import { StepFile } from '../step/file';
import { RecordFault } from '../step/record';
import { sewFaces } from '../step/sewing/sew';
import { type Described, describeText, finishWithKernel, type Loaded } from './load-step';

interface Rendered {
  bytes: Uint8Array;
  file: StepFile;
  described: Described;
}

function render(name: string, bytes: Uint8Array, report?: ReportProgress): Rendered {
  const file = new StepFile(name, bytes);
  return { bytes, file, described: describeText(file, report) };
}

function sewnFromText(name: string, loose: Uint8Array, report?: ReportProgress): Rendered | undefined {
  const sewn = sewFaces(new StepFile(name, loose));
  if (!sewn) return undefined;
  const rendered = render(name, sewn(), report);
  const { insideOut } = rendered.described;
  return insideOut.length > 0 ? render(name, sewn(insideOut), report) : rendered;
}

/** Undefined where the text is not the whole of the shape, or holds a form that only the kernel knows. */
function ifWhole(faces: number, attempt: () => Rendered | undefined): Rendered | undefined {
  try {
    const rendered = attempt();
    const placed = rendered?.described.brep.bodies.reduce(
      (sum, body) => sum + body.faces.length * body.placements.length,
      0,
    );
    return placed === faces ? rendered : undefined;
  } catch (error) {
    if (error instanceof Unsupported || error instanceof RecordFault) return undefined;
    throw error;
  }
}

/** The records and products are those of our own text, and mean nothing to the user. */
function modelOfRendered(oc: Kernel, { bytes, file, described }: Rendered, options: LoadOptions): Loaded {
  const { brep, ...rest } = finishWithKernel(oc, file, described, options.mesh);
  const records = perKind((kind) => entitiesOf(brep, kind).map(({ stepId }) => stepId));
  for (const kind of ENTITY_KINDS) for (const entity of entitiesOf(brep, kind)) entity.stepId = null;
  const { names, faces, edges, vertices } = brep;
  const bodies = brep.bodies.map(({ occurrences: _, ...body }) => ({ ...body, name: '' }));
  const warnings = rest.warnings.map((text) => text.replace(/, such as #\d+/, ''));
  return {
    ...rest,
    brep: { names, bodies, faces, edges, vertices },
    warnings,
    ...(options.rendition && { rendition: { bytes, records } }),
  };
}

function loadIges(oc: Kernel, own: Own, source: ModelSource, options: LoadOptions, report?: ReportProgress): Loaded {
  const { name } = source;
  const given = transferIges(oc, own, source);
  const faces = checkHasFaces(oc, name, given);
  const groups = groupsAsShells(oc, own, given);
  const quick = groups && ifWhole(faces, () => sewnFromText(name, writeStep(oc, groups), report));
  if (quick) return modelOfRendered(oc, quick, options);
  const shape = sewGroups(oc, own, given);
  const rendered = ifWhole(checkHasFaces(oc, name, shape), () => render(name, writeStep(oc, shape), report));
  return rendered ? modelOfRendered(oc, rendered, options) : modelOfShape(oc, shape, options);
}

function loadByKernel(oc: Kernel, source: ModelSource, options: LoadOptions, report?: ReportProgress): Loaded {
  if (source.format !== 'iges') return scoped((own) => modelOfShape(oc, own(readShape(oc, source)), options));
  const model = scoped((own) => loadIges(oc, own, source, options, report));
  const dropped = igesFaceCount(source) - model.brep.faces.length;
  if (dropped > 0) model.warnings.unshift(`${counted(dropped, 'face')} left out: dropped by the geometry kernel.`);
  Object.assign(model.brep, readingFacts(igesUncertainty(source), dropped));
  return model;
}

/** An IGES or BREP file. */
export function loadShapeModel(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  return withKernel(source.name, (oc) => ({ source, ...loadByKernel(oc, source, options, report) }));
}
