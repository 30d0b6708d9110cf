/** Finds, in a replay, what keeps its names and references meaning the same after an edit. */
import { childOf, nameOf, textOf } from '../macro/fields';
import { type Pins, surroundingsNode } from '../macro/pins';
import type { MacroNode, Selection, Surroundings } from '../macro/types';
import { isNumbered, parseName } from '../naming/grammar';
import type { Workspace } from '../solids/shapes';
import { LOOP_ORDER_TAG, loopCapsOf, loopOrderNode } from './loop-order';
import { pieceFinder } from './references';
import { EMPTY_STATE, type ReplayState } from './state';
import type { Step } from './step';
import { surroundingsOf } from './surroundings';

/** Undefined where the selection has no number that an edit could pass on. */
function surroundingsIn(space: Workspace, state: ReplayState, selection: Selection): Surroundings | undefined {
  const name = state.solid && parseName(selection.entity);
  if (!name || !isNumbered(name)) return undefined;
  const { status, pieces } = pieceFinder(space, state)(selection);
  return status === 'found' && pieces.meant.length === 1 ? surroundingsOf(space, pieces) : undefined;
}

/** A new `SELECT_Object`, with the surroundings that its entity has in `state`. */
export function pinnedSelection(space: Workspace, state: ReplayState, command: MacroNode): MacroNode {
  const selection = { type: textOf(command, 'type_edit'), entity: textOf(command, 'entity'), command: null };
  const found = surroundingsIn(space, state, selection);
  return found ? { ...command, children: [...command.children, surroundingsNode(found)] } : command;
}

/** `commands` are those of the macro that `steps` replayed. */
export function pinsOf(space: Workspace, commands: readonly MacroNode[], steps: readonly Step[]): Pins {
  const pins: Pins = { selections: [], loops: [] };
  for (const [index, { feature, status, state }] of steps.entries()) {
    if (status !== 'built') continue;
    const before = steps[index - 1]?.state ?? EMPTY_STATE;
    for (const selection of Object.values(feature.selections).flat()) {
      const isPinned = selection.surroundings && Object.values(selection.surroundings).flat().length > 0;
      const surroundings =
        selection.command === null || isPinned ? undefined : surroundingsIn(space, before, selection);
      if (surroundings && selection.command !== null)
        pins.selections.push({ name: nameOf(commands[selection.command]), entity: selection.entity, surroundings });
    }
    if (!state.solid || childOf(feature.command, LOOP_ORDER_TAG)) continue;
    for (const caps of loopCapsOf(space, before, { solid: state.solid, operations: state.objects.at(-1)?.operations }))
      pins.loops.push({ feature: feature.name, sketch: caps.sketch, order: loopOrderNode(caps) });
  }
  return pins;
}
