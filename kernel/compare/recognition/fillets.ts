/** A fillet is a round strip that is tangent to the faces on both its sides. */

import { best, sum } from '../../base/collections';
import { angleBetween, dot, type Vec3 } from '../../base/vector';
import { radial } from './axes';
import { beyond, type HalfEdge, type OutlinedPatch } from './outlines';
import type { Strip } from './search';
import { DEGREE, parallel, sameLength } from './tolerances';

/** Radians. A lesser turn is no corner, and a greater one is an arch, or the end of a rib or slot. */
const TURN = { least: 5 * DEGREE, most: 140 * DEGREE };
/** As a cosine: a border this close to the way the strip runs is one of its sides. */
const ALONG = 0.9;

const isSmooth = (border: HalfEdge): boolean => border.edge.convexity === 'smooth' && border.twin !== null;

export function findFillets(patches: OutlinedPatch[]): Map<OutlinedPatch, Strip> {
  const strips = new Map<OutlinedPatch, Strip>();
  for (const patch of patches) {
    const strip = roundStrip(patch);
    if (strip) strips.set(patch, strip);
  }
  // A whole round is decided before any of it is recorded, so that the order of patches does not matter.
  for (let latest = [...strips.keys()]; latest.length > 0; ) {
    const next = new Set(
      latest.flatMap((patch) => beyond(patch.borders, (border, other) => isSmooth(border) && !strips.has(other))),
    );
    const found = [...next].flatMap((patch) => {
      const strip = continuation(patch, strips);
      return strip ? [[patch, strip] as const] : [];
    });
    for (const [patch, strip] of found) strips.set(patch, strip);
    latest = found.map(([patch]) => patch);
  }
  return strips;
}

/** A ball corner or a freeform stretch is a fillet for continuing one. */
function continuation(patch: OutlinedPatch, strips: ReadonlyMap<OutlinedPatch, Strip>): Strip | null {
  const { surface } = patch;
  if (surface.type !== 'sphere' && (surface.type !== 'freeform' || patch.rings.length > 1)) return null;
  const tangent = beyond(patch.borders, isSmooth);
  const leads = tangent.filter((other) => {
    const { blend, supports } = strips.get(other) ?? {};
    const fits = blend?.type === 'fillet' && (surface.type !== 'sphere' || sameLength(surface.radius, blend.radius));
    return fits && !supports?.includes(patch);
  });
  const lead = strips.get(best(leads, (other) => other.area) as OutlinedPatch);
  if (!lead || tangent.length < 3) return null;
  const supports = tangent.filter(
    (side) => !strips.has(side) && (lead.supports.includes(side) || side.area > patch.area),
  );
  return surface.type === 'sphere' || supports.length > 0 ? { blend: lead.blend, supports } : null;
}

function roundStrip(patch: OutlinedPatch): Strip | null {
  const { surface } = patch;
  if (surface.type !== 'cylinder' && surface.type !== 'torus') return null;
  if (surface.type === 'cylinder' && patch.rings.some((ring) => ring.wraps)) return null;
  const radius = surface.type === 'cylinder' ? surface.radius : surface.minorRadius;
  const isSide = ({ edge }: HalfEdge): boolean =>
    surface.type === 'cylinder'
      ? Math.abs(dot(edge.tangent, surface.axis)) > ALONG
      : edge.curve.type === 'circle' && parallel(edge.curve.axis, surface.axis);
  const sides = patch.borders.filter((border) => isSmooth(border) && isSide(border));
  if (sides.length < 2) return null;
  const turn = Math.max(...sides.map((side) => turnBetween(patch, sides[0], side)));
  if (turn < TURN.least || turn > TURN.most) return null;
  const supports = [...new Set(beyond(sides))];
  // The middle one of three tangent arcs is a fillet only if it is the tightest.
  const isTighter = ({ surface: support }: OutlinedPatch): boolean =>
    support.type === 'cylinder' &&
    surface.type === 'cylinder' &&
    support.radius < radius &&
    !sameLength(support.radius, radius);
  if (supports.some(isTighter) || patch.area > sum(supports, (support) => support.area)) return null;
  return { blend: { type: 'fillet', convex: !surface.concave, radius }, supports };
}

/** How far the strip's section turns from one side to another. */
function turnBetween({ surface, vectorArea }: OutlinedPatch, a: HalfEdge, b: HalfEdge): number {
  if (surface.type !== 'torus') {
    const turn = angleBetween(a.normal, b.normal);
    return dot(a.normal, vectorArea) < 0 ? 2 * Math.PI - turn : turn;
  }
  const inSection = ({ normal, edge }: HalfEdge): Vec3 => {
    const outward = radial({ point: surface.center, direction: surface.axis }, edge.midpoint);
    return [dot(normal, outward) / (Math.hypot(...outward) || 1), dot(normal, surface.axis), 0];
  };
  return angleBetween(inSection(a), inSection(b));
}
