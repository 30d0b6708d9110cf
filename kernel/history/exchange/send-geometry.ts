/** Sends a feature, or a run of them, as geometry: each rewrite in turn until the receiver verifies one. */
import { InputError } from '../../base/errors';
import { type Kernel, kernelMessage } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import { GEOMETRY_TAG, type GeometryCommand, standsFor, writeCommand } from '../geometry-command/command';
import { METHOD_LABELS, METHODS, type Method } from '../geometry-command/methods';
import type { MacroNode } from '../macro/types';
import { asField } from '../naming/grammar';
import { measureSolid } from '../solids/inspect';
import { layoutOf } from '../solids/layout';
import { exportExactly, exportFeature, type FeatureChange } from './export-feature';
import type { Receiver } from './receiver';
import type { BuiltEntry, SourceHistory } from './source';
import type { Attempt, ExchangeOptions, FeatureReport } from './types';

export interface Transfer {
  oc: Kernel;
  source: SourceHistory;
  receiver: Receiver;
  options: ExchangeOptions;
}

interface Sent extends Pick<FeatureReport, 'attempts' | 'deviation' | 'geometry'> {
  method: Method;
  command: MacroNode;
  bytes: Uint8Array;
}

export const runName = (run: readonly BuiltEntry[]): string =>
  [...new Set([run[0], run[run.length - 1]])].map(({ feature }) => feature.name).join('..');

export const namesIn = (run: readonly BuiltEntry[]): string[] =>
  run.flatMap(({ feature }) => (feature.command.tag === GEOMETRY_TAG ? standsFor(feature.command) : [feature.name]));

function methodsToTry({ method, profile }: ExchangeOptions, { before }: FeatureChange): Method[] {
  const known = METHODS.filter((each) => profile?.methods.includes(each) ?? true);
  const later = known.filter((each) => METHODS.indexOf(each) >= METHODS.indexOf(method));
  const methods = later.length > 0 ? later : known;
  // With no earlier solid every rewrite comes to the whole of it.
  return before || !methods.includes('full') ? methods : methods.filter((each) => each === method || each === 'full');
}

/** The other spellings of the run's pattern copies, if a later feature selects by them. */
function aliasesOf({ entries }: SourceHistory, run: readonly BuiltEntry[]): GeometryCommand['aliases'] {
  const selected = entries.flatMap(({ feature }) => Object.values(feature.selections).flat());
  const isUsed = namesIn(run).some((name) =>
    selected.some(({ entity }) => entity.toLowerCase().includes(`${asField(name).toLowerCase()},`)),
  );
  return [...run[run.length - 1].step.state.aliases].filter(([alias]) => isUsed && !run[0].before.aliases.has(alias));
}

/** What is to travel, and how. */
export interface Shipment extends Pick<GeometryCommand, 'name' | 'standsFor' | 'aliases' | 'filePath'> {
  change: FeatureChange;
  minimal: boolean;
}

/** An `exact` copy of the whole solid travels as BREP, for a solid that a STEP file would alter. */
export type Form = Method | 'exact';

function rewrite(
  oc: Kernel,
  receiver: Receiver,
  { change, minimal, ...identity }: Shipment,
  form: Form,
): Sent | string {
  const started = performance.now();
  const method = form === 'exact' ? 'full' : form;
  const { bytes, faces, command } = scoped((own) => {
    const space = { oc, own };
    const exported = form === 'exact' ? exportExactly(space, change) : exportFeature(space, change, form, minimal);
    const command = writeCommand({
      ...identity,
      method,
      renamings: exported.renamings,
      faceNames: exported.faceNames ?? [],
      verification: { before: measureSolid(space, change.before), after: measureSolid(space, change.after) },
      layout: layoutOf(space, receiver.state.solid),
    });
    return { ...exported, command };
  });
  const outcome = receiver.tryGeometry(command, bytes, change.after);
  if (outcome.problem !== null) return outcome.problem;
  const milliseconds = Math.round(performance.now() - started);
  const geometry = { file: identity.filePath, faces, bytes: bytes.length, milliseconds };
  return { method, command, bytes, geometry, deviation: outcome.deviation, attempts: [] };
}

/** Gives the causes, as one clause, when the receiver verifies none of the forms. */
export function sendGeometry(
  oc: Kernel,
  receiver: Receiver,
  shipment: Shipment,
  forms: readonly Form[],
): Sent | string {
  const attempts: (Attempt & { form: Method })[] = [];
  for (const form of forms) {
    const fail = (problem: string): unknown => attempts.push({ form: form === 'exact' ? 'full' : form, problem });
    try {
      const sent = rewrite(oc, receiver, shipment, form);
      if (typeof sent !== 'string') return { ...sent, attempts };
      fail(sent);
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      fail(kernelMessage(oc, error));
    }
  }
  return attempts.map(({ form, problem }) => `${METHOD_LABELS[form]}: ${problem}`).join('; ');
}

export function sendRun(transfer: Transfer, run: BuiltEntry[], change: FeatureChange, filePath: string): Sent {
  const { oc, source, receiver, options } = transfer;
  const identity = { name: runName(run), standsFor: namesIn(run), aliases: aliasesOf(source, run), filePath };
  const shipment = { ...identity, change, minimal: options.minimal };
  const sent = sendGeometry(oc, receiver, shipment, methodsToTry(options, change));
  if (typeof sent !== 'string') return sent;
  throw new InputError(`${source.name}: ${runName(run)} cannot travel as geometry (${sent}).`);
}
