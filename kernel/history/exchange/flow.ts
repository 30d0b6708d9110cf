/**
 * The import flow. Feature by feature the receiver tries the parametric form, verifies the solid against the source's,
 * and on failure rolls back and takes geometry. Sketches and planes travel only if something parametric needs them.
 */

import type { ReportProgress } from '../../base/progress';
import type { Kernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import { GEOMETRY_TAG, methodOf } from '../geometry-command/command';
import type { Deviation } from '../geometry-command/verification';
import { specOf } from '../macro/commands';
import { makeNode, textOf } from '../macro/fields';
import type { MacroNode } from '../macro/types';
import { inspect, measureSolid } from '../solids/inspect';
import { fileNamer } from './files';
import { type Entry, macroOf, markedRuns } from './history';
import { type Profile, profileWarnings, supports } from './profile';
import { Receiver } from './receiver';
import { namesIn, runName, sendRun, type Transfer } from './send-geometry';
import { type BuiltEntry, changeOf, type SourceHistory } from './source';
import type { Exchange, ExchangeOptions, FeatureReport } from './types';

interface Refusal {
  reason: 'unsupported' | 'failed';
  problem: string;
}

function unsupportedIn({ commands }: Entry, profile: Profile | null): string | undefined {
  if (!profile) return undefined;
  const isSupported = (command: MacroNode): boolean =>
    command.tag === GEOMETRY_TAG
      ? profile.methods.some((method) => method === methodOf(command))
      : supports(profile, command.tag);
  const additionsIn = ({ tag, children }: MacroNode): string[] =>
    children.filter((child) => specOf(tag)?.additions?.includes(child.tag)).map((child) => `${tag}.${child.tag}`);
  return (
    commands.find((command) => !isSupported(command))?.tag ??
    commands.flatMap(additionsIn).find((addition) => !supports(profile, addition))
  );
}

class Flow {
  readonly files: Exchange['files'] = {};
  readonly reports: FeatureReport[] = [];
  /** What each entry has become. */
  private readonly written = new Map<Entry, MacroNode[]>();
  private readonly parametric = new Set<Entry>();
  private readonly refused = new Map<Entry, Refusal>();

  constructor(
    private readonly transfer: Transfer,
    private readonly fileFor: ReturnType<typeof fileNamer>,
  ) {}

  send(entry: BuiltEntry): void {
    const deviation = this.tryParametric(entry);
    const refusal = this.refused.get(entry);
    if (!entry.isSolid) return;
    if (refusal) {
      this.sendAsGeometry([entry], refusal.reason, [{ form: 'parametric', problem: refusal.problem }]);
      return;
    }
    const { command } = entry.feature;
    const method = command.tag === GEOMETRY_TAG ? methodOf(command) : undefined;
    if (entry.step.status !== 'built') this.report([entry], { travelled: 'suppressed' });
    else this.report([entry], { travelled: method ?? 'parametric', reason: method ? 'kept' : null, deviation });
  }

  sendAsGeometry(run: BuiltEntry[], reason: FeatureReport['reason'], earlier: FeatureReport['attempts']): void {
    const change = changeOf(run);
    if (!change) {
      this.report(run, { travelled: 'omitted', reason, attempts: earlier });
      return;
    }
    const file = this.fileFor(runName(run), '.step');
    const { method, command, bytes, attempts, deviation, geometry } = sendRun(this.transfer, run, change, file);
    this.files[file] = bytes;
    this.written.set(run[0], [command]);
    this.report(run, { travelled: method, reason, attempts: [...earlier, ...attempts], deviation, geometry });
  }

  /** Without the sketches and planes that served only features which became geometry. */
  commands(): MacroNode[][] {
    const { entries } = this.transfer.source;
    const served = new Set(entries.filter(({ isSolid }) => isSolid).flatMap((entry) => entry.supports));
    const roots = [...this.parametric].filter((entry) => !served.has(entry));
    const needed = new Set(roots.flatMap((root) => [root, ...root.supports]));
    return entries.filter((entry) => entry.isSolid || needed.has(entry)).map((entry) => this.written.get(entry) ?? []);
  }

  private tryParametric(entry: BuiltEntry): Deviation | null {
    const { source, receiver, options } = this.transfer;
    const lacking = unsupportedIn(entry, options.profile);
    const inherited = entry.supports.map((support) => this.refused.get(support)).find(Boolean);
    const refusal: Refusal | undefined = lacking
      ? { reason: 'unsupported', problem: `the target lacks ${lacking}` }
      : (inherited ?? this.repeatsGeometry(entry));
    const outcome = refusal ?? receiver.tryFeature(entry, source.companions);
    if (outcome.problem !== null) {
      this.refused.set(entry, refusal ?? { reason: 'failed', problem: outcome.problem });
      return null;
    }
    this.parametric.add(entry);
    this.written.set(
      entry,
      entry.commands.map((command) => this.withItsFile(command, entry.feature.name)),
    );
    return outcome.deviation;
  }

  /** Fixed geometry has no tool that a pattern could repeat. */
  private repeatsGeometry({ feature, step }: BuiltEntry): Refusal | undefined {
    if (step.status !== 'built' || !feature.command.tag.startsWith('SOLID_Operate_Pattern')) return undefined;
    const fixed = this.reports.filter(({ geometry }) => geometry).flatMap(({ features }) => features);
    const repeated = feature.selections.selected_objects?.find(({ entity }) => fixed.includes(entity));
    return repeated && { reason: 'failed', problem: `it repeats ${repeated.entity}, which travels as geometry` };
  }

  /** A file that a command reads travels beside the macro. */
  private withItsFile(command: MacroNode, feature: string): MacroNode {
    const { companions } = this.transfer.source;
    const given = textOf(command, 'file_path');
    if (!Object.hasOwn(companions, given)) return command;
    const file = this.fileFor(feature, /(\.\w+)?(\.gz)?$/i.exec(given)?.[0] ?? '');
    this.files[file] = companions[given];
    return {
      ...command,
      children: command.children.map((child) => (child.tag === 'file_path' ? makeNode(child.tag, file) : child)),
    };
  }

  private report(run: BuiltEntry[], facts: Pick<FeatureReport, 'travelled'> & Partial<FeatureReport>): void {
    const after = changeOf(run)?.after;
    const verification = after ? scoped((own) => measureSolid({ oc: this.transfer.oc, own }, after)) : null;
    const { travelled, reason = null, attempts = [], deviation = null, geometry = null } = facts;
    this.reports.push({
      name: runName(run),
      features: namesIn(run),
      travelled,
      reason,
      attempts,
      verification,
      deviation,
      geometry,
    });
  }
}

/** `outName` is the file name of the macro to be written, after which its geometry files are named. */
export function runFlow(
  oc: Kernel,
  source: SourceHistory,
  options: ExchangeOptions,
  outName: string,
  progress?: ReportProgress,
): Exchange {
  return scoped((own) => {
    const runs = markedRuns(source.name, source.entries, options.hide);
    const receiver = own(new Receiver(oc));
    const flow = new Flow({ oc, source, receiver, options }, fileNamer(outName));
    for (const [index, entry] of source.entries.entries()) {
      progress?.({ stage: `Exchanging ${entry.feature.name}`, fraction: index / source.entries.length });
      const run = runs.find((each) => each.includes(entry));
      if (!run) flow.send(entry);
      else if (run[0] === entry) flow.sendAsGeometry(run, 'hidden', []);
    }
    return {
      macro: macroOf(flow.commands()),
      files: flow.files,
      report: {
        format: 'namesake-exchange',
        version: 1,
        source: source.name,
        profile: options.profile?.name ?? null,
        features: flow.reports,
        result: measureSolid({ oc, own }, receiver.state.solid),
        deviation: inspect({ oc, own }, receiver.state.solid, source.final.solid).deviation,
        warnings: options.profile ? profileWarnings(options.profile) : [],
      },
    };
  });
}
