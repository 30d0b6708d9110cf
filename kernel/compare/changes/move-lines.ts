/** The lines about what moved. Faces and features that went the same way are one change, as when a part is stretched. */

import { groupBy, sum } from '../../base/collections';
import { across, distance, dot, norm, scale, type Vec3 } from '../../base/vector';
import { axisName, moveText, rangeText, several } from '../../base/wording';
import type { Match } from '../matching/types';
import { mainSize, nounOf } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import type { Feature } from '../recognition/types';
import { areaOf, type Draft, type Revisions, take } from './draft';
import { type FaceChange, NOTICEABLE, NOTICEABLE_TURN } from './face-change';
import type { FeatureChange } from './feature-changes';
import { changedInItself } from './feature-lines';
import { faceNoun } from './labels';

/** So many of the largest moves are tried as the cause of the others. */
const LEADING_MOVES = 12;
/** A line that would list more kinds of thing counts them as faces and features. */
const MOST_NOUNS = 3;
/** Features that move alone or in so small a company share one line, with the range of their moves. */
const MOST_STRAYS = 2;

interface Mover {
  noun: string;
  feature?: Feature;
  matches: Match[];
  area: number;
  /** As far as it shows. */
  move: Vec3;
  /** What it would show of a move. */
  shown(move: Vec3): Vec3;
}

interface Group {
  move: Vec3;
  members: Mover[];
}

export function moveLines(revisions: Revisions, changes: FeatureChange[]): Draft[] {
  const groups = byCause([...movedFeatures(revisions, changes), ...movedFaces(revisions, changes)]);
  const isStray = ({ members }: Group): boolean =>
    members.length <= MOST_STRAYS && members.every((mover) => mover.feature);
  const strays = groups.filter(isStray);
  const lines = (of: Group[]): Draft[] => of.map(({ move, members }) => lineOf(members, moveText(move)));
  const scattered = strays.flatMap(({ members }) => members);
  return strays.length > 1
    ? [
        ...lines(groups.filter((group) => !isStray(group))),
        lineOf(scattered, rangeText(scattered.map(({ move }) => norm(move)))),
      ]
    : lines(groups);
}

function byCause(movers: Mover[]): Group[] {
  const alike = groupBy(movers, ({ move }) => move.map((value) => Math.round(value / (2 * NOTICEABLE) + 0.137)).join());
  const groups = [...alike.values()]
    .map((members) => ({ members, move: members[0].move, area: sum(members, (mover) => mover.area) }))
    .sort((a, b) => b.area - a.area);
  // A slanted face shows only a part of the move that carried it, so the longest move that explains it takes it.
  const leaders = groups.slice(0, LEADING_MOVES).sort((a, b) => norm(b.move) - norm(a.move));
  const causes = new Map(groups.map((group): [Group, Mover[]] => [group, []]));
  for (const group of groups) {
    for (const mover of group.members) {
      const explains = ({ move }: Group): boolean => distance(mover.shown(move), mover.move) <= 2 * NOTICEABLE;
      const isSlanted = !mover.feature && !axisName(mover.move);
      causes.get((isSlanted && leaders.find(explains)) || group)?.push(mover);
    }
  }
  return [...causes].flatMap(([{ move }, members]) => (members.length > 0 ? [{ move, members }] : []));
}

function lineOf(movers: Mover[], move: string): Draft {
  const byNoun = groupBy(movers, (mover) => mover.noun);
  const kinds = byNoun.size <= MOST_NOUNS ? byNoun : groupBy(movers, ({ feature }) => (feature ? 'feature' : 'face'));
  const nouns = [...kinds]
    .sort(([, a], [, b]) => Number(!!a[0].feature) - Number(!!b[0].feature))
    .map(([noun, alike]) => several(alike.length, noun));
  const sizes = new Set(movers.map(({ feature }) => (feature ? mainSize(feature) : '')));
  const size = nouns.length === 1 && sizes.size === 1 ? [...sizes][0] : '';
  const subject =
    nouns.length > 1 ? `${nouns.slice(0, -1).join(', ')} and ${nouns.at(-1)}` : `${nouns[0]} ${size}`.trim();
  return {
    topic: movers.every((mover) => mover.feature) ? 'features moved' : 'faces moved',
    text: `${subject} moved ${move}`,
    count: movers.length,
    matches: movers.flatMap((mover) => mover.matches),
  };
}

/** Blends follow the faces that they join, and a step is no more than its faces. */
function movedFeatures(revisions: Revisions, changes: FeatureChange[]): Mover[] {
  return changes.flatMap((change): Mover[] => {
    const { before: feature, shift: move } = change;
    if (!move || !feature?.sweep || feature.type === 'step' || !changedInItself(revisions, change)) return [];
    // The middle of an outline also shifts when just one of its walls moves.
    const follows = (match: Match): boolean => {
      if (match.relation === 'same') return false;
      const faceChange = revisions.faceChanges.get(match);
      return (
        faceChange?.surfaces.before.type !== 'plane' ||
        distance(shownBy(faceChange, move), faceChange.offset) <= 2 * NOTICEABLE
      );
    };
    if (!feature.hole && !change.matches.every(follows)) return [];
    const matches = take(
      revisions,
      change.matches.filter((match) => revisions.faceChanges.has(match)),
    );
    return [
      { noun: nounOf(feature), feature, matches, area: areaOf(revisions, matches), move, shown: (whole) => whole },
    ];
  });
}

function shownBy({ surfaces: { before } }: FaceChange, move: Vec3): Vec3 {
  if (before.type === 'plane') return scale(before.normal, dot(move, before.normal));
  return before.type === 'cylinder' ? across(move, before.axis) : move;
}

function movedFaces(revisions: Revisions, changes: FeatureChange[]): Mover[] {
  // A countersink that goes with the face around it leaves its hole as it was.
  const intact = new Set(changes.flatMap(({ status, before }) => (status === 'same' && before?.hole ? [before] : [])));
  const { models, open, faceChanges } = revisions;
  const owners = featureOfFace(models.before);
  return [...open].flatMap((match): Mover[] => {
    const change = faceChanges.get(match);
    if (!change || change.resized.length > 0 || change.tilt > NOTICEABLE_TURN || norm(change.offset) <= NOTICEABLE)
      return [];
    const owner = owners[match.before[0]];
    if (owner && (owner.blend || intact.has(owner))) return [];
    const matches = take(revisions, [match]);
    const noun = faceNoun(models.before, match.before[0]);
    return [{ noun, matches, area: change.areas.before, move: change.offset, shown: (move) => shownBy(change, move) }];
  });
}
