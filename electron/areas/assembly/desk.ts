import { parse } from 'node:path';
import { z } from 'zod';
import { type Baseline, baselineAfter } from '../../../kernel/assembly/baseline';
import type { Effects } from '../../../kernel/assembly/effects';
import { assemblyText } from '../../../kernel/assembly/file/write';
import { type Solved, solveAssembly } from '../../../kernel/assembly/solving';
import { type Assembly, type Component, EMPTY_ASSEMBLY, type Part, partKey } from '../../../kernel/assembly/types';
import type { Origin } from '../../document/document';
import { VersionedDesk, VersionedDocument } from '../../document/versioned-desk';
import type { AreaContext, Task } from '../context';
import type { AssemblyView, OpenAssemblyView } from './contract';

/** A stored format: an autosave of any release must still be read. The first release kept no stamp. */
const autosaved = z.object({
  name: z.string(),
  text: z.string(),
  path: z.string().nullable(),
  stamp: z.union([z.number(), z.string()]).nullish(),
});
export type Autosaved = z.infer<typeof autosaved>;

export interface Opening extends Origin, Pick<OpenAssemblyView, 'suggestion'> {
  assembly: Assembly;
}

interface Version {
  label: string;
  solved: Solved;
  /** Once a part has been replaced: the components before the first replacement, and what has come of it. */
  baseline?: Baseline;
  effects?: Effects;
}

class Work extends VersionedDocument<Version> {
  suggestion: OpenAssemblyView['suggestion'];
}

export class AssemblyDesk extends VersionedDesk<Work> {
  private leftOver: Autosaved | null = null;
  private queue: Promise<unknown>;

  constructor(private readonly context: Pick<AreaContext, 'autosaveSlot' | 'emit' | 'pool' | 'task'>) {
    super('assembly', context.autosaveSlot('assembly'));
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
    return this.require().current.solved;
  }

  /** One that has no name of its own goes by its file's. */
  get name(): string {
    const { name } = this.solved.assembly;
    return name === EMPTY_ASSEMBLY.name && this.path ? parse(this.path).name : name;
  }

  get path(): string | null {
    return this.work?.path ?? null;
  }

  get recoverable(): Autosaved | null {
    return this.leftOver;
  }

  get view(): AssemblyView {
    const recoverable = this.leftOver?.name ?? null;
    if (!this.work) return { open: null, recoverable };
    const { key, status, suggestion, current } = this.work;
    const { assembly, ...solution } = this.solved;
    const components = assembly.components.map(({ part, ids: _, ...rest }) => ({
      ...rest,
      part: partKey(part),
      file: { name: part.source.name, path: part.source.path },
    }));
    return {
      open: {
        ...solution,
        ...status,
        name: this.name,
        components,
        constraints: assembly.constraints,
        key,
        suggestion,
        effects: current.effects,
      },
      recoverable,
    };
  }

  /** Among the parts of every version. */
  findPart(key: string): Part | undefined {
    for (const { solved } of this.work ? [...this.work.versions, ...this.work.state.redo] : []) {
      const found = solved.assembly.components.find(({ part }) => partKey(part) === key);
      if (found) return found.part;
    }
    return undefined;
  }

  async open({ assembly, suggestion, ...origin }: Opening, task: Task): Promise<void> {
    const work = new Work({ label: '', solved: await this.solve(assembly, task) }, origin);
    work.suggestion = suggestion;
    this.leftOver = null;
    await this.show(work);
  }

  /** Also forgets what an earlier run left behind. */
  override close(): Promise<void> {
    this.leftOver = null;
    return super.close();
  }

  /** One undo step. A failure, or cancelling, leaves the assembly as it was. */
  edit(label: string, change: (assembly: Assembly, task: Task) => Assembly | Promise<Assembly>): Promise<void> {
    return this.context.task(label, async (task) => {
      const former = this.require().current;
      const changed = await change(former.solved.assembly, task);
      const solved = await this.solve(changed, task);
      const { components } = solved.assembly;
      const earlier = former.solved.assembly.components;
      const baseline = baselineAfter(former.baseline, earlier, changed.components);
      const isStill = (one: Component, at: number): boolean =>
        one.part === earlier[at].part && `${one.matrix}` === `${earlier[at].matrix}`;
      const effects =
        components.length === earlier.length && components.every(isStill)
          ? former.effects
          : baseline && (await this.context.pool.run('assemblyEffects', { baseline, components }, task));
      await this.require().take({ type: 'do', version: { label, solved, baseline, effects } });
    });
  }

  protected snapshotOf({ current, path, stamp }: Work): Autosaved {
    return { name: this.name, text: assemblyText(current.solved.assembly, null), path, stamp };
  }

  protected publish(): void {
    this.context.emit('assembly.changed', this.view);
  }

  private solve(assembly: Assembly, task: Task): Promise<Solved> {
    return solveAssembly(assembly, (problem) => this.context.pool.run('solveAssembly', problem, task));
  }
}
