import type { Mat4 } from '../../base/transform';
import { blocksOf } from './blocks';
import { type Freedom, freedomOf } from './freedom';
import { type Block, errorOf, loosened, type Mate, type Poses, type Problem, TOLERANCE } from './problem';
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

/** Moves the bodies as little as possible so that the mates hold, and leaves out those that contradict earlier ones. */
export function solve(problem: Problem): Solution {
  const { bodies, mates } = problem;
  const conflicts = new Map<Mate, Mate[]>();
  let poses: Poses = bodies.map(({ matrix }) => matrix);
  for (const block of blocksOf(problem)) {
    const start = poses;
    const whole = placeBlock(block, start);
    if (whole) {
      poses = whole;
      continue;
    }
    // `keepFeasible` ends on the last set that it found to hold.
    const kept = keepFeasible([], block.mates, (some) => {
      const placed = placeSome(block, some, start);
      poses = placed ?? poses;
      return placed !== null;
    });
    const feasible = (some: Mate[]): boolean => placeSome(block, some, poses) !== null;
    for (const mate of block.mates) if (!kept.includes(mate)) conflicts.set(mate, culprits([mate], kept, feasible));
  }

  const errors = mates.map((mate) => Math.min(errorOf(mate, bodies, poses), errorOf(loosened(mate), bodies, poses)));
  const holding = mates.filter((_, index) => errors[index] <= TOLERANCE).map(loosened);
  const freedom = freedomOf({ bodies, mates: holding }, poses);
  return {
    matrices: [...poses],
    mates: errors.map((error, index) => {
      if (error <= TOLERANCE) return { error };
      return { error, conflictsWith: (conflicts.get(mates[index]) ?? []).map((other) => mates.indexOf(other)) };
    }),
    degreesOfFreedom: freedom.total,
    freedom: freedom.bodies,
  };
}
