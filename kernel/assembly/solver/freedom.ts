/** What the mates still let move, to first order, at the solved placement. */
import { eliminate, rankOf, substitute, UNKNOWNS } from './elimination';
import { tangents } from './motion';
import type { Poses, Problem } from './problem';
import { seededRandom } from './random';

/** A motion that strains the mates by less than this, in mm per mm, is free: files round directions by about as much. */
const NEGLIGIBLE = 1e-6;
/** Two more than a body can have ways to move, so that random motions cannot miss one. */
const PROBES = UNKNOWNS + 2;

/** The independent ways in which a body can move, alone or with others. */
export interface Freedom {
  slides: number;
  turns: number;
}

export function freedomOf({ bodies, mates }: Problem, poses: Poses): { total: number; bodies: Freedom[] } {
  const moving = [...bodies.keys()].filter((body) => !bodies[body].fixed);
  const rows = tangents({ bodies, moving, mates }, poses);
  const eliminated = eliminate(moving, rows, NEGLIGIBLE);
  const random = seededRandom();
  const probes = Array.from({ length: PROBES }, () => substitute(eliminated, random));
  const spanned = (body: number, first: number): number => {
    const motions = probes.flatMap((probe) => {
      const values = probe.get(body)?.map((value, k) => (k < first ? 0 : value));
      return values ? [{ bodies: [body], entries: [...values, 0] }] : [];
    });
    return rankOf(eliminate([body], motions, 10 * NEGLIGIBLE));
  };
  return {
    total: UNKNOWNS * moving.length - rankOf(eliminated),
    bodies: bodies.map((_, body) => ({ slides: spanned(body, 0) - spanned(body, 3), turns: spanned(body, 3) })),
  };
}
