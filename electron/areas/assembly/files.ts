/** Opening, saving and exporting the assembly. */
import { basename, dirname, join, parse } from 'node:path';
import { assemblyOfModel } from '../../../kernel/assembly/edits';
import { effectLines, isProblem } from '../../../kernel/assembly/effect-lines';
import {
  isModelPath,
  type Loader,
  type Opened,
  openAssemblyText,
  readAssembly,
} from '../../../kernel/assembly/file/read';
import { assemblyText } from '../../../kernel/assembly/file/write';
import { withMates } from '../../../kernel/assembly/infer';
import type { Assembly } from '../../../kernel/assembly/types';
import { CancelledError } from '../../../kernel/base/errors';
import { counted } from '../../../kernel/base/wording';
import { writeOutput } from '../../../kernel/files/write';
import { inputPathsOf } from '../../../kernel/output/export/inputs';
import type { Origin } from '../../document/document';
import { chooseDestination, confirmClosing } from '../../document/saving';
import { stampOf } from '../../document/stamp';
import { latestOf } from '../../document/versioned-desk';
import type { AreaContext, FileFilter, Task, UnsavedWork } from '../context';
import type { AssemblyDesk } from './desk';

const ASSEMBLY_FILTER: FileFilter = { name: 'Assembly', extensions: ['json'] };
const STEP_FILTER: FileFilter = { name: 'STEP', extensions: ['step', 'stp'] };
const OPEN_FILTER: FileFilter = {
  name: 'Assembly or STEP assembly',
  extensions: ['json', 'step', 'stp', 'stpz', 'p21', 'zip'],
};
const SAMPLE_FOLDER = 'assembly';
const SAMPLES = {
  constrained: { file: 'idler.json', component: 'base', revision: 'base-b.step' },
  step: { file: 'roller.step', component: 'plate', revision: 'plate-b.step' },
};

const inputsOf = ({ components, origin }: Assembly): string[] => [
  ...inputPathsOf([...new Set(components.map(({ part }) => part)), ...(origin ? [origin] : [])]),
  ...components.flatMap(({ previous }) => previous?.path ?? []),
];

export class AssemblyFiles implements UnsavedWork {
  constructor(
    private readonly context: AreaContext,
    private readonly desk: AssemblyDesk,
  ) {}

  describe(): string | null {
    const { unsaved, path } = this.desk;
    return unsaved ? `the assembly${path ? ` ${basename(path)}` : ''}` : null;
  }

  discard(): Promise<void> {
    return this.desk.close();
  }

  async save(saveAs = false): Promise<boolean> {
    const work = this.desk.require();
    const proposal = { title: 'Save assembly', name: this.proposed('.json'), filters: [ASSEMBLY_FILTER] };
    const path = await chooseDestination(work, this.context.dialogs, proposal, saveAs);
    if (!path) return false;
    await work.save(path, async (versions) => {
      const { assembly } = latestOf(versions).solved;
      await writeOutput(path, assemblyText(assembly, path), inputsOf(assembly));
      return stampOf(path);
    });
    return true;
  }

  async export(): Promise<void> {
    const { dialogs, pool, emit } = this.context;
    const { assembly, outcomes } = this.desk.solved;
    const unmet = outcomes.filter(({ status }) => status !== 'ok').length;
    const { effects } = this.desk.require().current;
    const problems = [
      ...(unmet > 0 ? [`${counted(unmet, 'constraint')} ${unmet === 1 ? 'does' : 'do'} not hold.`] : []),
      ...(effects ? effectLines(effects, assembly.components).filter(isProblem) : []).map(({ text }) => `${text}.`),
    ];
    const question = {
      message: problems[0],
      detail: [...problems.slice(1), 'The components are exported where they stand now.'].join('\n'),
    };
    if (problems.length > 0 && (await dialogs.ask({ ...question, buttons: ['Export anyway', 'Cancel'] })) === 'Cancel')
      return;
    const path = await dialogs.saveFile({
      title: 'Export assembly',
      name: this.proposed('-solved.step'),
      filters: [STEP_FILTER],
    });
    if (!path) return;
    await this.context.task(`Exporting ${basename(path)}`, async (task) => {
      const { bytes, warnings } = await pool.run('exportAssembly', { ...assembly, name: this.desk.name }, task);
      await writeOutput(path, bytes, [...inputsOf(assembly), this.desk.path]);
      this.warn(warnings);
    });
    emit('notice', { level: 'info', text: `Exported ${basename(path)}.` });
  }

  /** Rejects with `CancelledError` unless the open assembly, and any that awaits recovery, may go. */
  async confirmLeaving(): Promise<void> {
    const { dialogs } = this.context;
    if (this.desk.recoverable) {
      const message = `Discard the unsaved changes to “${this.desk.recoverable.name}” from the last run?`;
      if ((await dialogs.ask({ message, buttons: ['Discard', 'Cancel'] })) === 'Cancel') throw new CancelledError();
    }
    await confirmClosing(this, dialogs);
  }

  async open(given?: string): Promise<void> {
    const { context, desk } = this;
    const [path] = given
      ? [given]
      : await context.dialogs.openFiles({ title: 'Open assembly', filters: [OPEN_FILTER] });
    if (!path) return;
    await this.confirmLeaving();
    await context.task(`Opening ${basename(path)}`, async (task) => {
      if (!isModelPath(path))
        return this.show({ path, stamp: stampOf(path) }, task, (loader) => readAssembly(path, loader));
      await desk.open({ assembly: await this.inferred(path, task), path: null, unsaved: false }, task);
    });
    context.emit('tab.show', 'assembly');
  }

  /** It opens without a path, so that saving never writes into the product's own folder. */
  async openSample(isStep = false): Promise<void> {
    await this.confirmLeaving();
    const folder = join(this.context.samplesFolder, SAMPLE_FOLDER);
    const { file, component, revision } = isStep ? SAMPLES.step : SAMPLES.constrained;
    await this.context.task('Opening the sample', async (task) => {
      const loader: Loader = { load: (path) => this.context.loadModel(path, task) };
      const path = join(folder, file);
      const assembly = isStep ? await this.inferred(path, task) : (await readAssembly(path, loader)).assembly;
      const suggestion = { component, path: join(folder, revision) };
      await this.desk.open({ assembly, path: null, unsaved: false, suggestion }, task);
    });
    this.context.emit('tab.show', 'assembly');
  }

  async restore(): Promise<void> {
    const left = this.desk.recoverable;
    if (!left) return;
    await this.context.task(`Restoring ${left.name}`, (task) =>
      this.show({ path: left.path, stamp: left.stamp, unsaved: true }, task, (loader) =>
        openAssemblyText(left.text, left.path ?? left.name, loader),
      ),
    );
  }

  private async inferred(path: string, task: Task): Promise<Assembly> {
    const model = await this.context.loadModel(path, task);
    const assembly = assemblyOfModel(model);
    this.warn(model.warnings);
    return withMates(assembly, await this.context.pool.run('inferMates', assembly, task));
  }

  warn(texts: readonly string[]): void {
    for (const text of texts) this.context.emit('notice', { level: 'warning', text });
  }

  private async show(origin: Origin, task: Task, read: (loader: Loader) => Promise<Opened>): Promise<void> {
    const { dialogs } = this.context;
    let { unsaved } = origin;
    const { assembly, warnings, mistakes } = await read({
      load: (file) => this.context.loadModel(file, task),
      async substitute({ id, file }) {
        const answer = await dialogs.ask({
          message: `The file of the component “${id}” is missing.`,
          detail: file,
          buttons: ['Locate…', 'Cancel'],
        });
        const [found] = answer === 'Cancel' ? [] : await dialogs.openFiles({ title: `Locate ${basename(file)}` });
        if (!found) throw new CancelledError();
        unsaved = true;
        return found;
      },
    });
    await this.desk.open({ assembly, ...origin, unsaved }, task);
    this.warn([...warnings, ...mistakes.slice(0, 1)]);
  }

  /** Beside the assembly file, or else beside the first component that is the user's own. */
  private proposed(ending: string): string {
    const { assembly } = this.desk.solved;
    const beside = this.desk.path ?? inputsOf(assembly).find((path) => !path.startsWith(this.context.samplesFolder));
    const stem = this.desk.path ? parse(this.desk.path).name : assembly.name.replace(/[\\/:*?"<>|]/g, '-');
    return join(beside ? dirname(beside) : '', stem + ending);
  }
}
