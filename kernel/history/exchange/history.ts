/** A macro as features that can be taken out and put together again, each with the commands that it needs. */
import { InputError } from '../../base/errors';
import { ROOT_TAG, specOf } from '../macro/commands';
import { featuresOf } from '../macro/features';
import { makeNode, nameOf } from '../macro/fields';
import type { Feature, Macro, MacroNode } from '../macro/types';
import { sameWord } from '../macro/xml';

export interface Entry {
  feature: Feature;
  /** False for a sketch or a datum plane. */
  isSolid: boolean;
  /** Its own, and the selections that they refer to, in order. */
  commands: MacroNode[];
  /** The sketches and datum planes that it needs, directly or not. */
  supports: Entry[];
}

const roleOf = (command: MacroNode): string | undefined => specOf(command.tag)?.role;

export const makesSolid = ({ command }: Feature): boolean => !['sketch', 'datum'].includes(roleOf(command) ?? '');

function commandsOf({ children }: Macro, { command, span }: Feature): MacroNode[] {
  const start = children.indexOf(command, span[0]);
  const own = children.slice(start, span[1] + 1);
  const selections = children.slice(0, start).filter((each) => roleOf(each) === 'selection');
  const referred = own.flatMap((user) =>
    user.children
      .filter(({ tag }) => specOf(user.tag)?.fields[tag] === 'reference')
      .map(
        ({ text }) =>
          selections.findLast((each) => nameOf(each) === text) ??
          selections.findLast((each) => sameWord(nameOf(each), text)),
      ),
  );
  return [...selections.filter((each) => referred.includes(each)), ...own];
}

export function entriesOf(macro: Macro): Entry[] {
  const entries: Entry[] = [];
  for (const feature of featuresOf(macro)) {
    const direct = Object.values(feature.selections)
      .flat()
      .flatMap(({ entity }) => findEntry(entries, entity) ?? [])
      .filter(({ isSolid }) => !isSolid);
    entries.push({
      feature,
      isSolid: makesSolid(feature),
      commands: commandsOf(macro, feature),
      supports: [...new Set(direct.flatMap((support) => [...support.supports, support]))],
    });
  }
  return entries;
}

export const findEntry = <E extends Entry>(entries: readonly E[], name: string): E | undefined =>
  entries.findLast(({ feature }) => feature.name === name) ??
  entries.findLast(({ feature }) => sameWord(feature.name, name));

/** Comments and attributes may say anything, such as a hidden dimension, so none travels. */
const bare = ({ tag, text, children }: MacroNode): MacroNode => ({ tag, text, children: children.map(bare), line: 0 });

/** A selection that several features share is written once, unless another of its name has come between. */
export function macroOf(groups: readonly (readonly MacroNode[])[]): Macro {
  const current = new Map<string, MacroNode>();
  const commands = groups.flat().filter((command) => {
    if (roleOf(command) !== 'selection') return true;
    const isKnown = current.get(nameOf(command)) === command;
    current.set(nameOf(command), command);
    return !isKnown;
  });
  return makeNode(ROOT_TAG, commands.map(bare));
}

/** Splits lists such as `Hole1,Fillet1` into names, leaving whole a name that has a comma in it. */
export const splitNames = (entries: readonly Entry[], lists: readonly string[]): string[] =>
  lists
    .flatMap((list) => (findEntry(entries, list) ? [list] : list.split(',').map((name) => name.trim())))
    .filter(Boolean);

/** The runs of features that marks such as `Hole1` and `Cut1..Fillet2` ask for. Runs that overlap become one. */
export function markedRuns<E extends Entry>(fileName: string, entries: readonly E[], marks: readonly string[]): E[][] {
  const solids = entries.filter(({ isSolid }) => isSolid);
  const placeOf = (name: string): number => {
    const entry = findEntry(solids, name.trim());
    if (entry) return solids.indexOf(entry);
    const cause = findEntry(entries, name)
      ? `${name} makes no material; mark the feature that uses it`
      : `there is no feature "${name}"`;
    throw new InputError(
      `${fileName}: ${cause}. The features are ${solids.map(({ feature }) => feature.name).join(', ')}.`,
    );
  };
  const spans = splitNames(entries, marks).map((mark) => {
    const places = (findEntry(solids, mark) ? [mark] : mark.split('..')).map(placeOf);
    return { first: Math.min(...places), last: Math.max(...places) };
  });
  const merged: typeof spans = [];
  for (const span of spans.sort((a, b) => a.first - b.first)) {
    const previous = merged.at(-1);
    if (previous && span.first <= previous.last) previous.last = Math.max(previous.last, span.last);
    else merged.push(span);
  }
  return merged.map(({ first, last }) => solids.slice(first, last + 1));
}
