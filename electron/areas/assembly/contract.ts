import { z } from 'zod';
import type { Effects } from '../../../kernel/assembly/effects';
import type { Solved } from '../../../kernel/assembly/solving';
import {
  type Assembly,
  CONSTRAINT_TYPES,
  type Component,
  ENDS,
  MAX_LENGTH,
  type Part,
  PLACINGS,
} from '../../../kernel/assembly/types';
import type { ModelSource } from '../../../kernel/files/types';
import { ENTITY_KINDS } from '../../../kernel/model/brep/types';
import { type Commands, command } from '../../ipc/command';

export interface OpenAssemblyView extends Omit<Solved, 'assembly'>, Omit<Assembly, 'components' | 'origin'> {
  /** Another number whenever another assembly is opened. */
  key: number;
  /** Each part is given by its `partKey`; fetch it once with `assembly.part`. */
  components: (Omit<Component, 'part' | 'ids'> & { part: string; file: Pick<ModelSource, 'name' | 'path'> })[];
  /** What the replacements since the assembly was opened have done to it; absent before the first. */
  effects?: Effects;
  path: string | null;
  unsaved: boolean;
  /** The label of the step that undo, or redo, would take. */
  undo: string | null;
  redo: string | null;
  /** In the sample: a new revision to try. */
  suggestion?: { component: string; path: string };
}

export interface AssemblyView {
  open: OpenAssemblyView | null;
  /** The name of an unsaved assembly that an earlier run left behind. */
  recoverable: string | null;
}

const id = z.string().min(1);
const path = z.string().min(1).optional();
const number = z.number().min(-MAX_LENGTH).max(MAX_LENGTH);
const vector = z.tuple([number, number, number]);
const entity = z.object({ component: id, kind: z.enum(ENTITY_KINDS), index: z.int().nonnegative() });
const rule = z.object({
  type: z.enum(CONSTRAINT_TYPES),
  value: number.optional(),
  sense: z.enum(['aligned', 'opposed']).optional(),
  side: z.enum(['front', 'behind']).optional(),
});

/** A command that takes a path asks for one when it is given none. */
export const assemblyCommands = {
  'assembly.view': command(z.void()).returns<AssemblyView>(),
  /** Without the bytes of its file. */
  'assembly.part': command(z.object({ key: id })).returns<Part>(),
  /** The revision that a component replaced; null when its file has gone or changed since. */
  'assembly.previous': command(z.object({ component: id })).returns<Part | null>(),

  /** An assembly file or a STEP assembly. */
  'assembly.open': command(z.object({ path })).returns(),
  'assembly.sample': command(z.object({ step: z.boolean() }).optional()).returns(),
  'assembly.recover': command(z.object({ restore: z.boolean() })).returns(),
  'assembly.close': command(z.void()).returns(),
  'assembly.save': command(z.object({ saveAs: z.boolean().optional() })).returns(),
  'assembly.export': command(z.void()).returns(),
  'assembly.undo': command(z.void()).returns(),
  'assembly.redo': command(z.void()).returns(),

  'assembly.add': command(z.object({ paths: z.array(id).optional() })).returns(),
  /** False when the user backs out. */
  'assembly.replace': command(
    z.object({ component: id, path, placing: z.enum(PLACINGS).optional() }),
  ).returns<boolean>(),
  'assembly.fix': command(z.object({ component: id, fixed: z.boolean() })).returns(),
  /** Turns it about its centre, in degrees about X, Y and Z, and shifts it, as far as its constraints let it. */
  'assembly.move': command(z.object({ component: id, shift: vector, turn: vector })).returns(),
  'assembly.remove': command(z.object({ component: id })).returns(),

  /** Gives the new constraint's ID. */
  'assembly.constrain': command(z.object({ rule, a: entity, b: entity })).returns<string>(),
  'assembly.rule': command(z.object({ constraint: id, rule })).returns(),
  'assembly.repoint': command(z.object({ constraint: id, end: z.enum(ENDS), entity })).returns(),
  /** Takes the first candidate of every reference under review, or of those to one component. */
  'assembly.accept': command(z.object({ component: id.optional() })).returns(),
  /** Adds the mates that the parts' contacts imply and the constraints do not. Gives how many. */
  'assembly.infer': command(z.void()).returns<number>(),
  /** Makes one inferred mate, or all, the user's own. */
  'assembly.acceptInferred': command(z.object({ constraint: id.optional() })).returns(),
  'assembly.removeInferred': command(z.void()).returns(),
  'assembly.unconstrain': command(z.object({ constraint: id })).returns(),
} satisfies Commands;

export interface AssemblyEvents {
  /** It arrives before the command that caused it resolves. */
  'assembly.changed': AssemblyView;
}
