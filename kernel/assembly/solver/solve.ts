import { ascending } from '../../base/collections';
import type { Mat4 } from '../../base/transform';
import { blocksOf } from './blocks';
import { type Freedom, freedomOf } from './freedom';
import { type Placement, placeGroups } from './groups';
import { type Block, errorOf, holds, loosened, type Mate, type Poses, type Problem, toleranceOf } from './problem';
import { placeBlock } from './search';

export interface MateOutcome {
  /** By how much it misses, in mm. */
  error: number;
  /** On a mate that does not hold: a smallest set of the others that rules it out. Empty when fixed bodies do. */
  conflictsWith?: number[];
}

export interface Solution {
  matrices: Mat4[];
  mates: MateOutcome[];
  degreesOfFreedom: number;
  freedom: Freedom[];
}

/** Solves some of a block's mates. Bodies outside the block stay where they are. */
function placeSome({ bodies, moving }: Block, mates: Mate[], start: Poses): Poses | null {
  const free = new Set(moving);
  const held = bodies.map((body, index) => ({ ...body, fixed: !free.has(index) }));
  let poses: Poses | null = start;
  for (const block of blocksOf({ bodies: held, mates })) poses &&= placeBlock(block, poses);
  return poses;
}

/** Adds to `kept` as many of `more` as can hold, earlier ones first. They are known not to hold all at once. */
function keepFeasible(kept: Mate[], more: Mate[], feasible: (mates: Mate[]) => boolean): Mate[] {
  if (more.length <= 1) return kept;
  const [first, second] = [more.slice(0, more.length >> 1), more.slice(more.length >> 1)];
  if (feasible([...kept, ...first])) return keepFeasible([...kept, ...first], second, feasible);
  const sofar = keepFeasible(kept, first, feasible);
  return feasible([...sofar, ...second]) ? [...sofar, ...second] : keepFeasible(sofar, second, feasible);
}

/** QuickXplain: a part of `suspects`, none of it spare, that cannot hold together with `given`. */
function culprits(given: Mate[], suspects: Mate[], feasible: (mates: Mate[]) => boolean, check = true): Mate[] {
  if (check && !feasible(given)) return [];
  if (suspects.length <= 1) return suspects;
  const [first, second] = [suspects.slice(0, suspects.length >> 1), suspects.slice(suspects.length >> 1)];
  const ofSecond = culprits([...given, ...first], second, feasible);
  return [...culprits([...given, ...ofSecond], first, feasible, ofSecond.length > 0), ...ofSecond];
}

/** The block alone, with its bodies numbered afresh, so that its cost does not grow with the rest of the assembly. */
function extracted({ bodies, moving, mates }: Block): { block: Block; numbers: number[] } {
  const numbers = ascending(new Set(mates.flatMap(({ ends }) => ends.map(({ body }) => body))));
  const positions = new Map(numbers.map((body, position) => [body, position]));
  const renumbered = (body: number): number => positions.get(body) ?? -1;
  const block = {
    bodies: numbers.map((body) => bodies[body]),
    moving: moving.map(renumbered),
    mates: mates.map((mate) => ({
      ...mate,
      ends: mate.ends.map((end) => ({ ...end, body: renumbered(end.body) })) as Mate['ends'],
    })),
  };
  return { block, numbers };
}

/** The user's mates come first. Of the contacts, those that still hold do, so that what cannot follow stays put. */
function byPriority(block: Block): Mate[] {
  const home = block.bodies.map(({ matrix }) => matrix);
  const rankOf = (mate: Mate): number => (!mate.isContact ? 0 : holds({ ...block, mates: [mate] }, home) ? 1 : 2);
  return [...block.mates].sort((a, b) => rankOf(a) - rankOf(b));
}

/** Conflicts are by position among the block's mates. */
function placeWhatHolds(block: Block, start: Poses): Placement {
  let poses = placeBlock(block, start);
  const conflicts: Placement['conflicts'] = new Map();
  if (poses) return { poses, conflicts };
  // `keepFeasible` ends on the last set that it found to hold.
  const kept = keepFeasible([], byPriority(block), (some) => {
    const placed = placeSome(block, some, start);
    poses = placed ?? poses;
    return placed !== null;
  });
  const feasible = (some: Mate[]): boolean => placeSome(block, some, poses ?? start) !== null;
  for (const [position, mate] of block.mates.entries()) {
    if (kept.includes(mate)) continue;
    conflicts.set(position, ascending(culprits([mate], kept, feasible).map((other) => block.mates.indexOf(other))));
  }
  return { poses: poses ?? start, conflicts };
}

function placeBlocks(problem: Problem): Placement {
  const poses = problem.bodies.map(({ matrix }) => matrix);
  const positions = new Map(problem.mates.map((mate, position) => [mate, position]));
  const conflicts: Placement['conflicts'] = new Map();
  for (const whole of blocksOf(problem)) {
    const { block, numbers } = extracted(whole);
    const placed = placeWhatHolds(
      block,
      numbers.map((body) => poses[body]),
    );
    for (const [position, body] of numbers.entries()) poses[body] = placed.poses[position];
    const inProblem = (mate: number): number => positions.get(whole.mates[mate]) ?? -1;
    for (const [mate, others] of placed.conflicts) conflicts.set(inProblem(mate), others.map(inProblem));
  }
  return { poses, conflicts };
}

/** Moves the bodies as little as possible so that the mates hold, and leaves out those that contradict earlier ones. */
export function solve(problem: Problem): Solution {
  const { bodies, mates } = problem;
  const isAsBuilt = bodies.some(({ within }) => within) || mates.some(({ isContact }) => isContact);
  const { poses, conflicts } = isAsBuilt ? placeGroups(problem, placeBlocks) : placeBlocks(problem);
  const errors = mates.map((mate) => Math.min(errorOf(mate, bodies, poses), errorOf(loosened(mate), bodies, poses)));
  const isMet = (index: number): boolean => errors[index] <= toleranceOf(mates[index]);
  const freedom = freedomOf({ bodies, mates: mates.filter((_, index) => isMet(index)).map(loosened) }, poses);
  return {
    matrices: [...poses],
    mates: errors.map((error, index) =>
      isMet(index) ? { error } : { error, conflictsWith: conflicts.get(index) ?? [] },
    ),
    degreesOfFreedom: freedom.total,
    freedom: freedom.bodies,
  };
}
