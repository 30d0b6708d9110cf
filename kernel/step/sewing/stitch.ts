/** Finds the sides of loose faces that run along one another, and cuts a side that runs along several. */
import { components, groupBy } from '../../base/collections';
import { distance, dot, subtract, type Vec3 } from '../../base/vector';
import { measurePath, type Path } from '../../model/geometry/path';
import type { Corner, LooseFace, Side } from './loose-faces';

const NEWTON_STEPS = 8;

/** Sides that lie together in a way that allows more than one sewing. */
export class Ambiguous extends Error {}

/** The items whose points lie between two heights, along a direction that few models line up with. */
function heightIndex<Item>(
  items: readonly Item[],
  pointOf: (item: Item) => Vec3,
  tolerance: number,
): (low: Vec3, high: Vec3) => Item[] {
  const heightOf = (point: Vec3): number => dot(point, [0.7, 0.55, 0.45]);
  const sorted = items.map((item) => ({ item, height: heightOf(pointOf(item)) })).sort((a, b) => a.height - b.height);
  const countBelow = (height: number): number => {
    let [from, to] = [0, sorted.length];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (sorted[middle].height < height) from = middle + 1;
      else to = middle;
    }
    return from;
  };
  const margin = 2 * tolerance;
  return (low, high) =>
    sorted.slice(countBelow(heightOf(low) - margin), countBelow(heightOf(high) + margin)).map(({ item }) => item);
}

/** The parameter at which a path passes through `target`, if it does. */
function passesAt({ at, parameters, points, box }: Path, target: Vec3, tolerance: number): number | undefined {
  if (target.some((x, axis) => x < box.min[axis] - tolerance || x > box.max[axis] + tolerance)) return undefined;
  const detours = points
    .slice(1)
    .map((end, i) => distance(points[i], target) + distance(target, end) - distance(points[i], end));
  const span = detours.indexOf(Math.min(...detours));
  let t = (parameters[span] + parameters[span + 1]) / 2;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const { point, derivative } = at(t);
    t += dot(subtract(target, point), derivative) / (dot(derivative, derivative) || 1);
    t = Math.min(parameters[parameters.length - 1], Math.max(parameters[0], t));
  }
  return distance(at(t).point, target) <= tolerance ? t : undefined;
}

const meet = (a: Corner, b: Corner, tolerance: number): boolean => distance(a.point, b.point) <= tolerance;

/** Whether two sides that lie together run opposite ways. */
export const runOpposite = (a: Side, b: Side): boolean => dot(a.path.tangent, b.path.tangent) < 0;

/** The corners of `other` that stand for the start and the end of `side`. */
const facingCorners = (side: Side, other: Side): Corner[] =>
  runOpposite(side, other) ? [other.corners[1], other.corners[0]] : other.corners;

function lieTogether(side: Side, other: Side, tolerance: number): boolean {
  if (!facingCorners(side, other).every((corner, end) => meet(corner, side.corners[end], tolerance))) return false;
  const { at, parameters } = other.path;
  const [first, last] = [parameters[0], parameters[parameters.length - 1]];
  return [0.25, 0.5, 0.75].every(
    (share) => passesAt(side.path, at(first + share * (last - first)).point, tolerance) !== undefined,
  );
}

/** A side in pieces, cut at each of the corners that lie within it. */
function cutAt(side: Side, corners: readonly Corner[], tolerance: number): Side[] {
  const { at, parameters } = side.path;
  const stops = [{ corner: side.corners[0], t: parameters[0] }];
  const inner = corners
    .flatMap((corner) => {
      const t = side.corners.some((end) => meet(end, corner, tolerance))
        ? undefined
        : passesAt(side.path, corner.point, tolerance);
      return t === undefined ? [] : [{ corner, t }];
    })
    .sort((a, b) => a.t - b.t);
  for (const stop of inner) if (!meet(stop.corner, stops[stops.length - 1].corner, tolerance)) stops.push(stop);
  if (stops.length === 1) return [side];
  stops.push({ corner: side.corners[1], t: parameters[parameters.length - 1] });
  return stops.slice(1).map((end, i) => {
    const start = stops[i];
    const breaks = [start.t, ...parameters.filter((t) => t > start.t && t < end.t), end.t];
    return { ...side, corners: [start.corner, end.corner], path: measurePath(at, breaks) };
  });
}

export class Stitches {
  /** The side of the neighbouring face, both ways. */
  readonly partners = new Map<Side, Side>();
  /** What became of a side that was cut, in its direction, or that is too short to keep. */
  private readonly pieces = new Map<Side, Side[]>();
  /** The records of corners that are one. */
  private readonly joined: [number, number][] = [];

  /** Sews each group by itself first, or parts that touch would be sewn to one another. */
  constructor(
    faces: readonly LooseFace[],
    private readonly tolerance: number,
  ) {
    const sides = faces.flatMap(({ bounds }) => bounds.flatMap(({ uses }) => uses.map(({ side }) => side)));
    const free = sides.filter((side) => !side.isSeam && !this.collapses(side));
    const groups = [...groupBy(free, ({ face }) => face.group).values()];
    const left = groups.flatMap((group) => this.sew(group));
    if (groups.length > 1) this.sew(left);
  }

  /** The sides that stand for one of the file's. */
  piecesOf(side: Side): Side[] {
    return this.pieces.get(side)?.flatMap((piece) => this.piecesOf(piece)) ?? [side];
  }

  /** By the record of a corner, the one record that stands for all those it is sewn to. */
  vertices(): Map<number, number> {
    const links = groupBy([...this.joined, ...this.joined.map(([a, b]) => [b, a])], ([from]) => from);
    const clusters = components(links.keys(), (record) => (links.get(record) ?? []).map(([, to]) => to));
    return new Map(clusters.flatMap((cluster) => cluster.map((record): [number, number] => [record, cluster[0]])));
  }

  private collapses(side: Side): boolean {
    if (side.path.length > this.tolerance) return false;
    this.pieces.set(side, []);
    this.joined.push([side.corners[0].record, side.corners[1].record]);
    return true;
  }

  /** Gives the sides that stay free. */
  private sew(sides: readonly Side[]): Side[] {
    const left = this.pair(sides);
    const cornersIn = heightIndex(
      left.flatMap(({ corners }) => corners),
      ({ point }) => point,
      this.tolerance,
    );
    const cuts = left.map((side) => cutAt(side, cornersIn(side.path.box.min, side.path.box.max), this.tolerance));
    this.pair(cuts.flat());
    return cuts.flatMap((pieces, i) => {
      const free = pieces.filter((piece) => !this.partners.has(piece));
      // A corner that only touches a side leaves it whole.
      if (free.length === pieces.length) return [left[i]];
      if (pieces.length > 1) this.pieces.set(left[i], pieces);
      return free;
    });
  }

  private pair(sides: readonly Side[]): Side[] {
    const sidesFrom = heightIndex(
      sides.flatMap((side) => side.corners.map(({ point }) => ({ side, point }))),
      ({ point }) => point,
      this.tolerance,
    );
    for (const side of sides) {
      const { point } = side.corners[0];
      const near = new Set(sidesFrom(point, point).map((found) => found.side));
      const [partner, another] = [...near].filter(
        (other) => other !== side && lieTogether(side, other, this.tolerance),
      );
      if (!partner) continue;
      if (another || (this.partners.get(partner) ?? side) !== side || (this.partners.get(side) ?? partner) !== partner)
        throw new Ambiguous();
      this.partners.set(side, partner).set(partner, side);
      for (const [end, corner] of facingCorners(side, partner).entries())
        this.joined.push([corner.record, side.corners[end].record]);
    }
    return sides.filter((side) => !this.partners.has(side));
  }
}
