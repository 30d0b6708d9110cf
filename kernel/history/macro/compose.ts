/** Makes commands from plain values. */
import type { Vec3 } from '../../base/vector';
import { type CommandTag, NAME_TAG, specOf } from './commands';
import { makeNode } from './fields';
import type { Vec2 } from './frame';
import type { MacroNode } from './types';

type Single = string | number | boolean | Vec2 | Vec3;
/** A list of names or of points stands for a child that repeats; undefined for one that is left out. */
export type Values = Record<string, Single | string[] | Vec2[] | undefined>;

const numberText = (value: number): string => String(Number(value.toPrecision(13)));

function nodeOf(tag: string, value: Single): MacroNode {
  if (typeof value === 'string') return makeNode(tag, value);
  if (!Array.isArray(value)) return makeNode(tag, numberText(Number(value)));
  return makeNode(
    tag,
    [0, 1, 2].map((axis) => makeNode('coordinates', numberText(value[axis] ?? 0))),
  );
}

/** A value under a reference is the thing to select; `select` gives the name of the selection that picks it. */
export function composeCommand(
  tag: CommandTag,
  name: string,
  values: Values,
  select: (entity: string) => string = (entity) => entity,
): MacroNode {
  const children = Object.entries(values).flatMap(([child, value]): MacroNode[] => {
    if (value === undefined) return [];
    const repeated = (Array.isArray(value) && typeof value[0] !== 'number' ? value : [value]) as Single[];
    const isReference = specOf(tag)?.fields[child] === 'reference';
    return repeated.map((each) => nodeOf(child, isReference ? select(String(each)) : each));
  });
  return makeNode(tag, [makeNode(NAME_TAG, name), ...children]);
}
