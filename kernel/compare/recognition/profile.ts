/** Names and measures the shape of a loop as it is seen along a direction. */

import { best } from '../../base/collections';
import { across, addScaled, cross, distance, dot, mean, norm, subtract, unit, type Vec3 } from '../../base/vector';
import { centreOf, outlineOf, pathOf, reachOf, vectorAreaOf } from './loops';
import type { HalfEdge } from './outlines';
import { parallel, SAME_LENGTH, sameDirection, sameLength, square } from './tolerances';
import type { Profile } from './types';

interface Line {
  type: 'line';
  direction: Vec3;
  length: number;
}
interface Arc {
  type: 'arc';
  center: Vec3;
  radius: number;
}
type Side = Line | Arc | { type: 'curve' };

interface PlacedProfile {
  profile: Profile;
  origin: Vec3;
}

/** The profile lies at `level` along `direction`. Its length runs `along`, or else the longer way. */
export function profileOf(loop: HalfEdge[], direction: Vec3, level: number, along?: Vec3): PlacedProfile {
  const flatten = (point: Vec3): Vec3 => addScaled(point, direction, level - dot(point, direction));
  const paths = loop
    .map((border) => ({ border, points: pathOf(border).map(flatten), middle: flatten(border.edge.midpoint) }))
    .filter(({ points }) => points.some((point) => distance(point, points[0]) > SAME_LENGTH));
  const sides = merged(paths.map(({ points, middle }) => sideOf(points, middle)));
  const outline = outlineOf(paths.map(({ border }) => border)).map(flatten);
  const lines = sides.filter((side) => side.type === 'line');
  const arcs = sides.filter((side) => side.type === 'arc');
  const centre = flatten(centreOf(loop));
  const first =
    along ??
    best(lines, (line) => line.length)?.direction ??
    unit(subtract(best(outline, (point) => distance(point, centre)) ?? centre, centre));

  if (sides.length === 1 && arcs.length === 1) {
    const [{ center, radius }] = arcs;
    const area = Math.PI * radius ** 2;
    return {
      profile: { shape: 'circle', length: 2 * radius, width: 2 * radius, axis: first, area, outline },
      origin: center,
    };
  }
  const extents = [first, cross(direction, first)].map((axis) => {
    const { from, to } = reachOf(loop, axis);
    return { axis, size: to - from, middle: (from + to) / 2 };
  });
  const [long, short] = along || extents[0].size >= extents[1].size - SAME_LENGTH ? extents : [extents[1], extents[0]];
  const shape = sides.length > lines.length + arcs.length ? { shape: 'curved' as const } : shapeOf(lines, arcs);
  const area = Math.abs(dot(vectorAreaOf(loop), direction));
  // The middle of the extents depends on which side is taken as the longest, unless the shape is symmetric.
  const isBox = shape.shape === 'rectangle' || shape.shape === 'obround';
  const origin = isBox
    ? extents.reduce((point, { axis, middle }) => addScaled(point, axis, middle - dot(point, axis)), centre)
    : centre;
  return { profile: { ...shape, length: long.size, width: short.size, axis: long.axis, area, outline }, origin };
}

function shapeOf(lines: Line[], arcs: Arc[]): Pick<Profile, 'shape' | 'sides' | 'cornerRadius'> {
  if (lines.length < 2 || arcs.some((arc) => !sameLength(arc.radius, arcs[0].radius))) return { shape: 'curved' };
  const [{ direction }] = lines;
  if (lines.length === 2) {
    const isObround =
      arcs.length === 2 &&
      parallel(direction, lines[1].direction) &&
      lines.every((line) => sameLength(line.length, distance(arcs[0].center, arcs[1].center)));
    return { shape: isObround ? 'obround' : 'curved' };
  }
  if (arcs.length > 0 && arcs.length !== lines.length) return { shape: 'curved' };
  const corners = arcs.length > 0 ? { cornerRadius: arcs[0].radius } : {};
  const isRectangle =
    lines.length === 4 &&
    lines.filter((line) => parallel(line.direction, direction)).length === 2 &&
    lines.filter((line) => square(line.direction, direction)).length === 2;
  return isRectangle ? { shape: 'rectangle', ...corners } : { shape: 'polygon', sides: lines.length, ...corners };
}

function sideOf(points: Vec3[], middle: Vec3): Side {
  const [start, end] = [points[0], points[points.length - 1]];
  const length = distance(start, end);
  const direction = unit(subtract(end, start));
  if (points.length === 2 && length > SAME_LENGTH) return { type: 'line', direction, length };
  const isOnChord = (point: Vec3): boolean => norm(across(subtract(point, start), direction)) <= SAME_LENGTH;
  if (length > SAME_LENGTH && isOnChord(middle) && points.every(isOnChord)) return { type: 'line', direction, length };
  const third = Math.floor(points.length / 3);
  const center = third > 1 ? circumcentre(start, points[third], points[2 * third]) : circumcentre(start, middle, end);
  const radius = distance(center, start);
  const isArc = [middle, ...points].every((point) => sameLength(distance(point, center), radius));
  return isArc ? { type: 'arc', center, radius } : { type: 'curve' };
}

export function circumcentre(a: Vec3, b: Vec3, c: Vec3): Vec3 {
  const [u, v] = [subtract(b, a), subtract(c, a)];
  const normal = cross(u, v);
  const k = 1 / (2 * dot(normal, normal));
  if (!Number.isFinite(k)) return mean([a, b, c]);
  return addScaled(addScaled(a, cross(normal, u), k * dot(v, v)), cross(v, normal), k * dot(u, u));
}

/** Joins the sides that continue one line or one circle, also across the loop's start. */
function merged(sides: Side[]): Side[] {
  const result: Side[] = [];
  for (const side of sides) if (result.length === 0 || !absorb(result[result.length - 1], side)) result.push(side);
  if (result.length > 1 && absorb(result[0], result[result.length - 1])) result.pop();
  return result;
}

function absorb(side: Side, next: Side): boolean {
  if (side.type === 'arc' && next.type === 'arc') return distance(side.center, next.center) <= 2 * SAME_LENGTH;
  if (side.type !== 'line' || next.type !== 'line' || !sameDirection(side.direction, next.direction)) return false;
  side.length += next.length;
  return true;
}
