/** Where the components of an assembly touch. Only neighbours are compared, and a repeated arrangement only once. */
import type { Box } from '../../base/box';
import { cached } from '../../base/collections';
import { compose, invert, type Mat4, scaleOf } from '../../base/transform';
import { boxOfAll } from '../../model/brep/bounds';
import type { Brep } from '../../model/brep/types';
import { DATUM_FORMS, SAME_ANGLE } from '../datum';
import type { Component } from '../types';
import { BoxTree, placeBox } from './box-tree';
import { type Fit, fitOf, MAX_CLEARANCE, TOUCHING } from './fits';
import { type Seat, seatsOf } from './seats';

export interface Contact extends Fit {
  /** A seat of each of the two components, in their order. */
  seats: [Seat, Seat];
}

export type Placed = Pick<Component, 'part' | 'matrix'>;

/** Relative placements that agree to this many decimals are one arrangement. */
const ARRANGEMENT_DECIMALS = 6;

const boxOf = cached((brep: Brep): Box => boxOfAll(brep.faces));
const rankOf = ({ datum }: Seat): number => DATUM_FORMS.indexOf(datum.form);

/** Takes the coordinates of `b` to those of `a`. */
export const relativeOf = (a: Placed, b: Placed): Mat4 => compose(invert(a.matrix), b.matrix);

/** The pairs of components whose boxes meet, by their positions, the lower first. A scaled copy meets nothing. */
export function neighboursOf(components: readonly Placed[]): [number, number][] {
  const boxes = components
    .map(({ part, matrix }, index) => ({ index, box: placeBox(matrix, boxOf(part.brep)) }))
    .filter(({ index }) => Math.abs(scaleOf(components[index].matrix) - 1) < SAME_ANGLE);
  const tree = new BoxTree(boxes);
  return boxes.flatMap(({ index, box }) =>
    tree
      .near(box, TOUCHING)
      .filter((other) => other.index > index)
      .sort((a, b) => a.index - b.index)
      .map((other): [number, number] => [index, other.index]),
  );
}

/** Remembers what `measure` finds for two parts in one arrangement. */
export function byArrangement<Found>(
  measure: (a: Placed['part'], b: Placed['part'], toA: Mat4) => Found,
): (a: Placed, b: Placed) => Found {
  const known = cached((_a: Brep) => cached((_b: Brep) => new Map<string, Found>()));
  return (a, b) => {
    const toA = relativeOf(a, b);
    const key = toA.map((value) => Math.round(value * 10 ** ARRANGEMENT_DECIMALS)).join();
    const found = known(a.part.brep)(b.part.brep);
    if (!found.has(key)) found.set(key, measure(a.part, b.part, toA));
    return found.get(key) as Found;
  };
}

export const contactsBetween = byArrangement((first, second, toA): Contact[] => {
  const [ofA, ofB, toB] = [seatsOf(first.brep), seatsOf(second.brep), invert(toA)];
  const contacts: Contact[] = [];
  for (const b of ofB.near(placeBox(toB, ofA.box), MAX_CLEARANCE)) {
    const reach = TOUCHING + Math.min(MAX_CLEARANCE, b.datum.radius);
    for (const a of ofA.near(placeBox(toA, b.box), reach)) {
      const fit = rankOf(a) <= rankOf(b) ? fitOf(a, b, toA) : fitOf(b, a, toB);
      if (fit) contacts.push({ ...fit, seats: [a, b] });
    }
  }
  return contacts;
});
