/** The lines about what moved. Faces and features that went the same way are one change, as when a part is stretched. */

import { distinct, groupBy, sum } from '../../base/collections';
import { distance, norm, type Vec3 } from '../../base/vector';
import { axisName, millimetres, moveText, rangeText, several } from '../../base/wording';
import { mainSize } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import type { Draft, Revisions } from './draft';
import { NOTICEABLE, onlyMoved } from './face-change';
import type { FeatureChange } from './feature-changes';
import type { Stretch } from './feature-pairs';
import { type Mover, movedFaces, movedFeatures, movedPieces, partlyMoved } from './movers';
import { placesText } from './places';

/** So many of the largest moves are tried as the cause of the others. */
const LEADING_MOVES = 12;
/** A line that would list more kinds of thing counts them as faces and features. */
const MOST_NOUNS = 3;
/** Features that move alone or in so small a company share one line, with the range of their moves. */
const MOST_STRAYS = 2;

interface Group {
  move: Vec3;
  members: Mover[];
}

const rounded = (value: number): number => Math.round(value / (2 * NOTICEABLE) + 0.137);
const moveKey = (move: Vec3): string => move.map(rounded).join();

/** The largest moves of the planes that are the part's own and no closed feature's. */
export function stretchesOf({ models, open, faceChanges }: Revisions): Stretch[] {
  const owners = featureOfFace(models.before);
  const planes = [...open].flatMap((match) => {
    const [change, owner] = [faceChanges.get(match), owners[match.before[0]]];
    const isOwn = !owner || owner.type === 'step' || owner.relief;
    return change?.surfaces.before.type === 'plane' && isOwn && onlyMoved(change) ? [change] : [];
  });
  return [...groupBy(planes, ({ offset }) => moveKey(offset)).values()]
    .sort((a, b) => sum(b, ({ areas }) => areas.before) - sum(a, ({ areas }) => areas.before))
    .slice(0, LEADING_MOVES)
    .map(([{ offset }]) => ({ move: offset, effects: [] }));
}

export function moveLines(revisions: Revisions, changes: FeatureChange[], stretches: Stretch[]): Draft[] {
  const groups = byCause([
    ...movedFeatures(revisions, changes),
    ...movedFaces(revisions, changes),
    ...movedPieces(revisions),
  ]);
  const isStray = ({ members }: Group): boolean =>
    members.length <= MOST_STRAYS && members.every((mover) => mover.feature);
  const strays = groups.filter(isStray);
  const offsets = offsetsAmong(groups);
  const told = new Set([...(strays.length > 1 ? strays : []), ...offsets.flat()]);
  const membersOf = (of: Group[]): Mover[] => of.flatMap(({ members }) => members);
  const lines = groups
    .filter((group) => !told.has(group))
    .map(({ move, members }) => {
      const effects = stretches.find((stretch) => distance(stretch.move, move) <= 2 * NOTICEABLE)?.effects ?? [];
      const line = lineOf([...members, ...partlyMoved(revisions, move)], `moved ${moveText(move)}`);
      return effects.length > 0 ? { ...line, detail: `stretches ${distinct(effects).join('; ')}` } : line;
    });
  for (const members of offsets.map(membersOf)) {
    const outward = members[0].outward ?? 0;
    lines.push(
      lineOf(members, `offset ${millimetres(Math.abs(outward))}, ${outward > 0 ? 'adding' : 'removing'} material`),
    );
  }
  const scattered = membersOf(strays);
  if (strays.length > 1) lines.push(lineOf(scattered, `moved ${rangeText(scattered.map(({ move }) => norm(move)))}`));
  return lines;
}

/** Planes that face several ways and each went equally far along its normal: a wall made thicker, a nut's seat wider. */
function offsetsAmong(groups: Group[]): Group[][] {
  const keyOf = ({ members }: Group): number | null => {
    const keys = distinct(members.map(({ outward }) => (outward === undefined ? null : rounded(outward))));
    return keys.length === 1 ? keys[0] : null;
  };
  // A cone that slides along its axis on its own has only become wider or narrower.
  const isOffset = (alike: Group[]): boolean => alike.length > 1 || alike[0].members.every(({ isCone }) => isCone);
  return [...groupBy(groups, keyOf)].flatMap(([key, alike]) => (key !== null && isOffset(alike) ? [alike] : []));
}

function byCause(movers: Mover[]): Group[] {
  const groups = [...groupBy(movers, ({ move }) => moveKey(move)).values()]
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

function lineOf(movers: Mover[], predicate: string): Draft {
  const byNoun = groupBy(movers, (mover) => mover.noun);
  const kinds = byNoun.size <= MOST_NOUNS ? byNoun : groupBy(movers, ({ feature }) => (feature ? 'feature' : 'face'));
  const nouns = [...kinds]
    .sort(
      ([, a], [, b]) =>
        Number(!!a[0].feature) - Number(!!b[0].feature) ||
        b.length - a.length ||
        a[0].noun.localeCompare(b[0].noun, 'en'),
    )
    .map(([noun, alike]) => several(alike.length, noun));
  const sizes = new Set(movers.map(({ feature }) => (feature ? mainSize(feature) : '')));
  const size = nouns.length === 1 && sizes.size === 1 ? [...sizes][0] : '';
  const subject =
    nouns.length > 1 ? `${nouns.slice(0, -1).join(', ')} and ${nouns.at(-1)}` : `${nouns[0]} ${size}`.trim();
  return {
    topic: 'shape',
    text: `${subject} ${predicate}`,
    detail: placesText(movers.map(({ place }) => place)),
    count: movers.length,
    // A feature that moves clear of its old place changes twice its volume, however far it goes.
    size: sum(movers, ({ feature, area, move, outward }) =>
      feature?.sweep
        ? Math.min(2 * feature.sweep.volume, (area * norm(move)) / 2)
        : area * Math.abs(outward ?? norm(move) / 2),
    ),
    matches: movers.flatMap((mover) => mover.matches),
  };
}
