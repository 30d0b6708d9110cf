/** The components as the rows of a tree, under their sub-assemblies. */

import type { Component } from '../../kernel/assembly/types';
import { groupBy } from '../../kernel/base/collections';

export interface ComponentRow {
  type: 'component' | 'group';
  id: string;
  depth: number;
  /** The component, or all that the sub-assembly holds. */
  members: Component[];
}

export function componentRows(
  components: readonly Component[],
  unfolded: ReadonlySet<string>,
  depth = 0,
): ComponentRow[] {
  return [...groupBy(components, (component) => component.within?.[depth] ?? component)].flatMap(
    ([key, members]): ComponentRow[] =>
      typeof key === 'string'
        ? [
            { type: 'group', id: key, depth, members },
            ...(unfolded.has(key) ? componentRows(members, unfolded, depth + 1) : []),
          ]
        : [{ type: 'component', id: key.id, depth, members }],
  );
}

export const membersOf = (components: readonly Component[], group: string): Component[] =>
  components.filter(({ within }) => within?.includes(group));
