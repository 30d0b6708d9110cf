/** What edges and vertices have in common: they are known by the matches of the faces around them. */
import type { Box } from '../../brep/box';
import { diagonal } from '../../brep/box';
import type { EntityKind } from '../../brep/types';
import type { Vec3 } from '../../brep/vector';
import { best } from '../collections';
import { boxOfFaces, stretch } from '../scene/bounds';
import { isDecided, type Match, mapPair, type Pair, SIDES, type Side } from '../types';
import { isPaired, type Layout, type MatchIndex, putInDoubt, recordOf } from './records';

export interface Surrounded {
  side: Side;
  index: number;
  /** Distinct, in one order on both sides. */
  faces: Match[];
}

export function surrounded(index: MatchIndex, side: Side, entity: number, faces: number[]): Surrounded {
  const matches: Match[] = [];
  for (const face of faces) {
    const match = index.face[side][face];
    if (match && !matches.includes(match)) matches.push(match);
  }
  return { side, index: entity, faces: matches };
}

/** Entities between the same face matches, and those that have no such company on the other side. */
export function bucketsOf(entities: Surrounded[]): { buckets: Pair<Surrounded[]>[]; strays: Surrounded[] } {
  const byFaces = new Map<string, Pair<Surrounded[]>>();
  const strays: Surrounded[] = [];
  for (const entity of entities) {
    if (entity.faces.length === 0 || !entity.faces.every(isPaired)) {
      strays.push(entity);
      continue;
    }
    const key = entity.faces
      .map((match) => match.before[0])
      .sort((a, b) => a - b)
      .join();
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
  const [before, after]: number[][] = [[], []];
  let confidence = 1;
  let doubtful: Match | undefined;
  for (const entity of entities) {
    (entity.side === 'before' ? before : after).push(entity.index);
    for (const face of entity.faces) {
      if (!isDecided(face)) confidence = Math.min(confidence, face.confidence);
      if (face.status === 'review') doubtful ??= face;
    }
  }
  const match = recordOf(layout, { kind, before, after }, { confidence, reasons: [reason] });
  if (!doubtful) return match;
  putInDoubt(match, 'one of its faces awaits review');
  return Object.assign(match, { followsFaces: true, question: doubtful.question ?? doubtful.id });
}

export function leftAlone(layout: Layout, kind: EntityKind, entity: Surrounded): Match {
  const reason = entity.faces.every(isPaired)
    ? 'its faces do not meet there in the other revision'
    : 'one of its faces has no counterpart';
  return followFaces(layout, kind, [entity], reason);
}
