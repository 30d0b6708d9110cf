import { basename, extname } from 'node:path';
import {
  acceptMates,
  addComponent,
  addConstraint,
  changeComponent,
  changeRule,
  moveComponent,
  removeComponent,
  removeConstraint,
  removeInferred,
} from '../../../kernel/assembly/edits';
import { partIn } from '../../../kernel/assembly/file/read';
import { withMates } from '../../../kernel/assembly/infer';
import { acceptCandidates, repoint } from '../../../kernel/assembly/repoint';
import { partNameOf, replaceComponents } from '../../../kernel/assembly/revise';
import { componentOf } from '../../../kernel/assembly/solving';
import {
  type Assembly,
  type Component,
  EMPTY_ASSEMBLY,
  type Matcher,
  type Part,
  partKey,
} from '../../../kernel/assembly/types';
import { InputError } from '../../../kernel/base/errors';
import { counted } from '../../../kernel/base/wording';
import type { Handlers } from '../../ipc/command';
import type { AreaContext, Task } from '../context';
import type { assemblyCommands } from './contract';
import { AssemblyDesk } from './desk';
import { AssemblyFiles } from './files';

type AssemblyHandlers = Handlers<typeof assemblyCommands>;

function forWindow({ rendition: _, ...part }: Part): Part {
  return { ...part, source: { ...part.source, bytes: new Uint8Array(), companions: {} } };
}

async function previousPart(context: AreaContext, desk: AssemblyDesk, id: string): Promise<Part | null> {
  const { previous } = componentOf(desk.solved.assembly, id);
  if (!previous) return null;
  const known = desk.findPart(partKey(previous));
  if (known) return known;
  try {
    const model = await context.task(`Reading ${basename(previous.path)}`, (task) =>
      context.loadModel(previous.path, task),
    );
    const part = partIn(model, { part: previous.choice, sha256: previous.digest });
    return part.digest === previous.digest ? part : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The component, or every copy of its part if the user says so. None when the user backs out. */
async function copiesToReplace({ dialogs }: AreaContext, assembly: Assembly, id: string): Promise<string[]> {
  // Some exporters write a part once for each use, so in a STEP assembly its name tells its copies.
  const keyOf = (one: Component): string =>
    one.instance === undefined ? partKey(one.part) : partNameOf(assembly, one);
  const key = keyOf(componentOf(assembly, id));
  const copies = assembly.components.filter((one) => keyOf(one) === key).map((copy) => copy.id);
  if (copies.length === 1) return copies;
  const answer = await dialogs.ask({
    message: `This part is used ${copies.length} times.`,
    buttons: ['Replace all', 'Replace this one', 'Cancel'],
  });
  return { 'Replace all': copies, 'Replace this one': [id], Cancel: [] }[answer];
}

export function assemblyHandlers(context: AreaContext): AssemblyHandlers {
  const { dialogs, pool } = context;
  const desk = new AssemblyDesk(context);
  const files = new AssemblyFiles(context, desk);
  context.guardUnsavedWork(files);
  context.addFileOpener({
    accepts: (path) => extname(path).toLowerCase() === '.json',
    open: (path) => desk.inTurn(() => files.open(path)),
  });

  const add: AssemblyHandlers['assembly.add'] = async (input) => {
    const paths = input.paths ?? (await dialogs.openFiles({ title: 'Add components', multiple: true }));
    if (paths.length === 0) return;
    const label = `Add ${paths.length === 1 ? basename(paths[0]) : counted(paths.length, 'component')}`;
    const grown = async (assembly: Assembly, task: Task): Promise<Assembly> => {
      const models = await Promise.all(paths.map((path) => context.loadModel(path, task)));
      files.warn(models.flatMap(({ warnings }) => warnings));
      return models.reduce(addComponent, assembly);
    };
    if (desk.isOpen) return desk.edit(label, grown);
    await files.confirmLeaving();
    await context.task(label, async (task) =>
      desk.open({ assembly: await grown(EMPTY_ASSEMBLY, task), path: null, unsaved: true }, task),
    );
  };

  const replace: AssemblyHandlers['assembly.replace'] = async ({ component, path: given, placing }) => {
    const [path] = given ? [given] : await dialogs.openFiles({ title: `Replace ${component} with` });
    const ids = path ? await copiesToReplace(context, desk.solved.assembly, component) : [];
    if (ids.length === 0) return false;
    await desk.edit(`Replace ${component}`, async (assembly, task) => {
      const match: Matcher = (models, options) => pool.run('compare', { models, options }, task);
      const replaced = await replaceComponents(assembly, ids, await context.loadModel(path, task), match, placing);
      files.warn(replaced.remarks);
      return replaced.assembly;
    });
    return true;
  };

  const queued = {
    'assembly.view': () => desk.view,
    'assembly.open': ({ path }) => files.open(path),
    'assembly.sample': (input) => files.openSample(input?.step),
    'assembly.recover': ({ restore }) => (restore ? files.restore() : files.confirmLeaving().then(() => desk.close())),
    'assembly.close': () => files.confirmLeaving().then(() => desk.close()),
    'assembly.save': async ({ saveAs }) => void (await files.save(saveAs)),
    'assembly.export': () => files.export(),
    'assembly.undo': () => desk.undo(),
    'assembly.redo': () => desk.redo(),
    'assembly.add': add,
    'assembly.replace': replace,
    'assembly.fix': ({ component, fixed }) =>
      desk.edit(`${fixed ? 'Fix' : 'Release'} ${component}`, (assembly) =>
        changeComponent(assembly, component, { fixed }),
      ),
    'assembly.move': ({ component, shift, turn }) =>
      desk.edit(`Move ${component}`, (assembly) => moveComponent(assembly, component, shift, turn)),
    'assembly.remove': ({ component }) =>
      desk.edit(`Remove ${component}`, (assembly) => removeComponent(assembly, component)),
    async 'assembly.constrain'({ rule, a, b }) {
      await desk.edit(`Add ${rule.type}`, (assembly) => addConstraint(assembly, rule, a, b));
      return desk.solved.assembly.constraints.slice(-1)[0].id;
    },
    'assembly.rule': ({ constraint, rule }) =>
      desk.edit(`Change ${constraint}`, (assembly) => changeRule(assembly, constraint, rule)),
    'assembly.repoint': ({ constraint, end, entity }) =>
      desk.edit(`Re-point ${constraint}`, (assembly) => repoint(assembly, constraint, end, entity)),
    'assembly.accept': ({ component }) =>
      desk.edit('Use all first candidates', (assembly) => acceptCandidates(assembly, component)),
    async 'assembly.infer'() {
      const mates = await context.task('Inferring mates', (task) => pool.run('inferMates', desk.solved.assembly, task));
      if (mates.length > 0) await desk.edit('Infer mates', (assembly) => withMates(assembly, mates));
      else context.emit('notice', { level: 'info', text: 'The parts touch nowhere that the constraints leave free.' });
      return mates.length;
    },
    'assembly.acceptInferred': ({ constraint }) =>
      desk.edit(`Accept ${constraint ?? 'the inferred mates'}`, (assembly) =>
        acceptMates(assembly, constraint === undefined ? undefined : [constraint]),
      ),
    'assembly.removeInferred': () => desk.edit('Delete the inferred mates', removeInferred),
    'assembly.unconstrain': ({ constraint }) =>
      desk.edit(`Delete ${constraint}`, (assembly) => removeConstraint(assembly, constraint)),
  } satisfies Partial<AssemblyHandlers>;

  const inTurn = Object.entries(queued).map(([name, handler]) => [
    name,
    (input: never) => desk.inTurn<unknown>(() => handler(input)),
  ]);
  return {
    ...(Object.fromEntries(inTurn) as typeof queued),
    'assembly.part'({ key }) {
      const part = desk.findPart(key);
      if (!part) throw new InputError('That part is no longer in the assembly.');
      return forWindow(part);
    },
    'assembly.previous': ({ component }) =>
      previousPart(context, desk, component).then((part) => part && forWindow(part)),
  };
}
