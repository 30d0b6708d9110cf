/** Joins a sketch's curves, which come in any order and direction, into loops and regions. */
import { cached } from '../../base/collections';
import {
  bearing,
  gap,
  JOIN_TOLERANCE,
  placeText,
  pointAlong,
  polylineOf,
  reversed,
  type SketchCurve,
  withEnds,
  wrapped,
} from './curves';
import type { Vec2 } from './frame';
import { FeatureError } from './types';

/** Each curve starts exactly where the one before it ends. */
export type Chain = SketchCurve[];

export interface Region {
  /** Counter-clockwise. */
  outer: Chain;
  /** Clockwise. */
  holes: Chain[];
}

const meet = (a: Vec2, b: Vec2): boolean => gap(a, b) < JOIN_TOLERANCE;
export const isClosed = (chain: Chain): boolean => meet(chain[0].start, chain[chain.length - 1].end);
export const reversedChain = (chain: Chain): Chain => chain.map(reversed).reverse();

function extend(chain: Chain, unused: Set<SketchCurve>): void {
  while (!isClosed(chain)) {
    const { end, name } = chain[chain.length - 1];
    const next = [...unused].filter((curve) => !isClosed([curve]) && (meet(curve.start, end) || meet(curve.end, end)));
    if (next.length === 0) return;
    if (next.length > 1) {
      const names = [name, ...next.map((curve) => curve.name)].join(', ');
      throw new FeatureError(`the profile branches at ${placeText(end)}, where ${names} meet`);
    }
    unused.delete(next[0]);
    chain.push(meet(next[0].start, end) ? next[0] : reversed(next[0]));
  }
}

/** Where a line meets a curve the curve's end holds, as moving it would move an arc's centre. */
function welded(chain: Chain): Chain {
  const joint = (before: SketchCurve, after: SketchCurve): Vec2 =>
    (before.arc && !after.arc) || before.freeform ? before.end : after.start;
  const [closed, last] = [isClosed(chain), chain.length - 1];
  return chain.map((curve, index) => {
    const start = index > 0 || closed ? joint(chain.at(index - 1) as SketchCurve, curve) : curve.start;
    return withEnds(curve, start, index < last || closed ? joint(curve, chain[(index + 1) % chain.length]) : curve.end);
  });
}

/** In the order of the curves' names, so that the order in the file changes nothing. */
export function chainsOf(curves: readonly SketchCurve[]): Chain[] {
  const unused = new Set([...curves].sort((a, b) => (a.name < b.name ? -1 : 1)));
  const chains: Chain[] = [];
  for (const seed of unused) {
    unused.delete(seed);
    const onwards = [seed];
    extend(onwards, unused);
    const backwards = reversedChain(onwards);
    extend(backwards, unused);
    chains.push(welded(reversedChain(backwards)));
  }
  return chains;
}

/** The loop with straight pieces in place of its ellipses and splines. */
const simplified = cached(
  (loop: Chain): Chain => loop.flatMap((curve) => (curve.freeform ? polygon(polylineOf(curve)).slice(0, -1) : [curve])),
);

function signedArea(loop: Chain): number {
  return simplified(loop).reduce((area, { start, end, arc }) => {
    const bulge = arc ? gap(arc.center, start) ** 2 * (arc.sweep - Math.sin(arc.sweep)) : 0;
    return area + (start[0] * end[1] - end[0] * start[1] + bulge) / 2;
  }, 0);
}

/** By the angle that the loop turns through as seen from the point. */
function encloses(loop: Chain, point: Vec2): boolean {
  const turned = simplified(loop).reduce((total, { start, end, arc }) => {
    const angle = bearing(point, end) - bearing(point, start);
    if (!arc || gap(point, arc.center) > gap(start, arc.center)) return total + wrapped(angle + Math.PI) - Math.PI;
    return total + Math.sign(arc.sweep) * (wrapped(Math.sign(arc.sweep) * angle) || 2 * Math.PI);
  }, 0);
  return Math.abs(turned) > Math.PI;
}

/** Odd fractions, to miss the points where loops usually touch. */
const PROBES = [0.137, 0.389, 0.611, 0.863];
const liesIn = (inner: Chain, outer: Chain): boolean =>
  inner.every((curve) => PROBES.every((fraction) => encloses(outer, pointAlong(curve, fraction))));

/** A loop inside another is a hole in it, and a loop inside a hole is material again. */
export function regionsOf(curves: readonly SketchCurve[], sketch: string): Region[] {
  if (curves.length === 0) throw new FeatureError(`${sketch} has no curves`);
  const loops = chainsOf(curves).map((chain) => {
    const { name, end, line } = chain[chain.length - 1];
    if (!isClosed(chain))
      throw new FeatureError(
        `the profile of ${sketch} is open: nothing joins ${name} (line ${line}) at ${placeText(end)}`,
      );
    return signedArea(chain) < 0 ? reversedChain(chain) : chain;
  });
  const around = loops.map((loop) => loops.filter((other) => other !== loop && liesIn(loop, other)));
  return loops.flatMap((outer, index) => {
    const depth = around[index].length;
    const holes = loops.filter((_, other) => around[other].length === depth + 1 && around[other].includes(outer));
    return depth % 2 === 0 ? [{ outer, holes: holes.map(reversedChain) }] : [];
  });
}

export const polygon = (corners: readonly Vec2[]): Chain =>
  corners.map((start, index) => ({
    name: `Side${index + 1}`,
    line: 0,
    start,
    end: corners[(index + 1) % corners.length],
  }));
