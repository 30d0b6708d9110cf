/**
 * The import flow for a FreeCAD body. Each feature is tried in parametric form and verified against the solid that
 * FreeCAD stored after it. One that fails comes in as geometry, so the solid is right after every feature.
 */
import { InputError } from '../../base/errors';
import type { ReportProgress } from '../../base/progress';
import { kernelMessage } from '../../occt/kernel';
import { SUPPRESSED_TAG } from '../macro/commands';
import { FeatureError } from '../macro/types';
import { LOOP_ORDER_TAG } from '../replay/loop-order';
import type { Shape } from '../solids/shapes';
import { addAsGeometry } from './as-geometry';
import type { DocumentObject } from './document';
import { translateChamfer, translateDraft, translateFillet, translateThickness } from './dress-ups';
import { translateExtrusion } from './extrusions';
import { translateHole } from './holes';
import { translatePattern } from './patterns';
import { translatePrimitive } from './primitives';
import { flagProperty, linkedObjects } from './properties';
import { solidsIn } from './stored-shapes';
import { translateLoft, translatePipe, translateRevolution } from './sweeps';
import type { Command, Translation, Translator } from './translation';
import type { ImportedFeature } from './types';
import { differenceFrom } from './verify';

const TRANSLATORS: [type: RegExp, translator: Translator][] = [
  [/^(Pad|Pocket)$/, translateExtrusion],
  [/^(Revolution|Groove)$/, translateRevolution],
  [/^Hole$/, translateHole],
  [/^Fillet$/, translateFillet],
  [/^Chamfer$/, translateChamfer],
  [/^Draft$/, translateDraft],
  [/^Thickness$/, translateThickness],
  [/tiveLoft$/, translateLoft],
  [/tivePipe$/, translatePipe],
  [/tive(Box|Cylinder|Prism|Cone|Sphere|Torus|Ellipsoid|Wedge)$/, translatePrimitive],
  [/^(LinearPattern|PolarPattern|Mirrored|MultiTransform)$/, translatePattern],
];

function waysOf(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const kind = feature.type.replace(/^PartDesign::/, '');
  const translator = TRANSLATORS.find(([type]) => type.test(kind))?.[1];
  if (translator) return translator(translation, feature);
  const isBase = kind === 'FeatureBase' || kind === feature.type;
  throw new FeatureError(isBase ? 'it is a solid from outside the body' : `a macro has no command for ${kind}`);
}

/** Caps are numbered by the curves of their loops, so that they keep their names from one revision to the next. */
const withLoopOrder = (command: Command): Command =>
  /Extrude|Revolve|Sweep|Pattern/.test(command.tag)
    ? { ...command, values: { ...command.values, [LOOP_ORDER_TAG]: '' } }
    : command;

/** Builds the run, and keeps it if it gives `stored`. Otherwise it gives the cause, as a clause. */
function tryRun(
  translation: Translation,
  feature: DocumentObject,
  run: Command[],
  stored: Shape | null,
): string | null {
  const { commands, steps } = translation.attempt(run.map(withLoopOrder));
  const { status, failure, notes, state } = steps[steps.length - 1];
  const problem =
    status !== 'built' && status !== 'suppressed'
      ? (failure?.cause ?? notes[0])
      : stored && state.solid && differenceFrom(translation.space, state.solid.shape, stored);
  if (problem) {
    for (const step of steps.reverse()) step.release();
    return problem;
  }
  translation.receiver.keep(...steps);
  translation.complete([feature], commands);
  return null;
}

/** Null when the feature has come in; otherwise why its likeliest form failed. */
function addParametric(translation: Translation, feature: DocumentObject, stored: Shape | null): string | null {
  const isSuppressed = flagProperty(feature, 'Suppressed');
  const suppressed = (command: Command): Command => ({
    ...command,
    values: { ...command.values, [SUPPRESSED_TAG]: true },
  });
  let first: string | undefined;
  try {
    for (const run of waysOf(translation, feature)) {
      const problem = tryRun(
        translation,
        feature,
        isSuppressed ? run.map(suppressed) : run,
        isSuppressed ? null : stored,
      );
      if (problem === null) return null;
      first ??= problem;
    }
  } catch (error) {
    // Whatever else went wrong, the stored solid can still come in as geometry.
    if (error instanceof InputError || error instanceof WebAssembly.RuntimeError) throw error;
    first ??= kernelMessage(translation.space.oc, error);
  }
  return first ?? 'it finds no face to end at';
}

function addFeature(translation: Translation, feature: DocumentObject, stored: Shape | null): ImportedFeature {
  const [name, { space, receiver }] = [translation.nameOf(feature), translation];
  translation.notes = [];
  const attempt = (): string | null => addParametric(translation, feature, stored);
  const reason = translation.crashes.avoiding(`form of ${name}`, attempt, 'the geometry kernel crashed on it');
  if (reason !== null) {
    translation.notes = [];
    const before = receiver.state.solid;
    const isIdle =
      !stored || flagProperty(feature, 'Suppressed') || (before && !differenceFrom(space, before.shape, stored));
    const commands = isIdle ? [] : addAsGeometry(translation, name, stored, feature.document.fileName);
    const base = feature.type === 'PartDesign::FeatureBase' ? linkedObjects(feature, 'BaseFeature') : [];
    translation.complete([feature, ...base], commands);
    if (isIdle) translation.notes.push('it is left out, as the document shows no effect of it');
  } else if (!stored) translation.notes.push('it is not verified, as the document holds no solid for it');
  const as = reason === null ? 'parametric' : 'geometry';
  return { name, as, type: feature.type, object: feature.name, reason, notes: [...new Set(translation.notes)] };
}

/** `features` is the chain of a body, oldest first. `bodyShape` stands in where the last has no stored solid. */
export function translateFeatures(
  translation: Translation,
  features: readonly DocumentObject[],
  bodyShape: () => Shape | null,
  progress?: ReportProgress,
): ImportedFeature[] {
  const { space } = translation;
  const tip = features.findLast((feature) => !flagProperty(feature, 'Suppressed')) ?? features[0];
  const storedAfter = (feature: DocumentObject): Shape | null =>
    solidsIn(space, translation.shapeOf(feature)) ?? (feature === tip ? solidsIn(space, bodyShape()) : null);
  if (!storedAfter(tip))
    throw new InputError(
      `${tip.document.fileName}: the document holds no solid for ${tip.label}. Recompute it in FreeCAD and save it again.`,
    );
  // The features take their labels before any sketch or plane can.
  for (const feature of features) translation.nameOf(feature);
  return features.map((feature, index) => {
    progress?.({ stage: `Translating ${feature.label}`, fraction: index / features.length });
    return addFeature(translation, feature, storedAfter(feature));
  });
}
