/** The global half of the solver: where to start, so that a part which lies upside down or a loop which lies flat still closes. */

import { groupByKeys } from '../../base/collections';
import { norm, type Vec3 } from '../../base/vector';
import { relax, satisfy, travel } from './descent';
import { AXES } from './equations';
import { turned, turnHome } from './motion';
import { type Block, holds, loosened, type Mate, type Poses, TOLERANCE } from './problem';
import { seededRandom } from './random';

/** In radians. A solution this near to the start is taken without looking for a nearer one. */
const NEAR = Math.PI / 6;
/** In radians: how far each further start turns the bodies at random. Small turns get a loop off a dead centre. */
const SHAKES = [0.1, 1, 3, 0.3, 2, 3, 3, 3];
/** A block of more bodies than this gets only the first few, since every contradiction costs all of them. */
const SMALL_BLOCK = 12;
const FEW_SHAKES = 3;
/** Two solutions whose travel differs by less than this share are equally near. */
const TIE = 1e-6;

const QUARTER_TURNS = AXES.flatMap((axis) => [1, -1, 2].map((quarters) => ({ axis, angle: (quarters * Math.PI) / 2 })));

function nearest(block: Block, solutions: (Poses | null)[]): Poses | null {
  let found = solutions.filter((poses) => poses !== null).map((poses) => relax(block, poses));
  for (const measure of ['turn', 'shift'] as const) {
    const travels = found.map((poses) => travel(block, poses, measure));
    found = found.filter((_, index) => travels[index] <= Math.min(...travels) * (1 + TIE) + TOLERANCE ** 2);
  }
  return found[0] ?? null;
}

function withTurn({ bodies }: Block, poses: Poses, body: number, axis: Vec3, angle: number): Poses {
  return poses.map((pose, index) => (index === body ? turned(bodies[body], pose, axis, angle) : pose));
}

/** The mate without what it says about position. */
const angular = (mate: Mate): Mate => ({
  ...mate,
  equations: mate.equations.filter(({ form }) => form === 'parallel' || form === 'angle'),
});

/** Turns one body until the mates hold, trying it on each side if need be. */
function orientedAlone(block: Block, start: Poses): Poses | null {
  let found = satisfy(block, start, 'free');
  for (const { axis, angle } of QUARTER_TURNS)
    found ??= satisfy(block, withTurn(block, start, block.moving[0], axis, angle), 'free');
  return found;
}

/** Turns the bodies one after another to face the way that their mates to the earlier ones ask. */
function oriented(block: Block, start: Poses): Poses {
  const matesOf = groupByKeys(block.mates.map(angular), ({ ends }) => ends.map(({ body }) => body));
  const waiting = new Set(block.moving);
  const settling = (body: number): Mate[] =>
    (matesOf.get(body) ?? []).filter(({ ends }) => ends.every((end) => end.body === body || !waiting.has(end.body)));
  // A mate that tells front from back decides more than any number that do not.
  const weightOf = (mates: Mate[]): number =>
    Math.max(
      -1,
      ...mates.map(({ equations }) => Number(equations.some((one) => one.form === 'parallel' && one.sign !== 0))),
    );
  const weights = new Map(block.moving.map((body) => [body, weightOf(settling(body))]));
  let poses = start;
  while (waiting.size > 0) {
    const [body] = [...weights].reduce((best, next) => (next[1] > best[1] ? next : best));
    poses = orientedAlone({ bodies: block.bodies, moving: [body], mates: settling(body) }, poses) ?? poses;
    waiting.delete(body);
    weights.delete(body);
    for (const { body: other } of (matesOf.get(body) ?? []).flatMap(({ ends }) => ends)) {
      if (waiting.has(other)) weights.set(other, weightOf(settling(other)));
    }
  }
  return poses;
}

function search(block: Block, start: Poses): Poses | null {
  if (holds(block, start, 0.1)) return start;
  const { bodies, moving, mates } = block;
  if (moving.length === 0) return holds(block, start) ? start : null;
  const facesRight = holds({ ...block, mates: mates.map(angular) }, start);
  const shifted = facesRight && satisfy(block, start, 'locked');
  if (shifted) return relax(block, shifted);

  if (mates.every(({ isContact }) => isContact)) return nearest(block, [satisfy(block, start, 'free')]);

  const alone = moving.length === 1;
  const first = nearest(block, [satisfy(block, alone || facesRight ? start : oriented(block, start), 'free')]);
  if (first && moving.every((body) => norm(turnHome(bodies[body], first[body])) < NEAR)) return first;
  const others = alone ? QUARTER_TURNS.map(({ axis, angle }) => withTurn(block, start, moving[0], axis, angle)) : [];
  let best = nearest(block, [first, ...others.map((from) => satisfy(block, from, 'free'))]);

  const random = seededRandom();
  for (const shake of moving.length <= SMALL_BLOCK ? SHAKES : SHAKES.slice(0, FEW_SHAKES)) {
    if (best) break;
    const shaken = moving.reduce(
      (poses, body) => withTurn(block, poses, body, [random(), random(), random()], shake * random()),
      start,
    );
    best = nearest(block, [satisfy(block, alone ? shaken : oriented(block, shaken), 'free')]);
  }
  return best;
}

/** The placement nearest to `start` in which every mate holds, or null when none is found. */
export function placeBlock(block: Block, start: Poses): Poses | null {
  const preferred = search(block, start);
  if (preferred || !block.mates.some((mate) => mate.fallback)) return preferred;
  return search({ ...block, mates: block.mates.map(loosened) }, start);
}
