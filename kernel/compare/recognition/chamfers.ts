/** A chamfer is a flat or conical strip that cuts the corner between the faces on its two sides. */

import { best, groupBy, sum } from '../../base/collections';
import { across, angleBetween, dot, norm, subtract, type Vec3 } from '../../base/vector';
import { radial } from './axes';
import type { HalfEdge, OutlinedPatch } from './outlines';
import type { Strip } from './search';
import { DEGREE, parallel, SAME_LENGTH, square } from './tolerances';

/** Radians between the normals of the supports: a right angle, give or take draft. A hexagon's sides are at 120°. */
const CORNER = { least: 55 * DEGREE, most: 106 * DEGREE };
/** Radians. A face that meets a support at less is its draft or taper. */
const LEAST_TURN = 8 * DEGREE;
/** A strip's sides are among its longest borders; looking at no more keeps the search linear. */
const LONGEST_BORDERS = 12;
/** The planes of so many directions, by area, stand for the frame in which a body was designed. */
const MAIN_DIRECTIONS = 24;
/** A ledge is a triangle, which chamfers may have clipped; a face with more borders is a shoulder of the part. */
const LEDGE_BORDERS = 5;
/** A gusset's slope is more than so many times as wide as it is long, and as large as the face at its tip. */
const GUSSET = 2;
/** Areas and widths that differ by a lesser share are equal. */
const TIE = 1e-4;

interface Candidate extends Strip {
  width: number;
}

export function findChamfers(patches: OutlinedPatch[]): Map<OutlinedPatch, Strip> {
  const strips = new Map<OutlinedPatch, Strip>();
  for (const body of groupBy(patches, (patch) => patch.faces[0].body).values()) {
    const candidates = new Map<OutlinedPatch, Candidate>();
    for (const patch of body) {
      const candidate = candidateOf(patch);
      if (candidate) candidates.set(patch, candidate);
    }
    if (candidates.size === 0) continue;
    const squareness = squarenessIn(body);
    // A face between two chamfers looks like one. The true one is further off the body's frame, or else narrower.
    const yieldsTo = (patch: OutlinedPatch, { width }: Candidate, support: OutlinedPatch): boolean => {
      if (patch.surface.type !== 'plane') return false;
      const lead = squareness(support) / squareness(patch);
      const rival = candidates.get(support);
      return lead < 1 - TIE || (lead <= 1 + TIE && rival !== undefined && rival.width <= width * (1 + TIE));
    };
    for (const [patch, candidate] of candidates) {
      if (!candidate.supports.some((support) => yieldsTo(patch, candidate, support))) strips.set(patch, candidate);
    }
  }
  return strips;
}

/** The area of the planes that are parallel or square to a patch; a cone is off every frame. */
function squarenessIn(body: OutlinedPatch[]): (patch: OutlinedPatch) => number {
  const planes = body.flatMap(({ surface, area }) => (surface.type === 'plane' ? [{ ...surface, area }] : []));
  const main: { normal: Vec3; area: number }[] = [];
  for (const { normal, area } of planes.sort((a, b) => b.area - a.area)) {
    const known = main.find((direction) => parallel(direction.normal, normal));
    if (known) known.area += area;
    else if (main.length < MAIN_DIRECTIONS) main.push({ normal, area });
  }
  return ({ surface, area }) => {
    if (surface.type !== 'plane') return surface.type === 'cone' ? 0 : Infinity;
    const aligned = main.filter(({ normal }) => parallel(normal, surface.normal) || square(normal, surface.normal));
    return Math.max(
      area,
      sum(aligned, (direction) => direction.area),
    );
  };
}

function candidateOf(patch: OutlinedPatch): Candidate | null {
  const { surface } = patch;
  if (surface.type !== 'plane' && surface.type !== 'cone') return null;
  // Of two turns that add up to a corner, one is at most half of it. That rules most faces out at once.
  const isShallow = ({ normal, twin, inner }: HalfEdge): boolean =>
    !inner && twin !== null && dot(normal, twin.normal) >= Math.cos(CORNER.most / 2);
  if (!patch.borders.some(isShallow)) return null;
  const sides = patch.borders
    .filter((border) => !border.inner && turnAt(border) >= LEAST_TURN && turnAt(border) <= CORNER.most - LEAST_TURN)
    .filter(({ edge }) => edge.curve.type === (surface.type === 'plane' ? 'line' : 'circle'))
    .sort((a, b) => b.edge.length - a.edge.length)
    .slice(0, LONGEST_BORDERS);
  const pairs = sides.flatMap((a, at) => sides.slice(at + 1).map((b) => ({ a, b, width: widthBetween(patch, a, b) })));
  const chosen = best(
    pairs.filter(({ a, b, width }) => width > SAME_LENGTH && cutsCorner(a, b)),
    ({ a, b }) => a.edge.length + b.edge.length,
  );
  if (!chosen?.a.twin || !chosen.b.twin) return null;
  const { a, b, width } = chosen;
  const supports = [chosen.a.twin.patch, chosen.b.twin.patch];
  if (surface.type === 'cone' && width > Math.max(...[a, b].map(radiusOf))) return null;
  // The slope of a rib spans an inside corner too, but is wider than it is long.
  if (a.edge.convexity === 'concave' && width > Math.max(a.edge.length, b.edge.length)) return null;
  // So does the slope of a gusset on an outside corner, which leaves next to nothing of one of the faces beside it.
  const isGusset = supports.some((support) => GUSSET * support.area < patch.area);
  if (isGusset && width > GUSSET * Math.max(a.edge.length, b.edge.length)) return null;
  if (patch.borders.some((border) => endsOnOwnFloor(border, supports))) return null;
  const corner = Math.sin(turnAt(a) + turnAt(b));
  const [first, second] = [a, b].map((side) => (width * Math.sin(turnAt(side))) / corner);
  const setbacks: [number, number] = first > second ? [first, second] : [second, first];
  return { blend: { type: 'chamfer', convex: a.edge.convexity === 'convex', setbacks }, supports, width };
}

const turnAt = ({ normal, twin }: HalfEdge): number => (twin ? angleBetween(normal, twin.normal) : 0);
const radiusOf = ({ edge }: HalfEdge): number => (edge.curve.type === 'circle' ? edge.curve.radius : 0);

/** A corner that is cut off only down to a ledge, square to the cut, is a step. */
function endsOnOwnFloor({ edge, normal, twin }: HalfEdge, supports: OutlinedPatch[]): boolean {
  if (!twin || edge.convexity !== 'concave' || !square(normal, twin.normal) || supports.includes(twin.patch))
    return false;
  return (
    twin.patch.borders.every((border) => border === twin || border.edge.convexity === 'convex') &&
    twin.patch.borders.length <= LEDGE_BORDERS
  );
}

function cutsCorner(a: HalfEdge, b: HalfEdge): boolean {
  const corner = turnAt(a) + turnAt(b);
  return a.edge.convexity === b.edge.convexity && corner >= CORNER.least && corner <= CORNER.most;
}

/** Zero unless the two borders run side by side, one each way. */
function widthBetween({ surface }: OutlinedPatch, a: HalfEdge, b: HalfEdge): number {
  const offset = subtract(b.edge.midpoint, a.edge.midpoint);
  if (surface.type === 'cone') {
    const axis = { point: surface.apex, direction: surface.axis };
    const widening = norm(radial(axis, b.edge.midpoint)) - norm(radial(axis, a.edge.midpoint));
    return Math.hypot(widening, dot(offset, surface.axis));
  }
  const opposed = dot(a.edge.tangent, b.edge.tangent) > 0 !== (a.reversed === b.reversed);
  return opposed && parallel(a.edge.tangent, b.edge.tangent) ? norm(across(offset, a.edge.tangent)) : 0;
}
