/**
 * Cuts an assembly at every body that alone joins two parts of it. What hangs on such a body can follow it anywhere, so
 * each block is solved by itself, from the fixed bodies outwards, and a contradiction stays inside its block.
 */
import type { Block, Mate, Problem } from './problem';

/** All fixed bodies count as this one. */
const GROUND = -1;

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
  /** Returns the least depth that `node` or anything below it is mated to. */
  const visit = (node: number, depth: number): number => {
    depths.set(node, depth);
    let highest = depth;
    for (const mate of links.get(node) ?? []) {
      const other = nodesOf(mate).find((end) => end !== node) ?? node;
      const seen = depths.get(other);
      if (seen !== undefined) {
        if (seen < depth) trail.push(mate);
        highest = Math.min(highest, seen);
        continue;
      }
      const mark = trail.length;
      const reached = visit(other, depth + 1);
      highest = Math.min(highest, reached);
      if (reached < depth) continue;
      const own = trail.splice(mark).sort((a, b) => (priority.get(a) ?? 0) - (priority.get(b) ?? 0));
      blocks.push({ bodies, moving: [...new Set(own.flatMap(nodesOf))].filter((end) => end !== node), mates: own });
    }
    return highest;
  };
  for (const node of links.keys()) if (!depths.has(node)) visit(node, 0);
  return blocks.reverse();
}
