/** Swaps geometric features back for parametric ones, which must give the same solid with the same names. */

import { InputError } from '../../base/errors';
import type { ModelSource } from '../../files/types';
import { GEOMETRY_TAG, standsFor } from '../geometry-command/command';
import { makeNode, textOf } from '../macro/fields';
import type { MacroNode } from '../macro/types';
import { readMacro, sameWord } from '../macro/xml';
import { Replayer } from '../replay/replay';
import { inspect } from '../solids/inspect';
import type { Workspace } from '../solids/shapes';
import { type Entry, entriesOf, findEntry, macroOf, splitNames } from './history';
import { type BuiltEntry, replaySource, type SourceHistory } from './source';

/** Sets the donor's files apart from files of the same name that the history has. */
const DONATED = 'donated:';

const isGeometry = ({ feature }: Entry): boolean => feature.command.tag === GEOMETRY_TAG;

function geometricFeature({ name: fileName, entries }: SourceHistory, name: string): BuiltEntry {
  const geometric = entries.filter(isGeometry);
  const found =
    findEntry(geometric, name) ??
    geometric.find(({ feature }) => standsFor(feature.command).some((each) => sameWord(each, name)));
  if (found) return found;
  const choice = geometric.map(({ feature }) => feature.name).join(', ') || 'none';
  throw new InputError(`${fileName}: "${name}" is not a geometric feature. The geometric features are: ${choice}.`);
}

/** The donor's features that `entry` stands for, with their sketches and planes, in the donor's order. */
function replacementFor(entry: Entry, donor: readonly Entry[], donorName: string): Entry[] {
  const features = standsFor(entry.feature.command).map((name) => {
    const found = findEntry(donor, name);
    if (found?.isSolid && !isGeometry(found)) return found;
    throw new InputError(
      `${donorName}: there is no parametric feature "${name}" to take the place of ${entry.feature.name}.`,
    );
  });
  return donor.filter((each) => features.some((feature) => feature === each || feature.supports.includes(each)));
}

function donated(command: MacroNode): MacroNode {
  if (textOf(command, 'file_path') === '') return command;
  const children = command.children.map((child) =>
    child.tag === 'file_path' ? makeNode(child.tag, DONATED + child.text) : child,
  );
  return { ...command, children };
}

export interface Restored {
  history: SourceHistory;
  features: string[];
}

export function restoreFeatures(
  space: Workspace,
  source: SourceHistory,
  names: readonly string[],
  from: ModelSource,
): Restored {
  const donor = entriesOf(readMacro(from));
  const swapped = new Set(splitNames(source.entries, names).map((name) => geometricFeature(source, name)));
  const entries = source.entries.flatMap((entry): Entry[] =>
    swapped.has(entry)
      ? // A sketch that the history has already is shared, with any edits to it.
        replacementFor(entry, donor, from.name).map(
          (each) => (!each.isSolid && findEntry(source.entries, each.feature.name)) || each,
        )
      : [entry],
  );
  const macro = macroOf(
    [...new Set(entries)].map((entry) => (donor.includes(entry) ? entry.commands.map(donated) : entry.commands)),
  );
  const files = Object.entries(from.companions).map(([path, bytes]) => [DONATED + path, bytes]);
  const companions = { ...source.companions, ...Object.fromEntries(files) };
  const name = `${source.name}, with features from ${from.name}`;
  const history = replaySource(space.own(new Replayer(space.oc)), { name, macro, companions });
  for (const { feature, step } of swapped) {
    const last = findEntry(history.entries, standsFor(feature.command).at(-1) ?? '');
    const { problem } = inspect(space, last?.step.state.solid ?? null, step.state.solid);
    if (problem)
      throw new InputError(
        `${from.name}: its ${feature.name} does not match the geometry in ${source.name}: ${problem}.`,
      );
  }
  return {
    history: { ...history, name: source.name },
    features: [...swapped].flatMap(({ feature }) => standsFor(feature.command)),
  };
}
