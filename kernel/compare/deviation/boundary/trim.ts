/**
 * Tells whether a point of a surface lies on a face. The face's edges are traced as chords in the surface's parameters;
 * a point is inside when a path to a known place crosses them the right number of times. Only the few chords beside the
 * point are divided further, so the answer is exact at little cost. Seams and poles need no chords.
 */
import { type Box, boxAround } from '../../../base/box';
import { cross, distance, norm, scale, unit, type Vec3 } from '../../../base/vector';
import { parameterRates } from '../../../model/geometry/general-surfaces';
import { endOf, modulo, respaced, startOf, unwrapped } from '../../../model/geometry/parameter';
import type { Uv } from '../../../model/geometry/region';
import type { ParametricSurface } from '../../../model/geometry/surfaces';
import { BoxTree } from './box-tree';
import type { EdgeShape } from './edge-shape';

export interface Border {
  shape: EdgeShape;
  reversed: boolean;
  /** The vertices at the curve's start and end. Borders that meet have the same number there. */
  ends: [number, number];
}

export interface Trimming {
  surface: ParametricSurface;
  /** 1 if the face's normal is the surface's, else -1. */
  sense: number;
  borders: Border[];
  /** A straight edge is traced in this many chords. */
  straightSpans: number;
  /** Set when the face is known to end before `v` does. */
  endsBelowTop: boolean;
}

interface Stop {
  t: number;
  uv: Uv;
  /** The change of `uv` with `t`. */
  rate: Uv;
  /** mm² for a unit of area in parameters. */
  density: number;
  point: Vec3;
}

interface Chord {
  border: Border;
  from: Stop;
  to: Stop;
  /** Bounds the curve. */
  min: Uv;
  max: Uv;
  isFlat: boolean;
  halves?: [Chord, Chord];
}

/** mm. A chord this close to its curve stands for it. */
const FLAT = 5e-6;
const MAX_DEPTH = 12;
/** Of a period: a longer chord might be taken the wrong way round. */
const LONGEST_CHORD = 1 / 6;
/** Of a parameter's range: ends at one vertex that lie further apart are at a pole, or across an unclosed seam. */
const SNAP = 0.02;
/** A derivative that has shrunk by this factor from one stop to the next marks a pole. */
const POLE_SHRINKAGE = 1e-2;
/** mm from an edge at which the two sides of it are tried. */
const BESIDE = 1e-3;
const VOTERS = 7;
/** Of a parameter's range. It keeps paths off the vertices and poles that samples tend to line up with. */
const NUDGE = Math.SQRT2 * 1e-10;
/** Nearly a half, but no fraction that a vertex is likely to lie at. */
export const ODD_SHARE: number = Math.SQRT2 / 3;
const CHORDS_PER_STRIP = 6;

const turn = (a: Uv, b: Uv, c: Uv): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function chordBetween(border: Border, from: Stop, to: Stop): Chord {
  const third = (to.t - from.t) / 3;
  const first: Uv = [from.uv[0] + third * from.rate[0], from.uv[1] + third * from.rate[1]];
  const second: Uv = [to.uv[0] - third * to.rate[0], to.uv[1] - third * to.rate[1]];
  const [min, max]: Uv[] = [
    [0, 0],
    [0, 0],
  ];
  for (let axis = 0; axis < 2; axis++) {
    min[axis] = Math.min(from.uv[axis], first[axis], second[axis], to.uv[axis]);
    max[axis] = Math.max(from.uv[axis], first[axis], second[axis], to.uv[axis]);
  }
  const bulge = Math.max(Math.abs(turn(from.uv, to.uv, first)), Math.abs(turn(from.uv, to.uv, second)));
  const isFlat = bulge * Math.max(from.density, to.density) <= FLAT * distance(from.point, to.point);
  return { border, from, to, min, max, isFlat };
}

/** The level of the other parameter at which a chord crosses `at` along `axis`; NaN if it does not. */
function crossing(a: Uv, b: Uv, axis: number, at: number): number {
  if (a[axis] <= at === b[axis] <= at) return Number.NaN;
  return a[1 - axis] + ((b[1 - axis] - a[1 - axis]) * (at - a[axis])) / (b[axis] - a[axis]);
}

const passesAbove = (a: Stop, b: Stop, uv: Uv): boolean => crossing(a.uv, b.uv, 0, uv[0]) > uv[1];

/** The part of a surface that a face covers. */
export interface Coverage {
  readonly min: Uv;
  readonly max: Uv;
  contains(uv: Uv): boolean;
  /** Roughly where a point of an edge lies, if that is known. */
  placeOf(shape: EdgeShape, t: number): Uv | undefined;
}

/** A plane with many loops. Only those around a point matter to it, so each is traced when a point first comes near. */
export function perforated(surface: ParametricSurface, loops: readonly { box: Box; trace(): Trim }[]): Coverage {
  const flat = loops.map(({ box: { min, max }, trace }) => {
    const corners = [min, max].flatMap(([x]) =>
      [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [...surface.locate([x, y, z]), 0])),
    );
    return { box: boxAround(corners), trace, traced: null as Trim | null };
  });
  const tree = new BoxTree(flat);
  return {
    min: [tree.box.min[0], tree.box.min[1]],
    max: [tree.box.max[0], tree.box.max[1]],
    placeOf: () => undefined,
    contains(uv) {
      let isInside = false;
      tree.search([uv[0], uv[1], 0], FLAT, (loop, reach) => {
        loop.traced ??= loop.trace();
        if (loop.traced.contains(uv)) isInside = !isInside;
        return reach;
      });
      return isInside;
    },
  };
}

export class Trim implements Coverage {
  readonly min: Uv = [0, 0];
  readonly max: Uv = [0, 0];
  private readonly surface: ParametricSurface;
  private readonly periods: Uv;
  private readonly stops = new Map<EdgeShape, Stop[]>();
  private readonly chords: Chord[] = [];
  private readonly low: Uv = [Infinity, Infinity];
  private readonly high: Uv = [-Infinity, -Infinity];
  private readonly strips: Chord[][];
  /** Paths run along `v` to this level, then along `u` to `low`, where `isInsideAtHome` holds. */
  private readonly level: number;
  private readonly crossingsAtLevel: number[] = [];
  private readonly isInsideAtHome: boolean;

  constructor({ surface, sense, borders, straightSpans, endsBelowTop }: Trimming) {
    this.surface = surface;
    this.periods = [surface.parameters[0].period, surface.parameters[1].period];
    for (const border of borders) this.stops.set(border.shape, this.trace(border.shape, straightSpans));
    this.joinEnds(borders);
    for (const border of borders) {
      const stops = this.stops.get(border.shape) ?? [];
      for (let i = 1; i < stops.length; i++) this.chords.push(chordBetween(border, stops[i - 1], stops[i]));
    }
    this.stretchOver(this.chords);
    this.strips = Array.from({ length: Math.ceil(this.chords.length / CHORDS_PER_STRIP) }, () => []);
    for (const chord of this.chords) this.file(chord);
    const [bottom, top] = [startOf(surface.parameters[1]), endOf(surface.parameters[1])];
    this.level = endsBelowTop ? Infinity : bottom + ODD_SHARE * (top - bottom);
    if (!endsBelowTop) this.findCrossingsAtLevel();
    this.isInsideAtHome = !endsBelowTop && this.voteOnHome(sense);
    for (const axis of [0, 1]) [this.min[axis], this.max[axis]] = this.coveredRange(axis);
  }

  contains(uv: Uv): boolean {
    if (this.chords.length === 0) return Number.isFinite(this.surface.parameters[1].breaks[0]);
    return this.isAcrossFromHome([this.nudged(0, uv[0]), this.nudged(1, uv[1])]) !== this.isInsideAtHome;
  }

  placeOf(shape: EdgeShape, t: number): Uv | undefined {
    const stops = this.stops.get(shape);
    if (!stops) return undefined;
    let span = 1;
    while (span < stops.length - 1 && stops[span].t < t) span++;
    const [from, to] = [stops[span - 1], stops[span]];
    const share = (t - from.t) / (to.t - from.t || 1);
    return [from.uv[0] + share * (to.uv[0] - from.uv[0]), from.uv[1] + share * (to.uv[1] - from.uv[1])];
  }

  private nudged(axis: number, t: number): number {
    const parameter = this.surface.parameters[axis];
    const range = endOf(parameter) - startOf(parameter);
    const by = NUDGE * (Number.isFinite(range) ? range : this.high[axis] - this.low[axis] || 1);
    const { poles } = this.surface;
    if (poles[axis].length === 0) return t + by;
    // Edges end near a pole, not exactly on it.
    const clear = 1e5 * by;
    const pole = poles[axis].find((value) => Math.abs(value - t) < clear);
    return pole === undefined ? t + by : pole + (endOf(parameter) - pole < clear ? -clear : clear);
  }

  private stopAt(shape: EdgeShape, t: number, near?: Uv): Stop {
    const { surface } = this;
    const { point, derivative } = shape.at(t);
    const uv = surface.locate(point, near);
    let frame = surface.at(uv[0], uv[1]);
    if (near) {
      for (const axis of [0, 1]) uv[axis] = unwrapped(surface.parameters[axis], uv[axis], near[axis]);
      if (surface.poles[0].length + surface.poles[1].length > 0) {
        const beside = surface.at(near[0], near[1]);
        const idle = [norm(frame.du) / norm(beside.du), norm(frame.dv) / norm(beside.dv)].findIndex(
          (share) => share < POLE_SHRINKAGE,
        );
        // At a pole one parameter means nothing, so the edge keeps its heading.
        if (idle >= 0) [uv[idle], frame] = [near[idle], beside];
      }
    }
    return { t, uv, rate: parameterRates(frame, derivative), density: norm(cross(frame.du, frame.dv)), point };
  }

  /** From the middle outwards, since an end may lie on a pole or a seam. */
  private trace(shape: EdgeShape, straightSpans: number): Stop[] {
    const parameters = respaced(shape.parameters, shape.straight ? straightSpans : 2, Infinity);
    const middle = parameters.length >> 1;
    const start = this.stopAt(shape, parameters[middle]);
    const [backwards, forwards] = [parameters.slice(0, middle).reverse(), parameters.slice(middle + 1)].map((way) => {
      const stops = [start];
      const extend = (t: number, depth: number): void => {
        const last = stops[stops.length - 1];
        const next = this.stopAt(shape, t, last.uv);
        const isLong = this.periods.some(
          (p, axis) => p > 0 && Math.abs(next.uv[axis] - last.uv[axis]) > LONGEST_CHORD * p,
        );
        if (isLong && depth < MAX_DEPTH / 2) for (const to of [(last.t + t) / 2, t]) extend(to, depth + 1);
        else stops.push(next);
      };
      for (const t of way) extend(t, 0);
      return stops;
    });
    return [...backwards.reverse(), ...forwards.slice(1)];
  }

  /** A path must not slip between two edges that the file leaves a little apart, so a chord bridges the gap. */
  private joinEnds(borders: readonly Border[]): void {
    const all = [...this.stops.values()].flat();
    this.stretchOver(all.map(({ uv }) => ({ min: uv, max: uv })));
    const met = new Map<number, Uv[]>();
    for (const border of borders) {
      const { shape, ends } = border;
      const stops = this.stops.get(shape) ?? [];
      for (const [end, stop] of [stops[0], stops[stops.length - 1]].entries()) {
        const others = met.get(ends[end]) ?? [];
        const twin = others.map((uv) => this.nearTo(uv, stop.uv)).find((uv) => this.areOnePlace(uv, stop));
        if (!twin) met.set(ends[end], [...others, stop.uv]);
        else if (distance(this.surface.at(...twin).point, this.surface.at(...stop.uv).point) < FLAT) stop.uv = twin;
        else {
          const from: Stop = { ...stop, rate: [0, 0] };
          this.chords.push({ ...chordBetween(border, from, { ...from, uv: twin }), isFlat: true });
        }
      }
    }
  }

  /** Ends that are far apart in parameters are joined only if the way between them is as short in space. */
  private areOnePlace(uv: Uv, stop: Stop): boolean {
    return [0, 1].every((axis) => {
      if (Math.abs(uv[axis] - stop.uv[axis]) <= SNAP * (this.high[axis] - this.low[axis])) return true;
      const parameter = this.surface.parameters[axis];
      const range = endOf(parameter) - startOf(parameter);
      return this.surface.poles[1 - axis].length === 0 && Math.abs(uv[axis] - stop.uv[axis]) < range / 2;
    });
  }

  private nearTo(uv: Uv, near: Uv): Uv {
    const { parameters } = this.surface;
    return [unwrapped(parameters[0], uv[0], near[0]), unwrapped(parameters[1], uv[1], near[1])];
  }

  private stretchOver(boxes: readonly { min: Uv; max: Uv }[]): void {
    for (const { min, max } of boxes) {
      for (let axis = 0; axis < 2; axis++) {
        this.low[axis] = Math.min(this.low[axis], min[axis]);
        this.high[axis] = Math.max(this.high[axis], max[axis]);
      }
    }
  }

  /** Not yet wrapped or clamped. */
  private stripOf(u: number): number {
    return Math.floor((this.strips.length * (u - this.low[0])) / (this.periods[0] || this.high[0] - this.low[0] || 1));
  }

  private stripAt(index: number): Chord[] {
    const count = this.strips.length;
    return this.strips[this.periods[0] ? modulo(index, count) : Math.max(0, Math.min(count - 1, index))] ?? [];
  }

  private file(chord: Chord): void {
    const first = this.stripOf(chord.min[0]);
    const last = Math.min(this.stripOf(chord.max[0]), first + this.strips.length - 1);
    for (let index = first; index <= last; index++) {
      const strip = this.stripAt(index);
      if (strip.at(-1) !== chord) strip.push(chord);
    }
  }

  private findCrossingsAtLevel(): void {
    for (const { from, to } of this.chords) {
      const u = crossing(from.uv, to.uv, 1, this.nearTo([0, this.level], from.uv)[1]);
      if (!Number.isNaN(u)) this.crossingsAtLevel.push(this.fromLow(u));
    }
  }

  private fromLow(u: number): number {
    return this.periods[0] ? modulo(u - this.low[0], this.periods[0]) : u - this.low[0];
  }

  private isAcrossFromHome(uv: Uv): boolean {
    const [lap, period] = this.periods;
    const along = this.fromLow(uv[0]);
    let count = 0;
    for (const u of this.crossingsAtLevel) if (u < along) count++;
    for (const chord of this.stripAt(this.stripOf(uv[0]))) {
      const u = lap ? uv[0] + lap * Math.round((chord.min[0] - uv[0]) / lap) : uv[0];
      if (u < chord.min[0] || u > chord.max[0]) continue;
      const v = crossing(chord.from.uv, chord.to.uv, 0, u);
      if (period) count += Math.floor((v - uv[1]) / period) - Math.floor((v - this.level) / period) || 0;
      else if (v > uv[1] !== v > this.level) count++;
      if (!chord.isFlat && this.isBetweenChordAndCurve(chord, lap || period ? this.nearTo(uv, chord.min) : uv, 0))
        count++;
    }
    return count % 2 !== 0;
  }

  private isBetweenChordAndCurve(chord: Chord, uv: Uv, depth: number): boolean {
    const { min, max, from, to, border } = chord;
    if (chord.isFlat || depth === MAX_DEPTH) return false;
    if (uv[0] < min[0] || uv[0] > max[0] || uv[1] < min[1] || uv[1] > max[1]) return false;
    if (!chord.halves) {
      const guess: Uv = [(from.uv[0] + to.uv[0]) / 2, (from.uv[1] + to.uv[1]) / 2];
      const middle = this.stopAt(border.shape, (from.t + to.t) / 2, guess);
      chord.halves = [chordBetween(border, from, middle), chordBetween(border, middle, to)];
    }
    let isBetween = passesAbove(from, to, uv);
    for (const half of chord.halves) {
      if (passesAbove(half.from, half.to, uv) !== this.isBetweenChordAndCurve(half, uv, depth + 1))
        isBetween = !isBetween;
    }
    return isBetween;
  }

  /** The face lies to the left of its loops. Several edges are asked, since one may be a sliver's. */
  private voteOnHome(sense: number): boolean {
    const lengthOf = ({ from, to }: Chord): number => distance(from.point, to.point);
    const longest = this.chords
      .filter((chord) => lengthOf(chord) > 0)
      .sort((a, b) => lengthOf(b) - lengthOf(a))
      .slice(0, VOTERS);
    let votes = 0;
    for (const { border, from, to } of longest) {
      const t = from.t + ODD_SHARE * (to.t - from.t);
      const { uv } = this.stopAt(border.shape, t, this.placeOf(border.shape, t));
      const frame = this.surface.at(uv[0], uv[1]);
      const left = unit(cross(cross(frame.du, frame.dv), border.shape.at(t).derivative));
      const [du, dv] = parameterRates(frame, scale(left, BESIDE * (border.reversed ? -sense : sense)));
      const [inner, outer] = [1, -1].map((way) => this.isAcrossFromHome([uv[0] + way * du, uv[1] + way * dv]));
      votes += Number(outer) - Number(inner);
    }
    return votes > 0;
  }

  /** A stretch of one parameter that no edge meets is wholly on the face or wholly off it. */
  private coveredRange(axis: number): [from: number, to: number] {
    const parameter = this.surface.parameters[axis];
    const [start, end, { period }] = [startOf(parameter), endOf(parameter), parameter];
    if (this.chords.length === 0) return [start, end];
    const across = (this.low[1 - axis] + this.high[1 - axis]) / 2;
    const isCovered = (t: number): boolean => this.contains(axis === 0 ? [t, across] : [across, t]);
    if (!period) {
      const [first, last] = [this.low[axis], this.high[axis]];
      const bottom = Number.isFinite(start) ? start : (this.surface.poles[axis][0] ?? start);
      return [
        bottom >= first || (Number.isFinite(bottom) && isCovered((bottom + first) / 2)) ? bottom : first,
        end <= last || (Number.isFinite(end) && isCovered((end + last) / 2)) ? end : last,
      ];
    }
    const spans = this.chords
      .map(({ min, max }) => ({ from: modulo(min[axis], period), length: max[axis] - min[axis] }))
      .sort((a, b) => a.from - b.from);
    let reached = spans.reduce((most, { from, length }) => Math.max(most, from + length), 0) - period;
    let widest = { from: this.low[axis], length: 0 };
    for (const { from, length } of spans) {
      if (from - reached > Math.max(widest.length, 1e-6 * period) && !isCovered((from + reached) / 2))
        widest = { from, length: from - reached };
      reached = Math.max(reached, from + length);
    }
    return [widest.from, widest.from + period - widest.length];
  }
}
