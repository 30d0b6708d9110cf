import { basename, parse } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../kernel/base/errors';
import { sourceOfBytes } from '../../../kernel/files/input';
import type { ModelSource } from '../../../kernel/files/types';
import type { ImportReport } from '../../../kernel/history/freecad/types';
import { differencesOf, type History } from '../../../kernel/history/macro/differences';
import type { Macro } from '../../../kernel/history/macro/types';
import { featureViewsOf } from '../../../kernel/history/macro/views';
import { readMacro, writeMacro } from '../../../kernel/history/macro/xml';
import type { Model } from '../../../kernel/model/brep/model';
import { VersionedDesk, VersionedDocument } from '../../document/versioned-desk';
import type { AreaContext } from '../context';
import type { HistoryView } from './contract';

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);
/** A stored format: an autosave of any release must still be read. */
const autosaved = z.object({
  name: z.string(),
  path: z.string().nullable(),
  sha256: z.string(),
  original: bytes,
  edited: bytes,
  companions: z.record(z.string(), bytes),
  originalCompanions: z.record(z.string(), bytes),
});

interface Version {
  label: string;
  source: ModelSource;
  macro: Macro;
}

/** The open macro. Its stamp is the SHA-256 of its file. */
export class Work extends VersionedDocument<Version> {
  rollback: number | null = null;
  /** Whether it was brought back from an earlier run, and has not been saved since. */
  recovered = false;
  /** What its edits are matched against; the macro as it was opened unless given. */
  baseline?: Model | null;
  /** The history of the review's before model, which its features are marked against. */
  counterpart?: Version;
  /** The FreeCAD document that it was translated from. Saving never writes there. */
  imported?: { path: string | null; report?: ImportReport };

  /** Where it was read from or last saved. */
  get file(): Pick<ModelSource, 'name' | 'path'> {
    return { name: this.path ? basename(this.path) : this.state.first.source.name, path: this.path };
  }
}

/** Undefined for a model that has no history. */
export const macroOf = ({ source, translation }: Model): ModelSource | undefined =>
  source.format === 'macro' ? source : translation;

const versionOf = (label: string, source: ModelSource): Version => ({ label, source, macro: readMacro(source) });

function editedSource(name: string, content: Uint8Array, companions: ModelSource['companions']): ModelSource {
  return { ...sourceOfBytes(`${parse(name).name.replace(/ \(edited\)$/, '')} (edited).xml`, content), companions };
}

export class HistoryDesk extends VersionedDesk<Work> {
  /** Settles once edits that an earlier run left behind are back. */
  readonly ready: Promise<void>;

  constructor(private readonly context: Pick<AreaContext, 'autosaveSlot' | 'emit'>) {
    super('macro', context.autosaveSlot('history'));
    this.ready = this.slot.read().then((value) => this.restore(value));
  }

  get current(): Version {
    return this.require().current;
  }

  get view(): HistoryView | null {
    if (!this.work) return null;
    const { key, file, rollback, recovered, status } = this.work;
    const features = featureViewsOf(this.current.macro);
    const other = this.work.counterpart ?? this.work.state.first;
    const historyOf = ({ macro, source }: Version): History => ({ macro, companions: source.companions });
    const differences =
      other === this.current
        ? null
        : { ...differencesOf(historyOf(other), historyOf(this.current)), against: other.source.name };
    const imported = this.work.imported?.report ?? null;
    return { ...status, key, name: file.name, features, rollback, recovered, imported, differences };
  }

  open(source: ModelSource, { baseline, imported }: Pick<Work, 'baseline' | 'imported'> = {}): Promise<void> {
    const work = new Work(versionOf('', source), { path: source.path, stamp: source.sha256 });
    const earlier = baseline && macroOf(baseline);
    Object.assign(work, { baseline, imported, counterpart: earlier ? versionOf('', earlier) : undefined });
    return this.show(work);
  }

  /** One undo step. The macro is written and read again, so that its line numbers are those of the file it will be. */
  edit(label: string, macro: Macro, companions = this.current.source.companions): Promise<void> {
    const work = this.require();
    const source = editedSource(work.file.name, Buffer.from(writeMacro(macro)), companions);
    return work.take({ type: 'do', version: versionOf(label, source) });
  }

  rollBack(feature: number | null): void {
    this.require().rollback = feature;
    this.publish();
  }

  protected snapshotOf({ state: { first }, current, file, stamp }: Work): z.output<typeof autosaved> {
    return {
      ...file,
      sha256: String(stamp),
      original: first.source.bytes,
      originalCompanions: first.source.companions,
      edited: current.source.bytes,
      companions: current.source.companions,
    };
  }

  protected publish(): void {
    this.context.emit('history.changed', this.view);
  }

  private async restore(value: unknown): Promise<void> {
    const { data } = autosaved.safeParse(value);
    if (!data) return;
    const { name, path, sha256 } = data;
    try {
      const original = { ...sourceOfBytes(name, data.original, path), companions: data.originalCompanions };
      const work = new Work(versionOf('', original), { path, stamp: sha256, unsaved: true });
      const version = versionOf('the recovered edits', editedSource(name, data.edited, data.companions));
      await work.take({ type: 'do', version });
      work.recovered = true;
      await this.show(work);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}
