/**
 * Edges follow their faces: two edges correspond when they run between the same face matches. Where several do,
 * they are joined into runs, the runs are paired by place and by the edges at their ends, and each pair is cut up again.
 */

import { best, compareNumbers, components, groupBy, ratio, sum } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { transformDirection } from '../../../base/transform';
import { distance, dot, subtract, unit, type Vec3, weightedMean } from '../../../base/vector';
import { assign, regrets } from '../assignment';
import { isUnchanged, type Match } from '../types';
import { onOneCurve, type PlacedEdge, placeEdge } from './curves';
import { CHORD_ERROR, distanceTo, pointAlong } from './polyline';
import { type Layout, type MatchIndex, putInDoubt } from './records';
import {
  bucketsOf,
  commonGround,
  followFaces,
  leftAlone,
  mayMatchByPlace,
  type Surrounded,
  surrounded,
} from './surrounded';

const BETWEEN = 'runs between the same faces';
/** In gain: another pairing of runs this close is as good. */
const CLEAR_LEAD = 0.01;
/** Where an edge is probed, as shares of its length; away from the middle, where a turned seam would fall. */
const PROBES = [0.3, 0.7];

/** Edges that continue one another, with their points on common ground. */
interface Run {
  edges: PlacedEdge[];
  middle: Vec3;
  length: number;
  /** The face matches that its ends run into. */
  ends: Set<Match | undefined>;
}

function runsIn(layout: Layout, index: MatchIndex, edges: PlacedEdge[]): Run[] {
  const atVertex = groupBy(
    edges.flatMap((edge) => edge.edge.vertices.map((vertex) => ({ vertex, edge }))),
    ({ vertex }) => vertex,
  );
  // Between two faces there is one curve; the free edges of one face, and its seams, also meet at corners.
  const continuing = (edge: PlacedEdge): PlacedEdge[] =>
    edge.edge.vertices
      .flatMap((vertex) => atVertex.get(vertex) ?? [])
      .map((end) => end.edge)
      .filter((other) => edge.faces.length > 1 || onOneCurve(edge, other, layout.tolerance));
  return components(edges, continuing).map((run) => {
    const { side } = run[0];
    const brep = layout.models[side];
    const meeting = run.flatMap(({ edge }) => edge.vertices.flatMap((vertex) => brep.vertices[vertex].edges));
    return {
      edges: run,
      middle: weightedMean(
        run,
        (edge) => edge.middle,
        (edge) => edge.length,
      ),
      length: sum(run, (edge) => edge.length),
      ends: new Set(meeting.flatMap((edge) => brep.edges[edge].faces.map((face) => index.face[side][face]))),
    };
  });
}

function gainOf(layout: Layout, a: Run, b: Run, size: number): number {
  const [one, other] = [a.edges[0], b.edges[0]];
  const bends = [one.edge.convexity, other.edge.convexity];
  if (bends.includes('convex') && bends.includes('concave')) return 0;
  const chord = ({ side, edge }: PlacedEdge): Vec3 =>
    transformDirection(layout.frames[side][edge.body], unit(subtract(edge.points[1], edge.points[0])));
  const types = [one.curve.type, other.curve.type];
  if (types.includes('line') && types.includes('circle') && one.faces.length === 1) return 0;
  const direction = types.every((type) => type === 'line') ? Math.abs(dot(chord(one), chord(other))) : 1;
  if (direction < 0.5) return 0;
  const ends = [...a.ends].filter((end) => b.ends.has(end)).length / Math.max(a.ends.size, b.ends.size);
  return direction * (1 / (1 + (4 * distance(a.middle, b.middle)) / size) + ends + 0.1 * ratio(a.length, b.length));
}

/** Cuts two corresponding runs where both have a vertex. */
function cutUp(edges: Pair<PlacedEdge[]>): PlacedEdge[][] {
  const all = [...edges.before, ...edges.after];
  if (edges.before.length === 1 || edges.after.length === 1) return [all];
  const links = new Map(all.map((edge) => [edge, new Set<PlacedEdge>()]));
  for (const edge of all) {
    for (const share of PROBES) {
      const probe = pointAlong(edge.points, share);
      const other = best(edges[otherSide(edge.side)], ({ points }) => -distanceTo(points, probe)) ?? edge;
      links.get(edge)?.add(other);
      links.get(other)?.add(edge);
    }
  }
  return components(all, (edge) => links.get(edge) ?? []);
}

function matchBucket(layout: Layout, index: MatchIndex, bucket: Pair<Surrounded[]>, strays: Surrounded[]): Match[] {
  const ground = commonGround(layout, bucket.before[0].faces);
  const runs = mapPair((side) => {
    const placed = bucket[side].map((entity) => placeEdge(layout, entity));
    const grounded = placed.map((edge) => ({
      ...edge,
      middle: ground.toBefore(side, edge.middle),
      points: edge.points.map((point) => ground.toBefore(side, point)),
    }));
    return runsIn(
      layout,
      index,
      grounded.sort((a, b) => compareNumbers(a.middle, b.middle, layout.tolerance)),
    );
  });
  const offers = runs.before
    .flatMap((before) =>
      runs.after.map((after) => ({ before, after, gain: gainOf(layout, before, after, ground.size) })),
    )
    .filter((offer) => offer.gain > 0);
  const pairs = [...regrets(offers, assign(offers))].map(([offer, regret]) => ({
    offer,
    regret,
    edges: mapPair((side) => [...offer[side].edges]),
  }));
  for (const side of SIDES) {
    for (const run of runs[side].filter((each) => !pairs.some(({ offer }) => offer[side] === each))) {
      const probe = pointAlong(run.edges[0].points, 0.5);
      const away = ({ edges }: (typeof pairs)[number]): number =>
        Math.min(...edges[otherSide(side)].map(({ points }) => distanceTo(points, probe)));
      const curved = (edge: PlacedEdge): boolean => edge.curve.type !== 'line' && edge.curve.type !== 'circle';
      const sameCurve = pairs.filter(
        ({ edges }) =>
          onOneCurve(edges[side][0], run.edges[0], layout.tolerance) ||
          (curved(edges[side][0]) && curved(run.edges[0])),
      );
      const host = best(sameCurve, (pair) => -away(pair));
      if (host && away(host) <= run.length / 4 + CHORD_ERROR * ground.size) host.edges[side].push(...run.edges);
      else strays.push(...run.edges);
    }
  }
  return pairs.flatMap(({ edges, regret }) => {
    const whole = SIDES.every((side) => runs[side].length === pairs.length);
    return cutUp(edges).map((together) => {
      const match = followFaces(layout, 'edge', together, BETWEEN);
      if (
        regret < CLEAR_LEAD &&
        whole &&
        together[0].faces.length > 1 &&
        match.status === 'auto' &&
        !isUnchanged(match)
      )
        putInDoubt(layout, match, 'another edge between these faces fits as well');
      return match;
    });
  });
}

/** An edge that still lies where it did, although one of its faces was replaced. */
function matchStrays(layout: Layout, strays: Surrounded[]): Match[] {
  const placed = strays
    .map((entity) => placeEdge(layout, entity))
    .sort((a, b) => compareNumbers(a.middle, b.middle, layout.tolerance));
  const afters = new PointIndex(
    placed.filter((edge) => edge.side === 'after'),
    (edge) => edge.middle,
  );
  const offers = placed
    .filter((edge) => edge.side === 'before')
    .flatMap((before) =>
      afters.within(before.middle, before.length / 4).flatMap((after) => {
        const [short, long] = before.length < after.length ? [before, after] : [after, before];
        const reach =
          layout.tolerance +
          (onOneCurve(before, after, layout.tolerance) ? CHORD_ERROR : CHORD_ERROR / 10) * long.length;
        const along =
          mayMatchByPlace(before, after, 1) &&
          PROBES.every((share) => distanceTo(long.points, pointAlong(short.points, share)) <= reach);
        const analytic = [before, after].every(({ curve }) => curve.type === 'line' || curve.type === 'circle');
        const gain = ratio(before.length, after.length) - 0.5;
        return along && gain > 0 && (!analytic || onOneCurve(before, after, layout.tolerance))
          ? [{ before, after, gain }]
          : [];
      }),
    );
  const chosen = assign(offers);
  const taken = new Set(chosen.flatMap(({ before, after }) => [before, after]));
  return [
    ...chosen.map(({ before, after }) =>
      followFaces(layout, 'edge', [before, after], 'lies in the same place on a matching face'),
    ),
    ...placed.filter((edge) => !taken.has(edge)).map((edge) => leftAlone(layout, 'edge', edge)),
  ];
}

/** `index` holds the matches of all faces. */
export function edgeMatches(layout: Layout, index: MatchIndex, free: Pair<number[]>): Match[] {
  const entities = SIDES.flatMap((side) =>
    free[side].map((edge) => surrounded(index, side, edge, layout.models[side].edges[edge].faces)),
  );
  const { buckets, strays } = bucketsOf(layout, entities);
  const matches = buckets.flatMap((bucket) =>
    bucket.before.length === 1 && bucket.after.length === 1
      ? followFaces(layout, 'edge', [bucket.before[0], bucket.after[0]], BETWEEN)
      : matchBucket(layout, index, bucket, strays),
  );
  return matches.concat(matchStrays(layout, strays));
}
