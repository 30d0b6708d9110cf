/** Pins are what an edit writes into a macro so that piece numbers go on meaning the pieces that they meant before it. */
import { isNumbered, parseName } from '../naming/grammar';
import { readCurves } from './curves';
import { contentOf, featuresOf, SURROUNDINGS_TAG } from './features';
import { makeNode, nameOf, textOf } from './fields';
import { chainsOf } from './loops';
import type { Macro, MacroNode, Surroundings } from './types';

export interface Pins {
  /** By the name of the `SELECT_Object` and what it picks. */
  selections: { name: string; entity: string; surroundings: Surroundings }[];
  /** The `<loop_order>` children of features, each with the sketch whose loops it orders. */
  loops: { feature: string; sketch: string; order: MacroNode }[];
}

export const surroundingsNode = ({ beside, apart }: Surroundings): MacroNode =>
  makeNode(SURROUNDINGS_TAG, [
    ...beside.map((name) => makeNode('beside', name)),
    ...apart.map((name) => makeNode('apart', name)),
  ]);

/** For a selection that the user has just made: it has no surroundings yet, and its numbers are Namesake's. */
export const withSurroundings = (
  selection: MacroNode,
  surroundings: Surroundings = { beside: [], apart: [] },
): MacroNode => ({
  ...selection,
  children: [...selection.children.filter(({ tag }) => tag !== SURROUNDINGS_TAG), surroundingsNode(surroundings)],
});

/** `pins` come from a replay of `original`. Loops are pinned only where the edit has touched their sketch. */
export function withPins(edited: Macro, original: Macro, pins: Pins): Macro {
  const unchanged = new Set(featuresOf(original).map(contentOf));
  const touched = featuresOf(edited).filter((feature) => !unchanged.has(contentOf(feature)));
  const loops = pins.loops.filter(({ sketch }) => touched.some(({ name }) => name === sketch));
  const pinned = (command: MacroNode): MacroNode => {
    const name = nameOf(command);
    if (command.tag === 'SELECT_Object') {
      const [pin, ...others] = pins.selections.filter(
        (each) => each.name === name && each.entity === textOf(command, 'entity'),
      );
      // A selection that several features share may have had other neighbours for each.
      const isOne = others.every((other) => JSON.stringify(other) === JSON.stringify(pin));
      return pin && isOne ? withSurroundings(command, pin.surroundings) : command;
    }
    const orders = loops
      .filter(({ feature }) => feature === name && command.tag.startsWith('SOLID_'))
      .map(({ order }) => order);
    const isPinned = command.children.some(({ tag }) => tag === orders[0]?.tag);
    return orders.length === 0 || isPinned ? command : { ...command, children: [...command.children, ...orders] };
  };
  return { ...edited, children: edited.children.map(pinned) };
}

/** Without a piece number or a second loop there is nothing to pin, and no replay is needed to find it. */
export function mayNeedPins(macro: Macro): boolean {
  return featuresOf(macro).some(({ selections, members }) => {
    const names = Object.values(selections).flatMap((list) => list.flatMap(({ entity }) => parseName(entity) ?? []));
    try {
      return names.some(isNumbered) || chainsOf(readCurves(members).curves).length > 1;
    } catch {
      return false;
    }
  });
}
