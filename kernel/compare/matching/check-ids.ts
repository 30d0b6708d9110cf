/** Checks matches against the IDs that the files carry. An ID confirms a match; one that disagrees is never overruled in silence. */
import { ascending } from '../../base/collections';
import { otherSide, SIDES } from '../../base/pair';
import { EVEN, holdersOf, isPaired, type Layout, type MatchIndex, putInDoubt } from './entities/records';
import { CONFIRMED } from './thresholds';
import { type IdentityHint, isDecided, type Match } from './types';

const bearsOut = (match: Match, hint: IdentityHint): boolean =>
  SIDES.every((side) =>
    hint[side].length === 0 ? match[side].length === 0 : hint[side].some((entity) => match[side].includes(entity)),
  );

/** The matches in `index` are changed in place. */
export function checkIds(layout: Pick<Layout, 'threshold'>, index: MatchIndex, hints: IdentityHint[]): void {
  for (const hint of hints) {
    const holders = holdersOf(index, hint).filter((match) => !isDecided(match) && match.origin !== 'history');
    const question = holders[0]?.question ?? holders[0]?.id;
    for (const match of holders) {
      if (bearsOut(match, hint)) {
        if (hint.tentative && match.status === 'auto') putInDoubt(layout, match, hint.reason);
        if (!isPaired(hint)) continue;
        match.origin = 'id';
        match.reasons = [...new Set([...match.reasons, hint.reason])];
        if (match.status === 'auto') match.confidence = Math.max(match.confidence, CONFIRMED);
        continue;
      }
      if (match.status === 'auto') match.question = question;
      const missing = SIDES.find((side) => hint[side].length === 0);
      putInDoubt(
        layout,
        match,
        missing
          ? `its ID is only in the ${otherSide(missing)} revision`
          : 'its ID stands on a different entity in the other revision',
      );
      const suggestion = {
        before: ascending(hint.before),
        after: ascending(hint.after),
        confidence: EVEN,
        reasons: [hint.reason],
      };
      match.alternatives = [suggestion, ...match.alternatives];
    }
  }
}
