/**
 * Holes whose wall does not go all the way round: a clamp's slit bore, a bore with a keyway, and the teardrop that
 * stands for a hole in a printed part. The slit or keyway is a slot of its own.
 */

import { flood, sum } from '../../base/collections';
import { addScaled, cross, dot, mean, negate, norm, subtract, unit, type Vec3 } from '../../base/vector';
import { type Axis, angleAbout, axisOf, coaxial, isHollow, radial } from './axes';
import { holeFind, widestRadius } from './holes';
import { spanOf } from './loops';
import { beyond, bordersAround, type HalfEdge, largestFirst, type OutlinedPatch } from './outlines';
import { claim, type Find, type Search } from './search';
import { DEGREE, parallel, SAME_LENGTH, sameDirection, square } from './tolerances';

/** Radians that the wall may lack. A teardrop with a square point lacks 90°. */
const WIDEST_GAP = 95 * DEGREE;
/** The two walls of a slit are alike: the smaller has at least this share of the larger one's area. */
const LIKE_WALLS = 0.5;

export function findSlitHoles(search: Search): void {
  const bores = search.patches.filter((patch) => !search.owners.has(patch) && isNearlyWhole(patch));
  const isFree = (patch: OutlinedPatch): boolean => !search.owners.has(patch);
  for (const bore of bores.sort((a, b) => radiusOf(a) - radiusOf(b))) {
    if (!isFree(bore)) continue;
    const axis = axisOf(bore.surface) as Axis;
    const sides = bore.borders.filter(({ edge, inner }) => !inner && parallel(edge.tangent, axis.direction));
    const walls = [...new Set(beyond(sides))];
    if (walls.length !== 2 || !walls.every((wall) => wall.surface.type === 'plane' && isFree(wall))) continue;
    const isTeardrop = sides.every(isSmooth) && beyond(walls[0].borders).includes(walls[1]);
    if (!isTeardrop && !sides.every(({ edge }) => edge.convexity === 'convex')) continue;
    const stack = flood([bore], (patch) =>
      beyond(patch.borders, (_, other) => isFree(other) && continuesHole(other, axis)),
    );
    const patches = new Set([...stack, ...(isTeardrop ? walls : [])]);
    const find = slitHole(search, patches, bore, axis);
    if (!find?.hole) continue;
    if (isTeardrop) find.hole.teardrop = true;
    claim(search, find);
    const slot = isTeardrop ? null : slotBetween(walls, sides, axis, isFree);
    if (slot) claim(search, { ...slot, hosts: [bore] });
  }
}

const isSmooth = ({ edge }: HalfEdge): boolean => edge.convexity === 'smooth';
const radiusOf = ({ surface }: OutlinedPatch): number => (surface.type === 'cylinder' ? surface.radius : Infinity);

function isNearlyWhole({ surface, borders, area, vectorArea }: OutlinedPatch): boolean {
  if (surface.type !== 'cylinder' || !surface.concave || norm(vectorArea) > area / 2) return false;
  const axis = axisOf(surface) as Axis;
  const points = borders.flatMap(({ edge }) => edge.points);
  const angles = points.map((point) => angleAbout(axis, points[0], point)).sort((a, b) => a - b);
  return angles.every((angle, at) => (angles[at + 1] ?? angles[0] + 2 * Math.PI) - angle <= WIDEST_GAP);
}

/** A coaxial chamfer, fillet or counterbore, or a flat bottom or shoulder that no other wall bounds. */
function continuesHole({ surface, borders }: OutlinedPatch, axis: Axis): boolean {
  const isOnAxis = ({ surface: other }: OutlinedPatch): boolean => {
    const own = axisOf(other);
    return own !== null && coaxial(own, axis);
  };
  if (surface.type === 'plane') {
    const rising = borders.filter(({ edge }) => edge.convexity === 'concave');
    const outermost = widestRadius(borders, axis);
    return (
      parallel(surface.normal, axis.direction) &&
      beyond(rising).every(isOnAxis) &&
      widestRadius(rising, axis) >= outermost - SAME_LENGTH
    );
  }
  const facesAxis = sum(borders, ({ edge, normal }) => dot(normal, unit(radial(axis, edge.midpoint)))) < 0;
  return isOnAxis(borders[0].patch) && (surface.type === 'torus' ? facesAxis : isHollow(surface));
}

function slitHole(search: Search, patches: Set<OutlinedPatch>, bore: OutlinedPatch, axis: Axis): Find | null {
  const [low, high] = spanOf(patches, axis.direction);
  const rims = bordersAround(patches).filter(({ edge, inner }) => !inner && square(edge.tangent, axis.direction));
  const ends = [true, false].map((isLow) =>
    rims.filter(({ edge }) => 2 * dot(edge.midpoint, axis.direction) < low + high === isLow),
  );
  const bottoms = [...patches].filter(
    ({ surface, borders }) =>
      surface.type === 'plane' && parallel(surface.normal, axis.direction) && !passes(borders, axis),
  );
  const isOpen = (end: HalfEdge[], at: number): boolean => {
    const isFloored = bottoms.some(({ vectorArea }) => dot(vectorArea, axis.direction) > 0 === (at === 0));
    const concave = end.filter(({ edge }) => edge.convexity === 'concave');
    return !isFloored && 2 * concave.length <= end.length;
  };
  const open = [0, 1].filter((at) => isOpen(ends[at], at));
  if (open.length === 0) return null;
  const [entry] = open.sort((a, b) => widestRadius(ends[b], axis) - widestRadius(ends[a], axis));
  const find = holeFind(search, patches, {
    axis,
    radius: radiusOf(bore),
    direction: entry === 0 ? axis.direction : negate(axis.direction),
    isThrough: open.length === 2,
    hosts: largestFirst(beyond(ends[entry])),
  });
  // The faces do not close round the hole, so its volume is that of its sections.
  const volume = sum(
    find.prisms ?? [],
    ({ outline, sweep }) => Math.PI * norm(radial(axis, outline[0])) ** 2 * norm(sweep),
  );
  return find.sweep ? { ...find, sweep: { ...find.sweep, volume } } : null;
}

/** Whether a narrower bore on the axis leads on from a flat. */
const passes = (borders: HalfEdge[], axis: Axis): boolean =>
  borders.some(({ edge: { curve, convexity } }) => {
    return convexity === 'convex' && curve.type === 'circle' && norm(radial(axis, curve.center)) <= SAME_LENGTH;
  });

function slotBetween(
  walls: OutlinedPatch[],
  lips: HalfEdge[],
  axis: Axis,
  isFree: (patch: OutlinedPatch) => boolean,
): Omit<Find, 'hosts'> | null {
  const [smaller, larger] = [...walls].sort((a, b) => a.area - b.area);
  const normal = unit(smaller.vectorArea);
  const width = dot(subtract(larger.centroid, smaller.centroid), normal);
  if (!sameDirection(normal, negate(unit(larger.vectorArea))) || width <= SAME_LENGTH) return null;
  if (smaller.area < LIKE_WALLS * larger.area) return null;
  const joined = (wall: OutlinedPatch): OutlinedPatch[] =>
    beyond(wall.borders, ({ edge, inner }, other) => !inner && edge.convexity !== 'convex' && isFree(other));
  const between = ({ borders }: OutlinedPatch): boolean =>
    borders.every(
      ({ edge }) =>
        Math.abs(dot(subtract(edge.midpoint, smaller.centroid), normal) - width / 2) <= width / 2 + SAME_LENGTH,
    );
  const patches = flood(walls, (patch) => joined(patch).filter(between));
  const mouth = mean(walls.map((wall) => lips.find((lip) => lip.twin?.patch === wall)?.edge.midpoint as Vec3));
  const outward = cross(axis.direction, normal);
  const direction = dot(outward, radial(axis, mouth)) > 0 ? outward : negate(outward);
  const [from, to] = spanOf(patches, axis.direction);
  const extent = spanOf(patches, direction)[1] - dot(mouth, direction);
  const origin = addScaled(mouth, axis.direction, (from + to) / 2 - dot(mouth, axis.direction));
  const length = to - from;
  const outline = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ].map(([along, across]) =>
    addScaled(addScaled(origin, axis.direction, (along * length) / 2), normal, (across * width) / 2),
  );
  const profile = { shape: 'rectangle' as const, length, width, axis: axis.direction, area: length * width, outline };
  const volume = (width * (smaller.area + larger.area)) / 2;
  return { type: 'slot', patches, origin, sweep: { profile, direction, extent, volume } };
}
