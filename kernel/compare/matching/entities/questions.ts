/** Gathers doubtful matches into questions: those with one cause, those that touch, and those that repeat one another. */

import { diagonal } from '../../../base/box';
import { components, groupBy } from '../../../base/collections';
import { PointIndex } from '../../../base/sweep';
import { boxesTouch, boxOfAll, centreOf } from '../../../model/brep/bounds';
import { POSE_DOUBT } from '../best-pose';
import type { Doubt } from '../pairing';
import type { PlacedPatch, Scene } from '../scene/scene';
import type { Match } from '../types';
import { isPaired } from './records';

export interface Doubted {
  match: Match;
  patches: PlacedPatch[];
  doubt: Doubt;
}

/** Touching doubts stay apart beyond this many, which nobody could answer at a glance. */
const LARGEST_REGION = 40;
/** Of the part's diagonal. */
const SMALL = 0.15;
const POSE = 'pose ';

export const asksForPose = (match: Match): boolean => match.question?.startsWith(POSE) ?? false;

/** Small doubts that lie side by side, like the strokes of an engraved digit that was replaced, are one matter. */
function smallNeighbours(scene: Scene, causes: Doubted[][]): Map<Doubted[], Doubted[][]> {
  const largest = SMALL * scene.size;
  const small = causes
    .map((cause) => ({ cause, box: boxOfAll(cause.flatMap(({ patches }) => patches)) }))
    .filter(({ cause, box }) => cause[0].doubt !== POSE_DOUBT && diagonal(box) <= largest);
  const places = new PointIndex(small, ({ box }) => centreOf(box));
  const beside = ({ box }: (typeof small)[number]): Doubted[][] =>
    places
      .within(centreOf(box), 2 * largest)
      .filter((other) => boxesTouch(box, other.box, largest / 10))
      .map(({ cause }) => cause);
  return new Map(small.map((each) => [each.cause, beside(each)]));
}

export function groupQuestions(scene: Scene, doubted: Doubted[]): void {
  const causes = [...groupBy(doubted, ({ doubt }) => doubt).values()];
  const causeOf = new Map(
    causes.flatMap((cause) => cause.flatMap(({ patches }) => patches.map((patch) => [patch, cause] as const))),
  );
  const paired = (cause: Doubted[]): boolean => cause.some(({ match }) => isPaired(match));
  const near = smallNeighbours(scene, causes);
  const touching = (cause: Doubted[]): Doubted[][] =>
    cause[0].doubt === POSE_DOUBT
      ? []
      : cause
          .flatMap(({ patches }) => patches.flatMap((patch) => patch.links.map((link) => causeOf.get(link.to))))
          .filter((other) => other !== undefined)
          .filter((other) => other[0].doubt !== POSE_DOUBT && paired(other) === paired(cause))
          .concat(near.get(cause) ?? []);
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
