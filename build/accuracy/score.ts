import { groupBy } from '../../kernel/base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../kernel/base/pair';
import type { Match, Matching } from '../../kernel/compare/matching/types';
import { facesOfVertex } from '../../kernel/model/brep/topology';
import { ENTITY_KINDS, type EntityKind } from '../../kernel/model/brep/types';
import type { TruePair } from './pairs';

/** What became of one entity of one model. */
export interface Verdict {
  kind: EntityKind;
  side: Side;
  index: number;
  correct: boolean;
  review: boolean;
  found: number[];
  truth: number[];
}

/** The edges and vertices that the faces around them identify in both models. */
function trueBounds({ models, faces }: TruePair, kind: 'edge' | 'vertex'): Pair<number[]>[] {
  const entities = SIDES.flatMap((side) => {
    const brep = models[side];
    const groupOf = new Map(faces.flatMap((group, number) => group[side].map((face) => [face, number])));
    const around =
      kind === 'edge'
        ? brep.edges.map((edge) => edge.faces)
        : brep.vertices.map((_, index) => facesOfVertex(brep, index));
    return around.map((each, index) => ({
      side,
      index,
      groups: [...new Set(each.map((face) => groupOf.get(face)))].sort(),
    }));
  });
  const telling = entities.filter(({ groups }) => groups.length >= (kind === 'edge' ? 2 : 3));
  return [...groupBy(telling, ({ groups }) => groups.join()).values()]
    .map((alike) => mapPair((side) => alike.filter((each) => each.side === side).map(({ index }) => index)))
    .filter(({ before, after }) => before.length === 1 && after.length === 1);
}

/** Correct means exactly the true counterparts or, where several correspond to several, some of them and no others. */
export function verdictsOf(pair: TruePair, { matches }: Matching): Verdict[] {
  const matchOf = new Map<string, Match>();
  for (const match of matches)
    for (const side of SIDES) for (const index of match[side]) matchOf.set(`${match.kind} ${side} ${index}`, match);
  return ENTITY_KINDS.flatMap((kind) =>
    (kind === 'face' ? pair.faces : trueBounds(pair, kind)).flatMap((group) =>
      SIDES.flatMap((side) =>
        group[side].map((index): Verdict => {
          const match = matchOf.get(`${kind} ${side} ${index}`);
          const [found, truth] = [match?.[otherSide(side)] ?? [], group[otherSide(side)]];
          const enough =
            found.length === truth.length || (group[side].length > 1 && truth.length > 1 && found.length > 0);
          const correct = !!match && enough && found.every((each) => truth.includes(each));
          return { kind, side, index, correct, review: match?.status === 'review', found, truth };
        }),
      ),
    ),
  );
}

interface Score {
  count: number;
  /** Percentages. `silent` is wrong or incomplete, yet not marked for review. */
  correct: number;
  silent: number;
  review: number;
}

export function scoreOf(verdicts: readonly Verdict[]): Score {
  const share = (holds: (verdict: Verdict) => boolean): number =>
    (100 * verdicts.filter(holds).length) / verdicts.length;
  return {
    count: verdicts.length,
    correct: share(({ correct }) => correct),
    silent: share(({ correct, review }) => !correct && !review),
    review: share(({ review }) => review),
  };
}
