import { parse } from 'node:path';
import { z } from 'zod';
import { assemblyText } from '../../../kernel/assembly/file/write';
import { type Solved, solveAssembly } from '../../../kernel/assembly/solving';
import { type Assembly, EMPTY_ASSEMBLY, type Part, partKey } from '../../../kernel/assembly/types';
import { InputError } from '../../../kernel/base/errors';
import type { AreaContext, AutosaveSlot, Task } from '../context';
import type { AssemblyView, OpenAssemblyView } from './contract';

const autosaved = z.object({ name: z.string(), text: z.string(), path: z.string().nullable() });
export type Autosaved = z.infer<typeof autosaved>;

interface Step {
  label: string;
  solved: Solved;
}

export interface Opening extends Pick<OpenAssemblyView, 'path' | 'unsaved' | 'suggestion'> {
  assembly: Assembly;
}

interface Work extends Pick<OpenAssemblyView, 'key' | 'path' | 'suggestion'> {
  /** The last one is the present state. */
  steps: Step[];
  undone: Step[];
  /** The state that closing would not lose. */
  saved: Solved | null;
}

/** Holds the open assembly with its undo history, tells the window of each change, and autosaves it. */
export class AssemblyDesk {
  private work: Work | null = null;
  private leftOver: Autosaved | null = null;
  private openings = 0;
  private readonly slot: AutosaveSlot;
  private queue: Promise<unknown>;

  constructor(private readonly context: AreaContext) {
    this.slot = context.autosaveSlot('assembly');
    this.queue = this.slot.read().then((value) => {
      this.leftOver = autosaved.safeParse(value).data ?? null;
    });
  }

  /** Runs commands one after another, so that each starts from what the last one left. */
  inTurn<Result>(command: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(command, command);
    this.queue = result.catch(() => {});
    return result;
  }

  get isOpen(): boolean {
    return this.work !== null;
  }

  get solved(): Solved {
    const { steps } = this.require();
    return steps[steps.length - 1].solved;
  }

  /** One that has no name of its own goes by its file's. */
  get name(): string {
    const { name } = this.solved.assembly;
    return name === EMPTY_ASSEMBLY.name && this.path ? parse(this.path).name : name;
  }

  get path(): string | null {
    return this.work?.path ?? null;
  }

  get unsaved(): boolean {
    return this.work !== null && this.work.saved !== this.solved;
  }

  get recoverable(): Autosaved | null {
    return this.leftOver;
  }

  get view(): AssemblyView {
    const recoverable = this.leftOver?.name ?? null;
    if (!this.work) return { open: null, recoverable };
    const { key, path, steps, undone, suggestion } = this.work;
    const { assembly, ...solution } = this.solved;
    const components = assembly.components.map(({ part, ids: _, ...rest }) => ({
      ...rest,
      part: partKey(part),
      file: { name: part.source.name, path: part.source.path },
    }));
    const [undo, redo] = [steps.slice(1).at(-1)?.label ?? null, undone.at(-1)?.label ?? null];
    return {
      open: {
        ...solution,
        ...assembly,
        name: this.name,
        components,
        key,
        path,
        unsaved: this.unsaved,
        undo,
        redo,
        suggestion,
      },
      recoverable,
    };
  }

  /** Among the parts of every step. */
  findPart(key: string): Part | undefined {
    for (const { solved } of this.work ? [...this.work.steps, ...this.work.undone] : []) {
      const found = solved.assembly.components.find(({ part }) => partKey(part) === key);
      if (found) return found.part;
    }
    return undefined;
  }

  async open({ assembly, path, unsaved, suggestion }: Opening, task: Task): Promise<void> {
    const solved = await this.solve(assembly, task);
    const steps = [{ label: '', solved }];
    this.work = { key: ++this.openings, path, suggestion, steps, undone: [], saved: unsaved ? null : solved };
    this.leftOver = null;
    await this.changed();
  }

  /** Also forgets what an earlier run left behind. */
  close(): Promise<void> {
    [this.work, this.leftOver] = [null, null];
    return this.changed();
  }

  /** One undo step. A failure, or cancelling, leaves the assembly as it was. */
  edit(label: string, change: (assembly: Assembly, task: Task) => Assembly | Promise<Assembly>): Promise<void> {
    return this.context.task(label, async (task) => {
      const solved = await this.solve(await change(this.solved.assembly, task), task);
      const work = this.require();
      work.steps.push({ label, solved });
      work.undone = [];
      await this.changed();
    });
  }

  undo(): Promise<void> {
    const { steps, undone } = this.require();
    if (steps.length > 1) undone.push(...steps.splice(-1));
    return this.changed();
  }

  redo(): Promise<void> {
    const { steps, undone } = this.require();
    steps.push(...undone.splice(-1));
    return this.changed();
  }

  markSaved(path: string): Promise<void> {
    Object.assign(this.require(), { path, saved: this.solved });
    return this.changed();
  }

  private require(): Work {
    if (!this.work) throw new InputError('No assembly is open.');
    return this.work;
  }

  private solve(assembly: Assembly, task: Task): Promise<Solved> {
    return solveAssembly(assembly, (problem) => this.context.pool.run('solveAssembly', problem, task));
  }

  /** Autosaves first: what the window shows is then safe from a crash. */
  private async changed(): Promise<void> {
    if (this.unsaved) {
      const { assembly } = this.solved;
      await this.slot.write({
        name: this.name,
        text: assemblyText(assembly, null),
        path: this.path,
      } satisfies Autosaved);
    } else await this.slot.clear();
    this.context.emit('assembly.changed', this.view);
  }
}
