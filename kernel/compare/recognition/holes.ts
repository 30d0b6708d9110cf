/** A hole is a stack of whole, coaxial, inward-facing surfaces with a cylinder among them, wherever it opens. */

import { best, components, groupBy, sum } from '../../base/collections';
import { addScaled, cross, dot, negate, norm, perpendicular, scale, type Vec3 } from '../../base/vector';
import { type Axis, axisOf, coaxial, onAxis, radial } from './axes';
import { centreOf, lengthOf, spanOf } from './loops';
import { beyond, type HalfEdge, largestFirst, loopsAround, type OutlinedPatch } from './outlines';
import { appealAsEntry, claim, type Find, type Search } from './search';
import { parallel, SAME_LENGTH, sameLength } from './tolerances';
import type { Hole, Prism } from './types';
import { enclosedVolume } from './volume';

/** A recess more than so many times as wide as the hole in its floor is a pocket of its own, not a counterbore. */
const WIDEST_COUNTERBORE = 3;
/** The floor of a counterbore with more faces on it than this is a pocket with things in it. */
const MOST_LEDGES = 24;
/** Of a circle that is drawn. */
const OUTLINE_POINTS = 48;

export function findHoles(search: Search): void {
  const turned = new Set(search.patches.filter(facesItsAxis));
  const links = [...turned].flatMap((patch) =>
    linksOf(patch, turned).flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ]),
  );
  const linked = groupBy(links, ([from]) => from);
  for (const stack of components(turned, (patch) => (linked.get(patch) ?? []).map(([, to]) => to))) {
    const find = holeOf(search, new Set(stack));
    if (find) claim(search, find);
  }
}

function facesItsAxis({ surface, rings }: OutlinedPatch): boolean {
  const axis = axisOf(surface);
  const rims = rings.filter((ring) => ring.wraps);
  if (!axis || rims.length === 0) return false;
  const outwardness = ({ borders: [{ edge, normal }] }: (typeof rims)[number]): number => {
    const outward = radial(axis, edge.midpoint);
    return dot(normal, outward) / (norm(outward) || 1);
  };
  return sum(rims, outwardness) < -0.01;
}

/** The pairs of patches that `patch` joins into one stack. */
function linksOf(patch: OutlinedPatch, turned: ReadonlySet<OutlinedPatch>): [OutlinedPatch, OutlinedPatch][] {
  const axis = axisOf(patch.surface) as Axis;
  const isInStack = (other: OutlinedPatch): boolean =>
    turned.has(other) && coaxial(axis, axisOf(other.surface) as Axis);
  return patch.rings.flatMap(({ wraps, borders }): [OutlinedPatch, OutlinedPatch][] => {
    const next = wraps && best(borders, (border) => border.edge.length)?.twin;
    if (!next) return [];
    const other = next.patch;
    const { surface } = other;
    if (isInStack(other)) return [[patch, other]];
    if (surface.type === 'sphere') return surface.concave && onAxis(axis, surface.center) ? [[patch, other]] : [];
    if (surface.type !== 'plane' || next.inner || !parallel(surface.normal, axis.direction)) return [];
    const inner = other.rings.filter((ring) => ring.inner);
    const outer = other.borders.filter((border) => !border.inner);
    const own = outer.filter((border) => border.twin?.patch === patch);
    if (2 * lengthOf(own) < lengthOf(outer) || next.edge.convexity === 'convex') return [];
    const [below] = inner.length === 1 ? beyond(inner[0].borders) : [];
    const isShoulder = below && isInStack(below) && lengthOf(outer) <= WIDEST_COUNTERBORE * lengthOf(inner[0].borders);
    const rest = isShoulder ? [below] : ledgesBelow(other, widestRadius(borders, axis), axis, isInStack);
    return [other, ...rest].map((member) => [patch, member]);
  });
}

/**
 * The small faces between the floor of a counterbore and a bore on its axis, and that bore: ledges, such as those that
 * let a printer bridge the floor. None when the floor leads anywhere else.
 */
function ledgesBelow(
  floor: OutlinedPatch,
  radius: number,
  axis: Axis,
  isInStack: (patch: OutlinedPatch) => boolean,
): OutlinedPatch[] {
  const reached = new Set([floor]);
  for (const patch of reached) {
    if (reached.size > MOST_LEDGES || widestRadius(patch.borders, axis) > radius + SAME_LENGTH) return [];
    if (!isInStack(patch)) for (const other of beyond(patch.borders)) reached.add(other);
  }
  const isBore = (patch: OutlinedPatch): boolean => {
    const own = widestRadius(patch.borders, axis);
    return isInStack(patch) && own < radius - SAME_LENGTH && radius <= WIDEST_COUNTERBORE * own;
  };
  return [...reached].some(isBore) ? [...reached] : [];
}

interface Section {
  patch: OutlinedPatch;
  from: number;
  to: number;
  /** At its widest. */
  diameter: number;
}

function holeOf(search: Search, patches: Set<OutlinedPatch>): Find | null {
  const bore = best(patches, ({ surface }) => (surface.type === 'cylinder' ? -surface.radius : -Infinity));
  if (bore?.surface.type !== 'cylinder') return null;
  const { radius } = bore.surface;
  const axis = axisOf(bore.surface) as Axis;
  addFreeformRims(search, patches, axis);
  const openings = loopsAround(patches).filter((loop) => !loop[0].inner && isOpening(loop, axis));
  const entry = best(openings, (loop) => entryRank(loop, axis));
  if (!entry) return null;
  const [low, high] = spanOf(patches, axis.direction);
  const direction = 2 * dot(centreOf(entry), axis.direction) > low + high ? negate(axis.direction) : axis.direction;
  const hosts = largestFirst(beyond(entry));
  return holeFind(search, patches, { axis, radius, direction, isThrough: openings.length > 1, hosts });
}

interface Drilling {
  axis: Axis;
  /** Of the narrowest cylinder. */
  radius: number;
  /** Into the hole. */
  direction: Vec3;
  isThrough: boolean;
  hosts: OutlinedPatch[];
}

export function holeFind(search: Search, patches: Set<OutlinedPatch>, drilling: Drilling): Find {
  const { axis, radius, direction, isThrough, hosts } = drilling;
  const [start, end] = spanOf(patches, direction);
  const sections = [...patches]
    .filter(({ surface }) => surface.type === 'cylinder' || surface.type === 'cone')
    .map((patch): Section => {
      const [from, to] = spanOf([patch], direction);
      return { patch, from: from - start, to: to - start, diameter: 2 * widestRadius(patch.borders, axis) };
    })
    .sort((a, b) => a.from - b.from);
  const origin = addScaled(axis.point, direction, start - dot(axis.point, direction));
  const circle = (diameter: number, depth: number): Vec3[] =>
    circleAt(addScaled(origin, direction, depth), direction, diameter / 2);
  const profile = {
    shape: 'circle' as const,
    length: 2 * radius,
    width: 2 * radius,
    axis: perpendicular(direction),
    area: Math.PI * radius ** 2,
    outline: circle(2 * radius, 0),
  };
  const strips = [...patches].flatMap((patch) => (patch.surface.type === 'torus' && search.strips.get(patch)) || []);
  return {
    type: isThrough ? 'through-pocket' : 'pocket',
    patches,
    hosts,
    origin,
    sweep: { profile, direction, extent: end - start, volume: -enclosedVolume(patches) },
    hole: holdsIsland(patches) ? undefined : dimensionsOf(sections, 2 * radius, end - start, isThrough),
    rim: strips.find((strip) => strip.blend.convex)?.blend,
    floor: strips.find((strip) => !strip.blend.convex)?.blend,
    prisms: sections.map(
      ({ from, to, diameter }): Prism => ({
        outline: circle(diameter, from),
        holes: [],
        sweep: scale(direction, to - from),
      }),
    ),
  };
}

/** On a curved face, the chamfer or fillet of a hole is a freeform band between the face and the bore. */
function addFreeformRims({ owners }: Search, patches: Set<OutlinedPatch>, axis: Axis): void {
  for (const loop of loopsAround(patches)) {
    const band = new Set(beyond(loop));
    const isBand = (patch: OutlinedPatch): boolean => patch.surface.type === 'freeform' && !owners.has(patch);
    if (loop[0].inner || band.size === 0 || loop[0].twin?.inner || ![...band].every(isBand)) continue;
    const outer = loopsAround(band).filter(([border]) => !border.twin || !patches.has(border.twin.patch));
    const isNarrow =
      outer.length === 1 && widestRadius(outer[0], axis) <= WIDEST_COUNTERBORE * widestRadius(loop, axis);
    if (isNarrow && outer[0].every((border) => border.twin?.inner)) for (const patch of band) patches.add(patch);
  }
}

/** An end of the hole that something could pass through, unlike a window in its wall or a floor that others share. */
function isOpening(loop: HalfEdge[], axis: Axis): boolean {
  const [a, b] = [perpendicular(axis.direction), cross(axis.direction, perpendicular(axis.direction))];
  const surrounds = [a, b, negate(a), negate(b)].every((side) =>
    loop.some(({ edge }) => edge.points.some((point) => dot(radial(axis, point), side) > 0)),
  );
  // A bead around the mouth comes down on a face that has a hole there, and so is no floor.
  if (surrounds && loop.every(({ twin }) => twin?.inner)) return true;
  return surrounds && 2 * lengthOf(loop.filter((border) => border.edge.convexity === 'concave')) < lengthOf(loop);
}

/** A hole is entered at its wider end. */
function entryRank(loop: HalfEdge[], axis: Axis): number {
  return Math.round(widestRadius(loop, axis) / SAME_LENGTH) + appealAsEntry(new Set(beyond(loop)));
}

export function widestRadius(borders: HalfEdge[], axis: Axis): number {
  return borders.reduce(
    (widest, { edge }) => Math.max(widest, ...edge.points.map((point) => norm(radial(axis, point)))),
    0,
  );
}

function holdsIsland(patches: Set<OutlinedPatch>): boolean {
  const rises = (border: HalfEdge): boolean => {
    const surface = border.twin?.patch.surface;
    const isFoot = border.edge.convexity === 'smooth' && surface && 'concave' in surface && surface.concave;
    return (
      border.inner &&
      !patches.has(border.twin?.patch as OutlinedPatch) &&
      (border.edge.convexity === 'concave' || isFoot === true)
    );
  };
  return [...patches].some((patch) => patch.surface.type === 'plane' && patch.borders.some(rises));
}

function dimensionsOf(sections: Section[], diameter: number, extent: number, isThrough: boolean): Hole {
  const isBore = ({ patch: { surface } }: Section): boolean =>
    surface.type === 'cylinder' && sameLength(2 * surface.radius, diameter);
  const above = sections.slice(0, sections.findIndex(isBore));
  const last = sections[sections.length - 1];
  const hole: Hole = { diameter, depth: extent };
  const counterbore = above.find(({ patch }) => patch.surface.type === 'cylinder');
  if (counterbore?.patch.surface.type === 'cylinder') {
    hole.counterbore = { diameter: 2 * counterbore.patch.surface.radius, depth: counterbore.to };
  }
  const countersink = above.find(({ patch }) => patch.surface.type === 'cone');
  if (countersink?.patch.surface.type === 'cone') {
    hole.countersink = { diameter: countersink.diameter, angle: 2 * countersink.patch.surface.halfAngle };
  }
  if (!isThrough && last.patch.surface.type === 'cone' && last.patch.rings.filter((ring) => ring.wraps).length === 1) {
    hole.drillPoint = { angle: 2 * last.patch.surface.halfAngle };
    hole.depth = last.from;
  }
  return hole;
}

function circleAt(center: Vec3, normal: Vec3, radius: number): Vec3[] {
  const x = perpendicular(normal);
  const y = cross(normal, x);
  return Array.from({ length: OUTLINE_POINTS }, (_, step) => {
    const angle = (2 * Math.PI * step) / OUTLINE_POINTS;
    return addScaled(addScaled(center, x, radius * Math.cos(angle)), y, radius * Math.sin(angle));
  });
}
