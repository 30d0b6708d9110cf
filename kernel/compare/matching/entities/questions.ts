/**
 * Gathers doubtful matches into questions, each with one cause. A tie, such as a symmetry, is one question wherever its
 * faces lie. Otherwise a question is one feature: doubts that adjoin, with those that their likeliest rival would take.
 */
import { components, groupBy } from '../../../base/collections';
import type { Judgement } from '../check/confidence';
import type { Doubt } from '../pairing';
import type { PlacedPatch } from '../scene/scene';
import type { Match } from '../types';

export interface Doubted {
  match: Match;
  patches: PlacedPatch[];
  doubt?: Doubt;
  rival?: Judgement['rivals'][number];
}

/** Nobody can answer for more matches than this at a glance, so a larger region is asked about piece by piece. */
const LARGEST_QUESTION = 16;
const POSE = 'pose ';

export const asksForPose = (match: Match): boolean => match.question?.startsWith(POSE) ?? false;

function features(doubted: Doubted[]): Doubted[][] {
  const holders = groupBy(
    doubted.flatMap((entry) => entry.patches.map((patch) => ({ patch, entry }))),
    ({ patch }) => patch,
  );
  const joined = (related: (entry: Doubted) => PlacedPatch[], among: Doubted[]): Doubted[][] => {
    const links = new Map(among.map((entry) => [entry, new Set<Doubted>()]));
    for (const entry of among) {
      for (const { entry: other } of related(entry).flatMap((patch) => holders.get(patch) ?? [])) {
        if (links.get(other)?.add(entry)) links.get(entry)?.add(other);
      }
    }
    return components(among, (entry) => links.get(entry) ?? []);
  };
  const contested = ({ patches, rival }: Doubted): PlacedPatch[] => [...patches, ...(rival?.claim?.patches ?? [])];
  // A face that only carries a feature is no part of it.
  const adjoining = (entry: Doubted): PlacedPatch[] =>
    entry.patches.flatMap(({ links }) => links.flatMap(({ to, hosted, hosting }) => (hosted || hosting ? [] : [to])));
  return joined((entry) => [...contested(entry), ...adjoining(entry)], doubted).flatMap((region) =>
    region.length <= LARGEST_QUESTION ? [region] : joined(contested, region),
  );
}

export function groupQuestions(doubted: Doubted[]): void {
  const causes = groupBy(doubted, (entry) => entry.doubt);
  const tieOf = new Map(
    doubted.flatMap(({ patches, doubt }) => (doubt ? patches.map((patch) => [patch, doubt] as const) : [])),
  );
  const questions: Doubted[][] = [];
  for (const members of features(causes.get(undefined) ?? [])) {
    // What is doubtful only because it contests a tied face has the tie's cause.
    const tie = members
      .flatMap(({ rival }) => rival?.claim?.patches ?? [])
      .map((patch) => tieOf.get(patch))
      .find(Boolean);
    if (tie) causes.get(tie)?.push(...members);
    else questions.push(members);
  }
  causes.delete(undefined);
  for (const members of [...causes.values(), ...questions]) {
    const question = (members[0].doubt?.ofPose ? POSE : '') + members[0].match.id;
    for (const { match } of members) match.question = question;
  }
}
