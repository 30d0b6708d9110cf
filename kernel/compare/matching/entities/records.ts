/** Makes the `Match` records of the result, and finds them by entity. */

import { ratio } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import {
  IDENTITY,
  type Mat4,
  scaleOf,
  transformDirection,
  transformPoint,
  transformVector,
} from '../../../base/transform';
import { distance, scale, type Vec3 } from '../../../base/vector';
import { entitiesOf, perKind } from '../../../model/brep/topology';
import type { Entity, PerKind } from '../../../model/brep/types';
import { middleOf } from '../../../model/patches/borders';
import { parallel } from '../../../model/patches/surfaces';
import { ANGLE_TOLERANCE, SIZE_TOLERANCE, SPLINE_SIZE_TOLERANCE, toleranceAt } from '../../../model/patches/tolerances';
import type { Scene } from '../scene/scene';
import { LARGEST_UNNOTICED_MOVE } from '../thresholds';
import { type BrepPair, type Correspondence, type Match, matchId, type Relation } from '../types';

/** Two models, with each body laid into the working frame of its pair. */
export interface Layout {
  models: BrepPair;
  scenes: Scene[];
  /** By body. */
  frames: Pair<Mat4[]>;
  /** mm. */
  tolerance: number;
}

export function layoutOf(models: BrepPair, scenes: Scene[]): Layout {
  const frames = mapPair((side) => models[side].bodies.map(() => IDENTITY));
  for (const scene of scenes) {
    for (const side of SIDES) for (const body of scene.parts[side].bodies) frames[side][body] = scene.frames[side];
  }
  const size = scenes.reduce((largest, scene) => Math.max(largest, scene.size), 0);
  return { models, scenes, frames, tolerance: Math.min(LARGEST_UNNOTICED_MOVE, toleranceAt(size)) };
}

/** For each entity, the match that holds it. */
export type MatchIndex = PerKind<Pair<(Match | undefined)[]>>;

export function emptyIndex(models: BrepPair): MatchIndex {
  return perKind((kind) =>
    mapPair((side) => new Array<Match | undefined>(entitiesOf(models[side], kind).length).fill(undefined)),
  );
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

function unchanged({ models, frames, tolerance }: Layout, { kind, before, after }: Correspondence): boolean {
  const apart = (a: Entity, here: Vec3, b: Entity, there: Vec3): number =>
    distance(transformPoint(frames.before[a.body], here), transformPoint(frames.after[b.body], there));
  if (kind === 'vertex') {
    const a = models.before.vertices[before[0]];
    const b = models.after.vertices[after[0]];
    return apart(a, a.point, b, b.point) <= tolerance;
  }
  if (kind === 'edge') {
    const a = models.before.edges[before[0]];
    const b = models.after.edges[after[0]];
    const exact = a.curve.type === b.curve.type && (a.curve.type === 'line' || a.curve.type === 'circle');
    const reach = tolerance + (exact ? 0 : SPLINE_SIZE_TOLERANCE * a.length);
    const growth = Math.abs(a.length - scaleOf(frames.after[b.body]) * b.length);
    return growth <= 2 * reach && apart(a, middleOf(a), b, middleOf(b)) <= reach;
  }
  const a = models.before.faces[before[0]];
  const b = models.after.faces[after[0]];
  const k = scaleOf(frames.after[b.body]);
  const spline = a.fitted || b.fitted || a.surface.type === 'freeform' || b.surface.type === 'freeform';
  const slack = spline ? SPLINE_SIZE_TOLERANCE : SIZE_TOLERANCE / 4;
  if (ratio(a.area, b.area * k * k) < 1 - slack) return false;
  if (apart(a, a.centroid, b, b.centroid) > tolerance + (spline ? slack * Math.sqrt(a.area) : 0)) return false;
  // A cross hole that turned about its middle keeps its area, its centroid and its mean normal.
  if (!spline && 'axis' in a.surface && 'axis' in b.surface) {
    const axis = transformDirection(frames.before[a.body], a.surface.axis);
    if (!parallel(axis, transformDirection(frames.after[b.body], b.surface.axis))) return false;
  }
  const look = scale(transformVector(frames.after[b.body], b.meanNormal), 1 / k);
  return distance(transformVector(frames.before[a.body], a.meanNormal), look) <= ANGLE_TOLERANCE + 4 * slack;
}

function relationOf(layout: Layout, entities: Correspondence): Relation {
  const before = entities.before.length;
  const after = entities.after.length;
  if (before === 0 || after === 0) return before === 0 ? 'added' : 'deleted';
  if (before === 1 && after === 1) return unchanged(layout, entities) ? 'same' : 'modified';
  return before === 1 ? 'split' : after === 1 ? 'merged' : 'regrouped';
}

export type Verdict = Pick<Match, 'confidence' | 'reasons'> & Partial<Pick<Match, 'status' | 'origin'>>;

const inOrder = (indices: number[]): number[] => (indices.length > 1 ? [...indices].sort((a, b) => a - b) : indices);

export function recordOf(layout: Layout, { kind, before, after }: Correspondence, verdict: Verdict): Match {
  const entities = { kind, before: inOrder(before), after: inOrder(after) };
  return {
    id: matchId(entities),
    kind,
    before: entities.before,
    after: entities.after,
    relation: relationOf(layout, entities),
    status: verdict.status ?? 'auto',
    origin: verdict.origin ?? 'geometry',
    confidence: Math.round(100 * verdict.confidence) / 100,
    reasons: verdict.reasons,
    alternatives: [],
  };
}

/** The highest confidence of a match that awaits review. */
const DOUBTED = 0.75;

export function putInDoubt(match: Match, reason: string): void {
  match.status = 'review';
  match.confidence = Math.min(match.confidence, DOUBTED);
  match.reasons = [reason, ...match.reasons.filter((known) => known !== reason)];
}

export const isPaired = (match: Pair<number[]>): boolean => match.before.length > 0 && match.after.length > 0;
