/** Gathers doubtful matches into questions: those with one cause, those that touch, and those that repeat one another. */
import { components, groupBy } from '../collections';
import type { Doubt } from '../pairing';
import type { Patch } from '../scene/scene';
import type { Match } from '../types';
import { POSE_DOUBT } from '../unit';

export interface Doubted {
  match: Match;
  patches: Patch[];
  doubt: Doubt;
}

/** Touching doubts stay apart beyond this many, which nobody could answer at a glance. */
const LARGEST_REGION = 30;
const POSE = 'pose ';

export const asksForPose = (match: Match): boolean => match.question?.startsWith(POSE) ?? false;

export function groupQuestions(doubted: Doubted[]): void {
  const causes = [...groupBy(doubted, ({ doubt }) => doubt).values()];
  const causeOf = new Map(
    causes.flatMap((cause) => cause.flatMap(({ patches }) => patches.map((patch) => [patch, cause] as const))),
  );
  const paired = (cause: Doubted[]): boolean =>
    cause.some(({ match }) => match.before.length > 0 && match.after.length > 0);
  const touching = (cause: Doubted[]): Doubted[][] =>
    cause[0].doubt === POSE_DOUBT
      ? []
      : cause
          .flatMap(({ patches }) => patches.flatMap((patch) => patch.links.map((link) => causeOf.get(link.to))))
          .filter((other) => other !== undefined)
          .filter((other) => other[0].doubt !== POSE_DOUBT && paired(other) === paired(cause));
  const regions = components(causes, touching).flatMap((region) =>
    region.flat().length <= LARGEST_REGION ? [region.flat()] : region,
  );
  const makeUp = (region: Doubted[]): string =>
    region
      .flatMap(({ patches, doubt }) => patches.map((patch) => `${patch.side} ${patch.shape.id} ${doubt.reason}`))
      .sort()
      .join();
  for (const repeats of groupBy(regions, makeUp).values()) {
    const members = repeats.flat();
    const question = (members[0].doubt === POSE_DOUBT ? POSE : '') + members[0].match.id;
    for (const { match } of members) match.question = question;
  }
}
