import { type Pair, SIDES } from '../../../kernel/base/pair';
import type { Match } from '../../../kernel/compare/matching/types';
import type { PerKind } from '../../../kernel/model/brep/types';

/** The entities that something is attached to: a tolerance, a datum, a face set. */
export type Bearers = Pair<Partial<PerKind<ReadonlySet<number>>>>;

export const NO_BEARERS: Bearers = { before: {}, after: {} };

export function bears(bearers: Bearers, match: Match): boolean {
  return SIDES.some((side) => match[side].some((entity) => bearers[side][match.kind]?.has(entity)));
}
