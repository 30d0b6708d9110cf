/**
 * Matches two models: parts, then the faces of each pair of parts, then edges and vertices.
 *
 * - Every entity of both models stands in exactly one match.
 * - The result does not depend on the order or the numbers of the entities, and swapping the models mirrors it.
 * - Pinned matches come back unchanged.
 */

import { compareNumbers } from '../../base/collections';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import { IDENTITY, type Mat4 } from '../../base/transform';
import type { EntityKind } from '../../model/brep/types';
import { reportBodies, steadiest } from './alignment';
import { solveParts } from './best-pose';
import { pairBodies } from './bodies';
import { edgeMatches } from './entities/edges';
import { faceMatches } from './entities/faces';
import { emptyIndex, enter, holdersOf, isPaired, layoutOf, type MatchIndex, recordOf } from './entities/records';
import { vertexMatches } from './entities/vertices';
import { checkIds } from './identity';
import { inOwnOrder, mirrorMatch, mirrorMatching, swapped } from './mirror';
import type { BrepPair, Match, Matching, MatchOptions } from './types';

function freeEntities(index: MatchIndex, kind: EntityKind): Pair<number[]> {
  return mapPair((side) => {
    const free: number[] = [];
    index[kind][side].forEach((match, entity) => {
      if (!match) free.push(entity);
    });
    return free;
  });
}

const unlessIdentity = (m: Mat4): Mat4 | null => (compareNumbers(m, IDENTITY, 1e-9) === 0 ? null : m);

function matchInOrder(models: BrepPair, { hints = [], align = true, pinned = [] }: MatchOptions): Matching {
  const index = emptyIndex(models);
  const matches: Match[] = [];
  const keep = (found: Match[]): void => {
    enter(index, found);
    for (const match of found) matches.push(match);
  };
  keep(pinned);
  const lineage = hints.filter((hint) => hint.origin === 'history' && holdersOf(index, hint).length === 0);
  const ids = hints.filter((hint) => hint.origin === 'id');
  const isFace = ({ kind }: { kind: EntityKind }): boolean => kind === 'face';
  const knowledge = { fixed: [...pinned, ...lineage].filter(isFace), named: ids.filter(isFace).filter(isPaired) };

  // Two histories with common names were built in one frame, so what moved between them was edited.
  const search = align && !lineage.some(isPaired);
  const bodies = pairBodies(models, search);
  const solved = bodies.partPairs.map((partPair) => ({
    ...partPair,
    ...solveParts(partPair.parts, partPair.expected, search, knowledge),
  }));
  const alignment = bodies.alignment ? steadiest(solved, bodies.alignment) : solved[0].transform;
  const layout = layoutOf(
    models,
    solved.map(({ pairing }) => pairing.scene),
  );

  keep(lineage.map((hint) => recordOf(layout, hint, { confidence: 1, reasons: [hint.reason], origin: 'history' })));
  for (const { pairing, doubt } of solved)
    keep(faceMatches(layout, pairing, (side, face) => !index.face[side][face], doubt));
  const lone = freeEntities(index, 'face');
  const verdict = { confidence: 0.9, reasons: ['its part is in one revision only'] };
  keep(
    SIDES.flatMap((side) =>
      lone[side].map((face) => recordOf(layout, { kind: 'face', before: [], after: [], [side]: [face] }, verdict)),
    ),
  );
  checkIds(index, ids.filter(isFace));
  keep(edgeMatches(layout, index, freeEntities(index, 'edge')));
  keep(vertexMatches(layout, index, freeEntities(index, 'vertex')));
  checkIds(
    index,
    ids.filter((hint) => !isFace(hint)),
  );
  return { matches, alignment: unlessIdentity(alignment), bodies: reportBodies(models, solved, alignment) };
}

export function matchModels(models: BrepPair, options: MatchOptions = {}): Matching {
  const { threshold, tolerance } = options;
  const settings = { ...(threshold !== undefined && { threshold }), ...(tolerance !== undefined && { tolerance }) };
  if (inOwnOrder(models)) return { ...matchInOrder(models, options), ...settings };
  const mirrored = { ...options, hints: options.hints?.map(swapped), pinned: options.pinned?.map(mirrorMatch) };
  return { ...mirrorMatching(matchInOrder(swapped(models), mirrored)), ...settings };
}
