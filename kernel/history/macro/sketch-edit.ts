/** Moves a point of a sketch so that its loops stay closed. There is no constraint solver; three rules stand in for one. */
import { centred, gap, JOIN_TOLERANCE } from './curves';
import { featuresOf } from './features';
import { childOf, nameOf, parseNumber, textOf, withPoint } from './fields';
import type { Vec2 } from './frame';
import type { Macro, MacroNode } from './types';

const ENDS = ['start_point', 'end_point'];
const ARC = 'SKETCH_Create_2D_Arc_CenterEnds';
/** The coordinate that both ends of a line share under each constraint. */
const SHARED_AXIS: Record<string, number> = {
  CONSTRAINTS_Create_Constraint_Vertical: 0,
  CONSTRAINTS_Create_Constraint_Horizontal: 1,
};

interface Handle {
  curve: MacroNode;
  tag: string;
  from: Vec2;
  to: Vec2;
}

function handleOf(curve: MacroNode, tag: string): Handle[] {
  const from = childOf(curve, tag)
    ?.children.slice(0, 2)
    .map(({ text }) => parseNumber(text) ?? 0);
  return from?.length === 2 ? [{ curve, tag, from: from as Vec2, to: [...from] as Vec2 }] : [];
}

/** For each constrained line, by name, the axis on which its ends agree. */
function levelLines(macro: Macro, members: readonly MacroNode[]): Map<string, number> {
  const targetOf = (constraint: MacroNode): string => {
    const before = macro.children.slice(0, macro.children.indexOf(constraint));
    const select = before.findLast(
      (each) => each.tag === 'SELECT_Object' && nameOf(each) === textOf(constraint, 'target'),
    );
    return (select ? textOf(select, 'entity') : textOf(constraint, 'target')).split(',').at(-1)?.trim() ?? '';
  };
  return new Map(
    members.filter(({ tag }) => tag in SHARED_AXIS).map((each) => [targetOf(each), SHARED_AXIS[each.tag]]),
  );
}

/**
 * Ends that meet move together. A line constrained to be horizontal or vertical takes its other end along.
 * An arc's centre takes the arc along, and an arc whose end has moved gets the nearest centre that fits.
 */
export function movePoint(macro: Macro, command: number, tag: string, to: Vec2): Macro {
  const curve = macro.children[command];
  const members = featuresOf(macro).find((feature) => feature.members.includes(curve))?.members ?? [curve];
  const handles = members.flatMap((member) => [...ENDS, 'center_point'].flatMap((each) => handleOf(member, each)));
  const levels = levelLines(macro, members);
  const isEnd = (handle: Handle): boolean => ENDS.includes(handle.tag) && !handle.curve.tag.endsWith('Centerline');
  const siblings = (handle: Handle): Handle[] =>
    handles.filter((other) => other !== handle && other.curve === handle.curve);
  const grabbed = handles.find((handle) => handle.curve === curve && handle.tag === tag);
  for (const axis of [0, 1]) {
    if (!grabbed || grabbed.from[axis] === to[axis]) continue;
    const moving = new Set([grabbed]);
    for (const handle of moving) {
      const joined = handles.filter(
        (other) => isEnd(handle) && isEnd(other) && gap(other.from, handle.from) < JOIN_TOLERANCE,
      );
      const rigid = handle.tag === 'center_point' || levels.get(nameOf(handle.curve)) === axis;
      for (const other of [...joined, ...(rigid ? siblings(handle) : [])]) moving.add(other);
      handle.to[axis] += to[axis] - grabbed.from[axis];
    }
  }
  for (const center of handles.filter((handle) => handle.curve.tag === ARC && handle.tag === 'center_point')) {
    const [start, end] = siblings(center);
    if (end && [start, end].some((each) => gap(each.from, each.to) > 0))
      center.to = centred(center.to, start.to, end.to);
  }
  const moved = handles.filter((handle) => gap(handle.from, handle.to) > 0);
  const textsOf = (point: Vec2): string[] => point.map((value) => String(Number(value.toFixed(10)) + 0));
  const children = macro.children.map((each) =>
    moved
      .filter((handle) => handle.curve === each)
      .reduce((node, handle) => withPoint(node, handle.tag, textsOf(handle.to)), each),
  );
  return { ...macro, children };
}
