import type { ModelSource } from '../../files/types';
import { type Kernel, kernelMessage } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import { type CommandTag, specOf } from '../macro/commands';
import { type Feature, FeatureError, type FeatureProblem, type FeatureStatus } from '../macro/types';
import type { Shape } from '../solids/shapes';
import { BUILDERS } from './builders';
import { inLoopOrder } from './loop-order';
import { SuppressedParent } from './references';
import type { FeatureContext, FeatureOutcome, Operation, ReplayState } from './state';

export interface Step {
  feature: Feature;
  status: Exclude<FeatureStatus, 'unreached'>;
  /** After the feature; the state before it unless it was built. */
  state: ReplayState;
  /** Why it failed. */
  failure?: { cause: string } & FeatureError['details'];
  /** Clauses for the user, such as why it was skipped. */
  notes: string[];
  /** Frees the shapes that it made. Later steps may share them, so release those first. */
  release(): void;
}

function build(context: FeatureContext): FeatureOutcome {
  const { command, feature, state } = context;
  if (!specOf(command.tag)) throw new FeatureError(`<${command.tag}> is not a command of the macro format`);
  const builder = BUILDERS[command.tag as CommandTag];
  if (!builder) throw new FeatureError(`<${command.tag}> stands outside a sketch`);
  if (feature.name === '') throw new FeatureError('<result_object_name> is missing');
  if (state.objects.some(({ name }) => name === feature.name))
    context.note('an earlier feature has this name too; later references mean this one');
  return inLoopOrder(context, builder(context));
}

/** Gives the outcome's shapes handles that outlast the feature's scope. */
function nextState({ oc, state, feature }: FeatureContext, outcome: FeatureOutcome, kept: Shape[]): ReplayState {
  const keep = <T extends Shape>(copy: T): T => {
    kept.push(copy);
    return copy;
  };
  const keepSolid = <T extends { shape: Shape; faces: { face: Shape }[] }>(solid: T): T => ({
    ...solid,
    shape: keep(solid.shape.Oriented(solid.shape.Orientation_1())),
    faces: solid.faces.map((entry) => ({ ...entry, face: keep(oc.TopoDS.Face_1(entry.face)) })),
  });
  const earlier = new Set(state.objects.flatMap(({ operations }) => operations ?? []));
  const keepOperation = (operation: Operation): Operation =>
    'tools' in operation && !earlier.has(operation)
      ? { ...operation, tools: operation.tools.map(keepSolid) }
      : operation;
  const { solid, plane, shift, sketch, covers = [], aliases, loopOrdered } = outcome;
  const operations = outcome.operations?.map(keepOperation);
  const covered = covers.filter((name) => name !== feature.name).map((name) => ({ name }));
  return {
    solid: solid ? keepSolid(solid) : state.solid,
    objects: [...state.objects, ...covered, { name: feature.name, plane, shift, sketch, operations }],
    aliases: aliases ? new Map([...state.aliases, ...aliases]) : state.aliases,
    patterned: aliases
      ? new Set([...state.patterned, ...(operations ?? []).map((each) => each.feature)])
      : state.patterned,
    loopOrdered: loopOrdered ? new Set([...state.loopOrdered, ...loopOrdered]) : state.loopOrdered,
  };
}

/** A pattern that is left out still holds its instance numbers, so that no other pattern's copies take them over. */
function without(state: ReplayState, { name, command, selections }: Feature): ReplayState {
  const selected = command.tag.startsWith('SOLID_Operate_Pattern') ? (selections.selected_objects ?? []) : [];
  return {
    ...state,
    objects: [...state.objects, { name, inactive: true }],
    patterned: new Set([...state.patterned, ...selected.map(({ entity }) => entity)]),
  };
}

/** Builds one feature on `state`, which stays usable. A feature that fails is a step like any other. */
export function advance(oc: Kernel, state: ReplayState, feature: Feature, companions: ModelSource['companions']): Step {
  const kept: Shape[] = [];
  const notes: string[] = [];
  const release = (): void => scoped((own) => kept.splice(0).forEach(own));
  const step = { feature, notes, release };
  if (feature.suppressed) return { ...step, status: 'suppressed', state: without(state, feature) };
  try {
    return scoped((own) => {
      const note = (text: string): void => void notes.push(text);
      const context = { oc, own, feature, command: feature.command, state, companions, note };
      return { ...step, status: 'built', state: nextState(context, build(context), kept) };
    });
  } catch (error) {
    if (error instanceof SuppressedParent)
      return { ...step, notes: [`skipped: ${error.message}`], status: 'skipped', state: without(state, feature) };
    // After a trap the kernel's memory cannot be trusted, so the worker has to go.
    if (error instanceof WebAssembly.RuntimeError)
      throw new WebAssembly.RuntimeError(`it crashed in ${placeOf(feature)}`);
    const details = error instanceof FeatureError ? error.details : {};
    const cause =
      typeof error === 'number' ? `the geometry kernel failed (${kernelMessage(oc, error)})` : kernelMessage(oc, error);
    return { ...step, status: 'failed', state, failure: { cause, ...details } };
  }
}

function placeOf({ name, command }: Feature, line?: number): string {
  const at = line || command.line;
  return `${name || command.tag}${at ? ` (line ${at})` : ''}`;
}

const sentence = (feature: Feature, clause: string, line?: number): string =>
  `${placeOf(feature, line)}: ${clause.replace(/\.$/, '')}.`;

export const problemOf = ({ feature, failure }: Step): FeatureProblem | undefined =>
  failure && { message: sentence(feature, failure.cause, failure.line), reference: failure.reference };

export const notesOf = ({ feature, notes }: Step): string[] => notes.map((note) => sentence(feature, note));
