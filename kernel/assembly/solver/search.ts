/** The global half of the solver: where to start, so that a part which lies upside down or a loop which lies flat still closes. */
import type { Vec3 } from '../../brep/vector';
import { relax, satisfy, travel } from './descent';
import { AXES } from './equations';
import { turned, turnHome } from './motion';
import { type Block, holds, loosened, type Mate, type Poses, TOLERANCE } from './problem';
import { seededRandom } from './random';

/** In radians. A solution this near to the start is taken without looking for a nearer one. */
const NEAR = Math.PI / 6;
/** In radians: how far each further start turns the bodies at random. Small turns get a loop off a dead centre. */
const SHAKES = [0.05, 0.05, 0.3, 0.3, 1, 1, 2, 2, 3, 3, 3, 3];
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

/** Places the bodies one after another, each by as many of its mates to the placed ones as it can keep. */
function builtUp(block: Block, start: Poses): Poses {
  const waiting = new Map(block.moving.map((body): [number, Mate[]] => [body, []]));
  const offer = (placed: (body: number) => boolean): void => {
    for (const mate of block.mates) {
      const [a, b] = mate.ends.map(({ body }) => body);
      if (placed(a)) waiting.get(b)?.push(mate);
      if (placed(b)) waiting.get(a)?.push(mate);
    }
  };
  offer((body) => !waiting.has(body));
  // Each body's least motion counts from this start, or every shaken start would fall back to the same place.
  const bodies = block.bodies.map((body, index) => ({ ...body, matrix: start[index] }));
  let poses = start;
  while (waiting.size > 0) {
    const [body, mates] = [...waiting].reduce((best, next) => (next[1].length > best[1].length ? next : best));
    let placed: Poses | null = null;
    for (let count = mates.length; !placed; count--) {
      placed = search({ bodies, moving: [body], mates: mates.slice(0, count) }, poses, []);
    }
    poses = placed;
    waiting.delete(body);
    offer((other) => other === body);
  }
  return poses;
}

function search(block: Block, start: Poses, shakes: readonly number[]): Poses | null {
  if (holds(block, start, TOLERANCE / 10)) return start;
  const { bodies, moving } = block;
  if (moving.length === 0) return holds(block, start) ? start : null;
  const shifted = satisfy(block, start, 'locked');
  if (shifted) return relax(block, shifted);

  const direct = nearest(block, [satisfy(block, start, 'free')]);
  if (direct && moving.every((body) => Math.hypot(...turnHome(bodies[body], direct[body])) < NEAR)) return direct;

  const alone = moving.length === 1;
  const starts = alone
    ? QUARTER_TURNS.map(({ axis, angle }) => withTurn(block, start, moving[0], axis, angle))
    : [builtUp(block, start)];
  const reach = (from: Poses): Poses | null => satisfy(block, from, 'locked') ?? satisfy(block, from, 'free');
  let best = nearest(block, [direct, ...starts.map(reach)]);

  const random = seededRandom();
  for (const shake of shakes) {
    if (best) break;
    const shaken = moving.reduce(
      (poses, body) => withTurn(block, poses, body, [random(), random(), random()], shake * random()),
      start,
    );
    best = nearest(block, [satisfy(block, alone ? shaken : builtUp(block, shaken), 'free')]);
  }
  return best;
}

/** The placement nearest to `start` in which every mate holds, or null when none is found. */
export function placeBlock(block: Block, start: Poses): Poses | null {
  const preferred = search(block, start, SHAKES);
  if (preferred || !block.mates.some((mate) => mate.fallback)) return preferred;
  return search({ ...block, mates: block.mates.map(loosened) }, start, SHAKES);
}
