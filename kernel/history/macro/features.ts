import { SUPPRESSED_TAG, specOf } from './commands';
import { childOf, nameOf, parseFlag, textOf } from './fields';
import type { Feature, Macro, MacroNode, Selection } from './types';

export const SURROUNDINGS_TAG = 'surroundings';

const IN_SKETCH = ['frame', 'curve', 'constraint'];

function selectionIn(command: MacroNode, index: number): Selection {
  const selection = { type: textOf(command, 'type_edit'), entity: textOf(command, 'entity'), command: index };
  const listed = childOf(command, SURROUNDINGS_TAG)?.children;
  const under = (wanted: string): string[] => listed?.filter(({ tag }) => tag === wanted).map(({ text }) => text) ?? [];
  return listed ? { ...selection, surroundings: { beside: under('beside'), apart: under('apart') } } : selection;
}

function selectionsOf(command: MacroNode, known: ReadonlyMap<string, Selection>): Feature['selections'] {
  const selections: Feature['selections'] = {};
  for (const { tag, text } of command.children) {
    if (specOf(command.tag)?.fields[tag] !== 'reference' || text === '') continue;
    selections[tag] ??= [];
    selections[tag].push(
      known.get(text) ?? known.get(text.toLowerCase()) ?? { type: 'OBJECT', entity: text, command: null },
    );
  }
  return selections;
}

/** Groups the flat list of commands into the steps of the history. It never throws: the replay reports what is wrong. */
export function featuresOf(macro: Macro): Feature[] {
  const features: Feature[] = [];
  const known = new Map<string, Selection>();
  let sketch: Feature | null = null;
  let first = 0;
  macro.children.forEach((command, index) => {
    const role = specOf(command.tag)?.role;
    if (role === 'selection') {
      const selection = selectionIn(command, index);
      for (const key of [nameOf(command).toLowerCase(), nameOf(command)]) known.set(key, selection);
      return;
    }
    // A constraint changes no geometry, so one that trails its sketch is kept with the feature before it.
    const host = sketch ?? (role === 'constraint' || role === 'close' ? features.at(-1) : undefined);
    if (host && (role === undefined || role === 'close' || IN_SKETCH.includes(role))) {
      if (role === 'close') sketch = null;
      else host.members.push(command);
      host.span[1] = index;
    } else {
      const feature: Feature = {
        name: nameOf(command),
        command,
        members: [],
        selections: selectionsOf(command, known),
        suppressed: parseFlag(textOf(command, SUPPRESSED_TAG)) ?? false,
        span: [first, index],
      };
      features.push(feature);
      sketch = role === 'sketch' ? feature : null;
    }
    first = index + 1;
  });
  return features;
}

export const labelOf = (feature: Feature): string => specOf(feature.command.tag)?.label ?? feature.command.tag;

/** Equal for two features that build the same thing, wherever they stand in their files. */
export function contentOf({ command, members, selections }: Feature): string {
  const picked = Object.values(selections).flatMap((list) =>
    list.map(({ type, entity, surroundings }) => [type, entity, surroundings]),
  );
  return JSON.stringify([command, members, picked], (key, value) => (key === 'line' ? undefined : value));
}
