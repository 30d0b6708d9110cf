/** Makes the `Match` records of the result, and finds them by entity. */

import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { IDENTITY } from '../../../base/transform';
import { entitiesOf, perKind } from '../../../model/brep/topology';
import type { PerKind } from '../../../model/brep/types';
import { LEAST_TOLERANCE } from '../../../model/patches/tolerances';
import type { Sewn } from '../../../model/sewing/sew';
import { defaultTolerance } from '../../deviation/verdict';
import type { Scene } from '../scene/scene';
import {
  type BrepPair,
  type Correspondence,
  DEFAULT_THRESHOLD,
  type Match,
  type MatchSettings,
  matchId,
  type Relation,
} from '../types';
import { isSameGeometry, type Placing } from './unchanged';

/** Two models, with each body laid into the working frame of its pair. */
export interface Layout extends Placing {
  /** `models` are their sewn forms. */
  sewn: Pair<Sewn>;
  scenes: Scene[];
  /** mm: places this close are one. */
  tolerance: number;
  threshold: number;
}

export function layoutOf(sewn: Pair<Sewn>, scenes: Scene[], settings: MatchSettings): Layout {
  const models = mapPair((side) => sewn[side].brep);
  const frames = mapPair((side) => models[side].bodies.map(() => IDENTITY));
  for (const scene of scenes) {
    for (const side of SIDES) for (const body of scene.parts[side].bodies) frames[side][body] = scene.frames[side];
  }
  const tolerance = scenes.reduce((largest, scene) => Math.max(largest, scene.tolerance), LEAST_TOLERANCE);
  const { threshold = DEFAULT_THRESHOLD, tolerance: allowance = defaultTolerance(models) } = settings;
  return { models, sewn, scenes, frames, tolerance, allowance, threshold };
}

/** For each entity, the match that holds it. */
export type MatchIndex = PerKind<Pair<(Match | undefined)[]>>;

export function emptyIndex(models: BrepPair): MatchIndex {
  return perKind((kind) => mapPair((side) => new Array<Match | undefined>(entitiesOf(models[side], kind).length)));
}

export function enter(index: MatchIndex, matches: Iterable<Match>): void {
  for (const match of matches) {
    const { before, after } = index[match.kind];
    for (const entity of match.before) before[entity] = match;
    for (const entity of match.after) after[entity] = match;
  }
}

export function holdersOf(index: MatchIndex, entities: Correspondence): Match[] {
  return [
    ...new Set(SIDES.flatMap((side) => entities[side].flatMap((entity) => index[entities.kind][side][entity] ?? []))),
  ];
}

function relationOf({ before, after }: Pair<number[]>, same: boolean): Pick<Match, 'relation' | 'unchanged'> {
  if (before.length === 0 || after.length === 0) return { relation: before.length === 0 ? 'added' : 'deleted' };
  if (before.length === 1 && after.length === 1) return { relation: same ? 'same' : 'modified' };
  const relation: Relation = before.length === 1 ? 'split' : after.length === 1 ? 'merged' : 'regrouped';
  return same ? { relation, unchanged: true } : { relation };
}

export type Verdict = Pick<Match, 'confidence' | 'reasons'> & Partial<Pick<Match, 'status' | 'origin'>>;

const inOrder = (indices: number[]): number[] => (indices.length > 1 ? [...indices].sort((a, b) => a - b) : indices);

/** To three decimals, and never up to certainty. */
export const rounded = (chance: number): number => (chance < 1 ? Math.min(0.999, Math.round(1000 * chance) / 1000) : 1);

export function recordOf(layout: Layout, { kind, before, after }: Correspondence, verdict: Verdict): Match {
  const confidence = rounded(verdict.confidence);
  const entities = { kind, before: inOrder(before), after: inOrder(after) };
  return {
    id: matchId(entities),
    kind,
    before: entities.before,
    after: entities.after,
    ...relationOf(entities, isPaired(entities) && isSameGeometry(layout, entities)),
    status: verdict.status ?? (confidence < layout.threshold ? 'review' : 'auto'),
    origin: verdict.origin ?? 'geometry',
    confidence,
    reasons: verdict.reasons,
    alternatives: [],
  };
}

/** A match with the same verdict on other entities. `same` says whether their two sides are the same geometry. */
export function rewritten({ unchanged: _, ...match }: Match, { before, after }: Pair<number[]>, same: boolean): Match {
  const entities = { kind: match.kind, before: inOrder(before), after: inOrder(after) };
  return { ...match, ...entities, id: matchId(entities), ...relationOf(entities, same) };
}

/** The chance of one of two answers that are equally good. */
export const EVEN = 0.5;

/** For a tie, or a conflict between two kinds of evidence. Under a threshold of `EVEN` or less, not even that is asked. */
export function putInDoubt({ threshold }: Pick<Layout, 'threshold'>, match: Match, reason: string): void {
  match.confidence = Math.min(match.confidence, EVEN);
  if (match.confidence < threshold) match.status = 'review';
  match.reasons = [reason, ...match.reasons.filter((known) => known !== reason)];
}

export const isPaired = (match: Pair<number[]>): boolean => match.before.length > 0 && match.after.length > 0;
