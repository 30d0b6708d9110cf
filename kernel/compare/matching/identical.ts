/** A model against itself. Entities that coincide within it could be paired either way; each must keep its own identity. */
import { IDENTITY } from '../../base/transform';
import { entitiesOf } from '../../model/brep/topology';
import { ENTITY_KINDS } from '../../model/brep/types';
import { checkIds } from './check-ids';
import { emptyIndex, enter } from './entities/records';
import { type BrepPair, type Match, type Matching, type MatchOptions, matchId } from './types';

const equal = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

function allEqual<Item>(before: Item[], after: Item[], same: (a: Item, b: Item) => boolean): boolean {
  return before.length === after.length && before.every((item, index) => same(item, after[index]));
}

/** Null unless the models have the same entities, with the same names, in the same order, to the last digit. */
export function identicalMatching(models: BrepPair, options: MatchOptions & { threshold: number }): Matching | null {
  const { before, after } = models;
  const { hints = [], pinned = [] } = options;
  if (pinned.length > 0 || hints.some(({ origin }) => origin === 'history')) return null;
  const identical =
    allEqual(
      before.faces,
      after.faces,
      (a, b) => a.area === b.area && equal(a.centroid, b.centroid) && equal(a.meanNormal, b.meanNormal),
    ) &&
    allEqual(
      before.edges,
      after.edges,
      (a, b) => a.length === b.length && equal(a.midpoint, b.midpoint) && equal(a.faces, b.faces),
    ) &&
    allEqual(before.vertices, after.vertices, (a, b) => equal(a.point, b.point)) &&
    allEqual(
      before.bodies,
      after.bodies,
      (a, b) => a.name === b.name && equal(a.faces, b.faces) && allEqual(a.placements, b.placements, equal),
    ) &&
    ENTITY_KINDS.every((kind) =>
      allEqual(entitiesOf(before, kind), entitiesOf(after, kind), (a, b) => a.name === b.name),
    );
  if (!identical) return null;
  const matches = ENTITY_KINDS.flatMap((kind) =>
    entitiesOf(before, kind).map((_, index): Match => {
      const entities = { kind, before: [index], after: [index] };
      return {
        id: matchId(entities),
        ...entities,
        relation: 'same',
        status: 'auto',
        origin: 'geometry',
        confidence: 1,
        reasons: ['same shape, size and place'],
        alternatives: [],
      };
    }),
  );
  const index = emptyIndex(models);
  enter(index, matches);
  checkIds(options, index, hints);
  return {
    matches,
    alignment: null,
    bodies: before.bodies.map((_, body) => ({ before: body, after: body, transform: IDENTITY })),
  };
}
