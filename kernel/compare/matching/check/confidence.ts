/**
 * How likely each verdict is to be right. Its lead over its rivals comes first. But a wrong feature supports itself from
 * within, so the leads of its neighbours and how much of the part changed count too.
 */
import { cached, sum } from '../../../base/collections';
import type { Group, Pairing } from '../pairing';
import { coincident, type PlacedPatch } from '../scene/scene';
import { CROWD } from '../thresholds';
import type { Claim, Claims } from './claims';
import { answerOf, chancesOf } from './rivals';
import { type Evidence, logOdds, probabilityOf, WEIGHTS } from './weights';

/** A match of patches, or a patch that has no counterpart. */
export type Verdict = Group | PlacedPatch;

export interface Judgement {
  evidence: Evidence;
  confidence: number;
  /**
   * The other claims on its patches, likeliest first. One without a claim leaves its patch alone. `share` is of all
   * the chance that is not the verdict's.
   */
  rivals: { patch: PlacedPatch; claim?: Claim; share: number }[];
}

/** In log-odds. A larger lead says nothing more: what is then left are answers that nobody thought of. */
const LARGEST_LEAD = 10;

export const patchesIn = (verdict: Verdict): PlacedPatch[] =>
  'links' in verdict ? [verdict] : [...verdict.before, ...verdict.after];

const leadOf = (chance: number): number =>
  Math.max(-LARGEST_LEAD, Math.min(LARGEST_LEAD, Math.log(chance / (1 - chance))));

/** Judges every verdict but those that were given, and those on patches that did not change. */
export function judge(pairing: Pairing, claims: Claims): Map<Verdict, Judgement> {
  const answer = answerOf(pairing, claims);
  const verdictOn = (patch: PlacedPatch): Verdict => pairing.groupOf(patch) ?? patch;
  const chances = new Map<Verdict, number>();
  const rivals = cached((_: Verdict): { patch: PlacedPatch; claim?: Claim; chance: number }[] => []);
  const lower = (verdict: Verdict, chance: number): void => {
    chances.set(verdict, Math.min(chances.get(verdict) ?? 1, chance));
  };
  for (const patch of claims.keys()) {
    for (const [claim, chance] of chancesOf(claims, answer, patch)) {
      if (claim === answer.get(patch)) {
        lower(verdictOn(patch), chance);
        continue;
      }
      rivals(verdictOn(patch)).push({ patch, claim, chance });
      // A match is wrong as well when it lacks a piece.
      if (!claim?.host || claim.host === verdictOn(patch)) continue;
      lower(claim.host, 1 - chance);
      rivals(claim.host).push({ patch, claim, chance });
    }
  }
  // What moved is never quite certain, however evident.
  for (const group of pairing.groups) {
    if (
      group.basis !== 'given' &&
      group.basis !== 'named' &&
      !coincident(pairing.scene, group.before[0], group.after[0])
    )
      lower(group, 1);
  }
  const { before, after } = pairing.scene.patches;
  const alone = Math.sqrt((pairing.open.before.size / before.length) * (pairing.open.after.size / after.length));
  return new Map(
    [...chances].map(([verdict, chance]): [Verdict, Judgement] => {
      const patches = patchesIn(verdict);
      const around = new Set(
        patches.flatMap(({ links }) => (links.length > CROWD ? [] : links.map(({ to }) => verdictOn(to)))),
      );
      const leads = [...around].map((other) => leadOf(chances.get(other) ?? 1));
      const link = patches.length > 1 ? answer.get(patches[0])?.evidence : undefined;
      // The others that could be its counterpart. While one of them is unsure of its own, it may be this one's.
      const contenders = patches
        .flatMap((patch) => claims.get(patch) ?? [])
        .filter(({ score }) => score > -LARGEST_LEAD / 2)
        .flatMap((claim) => claim.patches)
        .filter((other) => !patches.includes(other));
      const lead = leadOf(chance);
      const evidence = {
        verdict: 1,
        lead: Math.min(lead, LARGEST_LEAD / 2),
        clearLead: Math.max(0, lead - LARGEST_LEAD / 2),
        weakestNeighbour: Math.min(LARGEST_LEAD, ...leads) / LARGEST_LEAD,
        weakestContender:
          Math.min(LARGEST_LEAD, ...contenders.map((other) => leadOf(chances.get(verdictOn(other)) ?? 1))) /
          LARGEST_LEAD,
        leadInPieces: lead * Number(patches.length > 2),
        inPatternOrder: link?.[1].inPatternOrder ?? 0,
        enclosed: link?.[1].enclosed ?? 0,
        sameGround: link?.[0].sameGround ?? 0,
        evident: Number(!claims.has(patches[0])),
        noCounterpart: Number(patches.length === 1),
        inPieces: Number(patches.length > 2),
        areaChange: link?.[0].areaChange ?? 0,
        partUnmatched: Math.sqrt(alone),
      };
      // Good neighbours do not break a tie: they speak for the rival as well.
      const confidence = Math.min(probabilityOf(lead), probabilityOf(logOdds(WEIGHTS.verdict, evidence)));
      const others = rivals(verdict).sort((a, b) => b.chance - a.chance);
      // A rival that leaves a pair alone is listed by both of its patches.
      const total = Math.max(
        ...patches.map((patch) =>
          sum(others, (rival) => (patches.includes(rival.patch) && rival.patch !== patch ? 0 : rival.chance)),
        ),
      );
      return [
        verdict,
        {
          evidence,
          confidence,
          rivals: others.map(({ patch, claim, chance }) => ({ patch, claim, share: chance / (total || 1) })),
        },
      ];
    }),
  );
}
