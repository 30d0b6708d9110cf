/** An override in the making. */

import { mapPair, otherSide, type Pair, type Side } from '../../../kernel/base/pair';
import { IDENTITY, transformPoint } from '../../../kernel/base/transform';
import { distance, mean, type Vec3 } from '../../../kernel/base/vector';
import { type Correspondence, type Match, matchId } from '../../../kernel/compare/matching/types';
import { entitiesOf } from '../../../kernel/model/brep/topology';
import type { Brep, EntityKind } from '../../../kernel/model/brep/types';
import { holdersOf, isPaired, type ReviewIndex } from './review-index';

export const draftOf = (kind: EntityKind, from?: Pair<number[]>): Correspondence => ({
  kind,
  ...mapPair((side) => from?.[side] ?? []),
});

export function toggled(draft: Correspondence, side: Side, entity: number): Correspondence {
  const others = draft[side].filter((index) => index !== entity);
  return { ...draft, [side]: others.length < draft[side].length ? others : [...others, entity].sort((a, b) => a - b) };
}

export interface Displaced {
  match: Match;
  /** Its entities that the override does not take, and that must find another counterpart or go without. */
  freed: Pair<number[]>;
}

/** The matches that confirming the draft would end. One that it only restates is not among them. */
export function displacedBy(index: ReviewIndex, draft: Correspondence): Displaced[] {
  return holdersOf(index, [draft])
    .filter((match) => match.id !== matchId(draft) && (isPaired(match) || isPaired(draft)))
    .map((match) => ({
      match,
      freed: mapPair((side) => match[side].filter((entity) => !draft[side].includes(entity))),
    }));
}

function centreOf(brep: Brep, kind: EntityKind, index: number): Vec3 {
  if (kind === 'face') return brep.faces[index].centroid;
  return kind === 'edge' ? brep.edges[index].midpoint : brep.vertices[index].point;
}

/** Every entity of one side, the nearest to the draft first, as the aligned views show them. */
export function nearestFirst({ breps, review }: ReviewIndex, draft: Correspondence, side: Side): number[] {
  const placed = (of: Side, index: number): Vec3 =>
    transformPoint((of === 'after' && review.matching.alignment) || IDENTITY, centreOf(breps[of], draft.kind, index));
  const entities = [...entitiesOf(breps[side], draft.kind).keys()];
  const anchor = [otherSide(side), side].find((of) => draft[of].length > 0);
  if (!anchor) return entities;
  const centre = mean(draft[anchor].map((index) => placed(anchor, index)));
  const distances = entities.map((index) => distance(placed(side, index), centre));
  return entities.sort((a, b) => distances[a] - distances[b]);
}
