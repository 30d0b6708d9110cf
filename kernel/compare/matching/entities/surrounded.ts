/** What edges and vertices have in common: they are known by the matches of the faces around them. */
import type { Box } from '../../../base/box';
import { diagonal } from '../../../base/box';
import { best, runsOf } from '../../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../../base/pair';
import type { Vec3 } from '../../../base/vector';
import { boxOfFaces, stretch } from '../../../model/brep/bounds';
import type { EntityKind, Face } from '../../../model/brep/types';
import { surfaceKey } from '../../../model/patches/surfaces';
import { POSITION_TOLERANCE } from '../../../model/patches/tolerances';
import { isDecided, type Match } from '../types';
import { isPaired, type Layout, type MatchIndex, recordOf } from './records';

export interface Surrounded {
  side: Side;
  index: number;
  /** Distinct, in one order on both sides. */
  faces: Match[];
}

/** More than any model has faces, and small enough for two numbers to make one exact key. */
const FACE_RANGE = 2 ** 26;

function keyOf(numbers: number[]): string | number {
  if (numbers.length !== 2) return numbers.sort((a, b) => a - b).join();
  return Math.min(numbers[0], numbers[1]) * FACE_RANGE + Math.max(numbers[0], numbers[1]);
}

export function surrounded(index: MatchIndex, side: Side, entity: number, faces: number[]): Surrounded {
  const matches: Match[] = [];
  for (const face of faces) {
    const match = index.face[side][face];
    if (match && !matches.includes(match)) matches.push(match);
  }
  return { side, index: entity, faces: matches };
}

interface Sorted {
  buckets: Pair<Surrounded[]>[];
  strays: Surrounded[];
}

function sortBy(entities: Surrounded[], numberOf: (face: Match) => number): Sorted {
  const byFaces = new Map<string | number, Pair<Surrounded[]>>();
  const strays: Surrounded[] = [];
  for (const entity of entities) {
    if (entity.faces.length === 0 || !entity.faces.every(isPaired)) {
      strays.push(entity);
      continue;
    }
    const key = keyOf(entity.faces.map(numberOf));
    const bucket = byFaces.get(key) ?? { before: [], after: [] };
    if (bucket[entity.side].push(entity) === 1) byFaces.set(key, bucket);
  }
  const buckets: Pair<Surrounded[]>[] = [];
  for (const bucket of byFaces.values()) {
    if (bucket.before.length > 0 && bucket.after.length > 0) buckets.push(bucket);
    else for (const side of SIDES) for (const entity of bucket[side]) strays.push(entity);
  }
  return { buckets, strays };
}

/** Numbers the face matches so that those on one surface in both revisions, the pieces of a face, get one number. */
function numberBySurface(layout: Layout, matches: Match[]): Map<Match, number> {
  const faceOf = (match: Match, side: Side): Face => layout.models[side].faces[match[side][0]];
  let families = [
    matches.filter((match) => faceOf(match, 'before').surface.type !== 'freeform' && match.origin !== 'user'),
  ];
  for (const side of SIDES) {
    const key = (match: Match): number =>
      surfaceKey(faceOf(match, side).surface, layout.tolerance / POSITION_TOLERANCE);
    families = families.flatMap((family) => runsOf(family, key, () => layout.tolerance));
  }
  return new Map(families.flatMap((family) => family.map((match) => [match, family[0].before[0]] as const)));
}

/** Entities between the same face matches, and those that have no such company on the other side. */
export function bucketsOf(layout: Layout, entities: Surrounded[]): Sorted {
  const exact = sortBy(entities, (face) => face.before[0]);
  // A hole may end up on another piece of a face that is in pieces.
  const numbers = numberBySurface(layout, [...new Set(exact.strays.flatMap((stray) => stray.faces))].filter(isPaired));
  const { buckets, strays } = sortBy(exact.strays, (face) => numbers.get(face) ?? face.before[0]);
  for (const bucket of buckets) {
    const [a, b, ...others] = [...bucket.before, ...bucket.after];
    if (others.length === 0 && a.faces.some((face) => b.faces.includes(face))) exact.buckets.push(bucket);
    else strays.push(a, b, ...others);
  }
  return { buckets: exact.buckets, strays };
}

const boxesOfMatch = new WeakMap<Match, Pair<Box>>();

/** Takes points of either side to where they lie on the before side of the smallest of the faces. */
export function commonGround(
  layout: Layout,
  faces: Match[],
): { toBefore(side: Side, point: Vec3): Vec3; size: number } {
  const areaOf = (match: Match): number => layout.models.before.faces[match.before[0]].area;
  const match = best(faces, (each) => -areaOf(each)) ?? faces[0];
  const boxes =
    boxesOfMatch.get(match) ??
    mapPair((side) =>
      boxOfFaces(layout.models[side], match[side], layout.frames[side][layout.models[side].faces[match[side][0]].body]),
    );
  boxesOfMatch.set(match, boxes);
  return {
    toBefore: (side, point) => stretch(point, boxes[side], boxes.before, layout.tolerance),
    size: diagonal(boxes.before) + layout.tolerance,
  };
}

/** Whether two entities in one place may match although not all of their faces do. The user's word on a face forbids it. */
export function mayMatchByPlace(a: Surrounded, b: Surrounded, leastShared: number): boolean {
  const differing = [...a.faces, ...b.faces].filter((match) => !a.faces.includes(match) || !b.faces.includes(match));
  const shared = a.faces.filter((match) => b.faces.includes(match)).length;
  return (
    shared >= Math.min(leastShared, a.faces.length, b.faces.length) &&
    !differing.some((match) => isDecided(match) && match.origin === 'user')
  );
}

/** As sure as the least sure of its faces, and doubtful for as long as one of them is. */
export function followFaces(layout: Layout, kind: EntityKind, entities: Surrounded[], reason: string): Match {
  const before: number[] = [];
  const after: number[] = [];
  let confidence = 1;
  let doubtful: Match | undefined;
  for (const entity of entities) {
    (entity.side === 'before' ? before : after).push(entity.index);
    for (const face of entity.faces) {
      if (!isDecided(face)) confidence = Math.min(confidence, face.confidence);
      if (face.status === 'review') doubtful ??= face;
    }
  }
  const match = recordOf(layout, { kind, before, after }, { confidence, reasons: [reason], status: 'auto' });
  if (!doubtful) return match;
  match.status = 'review';
  match.reasons.unshift('one of its faces awaits review');
  return Object.assign(match, { followsFaces: true, question: doubtful.question ?? doubtful.id });
}

export function leftAlone(layout: Layout, kind: EntityKind, entity: Surrounded): Match {
  const reason = entity.faces.every(isPaired)
    ? 'its faces do not meet there in the other revision'
    : 'one of its faces has no counterpart';
  return followFaces(layout, kind, [entity], reason);
}
