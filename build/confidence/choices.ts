/** Turns what the matcher weighed on a pair with truth into choices between the right answer and its rivals. */
import { cached } from '../../kernel/base/collections';
import { mapPair, otherSide } from '../../kernel/base/pair';
import type { Claim, Claims } from '../../kernel/compare/matching/check/claims';
import { patchesIn } from '../../kernel/compare/matching/check/confidence';
import { type Answer, answerOf, type Rival, rivalsOf } from '../../kernel/compare/matching/check/rivals';
import { patchesByFace } from '../../kernel/compare/matching/given';
import type { PlacedPatch } from '../../kernel/compare/matching/scene/scene';
import type { Solution } from '../../kernel/compare/matching/solve';
import type { Columns } from './columns';
import type { Sample } from './pairs';
import type { Choice } from './regression';

/** A pair with more patches to weigh counts as if it had this many, so that one large pattern does not rule the fit. */
const TYPICAL_SIZE = 60;

/**
 * Designers replace features, which random edits never do: both of two unrelated faces are then left over. So each false
 * link is also shown as if its faces had no counterparts, and counts this much.
 */
const REPLACED = 0.04;

/** The true counterparts of a patch; null where the truth leaves it out. */
type Counterparts = (patch: PlacedPatch) => Set<PlacedPatch> | null;

function counterpartsIn(sample: Sample, { pairing }: Solution): Counterparts {
  const groups = mapPair((side) => new Map(sample.faces.flatMap((group) => group[side].map((face) => [face, group]))));
  const byFace = patchesByFace(pairing.scene);
  return cached(({ side, faces }: PlacedPatch) => {
    const far = otherSide(side);
    if (!faces.every((face) => groups[side].has(face))) return null;
    return new Set(
      faces.flatMap((face) => groups[side].get(face)?.[far] ?? []).flatMap((face) => byFace[far].get(face) ?? []),
    );
  });
}

const weightOf = (sample: Sample, { claims }: Solution): number =>
  sample.weight / Math.max(1, claims.size / TYPICAL_SIZE);

/** The truth in terms of the claims, and the claims that remain once those that it neither takes nor refutes are gone. */
function trueAnswer({ pairing, claims }: Solution, counterparts: Counterparts): { answer: Answer; claims: Claims } {
  const linked = (a: PlacedPatch, b: PlacedPatch): boolean => counterparts(a)?.has(b) ?? false;
  const isTrue = ({ host, patches: [a, b] }: Claim): boolean => linked(a, host ? host[otherSide(a.side)][0] : b);
  const hostHolds = ({ host }: Claim): boolean => !host || linked(host.before[0], host.after[0]);
  const all = [...new Set([...claims.values()].flat())].filter(hostHolds).sort((a, b) => b.score - a.score);
  const links = [...answerOf(pairing, claims).values(), ...all].filter(({ host }) => !host);
  const answer: Answer = new Map();
  for (const claim of [...links, ...all].filter(isTrue)) {
    if (!claim.patches.some((patch) => answer.has(patch))) for (const patch of claim.patches) answer.set(patch, claim);
  }
  const isKnown = (patch: PlacedPatch): boolean => answer.has(patch) || counterparts(patch)?.size === 0;
  const counts = (claim: Claim): boolean =>
    answer.get(claim.patches[0]) === claim || (claim.patches.every(isKnown) && hostHolds(claim) && !isTrue(claim));
  return {
    answer,
    claims: new Map([...claims].filter(([patch]) => isKnown(patch)).map(([patch, own]) => [patch, own.filter(counts)])),
  };
}

export function claimChoices(sample: Sample, solution: Solution, columns: Columns): Choice[] {
  const vectorOf = cached((claim: Claim) => columns.vectorOf(claim.host ? 'piece' : 'link', claim.evidence));
  const differenceOf = ({ taken, dropped }: Rival): Float32Array => {
    const difference = columns.vectorOf('link', []);
    for (const claim of [...taken, ...dropped]) {
      const [vector, sign] = [vectorOf(claim), taken.includes(claim) ? 1 : -1];
      for (let i = 0; i < vector.length; i++) difference[i] += sign * vector[i];
    }
    return difference;
  };
  const { answer, claims } = trueAnswer(solution, counterpartsIn(sample, solution));
  const { pairing } = solution;
  // A tie that fell the wrong way, such as a ring numbered from another instance, says nothing about the evidence.
  const isTied = (patch: PlacedPatch): boolean =>
    Boolean(pairing.groupOf(patch)?.doubt ?? pairing.openDoubts.get(patch));
  const patches = [...claims.keys()].filter((patch) => !isTied(patch));
  const standing = answerOf(pairing, solution.claims);
  // Nor does a pair in which most neighbours are wrong, as they are in a wrong pose.
  if (patches.filter((patch) => standing.get(patch) === answer.get(patch)).length < patches.length / 2) return [];
  const weight = weightOf(sample, solution);
  const choices = patches.map((patch) => ({ weight, wrong: rivalsOf(claims, answer, patch).map(differenceOf) }));
  const strangers = patches.flatMap((patch) =>
    patch.side === 'before' && answer.has(patch)
      ? (claims.get(patch) ?? []).filter(
          (claim) =>
            !claim.host &&
            claim !== answer.get(patch) &&
            patch.shape !== claim.patches[1].shape &&
            !claim.evidence[0].sameSurface,
        )
      : [],
  );
  return [...choices, ...strangers.map((claim) => ({ weight: weight * REPLACED, wrong: [vectorOf(claim)] }))];
}

/** For each verdict, that it is right against that it is wrong, or the reverse. Ties have no evidence to fit. */
export function verdictChoices(sample: Sample, solution: Solution, columns: Columns): Choice[] {
  const counterparts = counterpartsIn(sample, solution);
  return [...solution.judgements].flatMap(([verdict, { evidence }]) => {
    const patches = patchesIn(verdict);
    const known = patches.filter((patch) => counterparts(patch));
    if (known.length === 0 || ('links' in verdict ? solution.pairing.openDoubts.get(verdict) : verdict.doubt))
      return [];
    const right = known.every((patch) => {
      const [found, truth] = [
        patches.filter(({ side }) => side !== patch.side),
        counterparts(patch) ?? new Set<PlacedPatch>(),
      ];
      const several = found.length > 1 && patches.length - found.length > 1;
      return (
        [...truth].every((each) => found.includes(each)) && (several ? truth.size > 0 : truth.size === found.length)
      );
    });
    const wrong = columns.vectorOf('verdict', [evidence]).map((value) => (right ? -value : value));
    return [{ weight: weightOf(sample, solution), wrong: [wrong] }];
  });
}
