/** Sizes of picked entities, and distances and angles between two, from the exact geometry. */
import { best } from '../../kernel/base/collections';
import { invert, type Mat4, scaleOf, transformDirection, transformPoint } from '../../kernel/base/transform';
import {
  across,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  norm,
  subtract,
  type Vec3,
} from '../../kernel/base/vector';
import { describedCurve, EdgeShape } from '../../kernel/compare/deviation/boundary/edge-shape';
import { innerSamples, rimSamples } from '../../kernel/compare/deviation/boundary/samples';
import { boundaryOf } from '../../kernel/compare/deviation/distance';
import { placeSurface } from '../../kernel/model/brep/surface';
import type { Brep, EntityRef } from '../../kernel/model/brep/types';

export interface Measured extends EntityRef {
  brep: Brep;
  /** From where the B-rep describes it to the space that is measured in. */
  placement: Mat4;
  /** Where it was clicked, in that space. */
  point: Vec3;
}

export type Reading = { name: string; isRough?: boolean } & (
  | { length: number; line?: [Vec3, Vec3] }
  | { angle: number }
  | { area: number }
  | { vector: Vec3 }
);

/** What an entity offers to measure from. */
interface Figure {
  plane?: { origin: Vec3; normal: Vec3 };
  /** A straight edge, or the axis of something round. */
  line?: { origin: Vec3; direction: Vec3; isAxis: boolean };
  centre?: Vec3;
  starts: Vec3[];
  nearest(point: Vec3): Vec3;
  /** A freeform entity, of which only the picked point or a polyline is known. */
  isRough: boolean;
}

/** Radians. */
const PARALLEL = 1e-5;
const ALTERNATIONS = 200;
/** mm. A smaller length is rounding. */
const NOTHING = 1e-6;
const MOST_STARTS = 200;

const atPoint = (point: Vec3, isRough: boolean): Figure => ({ starts: [point], nearest: () => point, isRough });

function figureOf({ brep, kind, index, placement, point: picked }: Measured): Figure {
  const [place, inverse] = [(point: Vec3): Vec3 => transformPoint(placement, point), invert(placement)];
  if (kind === 'vertex')
    return { ...atPoint(place(brep.vertices[index].point), false), centre: place(brep.vertices[index].point) };
  if (kind === 'edge') {
    const { curve } = brep.edges[index];
    const shape = new EdgeShape(describedCurve(brep.edges[index]));
    const figure: Figure = {
      starts: shape.stops.map(({ point }) => place(point)),
      nearest: (point) => place((shape.nearest(transformPoint(inverse, point), Infinity) ?? shape.stops[0]).point),
      isRough: curve.type === 'freeform' || curve.type === 'ellipse',
    };
    if (curve.type === 'freeform') return figure;
    const [origin, direction] = curve.type === 'line' ? [curve.origin, curve.direction] : [curve.center, curve.axis];
    const line = {
      origin: place(origin),
      direction: transformDirection(placement, direction),
      isAxis: curve.type !== 'line',
    };
    return { ...figure, line, ...(line.isAxis && { centre: line.origin }) };
  }
  const surface = placeSurface(brep.faces[index].surface, placement);
  if (surface.type === 'freeform') return atPoint(picked, true);
  const shape = boundaryOf(brep).shapeOf(index);
  const samples = [...rimSamples(shape), ...innerSamples(shape)];
  const figure: Figure = {
    starts: samples
      .filter((_, at) => at % Math.ceil(samples.length / MOST_STARTS) === 0)
      .map(({ spot }) => place(spot.point)),
    nearest: (point) =>
      place(shape.nearest(transformPoint(inverse, point), Infinity)?.point ?? brep.faces[index].centroid),
    isRough: false,
  };
  if (surface.type === 'plane') return { ...figure, plane: surface };
  if (surface.type === 'sphere') return { ...figure, centre: surface.center };
  const origin = surface.type === 'cylinder' ? surface.origin : surface.type === 'cone' ? surface.apex : surface.center;
  const middle = addScaled(
    origin,
    surface.axis,
    dot(subtract(place(brep.faces[index].centroid), origin), surface.axis),
  );
  return { ...figure, line: { origin: middle, direction: surface.axis, isAxis: true } };
}

export function sizesOf({ brep, kind, index, placement }: Measured): Reading[] {
  const k = scaleOf(placement);
  const round = (radius: number): Reading[] => [
    { name: 'Diameter', length: 2 * k * radius },
    { name: 'Radius', length: k * radius },
  ];
  if (kind === 'vertex') return [{ name: 'Position', vector: transformPoint(placement, brep.vertices[index].point) }];
  if (kind === 'edge') {
    const { curve, length } = brep.edges[index];
    const own: Reading = { name: 'Length', length: k * length };
    if (curve.type !== 'circle') return [own];
    return [...round(curve.radius), own, { name: 'Centre', vector: transformPoint(placement, curve.center) }];
  }
  const { surface, area } = brep.faces[index];
  const own: Reading = { name: 'Area', area: k * k * area };
  if (surface.type === 'cylinder' || surface.type === 'sphere') return [...round(surface.radius), own];
  if (surface.type === 'cone') return [{ name: 'Cone angle', angle: 2 * surface.halfAngle }, own];
  if (surface.type !== 'torus') return [own];
  return [
    { name: 'Radius', length: k * surface.minorRadius },
    { name: 'Ring diameter', length: 2 * k * Math.abs(surface.majorRadius) },
    own,
  ];
}

/** From the nearest of many starts, each figure in turn gives its point nearest to the other's. */
function shortestLine(a: Figure, b: Figure, picked: Vec3): [Vec3, Vec3] {
  const lines = [
    ...[a.nearest(picked), ...a.starts].map((point): [Vec3, Vec3] => [point, b.nearest(point)]),
    ...b.starts.map((point): [Vec3, Vec3] => [a.nearest(point), point]),
  ];
  // Of lines that are as short, the first stays: that from where the user clicked.
  let [from, to] = best(lines, (line) => -Math.round(distance(...line) / NOTHING)) ?? lines[0];
  for (let step = 0; step < ALTERNATIONS; step++) {
    const next = a.nearest(to);
    if (distance(next, from) < NOTHING) break;
    [from, to] = [next, b.nearest(next)];
  }
  return [from, to];
}

const span = (name: string, from: Vec3, to: Vec3): Reading => ({ name, length: distance(from, to), line: [from, to] });
const areParallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < PARALLEL;

/** The distance that a drawing would give, of `b` from the plane, centre or axis of `a`. */
function drawnDistance(a: Figure, b: Figure, onB: Vec3): Reading | undefined {
  if (a.centre && b.centre) return a.line || b.line ? span('Centres', a.centre, b.centre) : undefined;
  if (a.plane) {
    const { origin, normal } = a.plane;
    const isAlong = b.line && Math.abs(dot(b.line.direction, normal)) < PARALLEL;
    const point =
      b.plane && areParallel(normal, b.plane.normal) ? onB : (b.centre ?? (isAlong ? b.line?.origin : undefined));
    const name = b.plane ? 'Planes' : b.line?.isAxis ? 'Axis to plane' : 'To the plane';
    return (
      point &&
      span(
        b.centre && b.line ? 'Centre to plane' : name,
        addScaled(point, normal, dot(subtract(origin, point), normal)),
        point,
      )
    );
  }
  if (!a.line || a.centre) return undefined;
  const { origin, direction, isAxis } = a.line;
  const point = b.centre ?? (b.line && areParallel(direction, b.line.direction) ? b.line.origin : undefined);
  const name = isAxis && b.line?.isAxis ? 'Axes' : isAxis ? 'To the axis' : 'To the line';
  return point && span(name, subtract(point, across(subtract(point, origin), direction)), point);
}

/** From 0 to 90°: planes and axes have no sense that a drawing would show. */
function angleOf(a: Figure, b: Figure): number | undefined {
  const [first, second] = [a, b].map(
    ({ plane, line, centre }) => plane?.normal ?? (centre ? undefined : line?.direction),
  );
  if (!first || !second) return undefined;
  const acute = Math.min(angleBetween(first, second), Math.PI - angleBetween(first, second));
  return !a.plane === !b.plane ? acute : Math.PI / 2 - acute;
}

/** The first reading is the one to draw. */
export function readingsBetween(first: Measured, second: Measured): Reading[] {
  const [a, b] = [figureOf(first), figureOf(second)];
  const [from, to] = shortestLine(a, b, first.point);
  const isRough = a.isRough || b.isRough;
  const isPicked = [a, b].some((figure) => figure.isRough && figure.starts.length === 1);
  const least = { ...span(isPicked ? 'From the click' : 'Least distance', from, to), isRough };
  const drawn = drawnDistance(a, b, to) ?? drawnDistance(b, a, from);
  const angle = angleOf(a, b);
  const isNews = drawn && 'length' in drawn && Math.abs(drawn.length - distance(from, to)) > NOTHING;
  const [start, end] = (isNews && drawn.line) || [from, to];
  const readings: Reading[] = [...(isNews ? [drawn] : []), least];
  if (distance(start, end) > NOTHING)
    readings.push({ name: 'ΔX, ΔY, ΔZ', vector: subtract(end, start).map(Math.abs) as Vec3, isRough });
  return angle === undefined ? readings : [...readings, { name: 'Angle', angle }];
}
