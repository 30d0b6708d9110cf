/** The lines about what moved. Faces and features that went the same way are one change, as when a part is stretched. */

import { distinct, groupBy, sum } from '../../base/collections';
import { otherSide } from '../../base/pair';
import { translation } from '../../base/transform';
import { addScaled, distance, dot, mean, norm, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { axisName, millimetres, moveText, rangeText, several } from '../../base/wording';
import { placeSurface } from '../../model/brep/surface';
import type { Surface, SurfacePoint } from '../../model/brep/types';
import { sameSurface } from '../../model/patches/surfaces';
import type { Match } from '../matching/types';
import { mainSize, nounOf } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import { parallel } from '../recognition/tolerances';
import type { Feature } from '../recognition/types';
import { isDisplaced, isWitnessed, keptItsPlace, loneShare } from './claims';
import { areaOf, type Draft, type Revisions, take } from './draft';
import { type FaceChange, followsMove, NOTICEABLE, onlyMoved, shownBy } from './face-change';
import type { FeatureChange } from './feature-changes';
import { frameOf } from './frames';
import { blendOfFace, faceNoun } from './labels';
import { placesText } from './places';
import { changedInItself, type Stretch } from './resize-lines';

/** So many of the largest moves are tried as the cause of the others. */
const LEADING_MOVES = 12;
/** A line that would list more kinds of thing counts them as faces and features. */
const MOST_NOUNS = 3;
/** Features that move alone or in so small a company share one line, with the range of their moves. */
const MOST_STRAYS = 2;
/** Of a feature's area: the new faces that it may have gained where it now meets something else. */
const MOST_REMADE = 0.15;
/** Of a piece of a face: so much must lie straight over the face that it left or joined. */
const BACKED = 0.6;

interface Mover {
  noun: string;
  feature?: Feature;
  matches: Match[];
  area: number;
  place: Vec3;
  /** As far as it shows. */
  move: Vec3;
  /** Of a plane, or a cone that slid along its axis: how far it went out of the material. */
  outward?: number;
  isCone?: boolean;
  /** What it would show of a move. */
  shown(move: Vec3): Vec3;
}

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

/** Blends follow the faces that they join, and a step is no more than its faces. */
function movedFeatures(revisions: Revisions, changes: FeatureChange[]): Mover[] {
  return changes.flatMap((change): Mover[] => {
    const { before: feature, after, shift: move } = change;
    if (!move || !after || !feature?.sweep || feature.type === 'step' || !changedInItself(revisions, change)) return [];
    const remade = Math.max(loneShare(revisions, 'before', feature), loneShare(revisions, 'after', after));
    if (remade > MOST_REMADE || mainSize(feature) !== mainSize(after)) return [];
    // The middle of an outline also shifts when just one of its walls moves. A hole's ends go with the faces around it.
    const follows = (match: Match): boolean => {
      const face = revisions.faceChanges.get(match);
      if (!face) return match.relation !== 'same' || feature.hole !== undefined;
      const type = face.surfaces.before.type;
      const isTelling = feature.hole ? type === 'cylinder' : type !== 'freeform';
      return !isTelling || followsMove(face, move);
    };
    if (!change.matches.every(follows) || !isWitnessed(revisions, change.matches)) return [];
    const matches = take(
      revisions,
      change.matches.filter((match) => revisions.faceChanges.has(match)),
    );
    const area = areaOf(revisions, matches);
    return [{ noun: nounOf(feature), feature, matches, area, place: feature.origin, move, shown: (whole) => whole }];
  });
}

function movedFaces(revisions: Revisions, changes: FeatureChange[]): Mover[] {
  // A countersink that goes with the face around it leaves its hole as it was.
  const intact = new Set(changes.flatMap(({ status, before }) => (status === 'same' && before?.hole ? [before] : [])));
  const { models, open, faceChanges } = revisions;
  const owners = featureOfFace(models.before);
  const moved = [...open].filter((match) => {
    const [change, [face]] = [faceChanges.get(match), match.before];
    if (!change || !onlyMoved(change) || blendOfFace(models.before, face) || intact.has(owners[face] as Feature))
      return false;
    return keptItsPlace(revisions, match) && isDisplaced(revisions, match);
  });
  return take(revisions, moved).map((match): Mover => {
    const change = faceChanges.get(match) as FaceChange;
    const { offset: move, surfaces, areas } = change;
    return {
      noun: faceNoun(models.before, match.before[0]),
      matches: [match],
      area: (areas.before + areas.after) / 2,
      place: models.before.faces[match.before[0]].centroid,
      move,
      outward: outwardOf(surfaces.before, move),
      isCone: surfaces.before.type === 'cone',
      shown: (whole) => shownBy(surfaces.before, whole),
    };
  });
}

/** A plane that moved into line with its neighbour and merged with it, or the reverse. */
function movedPieces(revisions: Revisions): Mover[] {
  const { models, open, faceChanges } = revisions;
  return [...open].flatMap((match): Mover[] => {
    const change = faceChanges.get(match);
    if (!change?.reshaped || Math.min(match.before.length, match.after.length) > 1) return [];
    const side = match.before.length > 1 ? 'before' : 'after';
    const [whole, overlay] = [change.surfaces[otherSide(side)], revisions.overlayOf(match)];
    if (whole.type !== 'plane' || !match[side].every((face) => models[side].faces[face].surface.type === 'plane'))
      return [];
    const gapOf = ({ point }: SurfacePoint): number => dot(subtract(point, whole.origin), whole.normal);
    const pieces = match[side].map((face) => ({ face, points: overlay.pointsOn(side, face, 8) }));
    const off = pieces.filter(({ points }) => points.some((point) => Math.abs(gapOf(point)) > NOTICEABLE));
    const points = off.flatMap((piece) => piece.points);
    if (points.length === 0 || off.length === pieces.length) return [];
    const gap = gapOf(points[0]);
    const isBacked = ({ point }: SurfacePoint): boolean =>
      (overlay.distanceTo(otherSide(side), addScaled(point, whole.normal, -gap)) ?? Infinity) <= NOTICEABLE;
    if (
      points.some((point) => Math.abs(gapOf(point) - gap) > NOTICEABLE) ||
      points.filter(isBacked).length < BACKED * points.length
    )
      return [];
    const outward = side === 'after' ? gap : -gap;
    return [
      {
        noun: side === 'after' ? 'split-off face' : faceNoun(models.before, off[0].face),
        matches: take(revisions, [match]),
        area: sum(off, ({ face }) => models[side].faces[face].area),
        place: mean(points.map(({ point }) => point)),
        move: scale(whole.normal, outward),
        shown: (move) => shownBy(whole, move),
      },
    ];
  });
}

/** The faces that a move split or joined, by taking some of their pieces along and leaving the others. */
function partlyMoved(revisions: Revisions, move: Vec3): Mover[] {
  const { models, matching, open, faceChanges } = revisions;
  return [...open].flatMap((match): Mover[] => {
    if (!faceChanges.get(match)?.reshaped || match.before.length + match.after.length < 3) return [];
    const olds = match.before.map((face) => models.before.faces[face]);
    const news = match.after.map((face) => {
      const { surface, body } = models.after.faces[face];
      return placeSurface(surface, frameOf(matching, body));
    });
    const pairs = olds.map(({ surface, centroid }) =>
      news.map((other) =>
        [surface, placeSurface(surface, translation(move))].some((at) =>
          sameSurface(at, other, centroid, 2 * NOTICEABLE),
        ),
      ),
    );
    if (!pairs.every((row) => row.includes(true)) || !news.every((_, at) => pairs.some((row) => row[at]))) return [];
    const matches = take(revisions, [match]);
    const area = areaOf(revisions, matches) / 2;
    const noun = olds.length > 1 ? faceNoun(models.before, match.before[0]) : 'split-off face';
    return [{ noun, matches, area, place: olds[0].centroid, move, shown: (whole) => whole }];
  });
}

function outwardOf(surface: Surface, move: Vec3): number | undefined {
  if (surface.type === 'plane') return dot(move, surface.normal);
  if (surface.type !== 'cone' || !parallel(unit(move), surface.axis)) return undefined;
  return (surface.concave ? 1 : -1) * dot(move, surface.axis) * Math.sin(surface.halfAngle);
}
