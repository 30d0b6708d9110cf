import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { SIDES } from '../../../base/pair';
import { ENTITY_KINDS } from '../../../model/brep/types';
import { decodeSession } from '../../../output/session/format';
import { compareBreps } from '../../compare';
import { brepsOf } from '../comparison';
import { startReview } from '../history';
import { entityCounts } from '../integrity';
import type { Review } from '../types';

export const fixtureBytes = (version = 1): Buffer =>
  readFileSync(join(__dirname, `../../../output/session/fixtures/version-${version}.namesake`));

/**
 * A 60 × 40 × 8 plate with holes at x = 15 and 45, freshly matched. After, the holes are Ø8 and not Ø6, and a slot
 * 6 wide and 3 deep splits the top at x = 30.
 */
export async function plateReview(): Promise<Review> {
  const { models } = await decodeSession('fixture', fixtureBytes());
  return startReview(models, compareBreps(brepsOf(models)));
}

export function holeAt(review: Review, side, x: number): number {
  return review.models[side].brep.faces.findIndex(
    ({ surface, centroid }) => surface.type === 'cylinder' && Math.abs(centroid[0] - x) < 0.01,
  );
}

export function matchHolding(review: Review, side, index: number, kind = 'face') {
  return review.matching.matches.find((match) => match.kind === kind && match[side].includes(index));
}

/** Matches come in no fixed order. */
export function stateOf({ matching, decisions, align, models }: Review) {
  const matches = [...matching.matches].sort((a, b) => a.id.localeCompare(b.id));
  return { ...matching, matches, decisions, align, before: models.before.source.name };
}

export function expectEachEntityOnce({ models, matching }: Review): void {
  for (const side of SIDES)
    for (const kind of ENTITY_KINDS) {
      const held = matching.matches.flatMap((match) => (match.kind === kind ? match[side] : []));
      expect(held.sort((a, b) => a - b)).toEqual([...Array(entityCounts(models[side].brep)[kind]).keys()]);
    }
}
