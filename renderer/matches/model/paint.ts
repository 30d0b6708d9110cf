import type { EntityKind } from '../../../kernel/brep/types';
import { isRetrimmed } from '../../../kernel/changes/differences';
import { type Match, mapPair, type Pair, SIDES } from '../../../kernel/matching/types';
import type { Colour } from '../../theme/colours';
import type { ReviewIndex } from './review-index';

export interface Paint {
  colours: Pair<Map<number, Colour>>;
  /** The faces that await review. */
  striped: Pair<Set<number>>;
  used: Set<Colour>;
}

const colourOfMatch = new WeakMap<Match, Colour>();

/** A face that only lost or gained some area is paler than one that moved, so that the cause of a change stands out. */
function colourOf({ breps, review }: ReviewIndex, match: Match): Colour {
  if (match.kind !== 'face' || match.relation !== 'modified') return match.relation;
  const known = colourOfMatch.get(match);
  if (known) return known;
  const colour = isRetrimmed(breps, review.matching, match) ? 'retrimmed' : 'modified';
  colourOfMatch.set(match, colour);
  return colour;
}

/** Colours the entities of one kind by relation. What is unchanged gets no colour. */
export function paintOf(index: ReviewIndex, kind: EntityKind): Paint {
  const paint: Paint = { colours: mapPair(() => new Map()), striped: mapPair(() => new Set()), used: new Set() };
  const { matches, bodies } = index.review.matching;
  const put = (colours: Map<number, Colour>, entities: readonly number[], colour: Colour): void => {
    for (const entity of entities) colours.set(entity, colour);
    if (entities.length > 0) paint.used.add(colour);
  };
  for (const side of kind === 'face' ? SIDES : []) {
    for (const { moved, [side]: body } of bodies) {
      if (moved && body !== null) put(paint.colours[side], index.breps[side].bodies[body].faces, 'moved');
    }
  }
  for (const match of kind === 'face' ? index.faces.values() : matches) {
    if (match.kind !== kind || match.relation === 'same') continue;
    const colour = colourOf(index, match);
    put(paint.colours.before, match.before, colour);
    put(paint.colours.after, match.after, colour);
  }
  for (const match of index.doubtful) {
    for (const side of kind === 'face' && match.kind === kind ? SIDES : [])
      for (const face of match[side]) paint.striped[side].add(face);
  }
  return paint;
}
