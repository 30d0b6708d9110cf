/** The search of one placed face for its point farthest from the other model. */
import type { Side } from '../../base/pair';
import {
  across,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../../base/vector';
import { bestStep, type Cut } from './ascent';
import type { Boundary, Copy, Nearest } from './boundary/boundary';
import type { FaceShape, Spot } from './boundary/face-shape';
import { innerSamples, rimSamples, type Spacing } from './boundary/samples';

/** A point of the face and its distance from the other model, in the common space. */
export interface Probe {
  spot: Spot;
  nearest: Nearest;
  distance: number;
  /** The part of the distance's gradient that lies along the face. */
  gradient: Vec3;
  /** How far around it the face is unexplored. */
  radius: number;
  /** The greatest distance that is to be expected within `radius`. */
  promise: number;
}

/** A climb ends when it can gain less than this, in mm or as a share of the distance. */
export interface Accuracy {
  length: number;
  share: number;
}

/** mm. The direction of a shorter distance is rounding noise. */
const NOISE = 5e-5;
const CLIMB_STEPS = 30;
/** How many earlier probes of a climb shape its next step. */
const BUNDLE = 3;
/** The slope with which a step off the face is punished; a distance's own slope is at most 1. */
const WALL = 4;

/** The same for points that differ by rounding, and all but surely another for any two others. */
export const placeKey = ([x, y, z]: Vec3): number =>
  Math.round(x * 1e6) * Math.E + Math.round(y * 1e6) * Math.SQRT2 + Math.round(z * 1e6) * Math.PI;

export class FaceSearch {
  readonly shape: FaceShape;
  readonly probes: Probe[] = [];
  best: Probe | null = null;
  /** The probes that no climb has started from. */
  private open: Probe[] = [];

  constructor(
    readonly side: Side,
    readonly face: number,
    readonly copy: Copy,
    own: Boundary,
    private readonly other: Boundary,
  ) {
    this.shape = own.shapeOf(face);
  }

  get greatest(): number {
    return this.best?.distance ?? 0;
  }

  /** Neighbouring faces sample their edges in the same places, whose nearest points `known` keeps. */
  sample(spacing: Spacing, known: Map<number, Nearest | null>): void {
    const { copy } = this;
    for (const sample of rimSamples(this.shape, spacing)) {
      const spot = copy.place(sample.spot);
      const place = placeKey(spot.point);
      const nearest = known.get(place) ?? this.other.nearest(spot.point);
      known.set(place, nearest);
      this.start(spot, sample.radius * copy.scale, nearest);
    }
    for (const { spot, radius } of innerSamples(this.shape, spacing)) this.start(copy.place(spot), radius * copy.scale);
  }

  /** Adds a place for a climb to start from. */
  start(spot: Spot, radius: number, nearest?: Nearest | null): void {
    const probe = this.probe(spot, radius, nearest);
    if (probe && probe.distance > NOISE) this.open.push(probe);
  }

  /** The face's own point under a point of the common space, if the perpendicular meets the face. */
  footOf(point: Vec3): Spot | null {
    const foot = this.shape.footOf(this.copy.toOwn(point));
    return foot && this.copy.place(foot);
  }

  nearestTo(point: Vec3): Spot | null {
    const spot = this.shape.nearest(this.copy.toOwn(point), Infinity);
    return spot && this.copy.place(spot);
  }

  /** Climbs from the most promising probes, until none can beat the best or `floor`, or `budget` probes are spent. */
  climbAll(floor: number, accuracy: Accuracy, budget: number): void {
    const limit = this.probes.length + budget;
    this.open.sort((a, b) => a.promise + a.distance - (b.promise + b.distance));
    while (this.probes.length < limit) {
      const from = this.open.pop();
      if (!from) return;
      const bar = Math.max(floor, this.greatest);
      if (from.promise > bar + Math.max(accuracy.length, accuracy.share * bar)) this.climb(from, floor, accuracy);
    }
  }

  /** Probes four points around one, which then stand for its surroundings. */
  surround(probe: Probe): Probe[] {
    const x = perpendicular(probe.spot.normal);
    const y = cross(probe.spot.normal, x);
    const before = this.probes.length;
    const radius = probe.radius / 2;
    for (const way of [x, y, scale(x, -1), scale(y, -1)]) {
      const spot = this.nearestTo(addScaled(probe.spot.point, way, radius));
      if (spot && distance(spot.point, probe.spot.point) > radius / 4) this.start(spot, radius);
    }
    return this.probes.slice(before);
  }

  climb(from: Probe, floor: number, accuracy: Accuracy): void {
    let [here, radius] = [from, from.radius];
    let bundle: Probe[] = [];
    for (let count = 0; count < CLIMB_STEPS; count++) {
      const x = perpendicular(here.spot.normal);
      const y = cross(here.spot.normal, x);
      const step = bestStep(cutsAround(here, bundle, x, y), radius);
      if (step.gain <= Math.max(accuracy.length, accuracy.share * here.distance)) return;
      if (count > 0 && here.distance + 3 * step.gain < Math.max(floor, this.greatest)) return;
      const spot = this.nearestTo(addScaled(addScaled(here.spot.point, x, step.x), y, step.y));
      const next = spot && this.probe(spot, radius);
      if (!next) return;
      const [length, gain] = [Math.hypot(step.x, step.y), next.distance - here.distance];
      if (gain > step.gain / 2) radius = Math.max(radius, 1.5 * length);
      else radius = Math.min(radius, (gain > 0 ? 1 : 0.6) * length);
      bundle.push(gain > 0 ? here : next);
      if (gain > 0) here = next;
      const { point } = here.spot;
      bundle = bundle.filter((probe) => distance(probe.spot.point, point) <= 2 * radius).slice(-BUNDLE);
    }
  }

  private probe(spot: Spot, radius: number, known?: Nearest | null): Probe | null {
    const isKnown = known && Math.abs(distance(spot.point, known.point) - known.distance) < NOISE / 50;
    const nearest = isKnown ? known : this.other.nearest(spot.point);
    if (!nearest) return null;
    const gap = nearest.distance;
    const gradient: Vec3 =
      gap > NOISE / 10 ? across(scale(subtract(spot.point, nearest.point), 1 / gap), spot.normal) : [0, 0, 0];
    const outward = spot.rim ? Math.min(0, dot(gradient, spot.rim.inward)) : 0;
    const slope = Math.sqrt(Math.max(0, norm(gradient) ** 2 - outward ** 2));
    // The distance from an edge grows faster than its tangent.
    const promise =
      nearest.rim && !spot.rim ? Math.sqrt(gap ** 2 + 2 * gap * slope * radius + radius ** 2) : gap + slope * radius;
    const probe: Probe = { spot, nearest, distance: gap, gradient, radius, promise };
    this.probes.push(probe);
    if (!this.best || gap > this.best.distance) this.best = probe;
    return probe;
  }
}

function cutsAround(here: Probe, bundle: readonly Probe[], x: Vec3, y: Vec3): Cut[] {
  const cuts = [here, ...bundle].map(({ spot, distance: gap, gradient }): Cut => {
    const height = gap + dot(gradient, subtract(here.spot.point, spot.point)) - here.distance;
    // Where the distance is convex its tangent lies below it, and would end the climb too early.
    return { height: Math.abs(height), x: dot(gradient, x), y: dot(gradient, y) };
  });
  for (const { spot } of [here, ...bundle]) {
    if (!spot.rim) continue;
    const { inward } = spot.rim;
    const room = Math.abs(dot(inward, subtract(here.spot.point, spot.point)));
    cuts.push({ height: WALL * room, x: cuts[0].x + WALL * dot(inward, x), y: cuts[0].y + WALL * dot(inward, y) });
  }
  return cuts;
}
