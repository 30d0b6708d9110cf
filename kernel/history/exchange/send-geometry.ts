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
import { exportFeature, type FeatureChange } from './export-feature';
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

function rewrite(
  transfer: Transfer,
  run: BuiltEntry[],
  change: FeatureChange,
  method: Method,
  filePath: string,
): Sent | string {
  const { oc, source, receiver, options } = transfer;
  const started = performance.now();
  const { bytes, faces, command } = scoped((own) => {
    const space = { oc, own };
    const exported = exportFeature(space, change, method, options.minimal);
    const command = writeCommand({
      name: runName(run),
      standsFor: namesIn(run),
      method,
      filePath,
      renamings: exported.renamings,
      aliases: aliasesOf(source, run),
      verification: { before: measureSolid(space, change.before), after: measureSolid(space, change.after) },
      layout: layoutOf(space, receiver.state.solid),
    });
    return { ...exported, command };
  });
  const outcome = receiver.tryGeometry(command, bytes, change.steps[change.steps.length - 1]);
  if (outcome.problem !== null) return outcome.problem;
  const geometry = {
    file: filePath,
    faces,
    bytes: bytes.length,
    milliseconds: Math.round(performance.now() - started),
  };
  return { method, command, bytes, geometry, deviation: outcome.deviation, attempts: [] };
}

export function sendGeometry(transfer: Transfer, run: BuiltEntry[], change: FeatureChange, filePath: string): Sent {
  const attempts: (Attempt & { form: Method })[] = [];
  for (const method of methodsToTry(transfer.options, change)) {
    try {
      const sent = rewrite(transfer, run, change, method, filePath);
      if (typeof sent !== 'string') return { ...sent, attempts };
      attempts.push({ form: method, problem: sent });
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      attempts.push({ form: method, problem: kernelMessage(transfer.oc, error) });
    }
  }
  const causes = attempts.map(({ form, problem }) => `${METHOD_LABELS[form]}: ${problem}`).join('; ');
  throw new InputError(`${transfer.source.name}: ${runName(run)} cannot travel as geometry (${causes}).`);
}
