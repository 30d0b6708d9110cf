import { type Field, specOf } from './commands';
import { childOf, nameOf } from './fields';
import type { Feature, Macro, MacroNode } from './types';

/** A child of a command that the user can change. */
export interface Parameter {
  /** The index of its command. */
  command: number;
  /** The curve or frame that it belongs to; empty for the feature's own. */
  member: string;
  tag: string;
  field: Field;
  /** As the macro has them: one value, or the coordinates of a point. A curve's points have two. */
  values: string[];
}

const AXES = ['x', 'y', 'z'];
export const axisNames = ({ values }: Parameter): string[] => (values.length > 1 ? AXES.slice(0, values.length) : []);

function parametersIn(node: MacroNode, command: number, member: string): Parameter[] {
  const spec = specOf(node.tag);
  return Object.entries(spec?.fields ?? {}).flatMap(([tag, field]): Parameter[] => {
    const child = childOf(node, tag);
    if (!child || field === 'reference' || field === 'text') return [];
    const coordinates = (spec?.role === 'curve' ? [0, 1] : [0, 1, 2]).map((axis) => child.children[axis]?.text ?? '');
    return [
      { command, member, tag, field, values: field === 'point' || field === 'direction' ? coordinates : [child.text] },
    ];
  });
}

export function parametersOf(macro: Macro, feature: Feature): Parameter[] {
  return [feature.command, ...feature.members].flatMap((node) =>
    parametersIn(node, macro.children.indexOf(node, feature.span[0]), node === feature.command ? '' : nameOf(node)),
  );
}
