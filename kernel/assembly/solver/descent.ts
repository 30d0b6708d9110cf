/** The local half of the solver: reach the mates from a start, then give back every motion that they do not need. */
import { dot, scale, type Vec3 } from '../../base/vector';
import { eliminate, substitute } from './elimination';
import { largestTurn, linearise, moved, pull, shiftHome, tangents, turnHome } from './motion';
import { type Block, errorOf, holds, type Poses, TOLERANCE } from './problem';

/** In mm. Far enough below the tolerance that rounding a saved placement cannot matter. */
const CONVERGED = 1e-11;
/** In radians. Longer steps could jump to another way of closing a loop. */
const MAX_TURN = 0.5;
const MAX_STEPS = 100;
/** Below `min`, a step would slide a long way to cancel the rounding errors of a file. */
const DAMPING = { start: 1e-2, min: 1e-7, max: 1e3 };
/** A step that removes less than this share of the misfit has run into a contradiction. */
const STALLED = 1e-3;
/** How much more a turn is damped than a shift. */
const TURN_COST = { free: 3, locked: 1e12 };
/** The weight of the pull home against the mates, which is too weak to bend them. */
const PULL = 1e-7;
/** The weight, against that pull, that keeps bodies from drifting while they turn home. */
const DRIFT = 1e-3;
const MAX_RELAXATIONS = 40;
/** A step that is less than this share of the way home is rounding noise. */
const AT_REST = 1e-10;
const MIN_FRACTION = 1e-4;
/** A step is mere give in the mates when it goes this many times further towards home than a projection would. */
const GIVE = 1e4;

export type Turning = keyof typeof TURN_COST;

const misfitOf = ({ bodies, mates }: Block, poses: Poses): number =>
  Math.sqrt(mates.reduce((sum, mate) => sum + errorOf(mate, bodies, poses) ** 2, 0));

/** Levenberg-Marquardt. Null when it stalls before the mates hold. */
export function satisfy(block: Block, start: Poses, turning: Turning): Poses | null {
  let [poses, misfit, damping] = [start, misfitOf(block, start), DAMPING.start];
  for (let step = 0; step < MAX_STEPS && misfit > CONVERGED && damping < DAMPING.max; step++) {
    const dampers = block.moving.flatMap((body) => [
      ...pull(body, 0, damping),
      ...pull(body, 3, damping * TURN_COST[turning]),
    ]);
    const motion = substitute(eliminate(block.moving, [...linearise(block, poses), ...dampers]));
    const next = moved(block, poses, motion, Math.min(1, MAX_TURN / largestTurn(block, motion)));
    const nextMisfit = misfitOf(block, next);
    if (!(nextMisfit < misfit)) {
      // Near the solution only rounding is left to fail on.
      if (misfit < TOLERANCE / 1000) break;
      damping *= 10;
      continue;
    }
    const stalled = nextMisfit > misfit * (1 - STALLED);
    [poses, misfit, damping] = [next, nextMisfit, Math.max(damping / 5, DAMPING.min)];
    if (stalled) break;
  }
  return holds(block, poses) ? poses : null;
}

type Measure = 'turn' | 'shift';

function wayHome({ bodies }: Block, poses: Poses, index: number, measure: Measure): Vec3 {
  const body = bodies[index];
  return measure === 'turn' ? scale(turnHome(body, poses[index]), body.size) : shiftHome(body, poses[index]);
}

/** The sum of the squared turns or shifts of the moving bodies, in mm². */
export function travel(block: Block, poses: Poses, measure: Measure): number {
  return block.moving.map((body) => wayHome(block, poses, body, measure)).reduce((sum, way) => sum + dot(way, way), 0);
}

/** One step along the mates towards home, or null when none gets nearer. */
function stepHome(block: Block, poses: Poses, measure: Measure): Poses | null {
  const pulls = block.moving.flatMap((body) => {
    const way = wayHome(block, poses, body, measure);
    if (measure === 'turn') return [...pull(body, 0, PULL * DRIFT), ...pull(body, 3, PULL, way)];
    return [...pull(body, 0, PULL, way), ...pull(body, 3, 1 / PULL)];
  });
  const motion = substitute(eliminate(block.moving, [...tangents(block, poses), ...pulls]));
  let [gain, homeward] = [0, 0];
  for (const [body, values] of motion) {
    const step = (measure === 'turn' ? values.slice(3) : values.slice(0, 3)) as Vec3;
    gain += dot(step, step);
    homeward += dot(step, wayHome(block, poses, body, measure));
  }
  const before = travel(block, poses, measure);
  // For a projection of the way home the two sums are equal.
  if (gain <= before * AT_REST ** 2 + CONVERGED ** 2 || homeward > GIVE * gain) return null;
  const allowed = Math.max(2 * misfitOf(block, poses), 100 * CONVERGED);
  const rounding = before * 1e-13;
  for (let fraction = Math.min(1, MAX_TURN / largestTurn(block, motion)); fraction > MIN_FRACTION; fraction /= 2) {
    const next = satisfy(block, moved(block, poses, motion, fraction), measure === 'turn' ? 'free' : 'locked');
    // A straight path would gain `gain * fraction * (2 - fraction)`; a curved one that gains much less has overshot.
    if (
      next &&
      misfitOf(block, next) <= allowed &&
      before - travel(block, next, measure) + rounding >= (gain * fraction) / 2
    )
      return next;
  }
  return null;
}

/** Least motion: first the least turning, then the least shifting that turns nothing further. */
export function relax(block: Block, start: Poses): Poses {
  let poses = start;
  for (const measure of ['turn', 'shift'] as const) {
    for (let step = 0; step < MAX_RELAXATIONS; step++) {
      const next = stepHome(block, poses, measure);
      if (!next) break;
      poses = next;
    }
  }
  return poses;
}
