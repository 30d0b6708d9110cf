/**
 * Cavities that begin at no inner loop: slots, steps, and pockets whose mouth runs over an edge. Each is a group of
 * patches that concave edges join, and is named only if it has the plain form of one of them.
 */

import { best, components, sum } from '../../base/collections';
import { across, add, cross, dot, negate, subtract, unit, type Vec3 } from '../../base/vector';
import { isHollow } from './axes';
import { joinsCavity } from './inner-loops';
import { lengthOf, spanOf, vectorAreaOf } from './loops';
import {
  beyond,
  bordersAround,
  type HalfEdge,
  isMouth,
  largestFirst,
  loopsAround,
  type OutlinedPatch,
} from './outlines';
import { claim, type Find, type Search, sweepOf } from './search';
import { MAX_DRAFT, parallel, SAME_LENGTH, sameDirection, square, upright } from './tolerances';
import type { FeatureType } from './types';
import { enclosedVolume, filledArea, fluxOf } from './volume';
import { rimAndFloor } from './walled';

/** A hollow with more faces than this, blends aside, is the shape of the part. Two slots that cross have nine. */
const MOST_FACES = 9;
/** A wall under this share of the highest is low, and a pocket has low walls along no more than this share of its floor. */
const LOW_WALL = { height: 0.1, length: 0.05 };
/** As a cosine: walls whose normals are further apart stand opposite each other. */
const OPPOSITE = -Math.cos(2 * MAX_DRAFT);

/** `skins` are those of bent sheets, which bound no cavity. */
export function findOpenCavities(search: Search, skins: ReadonlySet<OutlinedPatch>): void {
  const { owners, strips } = search;
  const isOutside = (patch: OutlinedPatch): boolean => !owners.has(patch) || owners.get(patch)?.type === 'island';
  const isOpen = (patch: OutlinedPatch): boolean =>
    isOutside(patch) && !skins.has(patch) && strips.get(patch)?.blend.convex !== true;
  const floors = search.patches.filter((patch) => isOpen(patch) && patch.surface.type === 'plane');
  const sunken = floors.flatMap((floor) => sunkenFloor(search, floor, isOpen) ?? []);
  // Two floors may share a wall. The larger pocket is claimed last, and so has it.
  for (const find of sunken.sort((a, b) => (a.sweep?.volume ?? 0) - (b.sweep?.volume ?? 0))) claim(search, find);
  const joined = (patch: OutlinedPatch): OutlinedPatch[] =>
    beyond(patch.borders, (border, other) => !isMouth(border) && joinsCavity(border) && isOpen(other));
  for (const group of components(search.patches.filter(isOpen), joined)) {
    const core = group.filter((patch) => !strips.has(patch));
    if (core.length === 0 || (core.length === 1 && !isHollow(core[0].surface))) continue;
    if (group.some((patch) => isIslandWall(search, patch))) continue;
    const patches = new Set(group);
    const find = channel(search, patches) ?? (core.length <= MOST_FACES ? floorWithWalls(search, patches, core) : null);
    if (find) claim(search, find);
  }
}

/** An inside corner of an island's own outline is no step. */
function isIslandWall({ owners, strips }: Search, patch: OutlinedPatch): boolean {
  const host = owners.get(patch)?.hosts[0];
  const reaches = (other: OutlinedPatch): boolean =>
    other === host || strips.get(other)?.supports.includes(host as OutlinedPatch) === true;
  return host !== undefined && beyond(patch.borders).some(reaches);
}

/** A plane with walls all round it. */
function sunkenFloor(search: Search, floor: OutlinedPatch, isOpen: (patch: OutlinedPatch) => boolean): Find | null {
  if (!floor.borders.every((border) => border.inner || (border.twin && joinsCavity(border)))) return null;
  const edge = floor.borders.filter((border) => !border.inner);
  const up = unit(floor.vectorArea);
  const feet = beyond(edge).filter((patch) => search.strips.get(patch)?.supports.includes(floor));
  if (edge.length === 0) return null;
  const bottom = new Set([floor, ...feet]);
  const loop = best(loopsAround(bottom), (borders) => dot(vectorAreaOf(borders), up));
  if (!loop?.every(({ twin }) => twin && isOpen(twin.patch) && upright(twin.normal, up))) return null;
  const patches = new Set([...bottom, ...beyond(loop)]);
  const isSealed = bordersAround(patches).every((border) => border.edge.convexity === 'concave');
  // Seen from one of its walls, a pocket under a slight lip is walled all round too, but the lip is hardly a wall.
  const heights = loop.map(({ twin }) => spanOf([twin?.patch ?? floor], up)[1] - dot(floor.centroid, up));
  const low = loop.filter((_, at) => heights[at] < LOW_WALL.height * Math.max(...heights));
  return isSealed || lengthOf(low) > LOW_WALL.length * lengthOf(loop)
    ? null
    : cut(search, 'pocket', patches, { up, loop });
}

/** Patches that all run one way: a closed tube, or a groove between two lips that face alike. */
function channel(search: Search, patches: Set<OutlinedPatch>): Find | null {
  const run = runOf(patches);
  if (!run) return null;
  const around = bordersAround(patches).filter((border) => !border.inner);
  const lips = around.filter(({ edge }) => edge.curve.type === 'line' && parallel(edge.tangent, run));
  const loops = loopsAround(patches).filter((loop) => !loop[0].inner);
  const ends = loops.filter((loop) => Math.abs(dot(vectorAreaOf(loop), run)) > SAME_LENGTH * lengthOf(loop));
  if (ends.length === 2) {
    const sweep = sweepOf(patches, { loop: ends[0], direction: run, volume: Math.abs(enclosedVolume(patches)) });
    return { type: 'through-pocket', patches, hosts: largestFirst(beyond(ends.flat())), ...sweep };
  }
  const tops = lips.map((lip) => normalBeyond(search, lip));
  const [left, right] = [1, -1].map((sense) =>
    tops.filter((_, at) => sense * dot(lips[at].edge.tangent, run) * (lips[at].reversed ? -1 : 1) > 0),
  );
  const top = left.find((normal) => right.some((other) => sameDirection(normal, other)));
  const up = top ?? (isVee(patches) ? unit([...patches].map((patch) => unit(patch.vectorArea)).reduce(add)) : null);
  if (!up || lips.some((lip) => lip.patch.surface.type === 'plane' && parallel(lip.normal, up))) return null;
  const pivot = best(lips, ({ edge }) => dot(edge.midpoint, up))?.edge.midpoint ?? around[0].edge.midpoint;
  const isFlat = [...patches].every(({ surface }) => surface.type === 'plane');
  const volume = isFlat ? undefined : -sum(patches, (patch) => fluxOf(patch, pivot)) / 2;
  return cut(search, 'slot', patches, { up, along: run, volume });
}

/** Two planes that close at less than a right angle, by more than a draft. */
function isVee(patches: Set<OutlinedPatch>): boolean {
  const normals = [...patches].flatMap(({ surface }) => (surface.type === 'plane' ? [surface.normal] : []));
  return patches.size === 2 && normals.length === 2 && dot(normals[0], normals[1]) < -Math.sin(MAX_DRAFT);
}

/** The direction that every patch is parallel to. */
function runOf(patches: Set<OutlinedPatch>): Vec3 | null {
  const surfaces = [...patches].map((patch) => patch.surface);
  const normals = surfaces.flatMap((surface) => (surface.type === 'plane' ? [surface.normal] : []));
  const crossing = normals.find((normal) => !parallel(normal, normals[0]));
  const run =
    surfaces.find((surface) => surface.type === 'cylinder')?.axis ?? (crossing && unit(cross(normals[0], crossing)));
  if (!run) return null;
  const follows = surfaces.every((surface) =>
    surface.type === 'plane' ? square(surface.normal, run) : surface.type === 'cylinder' && parallel(surface.axis, run),
  );
  return follows ? run : null;
}

/** The normal of the face on the far side of a lip, past any fillet or chamfer on it. */
function normalBeyond({ strips }: Search, lip: HalfEdge): Vec3 {
  if (!lip.twin) return lip.normal;
  const supports = strips.get(lip.twin.patch)?.supports ?? [];
  const far = supports.includes(lip.patch) ? supports.find((support) => support !== lip.patch) : undefined;
  return far?.surface.type === 'plane' ? far.surface.normal : lip.twin.normal;
}

/** A slot has walls that face each other; a step's walls all face the open side. */
function floorWithWalls(search: Search, patches: Set<OutlinedPatch>, core: OutlinedPatch[]): Find | null {
  const isFloor = (floor: OutlinedPatch): boolean => {
    if (floor.surface.type !== 'plane') return false;
    const up = floor.surface.normal;
    const near = beyond(floor.borders, (border, other) => patches.has(other) && joinsCavity(border));
    const touched = new Set([...near, ...near.flatMap((patch) => search.strips.get(patch)?.supports ?? [])]);
    const isWall = (wall: OutlinedPatch): boolean =>
      touched.has(wall) && wall.borders.every(({ normal }) => upright(normal, up));
    return core.every((patch) => patch === floor || isWall(patch));
  };
  const floor = best(core.filter(isFloor), (patch) => patch.area);
  const walls = core.filter((patch) => patch !== floor);
  const longest = best(walls, (wall) => wall.area);
  if (!floor || !longest) return null;
  const up = unit(floor.vectorArea);
  const spots = walls.flatMap(({ surface, centroid, borders }) =>
    surface.type === 'plane'
      ? [{ point: centroid, normal: surface.normal }]
      : borders.slice(0, MOST_FACES).map(({ edge, normal }) => ({ point: edge.midpoint, normal })),
  );
  const pairs = spots.flatMap((a) =>
    spots
      .filter((b) => dot(a.normal, b.normal) < OPPOSITE)
      .map((b) => ({ normal: a.normal, gap: dot(subtract(b.point, a.point), a.normal) })),
  );
  if (pairs.some(({ gap }) => gap < 0)) return null;
  // Curved walls that face each other are what is left of a round recess that something cuts through.
  if (pairs.length > 0 && walls.every(({ surface }) => surface.type !== 'plane')) return null;
  const side = best(pairs, ({ gap }) => -gap)?.normal ?? unit(longest.vectorArea);
  return cut(search, pairs.length > 0 ? 'slot' : 'step', patches, { up, along: unit(cross(up, across(side, up))) });
}

function cut(
  search: Search,
  type: FeatureType,
  patches: Set<OutlinedPatch>,
  form: { up: Vec3; loop?: HalfEdge[]; along?: Vec3; volume?: number },
): Find | null {
  const { up, along } = form;
  const loop = form.loop ?? best(loopsAround(patches), (borders) => dot(vectorAreaOf(borders), up));
  if (!loop) return null;
  // The depth runs from the face above, not from where a chamfer or fillet on the rim ends.
  const rims = beyond(loop, (lip, other) => search.strips.has(other) && sameDirection(normalBeyond(search, lip), up));
  const withRims = new Set([...patches, ...rims]);
  const [bottom, top] = spanOf(withRims, up);
  const volume = form.volume ?? sum(patches, (patch) => dot(filledArea(patch), up) * (top - dot(patch.centroid, up)));
  if (volume <= 0 || top - bottom <= SAME_LENGTH) return null;
  const swept = sweepOf(withRims, { loop, direction: negate(up), volume, along });
  if (swept.sweep.profile.width <= SAME_LENGTH) return null;
  const blends = [...patches].flatMap((patch) => search.strips.get(patch)?.blend ?? []);
  const isInIsland = [...patches].some((patch) => search.owners.has(patch));
  const hosts = isInIsland ? largestFirst(beyond(loop)) : [];
  return {
    type,
    patches,
    hosts,
    ...swept,
    ...rimAndFloor(blends),
  };
}
