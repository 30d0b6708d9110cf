import { mapPair, type Pair, SIDES, type Side } from '../../../kernel/base/pair';
import { isRetrimmed } from '../../../kernel/compare/changes/differences';
import type { Match } from '../../../kernel/compare/matching/types';
import type { EntityKind } from '../../../kernel/model/brep/types';
import type { Colour } from '../../theme/colours';
import type { ReviewIndex } from './review-index';
import { shownRelation } from './wording';

export interface Paint {
  colours: Pair<ReadonlyMap<number, Colour>>;
  /** The faces that await review. */
  striped: Pair<ReadonlySet<number>>;
  used: ReadonlySet<Colour>;
}

const BLANK: Paint = { colours: mapPair(() => new Map()), striped: mapPair(() => new Set()), used: new Set() };

/** A face that only lost or gained some area is paler than one that moved, so that the cause of a change stands out. */
function colourOf({ breps, review }: ReviewIndex, match: Match, movedBodies: Set<number | null>): Colour | undefined {
  const [{ kind }, relation] = [match, shownRelation(match)];
  if (kind !== 'face') return relation === 'same' ? undefined : relation;
  if (relation === 'same') return movedBodies.has(breps.after.faces[match.after[0]].body) ? 'moved' : undefined;
  return relation === 'modified' && isRetrimmed(breps, review.matching, match) ? 'retrimmed' : relation;
}

/** Paints some matches of a kind anew. Whatever stays as it was is the same object, which the views do not redraw. */
export function repainted(former: Paint, index: ReviewIndex, kind: EntityKind, matches: readonly Match[]): Paint {
  const movedBodies = new Set(index.review.matching.bodies.filter(({ moved }) => moved).map(({ after }) => after));
  const copies: Partial<Pair<Map<number, Colour>>> = {};
  const put = (side: Side, entity: number, colour: Colour | undefined): void => {
    if (former.colours[side].get(entity) === colour) return;
    copies[side] ??= new Map(former.colours[side]);
    if (colour) copies[side].set(entity, colour);
    else copies[side].delete(entity);
  };
  const used = new Set<Colour>();
  for (const match of matches) {
    if (match.kind !== kind) continue;
    const colour = colourOf(index, match, movedBodies);
    for (const entity of match.before) put('before', entity, colour);
    for (const entity of match.after) put('after', entity, colour);
  }
  const colours = { ...former.colours, ...copies };
  for (const side of SIDES) for (const colour of colours[side].values()) used.add(colour);
  const striped = mapPair((side) => {
    const faces = index.doubtful.flatMap((match) => (kind === 'face' && match.kind === kind ? match[side] : []));
    const was = former.striped[side];
    return faces.length === was.size && faces.every((face) => was.has(face)) ? was : new Set(faces);
  });
  return { colours, striped, used };
}

/** Colours the entities of one kind by relation. What is unchanged gets no colour. */
export const paintOf = (index: ReviewIndex, kind: EntityKind): Paint =>
  repainted(BLANK, index, kind, index.review.matching.matches);
