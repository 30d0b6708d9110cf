/**
 * Matches two models: parts, then the faces of each pair of parts, then edges and vertices.
 *
 * - Every entity of both models stands in exactly one match.
 * - The result does not depend on the order or the numbers of the entities, and swapping the models swaps it.
 * - Pinned matches come back unchanged.
 */

import { compareNumbers } from '../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../base/pair';
import { IDENTITY, type Mat4 } from '../../base/transform';
import { entitiesOf, perKind } from '../../model/brep/topology';
import { ENTITY_KINDS, type EntityKind, type PerKind } from '../../model/brep/types';
import { type SolvedParts, solveParts } from './best-pose';
import { checkIds } from './check-ids';
import { faceMatches } from './entities/faces';
import {
  emptyIndex,
  enter,
  holdersOf,
  isPaired,
  type Layout,
  layoutOf,
  type MatchIndex,
  recordOf,
} from './entities/records';
import { boundaryMatches, sewnModels } from './entities/sewn';
import { withSharedWalls } from './entities/shared';
import { identicalMatching } from './identical';
import { reportBodies, steadiest } from './parts/alignment';
import { type PartPair, pairBodies } from './parts/bodies';
import { joinCopies } from './parts/copies';
import { inOwnOrder, swapped, swappedMatch, swappedMatching } from './swap';
import { type BrepPair, DEFAULT_THRESHOLD, type Match, type Matching, type MatchOptions } from './types';

const unlessIdentity = (m: Mat4): Mat4 | null => (compareNumbers(m, IDENTITY, 1e-9) === 0 ? null : m);

type Solved = PartPair & SolvedParts;

/** Parts are paired by rules, not by fitted weights, and a part that none of them pairs is seldom there after all. */
const PART_ALONE = { confidence: 0.95, reasons: ['its part is in one revision only'] };

/** The matches of the entities that `scope` lists and `index` lacks: faces, then edges, then vertices. It enters them in `index`. */
function matchEntities(
  layout: Layout,
  index: MatchIndex,
  solved: Solved[],
  scope: PerKind<Pair<number[]>>,
  finish: (matches: Match[], kind: EntityKind) => Match[],
): Match[] {
  const free = (kind: EntityKind): Pair<number[]> =>
    mapPair((side) => scope[kind][side].filter((entity) => !index[kind][side][entity]));
  const faces = (): Match[] => {
    const found = solved.flatMap((solution) =>
      faceMatches(layout, solution, (side, face) => !index.face[side][face], solution.doubt),
    );
    enter(index, found);
    const lone = SIDES.flatMap((side) =>
      free('face')[side].map((face) => ({ kind: 'face' as const, before: [], after: [], [side]: [face] })),
    );
    return found.concat(lone.map((entities) => recordOf(layout, entities, PART_ALONE)));
  };
  return ENTITY_KINDS.flatMap((kind) =>
    finish(kind === 'face' ? faces() : boundaryMatches(layout, index, kind, free(kind)), kind),
  );
}

/** The entities of the bodies that `takes` accepts. */
function entitiesIn(models: BrepPair, takes: (side: Side, body: number) => boolean): PerKind<Pair<number[]>> {
  return perKind((kind) =>
    mapPair((side) =>
      entitiesOf(models[side], kind).flatMap(({ body }, entity) => (takes(side, body) ? [entity] : [])),
    ),
  );
}

function matchInOrder(given: BrepPair, { hints = [], align = true, pinned = [], ...settings }: MatchOptions): Matching {
  const sewn = sewnModels(given);
  const models = mapPair((side) => sewn[side].brep);
  const index = emptyIndex(models);
  enter(index, pinned);
  const lineage = hints.filter((hint) => hint.origin === 'history' && holdersOf(index, hint).length === 0);
  const ids = hints.filter((hint) => hint.origin === 'id');
  const isFace = ({ kind }: { kind: EntityKind }): boolean => kind === 'face';
  const knowledge = { fixed: [...pinned, ...lineage].filter(isFace), named: ids.filter(isFace).filter(isPaired) };

  // Two histories with common names were built in one frame, so what moved between them was edited.
  const search = align && !lineage.some(isPaired);
  const bodies = pairBodies(models, search);
  const solved = bodies.partPairs.map(
    (pair): Solved => ({ ...pair, ...solveParts(pair.parts, pair.expected, search, knowledge) }),
  );
  const alignment = bodies.alignment ? steadiest(solved, bodies.alignment) : solved[0].transform;
  const layoutFor = (some: Solved[]): Layout =>
    layoutOf(
      sewn,
      some.map(({ pairing }) => pairing.scene),
      settings,
    );

  const [first, further] = [solved.filter((each) => !each.further), solved.filter((each) => each.further)];
  const layout = layoutFor(first);
  const settled = [
    ...pinned,
    ...lineage.map((hint) => recordOf(layout, hint, { confidence: 1, reasons: [hint.reason], origin: 'history' })),
  ];
  enter(index, settled);
  const inPairs = (some: Solved[]): Pair<Set<number>> =>
    mapPair((side) => new Set(some.flatMap(({ parts }) => parts[side].bodies)));
  const [early, late] = [inPairs(first), inPairs(further)];
  const scope = entitiesIn(models, (side, body) => early[side].has(body) || !late[side].has(body));
  const found = matchEntities(layout, index, first, scope, (ofKind, kind) => {
    const matches = withSharedWalls(layout, ofKind, alignment);
    enter(index, matches);
    checkIds(
      layout,
      index,
      ids.filter((hint) => hint.kind === kind && further.length === 0),
    );
    return matches;
  });
  const ofCopies = further.flatMap((solution) => {
    const own = emptyIndex(models);
    enter(own, settled);
    const within = entitiesIn(models, (side, body) => solution.parts[side].bodies.includes(body));
    return matchEntities(layoutFor([solution]), own, [solution], within, (matches) => {
      enter(own, matches);
      return matches;
    });
  });
  const matches = settled.concat(further.length > 0 ? joinCopies(found.concat(ofCopies)) : found);
  if (further.length > 0) {
    enter(index, matches);
    checkIds(layout, index, ids);
  }
  return {
    matches,
    alignment: unlessIdentity(alignment),
    bodies: reportBodies(models, solved, alignment, matches.filter(isFace)),
  };
}

export function matchModels(models: BrepPair, options: MatchOptions = {}): Matching {
  const { threshold = DEFAULT_THRESHOLD, tolerance } = options;
  const settings = { threshold, ...(tolerance !== undefined && { tolerance }) };
  const identical = identicalMatching(models, { ...options, threshold });
  if (identical) return { ...identical, ...settings };
  if (inOwnOrder(models)) return { ...matchInOrder(models, options), ...settings };
  const mirrored = { ...options, hints: options.hints?.map(swapped), pinned: options.pinned?.map(swappedMatch) };
  return { ...swappedMatching(matchInOrder(swapped(models), mirrored)), ...settings };
}
