/**
 * Cuts an assembly at every body that alone joins two parts of it. What hangs on such a body can follow it anywhere, so
 * each block is solved by itself, from the fixed bodies outwards, and a contradiction stays inside its block.
 */
import type { Block, Mate, Problem } from './problem';

/** All fixed bodies count as this one. */
const GROUND = -1;

interface Visit {
  node: number;
  /** The least depth that this body, or anything below it, is mated to. */
  highest: number;
  /** Where its mates begin in the trail. */
  mark: number;
  pending: Iterator<Mate>;
}

/** The biconnected components, each after the one that it hangs on. Where nothing is fixed the first body stays. */
export function blocksOf({ bodies, mates }: Problem): Block[] {
  const nodesOf = (mate: Mate): number[] => mate.ends.map(({ body }) => (bodies[body].fixed ? GROUND : body));
  const blocks: Block[] = [];
  const links = new Map<number, Mate[]>([GROUND, ...bodies.keys()].map((node) => [node, []]));
  for (const mate of mates) {
    const [a, b] = nodesOf(mate);
    if (a === b) blocks.push({ bodies, moving: [], mates: [mate] });
    else for (const node of [a, b]) links.get(node)?.push(mate);
  }

  const priority = new Map(mates.map((mate, index) => [mate, index]));
  const depths = new Map<number, number>();
  const trail: Mate[] = [];
  // Depth first, on a stack of its own: a chain of bodies can be longer than the call stack.
  const path: Visit[] = [];
  const enter = (node: number): void => {
    depths.set(node, path.length);
    path.push({ node, highest: path.length, mark: trail.length, pending: (links.get(node) ?? []).values() });
  };
  const leave = (): void => {
    const [{ highest, mark }] = path.splice(-1);
    const parent = path.at(-1);
    if (!parent) return;
    parent.highest = Math.min(parent.highest, highest);
    if (highest < path.length - 1) return;
    const own = trail.splice(mark).sort((a, b) => (priority.get(a) ?? 0) - (priority.get(b) ?? 0));
    blocks.push({
      bodies,
      moving: [...new Set(own.flatMap(nodesOf))].filter((end) => end !== parent.node),
      mates: own,
    });
  };
  for (const root of links.keys()) {
    if (!depths.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const { value: mate, done } = visit.pending.next();
      if (done) {
        leave();
        continue;
      }
      const [a, b] = nodesOf(mate);
      const other = a === visit.node ? b : a;
      const seen = depths.get(other);
      if (seen === undefined) enter(other);
      else if (seen < path.length - 1) {
        trail.push(mate);
        visit.highest = Math.min(visit.highest, seen);
      }
    }
  }
  return blocks.reverse();
}
