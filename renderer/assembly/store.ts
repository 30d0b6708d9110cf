/** The window's copy of the open assembly, and what the user is doing with it. */
import { create } from 'zustand';
import type { AssemblyView, OpenAssemblyView } from '../../electron/areas/assembly/contract';
import { subscribe } from '../../electron/ipc/client';
import type { Picked } from '../../kernel/assembly/edits';
import type { Solved } from '../../kernel/assembly/solving';
import type { End, Part } from '../../kernel/assembly/types';
import type { EntityKind } from '../../kernel/model/brep/types';
import { send } from '../state/app';

export type OpenAssembly = Solved & Omit<OpenAssemblyView, 'components' | 'constraints' | 'name'>;

/** A `group` is a sub-assembly. */
export type Selection = { type: 'component' | 'group' | 'constraint'; id: string };

/** Picking the ends of a new constraint, or one end of an old one. */
export interface Picking {
  /** The constraint that is being re-pointed. */
  constraint?: string;
  end: End;
  picks: Partial<Record<End, Picked>>;
}

interface AssemblyState {
  ready: boolean;
  open: OpenAssembly | null;
  recoverable: string | null;
  selection: Selection | null;
  picking: Picking | null;
  kind: EntityKind;
  /** Which candidate of the selected constraint's open reference the user has asked to see. */
  candidate: number | null;
  /** The component whose old and new revision stand side by side. `old` is null when that file is gone. */
  comparison: { component: string; old: Part | null } | null;
  seeThrough: ReadonlySet<string>;
  /** The sub-assemblies whose members are listed. */
  unfolded: ReadonlySet<string>;
  /** The components of the effect that the user is looking at. All others are seen through. */
  spotlight: readonly string[] | null;
}

const IDLE = {
  selection: null,
  picking: null,
  candidate: null,
  comparison: null,
  spotlight: null,
  seeThrough: new Set<string>(),
  unfolded: new Set<string>(),
};

export const useAssembly = create<AssemblyState>(() => ({
  ready: false,
  open: null,
  recoverable: null,
  kind: 'face',
  ...IDLE,
}));

let parts = new Map<string, Part>();
let arriving: Promise<void> = Promise.resolve();

async function hydrated({ name, components, constraints, ...rest }: OpenAssemblyView): Promise<OpenAssembly | null> {
  const needed = new Map<string, Part>();
  for (const key of new Set(components.map(({ part }) => part))) {
    const part = parts.get(key) ?? (await send('assembly.part', { key }))?.value;
    if (!part) return null;
    needed.set(key, part);
  }
  parts = needed;
  const placed = components.map(({ part: key, file, ...component }) => {
    const part = needed.get(key) as Part;
    // Two files with one content share their geometry, and each keeps its own name.
    return { ...component, part: { ...part, source: { ...part.source, ...file } } };
  });
  return { ...rest, assembly: { name, constraints, components: placed } };
}

async function show(view: AssemblyView): Promise<void> {
  const open = view.open && (await hydrated(view.open));
  if (view.open && !open) return;
  useAssembly.setState((state) => {
    const shown = { ready: true, open, recoverable: view.recoverable };
    if (!open || open.key !== state.open?.key) return { ...shown, ...IDLE };
    const { components, constraints } = open.assembly;
    const { selection, comparison } = state;
    const partOf = (from: OpenAssembly | null): string | undefined =>
      from?.assembly.components.find(({ id }) => id === comparison?.component)?.part.digest;
    const groups = components.flatMap(({ within = [] }) => within.map((id) => ({ id })));
    const selectable: { id: string }[] = selection
      ? { component: components, group: groups, constraint: constraints }[selection.type]
      : [];
    return {
      ...shown,
      picking: null,
      spotlight: null,
      candidate: null,
      selection: selectable.some(({ id }) => id === selection?.id) ? selection : null,
      comparison: partOf(open) === partOf(state.open) ? comparison : null,
    };
  });
}

function receive(view: AssemblyView): void {
  arriving = arriving.then(() => show(view));
}

/** The open assembly, once every change that has been announced is on show. */
export const settled = (): Promise<OpenAssembly | null> => arriving.then(() => useAssembly.getState().open);

/** Returns the function that disconnects. */
export function connect(): () => void {
  void send('assembly.view').then((reply) => reply && receive(reply.value));
  return subscribe('assembly.changed', receive);
}
