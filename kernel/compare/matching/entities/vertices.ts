/** Vertices follow their faces too. Where several lie between the same faces, their edges and then their places decide. */

import { compareNumbers } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { transformPoint } from '../../../base/transform';
import { distance, type Vec3 } from '../../../base/vector';
import { assign, type Offer } from '../assignment';
import type { Match } from '../types';
import type { Layout, MatchIndex } from './records';
import {
  bucketsOf,
  commonGround,
  followFaces,
  leftAlone,
  mayMatchByPlace,
  type Surrounded,
  surrounded,
} from './surrounded';

const AMONG = 'the same faces meet there';
/** A vertex among fewer faces is no corner but a cut in an edge, which an exporter may put anywhere. */
const CORNER = 3;
/** Of the face's size: such a cut that moved further than this is another one. */
const CUT_MOVED = 0.1;

interface PlacedVertex extends Surrounded {
  point: Vec3;
}

function inPlace(layout: Layout, entities: Surrounded[]): PlacedVertex[] {
  return entities
    .map((entity) => {
      const { point, body } = layout.models[entity.side].vertices[entity.index];
      return { ...entity, point: transformPoint(layout.frames[entity.side][body], point) };
    })
    .sort((a, b) => compareNumbers(a.point, b.point, layout.tolerance));
}

function sharedEdges(layout: Layout, index: MatchIndex, a: Surrounded, b: Surrounded): Match[] {
  const [here, there] = [a, b].map(({ side, index: vertex }) =>
    layout.models[side].vertices[vertex].edges.flatMap((edge) => index.edge[side][edge] ?? []),
  );
  return [...new Set(here)].filter((match) => there.includes(match));
}

function bucketOffers(layout: Layout, index: MatchIndex, bucket: Pair<PlacedVertex[]>): Offer<PlacedVertex>[] {
  const ground = commonGround(layout, bucket.before[0].faces);
  return bucket.before.flatMap((before) =>
    bucket.after.flatMap((after) => {
      const away =
        distance(ground.toBefore('before', before.point), ground.toBefore('after', after.point)) / ground.size;
      const shared = sharedEdges(layout, index, before, after);
      const whole = shared.filter((match) => match.before.length + match.after.length === 2).length;
      if (before.faces.length < CORNER && whole === 0 && away > CUT_MOVED) return [];
      return [{ before, after, gain: whole + shared.length / 4 + 1 / (1 + 4 * away) }];
    }),
  );
}

/** A vertex that stayed where it was, or that still joins two matching edges, although its faces are not all the same. */
function strayOffers(layout: Layout, index: MatchIndex, strays: PlacedVertex[]): Offer<PlacedVertex>[] {
  const afters = strays.filter((vertex) => vertex.side === 'after');
  const places = new PointIndex(afters, (vertex) => vertex.point);
  const byIndex = new Map(afters.map((vertex) => [vertex.index, vertex]));
  return strays
    .filter((vertex) => vertex.side === 'before')
    .flatMap((before) => {
      const ends = layout.models.before.vertices[before.index].edges
        .flatMap((edge) => index.edge.before[edge]?.after ?? [])
        .flatMap((edge) => layout.models.after.edges[edge].vertices.flatMap((vertex) => byIndex.get(vertex) ?? []));
      const still = places.within(before.point, layout.tolerance);
      return [...new Set([...still, ...ends])].flatMap((after) => {
        const shared = sharedEdges(layout, index, before, after).filter(
          (match) => match.before.length + match.after.length === 2,
        ).length;
        const fitting = still.includes(after)
          ? mayMatchByPlace(before, after, 1)
          : shared >= 2 && mayMatchByPlace(before, after, CORNER);
        return fitting ? [{ before, after, gain: shared + (still.includes(after) ? 2 : 0) }] : [];
      });
    });
}

/** `index` holds the matches of all faces and edges. */
export function vertexMatches(layout: Layout, index: MatchIndex, free: Pair<number[]>): Match[] {
  const entities = SIDES.flatMap((side) => {
    const { vertices, edges } = layout.models[side];
    return free[side].map((vertex) => {
      const faces: number[] = [];
      for (const edge of vertices[vertex].edges) for (const face of edges[edge].faces) faces.push(face);
      return surrounded(index, side, vertex, faces);
    });
  });
  const { buckets, strays } = bucketsOf(layout, entities);
  const matches: Match[] = [];
  const settle = (vertices: PlacedVertex[], offers: Offer<PlacedVertex>[], reason: string): PlacedVertex[] => {
    const pairs = assign(offers).map(({ before, after }) => [before, after]);
    for (const pair of pairs) matches.push(followFaces(layout, 'vertex', pair, reason));
    const taken = new Set(pairs.flat());
    return vertices.filter((vertex) => !taken.has(vertex));
  };
  for (const bucket of buckets) {
    if (bucket.before.length === 1 && bucket.after.length === 1) {
      matches.push(followFaces(layout, 'vertex', [bucket.before[0], bucket.after[0]], AMONG));
      continue;
    }
    const placed = mapPair((side) => inPlace(layout, bucket[side]));
    strays.push(...settle([...placed.before, ...placed.after], bucketOffers(layout, index, placed), AMONG));
  }
  const rest = inPlace(layout, strays);
  const alone = settle(rest, strayOffers(layout, index, rest), 'lies in the same place on matching faces');
  return matches.concat(alone.map((vertex) => leftAlone(layout, 'vertex', vertex)));
}
