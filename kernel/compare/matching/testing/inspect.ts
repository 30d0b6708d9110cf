import { expect } from 'vitest';
import { best } from '../../../base/collections';
import { SIDES, type Side } from '../../../base/pair';
import { distance, type Vec3 } from '../../../base/vector';
import { entitiesOf } from '../../../model/brep/topology';
import { type Brep, ENTITY_KINDS, type EntityKind } from '../../../model/brep/types';
import { middleOf } from '../../../model/patches/borders';
import { matchModels } from '../match';
import type { BrepPair, Matching, MatchOptions } from '../types';

export function placeOf(brep: Brep, kind: EntityKind, index: number): Vec3 {
  if (kind === 'face') return brep.faces[index].centroid;
  return kind === 'edge' ? middleOf(brep.edges[index]) : brep.vertices[index].point;
}

/** The entity whose centroid is nearest to the point. */
export function entityAt(brep: Brep, point: Vec3, kind: EntityKind = 'face'): number {
  return best(entitiesOf(brep, kind).keys(), (index) => -distance(placeOf(brep, kind, index), point));
}

function expectPartition(models: BrepPair, { matches }: Matching) {
  for (const kind of ENTITY_KINDS) {
    for (const side of SIDES) {
      const held = matches.flatMap((match) => (match.kind === kind ? match[side] : [])).sort((a, b) => a - b);
      expect(held).toEqual([...entitiesOf(models[side], kind).keys()]);
    }
  }
}

export function inspect(models: BrepPair, matching: Matching) {
  expectPartition(models, matching);
  const at = (point: Vec3, kind: EntityKind = 'face', side: Side = 'before') => {
    const entity = entityAt(models[side], point, kind);
    return matching.matches.find((match) => match.kind === kind && match[side].includes(entity));
  };
  return {
    models,
    matching,
    at,
    /** The centroids, rounded and in order, of what the before entity at the point became. */
    became: (point: Vec3, kind: EntityKind = 'face') =>
      at(point, kind)
        .after.map((index) => placeOf(models.after, kind, index).map((value) => Number(value.toFixed(2)) + 0))
        .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]),
    /** How many matches there are of each relation. */
    tally(kind: EntityKind = 'face') {
      const counts = {};
      for (const match of matching.matches)
        if (match.kind === kind) counts[match.relation] = (counts[match.relation] ?? 0) + 1;
      return counts;
    },
    doubtful: matching.matches.filter((match) => match.kind === 'face' && match.status === 'review'),
  };
}

export function matched(before: Brep, after: Brep, options?: MatchOptions) {
  return inspect({ before, after }, matchModels({ before, after }, options));
}
