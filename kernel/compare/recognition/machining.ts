/**
 * The same part as material to remove. An island cannot be cut, so it becomes the ring around it, bounded by the
 * pocket it stands in or else by the outline of its face. In a pocket, an island below the rim leaves a ring and a
 * shallower pocket, one level with the rim a ring alone, and one above the rim a ring inside and a ring outside.
 *
 * Islands that share a floor cut it into layers, one for each height, so that its material is counted once.
 */

import { best, groupBy, sum } from '../../base/collections';
import { addScaled, dot, scale, type Vec3 } from '../../base/vector';
import { outlineOf } from './loops';
import type { OutlinedPatch } from './outlines';
import { levelsOf, upOf } from './search';
import { SAME_LENGTH, sameDirection } from './tolerances';
import type { Feature, MachiningFeature, Prism, Sweep } from './types';
import { filledArea } from './volume';

/** A feature with what the search knew about it. */
export interface Placed {
  feature: Feature;
  host?: OutlinedPatch;
  prisms?: Prism[];
}

/** The part of an island between two levels. */
interface Post {
  island: Feature;
  low: number;
  high: number;
  /** Its mean cross-section. */
  section: number;
}

interface Ground {
  cavity: Feature | null;
  outline: Vec3[];
  area: number;
  up: Vec3;
  low: number;
  /** Infinite outside a cavity. */
  high: number;
  posts: Post[];
  /** Where a post goes on that stands above the rim. */
  above: () => Ground | null;
}

export function machiningOf(placed: Placed[]): MachiningFeature[] {
  const grounds = new Map<Feature | OutlinedPatch, Ground>();
  const groundOf = (key: Feature | OutlinedPatch, make: () => Ground): Ground =>
    grounds.get(key) ?? (grounds.set(key, make()).get(key) as Ground);
  const groundUnder = ({ feature, host }: Placed, up: Vec3): Ground | null => {
    const parent = feature.parent === null ? null : placed[feature.parent];
    const sweep = parent?.feature.sweep;
    if (parent && sweep && sameDirection(upOf(parent.feature.type, sweep), up)) {
      if (parent.feature.type === 'island') return groundUnder(parent, up);
      return groundOf(parent.feature, () => cavityGround(parent.feature, sweep, up, () => groundUnder(parent, up)));
    }
    const isLevel = host?.surface.type === 'plane' && sameDirection(host.surface.normal, up);
    return isLevel ? groundOf(host, () => faceGround(host, up)) : null;
  };

  const unbounded: MachiningFeature[] = [];
  for (const item of placed) {
    const { type, sweep, origin } = item.feature;
    if (type !== 'island' || !sweep) continue;
    const [low, high] = levelsOf(origin, sweep, sweep.direction);
    let ground = groundUnder(item, sweep.direction);
    if (!ground) unbounded.push({ ...wholeOf(item), volume: null, prisms: [] });
    for (let from = low; ground && from < high - SAME_LENGTH; ground = ground.above()) {
      const to = Math.min(high, ground.high);
      if (to <= from + SAME_LENGTH) continue;
      ground.posts.push({ island: item.feature, low: from, high: to, section: sweep.volume / sweep.extent });
      from = to;
    }
  }
  const cut = placed.filter(
    ({ feature }) => feature.type !== 'island' && !feature.bend && feature.blend?.convex !== false,
  );
  return [
    ...[...grounds.values()]
      .flatMap(ringsOn)
      .concat(unbounded)
      .sort((a, b) => a.feature - b.feature),
    ...cut.flatMap((item) => restOf(item, grounds.get(item.feature))),
  ];
}

function cavityGround(cavity: Feature, sweep: Sweep, up: Vec3, above: Ground['above']): Ground {
  const [low, high] = levelsOf(cavity.origin, sweep, up);
  return { cavity, outline: sweep.profile.outline, area: sweep.volume / sweep.extent, up, low, high, posts: [], above };
}

function faceGround(face: OutlinedPatch, up: Vec3): Ground {
  const outline = outlineOf(face.borders.filter((border) => !border.inner));
  const area = dot(filledArea(face), up);
  return { cavity: null, outline, area, up, low: dot(face.centroid, up), high: Infinity, posts: [], above: () => null };
}

function prismOn({ outline, up }: Ground, low: number, high: number, holes: Vec3[][]): Prism {
  const lower = (points: Vec3[]): Vec3[] => points.map((point) => addScaled(point, up, low - dot(point, up)));
  return { outline: lower(outline), holes: holes.map(lower), sweep: scale(up, high - low) };
}

function ringsOn(ground: Ground): MachiningFeature[] {
  const posts = [...ground.posts].sort((a, b) => a.high - b.high);
  let top = -Infinity;
  const layers = groupBy(posts, ({ high }) => (top = high > top + SAME_LENGTH ? high : top));
  const standing = materialBelow(posts);
  let low = ground.low;
  let material = 0;
  return [...layers].flatMap(([high, level]) => {
    const volume = ground.area * (high - low) - (standing(high) - material);
    const prism = prismOn(
      ground,
      low,
      high,
      level.map(({ island }) => island.sweep?.profile.outline ?? []),
    );
    const depth = high - low;
    [low, material] = [high, standing(high)];
    return level.map(
      ({ island }): MachiningFeature => ({
        type: 'ring',
        feature: island.id,
        within: ground.cavity?.id ?? null,
        depth,
        volume: volume / level.length,
        sharedBy: level.length,
        prisms: [prism],
      }),
    );
  });
}

/** The volume of the posts up to a level. The levels asked for must not fall. */
function materialBelow(posts: Post[]): (level: number) => number {
  const changes = posts
    .flatMap(({ low, high, section }) => [
      { at: low, by: section },
      { at: high, by: -section },
    ])
    .sort((a, b) => b.at - a.at);
  let [section, moment] = [0, 0];
  return (level) => {
    while (changes.length > 0 && changes[changes.length - 1].at <= level) {
      const { at, by } = changes.pop() as (typeof changes)[number];
      section += by;
      moment += by * at;
    }
    return section * level - moment;
  };
}

function wholeOf({ feature: { id, type, sweep }, prisms }: Placed): MachiningFeature {
  const swept = sweep && { outline: sweep.profile.outline, holes: [], sweep: scale(sweep.direction, sweep.extent) };
  return {
    type: type === 'island' ? 'ring' : (type as MachiningFeature['type']),
    feature: id,
    within: null,
    depth: sweep?.extent ?? null,
    volume: sweep?.volume ?? null,
    sharedBy: 1,
    prisms: prisms ?? (swept ? [swept] : []),
  };
}

/** What is left of a cavity above the rings in it. */
function restOf(item: Placed, ground: Ground | undefined): MachiningFeature[] {
  const low = ground && best(ground.posts, (post) => post.high)?.high;
  if (!ground || low === undefined) return [wholeOf(item)];
  const depth = ground.high - low;
  if (depth <= SAME_LENGTH) return [];
  return [{ ...wholeOf(item), depth, volume: ground.area * depth, prisms: [prismOn(ground, low, ground.high, [])] }];
}

export const removedVolume = (machining: MachiningFeature[]): number => sum(machining, ({ volume }) => volume ?? 0);
