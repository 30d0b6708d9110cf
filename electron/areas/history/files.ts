import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, parse, win32 } from 'node:path';
import { InputError } from '../../../kernel/base/errors';
import type { ModelSource } from '../../../kernel/files/types';
import { type Output, writeOutput, writeOutputs } from '../../../kernel/files/write';
import { locate } from '../../../kernel/history/macro/companions';
import { readMacro } from '../../../kernel/history/macro/xml';
import { namedStep } from '../../../kernel/history/replay/named-step';
import { inputPathsOf } from '../../../kernel/output/export/inputs';
import { readSource } from '../../../kernel/read/source';
import { chooseDestination, confirmClosing } from '../../document/saving';
import { latestOf } from '../../document/versioned-desk';
import type { AreaContext, FileFilter, UnsavedWork } from '../context';
import type { HistoryDesk } from './desk';
import { FreecadDocuments } from './documents';
import type { Evaluator } from './evaluator';

const MACRO_FILTER: FileFilter = { name: 'Macros', extensions: ['xml'] };
const HISTORY_FILTER: FileFilter = { name: 'Macros and FreeCAD documents', extensions: ['xml', 'fcstd'] };
const STEP_FILTER: FileFilter = { name: 'STEP', extensions: ['step', 'stp'] };

const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** The files that a macro imports and would not find from `folder`. */
async function companionsFor(folder: string, { companions }: ModelSource): Promise<Output[]> {
  const outputs: Output[] = [];
  for (const [given, data] of Object.entries(companions)) {
    const found = locate(folder, given);
    if (!found) outputs.push({ path: join(folder, win32.basename(given)), data });
    else if (!(await readFile(found)).equals(data))
      throw new InputError(
        `The macro imports ${given}, and ${found} is another file of that name. Save it in another folder.`,
      );
  }
  return outputs;
}

/** Opens, saves and exports the desk's macro. */
export class HistoryFiles implements UnsavedWork {
  readonly documents: FreecadDocuments;

  constructor(
    private readonly context: AreaContext,
    private readonly desk: HistoryDesk,
    private readonly evaluator: Evaluator,
  ) {
    this.documents = new FreecadDocuments(context, desk, () => this.confirmLeaving());
  }

  describe(): string | null {
    return this.desk.unsaved ? `your edits of ${this.desk.require().file.name}` : null;
  }

  discard(): Promise<void> {
    return this.desk.close();
  }

  /** Throws `CancelledError` if the user stays. */
  confirmLeaving(): Promise<void> {
    return confirmClosing(this, this.context.dialogs);
  }

  async open(given?: string): Promise<void> {
    const [path] = given
      ? [given]
      : await this.context.dialogs.openFiles({ title: 'Open a history', filters: [HISTORY_FILTER] });
    if (!path) return;
    const source = await readSource(path);
    if (source.format === 'freecad') return this.documents.open(source);
    if (source.format !== 'macro') throw new InputError(`${source.name} is not a macro, so it has no history.`);
    readMacro(source);
    await this.confirmLeaving();
    await this.desk.open(source);
    this.context.emit('tab.show', 'history');
  }

  async save(saveAs = false): Promise<boolean> {
    const work = this.desk.require();
    const proposal = { title: 'Save the macro', name: this.proposed('.xml'), filters: [MACRO_FILTER] };
    const file = { path: this.ownPath, stamp: work.stamp };
    const path = await chooseDestination(file, this.context.dialogs, proposal, saveAs);
    if (!path) return false;
    await work.save(path, async (versions) => {
      const { source } = latestOf(versions);
      await writeOutputs([...(await companionsFor(dirname(path), source)), { path, data: source.bytes }], []);
      work.recovered = false;
      return hashOf(source.bytes);
    });
    return true;
  }

  async export(): Promise<void> {
    const { dialogs, emit } = this.context;
    const [{ source }, { file }] = [this.desk.current, this.desk.require()];
    const { model, results } = await this.context.task('Exporting', (task) =>
      this.evaluator.evaluate(source, null, task),
    );
    const problem = results.find((result) => result.problem)?.problem;
    if (problem || !model)
      throw new InputError(`${file.name} cannot be exported. ${problem?.message ?? 'It makes no solid.'}`);
    const path = await dialogs.saveFile({ title: 'Export STEP', name: this.proposed('.step'), filters: [STEP_FILTER] });
    if (!path) return;
    await writeOutput(path, namedStep(model), inputPathsOf([{ ...model, source: { ...source, path: file.path } }]));
    emit('notice', { level: 'info', text: `Exported ${basename(path)}, with the persistent names as its IDs.` });
  }

  /** Null for a sample, which is the product's and not the user's to change. */
  private get ownPath(): string | null {
    const { path } = this.desk.require().file;
    return path?.startsWith(this.context.samplesFolder) ? null : path;
  }

  private proposed(extension: string): string {
    const name = parse(this.desk.require().file.name).name + extension;
    const beside = this.ownPath ?? this.desk.require().imported?.path;
    return beside && !beside.startsWith(this.context.samplesFolder) ? join(dirname(beside), name) : name;
  }
}
