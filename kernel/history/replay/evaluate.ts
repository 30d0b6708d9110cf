import { cached } from '../../base/collections';
import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import type { Model } from '../../model/brep/model';
import { type Kernel, withKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import { polylineOf } from '../macro/curves';
import { featuresOf } from '../macro/features';
import { inSpace } from '../macro/frame';
import type { Evaluation, FeatureResult } from '../macro/views';
import { readMacro } from '../macro/xml';
import { asField, faceNameOf, parentsOf, splitBasic } from '../naming/grammar';
import { lineageOf } from '../naming/lineage';
import { modelAfter } from './load';
import { pinsOf } from './pins';
import { Replayer } from './replay';
import type { Sketch } from './state';
import { notesOf, problemOf, type Step } from './step';

interface EvaluationRequest {
  source: ModelSource;
  /** The index of the last feature to show; null shows them all. */
  rollback: number | null;
}

function drawn({ frame, curves }: Sketch): FeatureResult['curves'] {
  return curves.map((curve) => ({ name: curve.name, points: polylineOf(curve).map((point) => inSpace(frame, point)) }));
}

/** Finds the faces of the model that a step made: those with a parent, or an ancestor, that first appeared there. */
function facesByStep(steps: readonly Step[], model: Model | null): (step: number) => number[] {
  const marks = new Map<string, string[]>();
  const marksOf = (name: string): string[] => {
    if (!marks.has(name)) marks.set(name, [...parentsOf(faceNameOf(name)), ...lineageOf(faceNameOf(name))]);
    return marks.get(name) ?? [];
  };
  const births = new Map<string, number>();
  steps.forEach(({ state }, step) => {
    for (const mark of state.solid?.faces.flatMap(({ name }) => marksOf(name)) ?? [])
      if (!births.has(mark)) births.set(mark, step);
  });
  const faces = model?.brep.faces ?? [];
  return (step) => {
    const { name, command } = steps[step].feature;
    const isOwn = (mark: string): boolean =>
      command.tag === 'SKETCH_Open' ? splitBasic(mark).fields.includes(asField(name)) : births.get(mark) === step;
    return [...faces.keys()].filter((face) => marksOf(faces[face].name).some(isOwn));
  };
}

/** One history a thread, so that an edit costs only the features from it on. */
const replayerOn = cached((oc: Kernel) => new Replayer(oc));

export function evaluateMacro({ source, rollback }: EvaluationRequest, report?: ReportProgress): Promise<Evaluation> {
  const macro = readMacro(source);
  const features = featuresOf(macro);
  return withKernel(source.name, (oc) => {
    const { steps, reused } = replayerOn(oc).replay(features, source.companions, report);
    const shown = rollback === null ? steps : steps.slice(0, rollback + 1);
    const model = modelAfter(oc, shown, source, { mesh: true, rendition: rollback === null });
    const facesOf = facesByStep(shown, model);
    const results = features.map((_, index): FeatureResult => {
      const step: Step | undefined = shown[index];
      if (!step) return { status: 'unreached', notes: [], faces: [], curves: [] };
      const sketch = step.status === 'built' ? step.state.objects.at(-1)?.sketch : undefined;
      return {
        status: step.status,
        problem: problemOf(step),
        notes: notesOf(step),
        faces: facesOf(index),
        curves: sketch ? drawn(sketch) : [],
      };
    });
    const pins = scoped((own) => pinsOf({ oc, own }, macro.children, steps));
    return { results, model, pins, rebuiltFrom: steps[reused]?.feature.name ?? null };
  });
}
