import { parse } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../kernel/base/errors';
import { sourceOfBytes } from '../../../kernel/files/input';
import type { ModelSource } from '../../../kernel/files/types';
import type { Macro } from '../../../kernel/history/macro/types';
import { featureViewsOf } from '../../../kernel/history/macro/views';
import { readMacro, writeMacro } from '../../../kernel/history/macro/xml';
import type { Model } from '../../../kernel/model/brep/model';
import type { AreaContext, AutosaveSlot } from '../context';
import type { HistoryView } from './contract';

const bytes = z.instanceof(Uint8Array);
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
  /** Completes "Undo …". */
  label: string;
  source: ModelSource;
  macro: Macro;
}

export interface Work {
  key: number;
  /** From the macro as it was opened to the present one. */
  versions: Version[];
  undone: Version[];
  /** Where it was read from or last saved, and what that file then held. */
  file: Pick<ModelSource, 'name' | 'path' | 'sha256'>;
  saved: Version | null;
  rollback: number | null;
  recovered: boolean;
  /** What its edits are matched against; the macro as it was opened unless given. */
  baseline?: Model | null;
}

const versionOf = (label: string, source: ModelSource): Version => ({ label, source, macro: readMacro(source) });

function editedSource(name: string, content: Uint8Array, companions: ModelSource['companions']): ModelSource {
  return { ...sourceOfBytes(`${parse(name).name.replace(/ \(edited\)$/, '')} (edited).xml`, content), companions };
}

/** Holds the open macro with its undo history. An edit is on disk before the kernel or the window sees it. */
export class HistoryDesk {
  work: Work | null = null;
  /** Settles once edits that an earlier run left behind are back. */
  readonly ready: Promise<void>;
  private openings = 0;
  private readonly slot: AutosaveSlot;

  constructor(private readonly context: AreaContext) {
    this.slot = context.autosaveSlot('history');
    this.ready = this.slot.read().then((value) => this.restore(value));
  }

  require(): Work {
    if (!this.work) throw new InputError('No macro is open.');
    return this.work;
  }

  get current(): Version {
    const { versions } = this.require();
    return versions[versions.length - 1];
  }

  get unsaved(): boolean {
    return this.work !== null && this.work.saved !== this.current;
  }

  get view(): HistoryView | null {
    if (!this.work) return null;
    const { key, file, rollback, recovered, versions, undone } = this.work;
    const [undo, redo] = [versions.slice(1).at(-1)?.label ?? null, undone.at(-1)?.label ?? null];
    const features = featureViewsOf(this.current.macro);
    return { key, name: file.name, path: file.path, features, rollback, unsaved: this.unsaved, recovered, undo, redo };
  }

  open(source: ModelSource, baseline?: Model): Promise<void> {
    this.work = { ...this.begin(source), baseline };
    return this.changed();
  }

  close(): Promise<void> {
    this.work = null;
    return this.changed();
  }

  /** One undo step. The macro is written and read again, so that its line numbers are those of the file it will be. */
  edit(label: string, macro: Macro, companions = this.current.source.companions): Promise<void> {
    const work = this.require();
    work.versions.push(versionOf(label, editedSource(work.file.name, Buffer.from(writeMacro(macro)), companions)));
    work.undone = [];
    return this.changed();
  }

  undo(): Promise<void> {
    const { versions, undone } = this.require();
    if (versions.length > 1) undone.push(...versions.splice(-1));
    return this.changed();
  }

  redo(): Promise<void> {
    const { versions, undone } = this.require();
    versions.push(...undone.splice(-1));
    return this.changed();
  }

  rollBack(feature: number | null): void {
    this.require().rollback = feature;
    this.context.emit('history.changed', this.view);
  }

  markSaved(work: Work, version: Version, file: Work['file']): Promise<void> {
    Object.assign(work, { file, saved: version, recovered: false });
    return this.changed();
  }

  private begin(source: ModelSource): Work {
    const first = versionOf('', source);
    return {
      key: ++this.openings,
      versions: [first],
      undone: [],
      file: source,
      saved: first,
      rollback: null,
      recovered: false,
    };
  }

  private restore(value: unknown): void {
    const { data } = autosaved.safeParse(value);
    if (!data) return;
    const { name, path, sha256 } = data;
    try {
      const work = this.begin({ ...sourceOfBytes(name, data.original, path), companions: data.originalCompanions });
      work.versions.push(versionOf('the recovered edits', editedSource(name, data.edited, data.companions)));
      this.work = { ...work, file: { name, path, sha256 }, saved: null, recovered: true };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  private async changed(): Promise<void> {
    if (this.work && this.unsaved) {
      const [{ source: first }, { source: last }, { name, path, sha256 }] = [
        this.work.versions[0],
        this.current,
        this.work.file,
      ];
      const contents = {
        original: first.bytes,
        originalCompanions: first.companions,
        edited: last.bytes,
        companions: last.companions,
      };
      await this.slot.write({ name, path, sha256, ...contents });
    } else await this.slot.clear();
    this.context.emit('history.changed', this.view);
  }
}
