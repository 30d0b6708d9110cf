import type { Vec3 } from '../../base/vector';
import type { CurveFunction } from './path';

export interface Knots {
  degree: number;
  /** Each repeated by its multiplicity. */
  values: number[];
}

export interface Pole {
  point: Vec3;
  weight: number;
}

export interface SurfaceFrame {
  point: Vec3;
  du: Vec3;
  dv: Vec3;
}

export type SurfaceFunction = (u: number, v: number) => SurfaceFrame;

/** The distinct knots of the range on which the spline is defined. */
export function spansOf({ degree, values }: Knots): number[] {
  return [...new Set(values.slice(degree, values.length - degree))];
}

/** The B-spline basis functions that are not zero at a parameter, and their derivatives. */
class Basis {
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private t = Number.NaN;
  private first = 0;

  constructor(private readonly knots: Knots) {
    this.values = new Float64Array(knots.degree + 1);
    this.slopes = new Float64Array(knots.degree + 1);
  }

  /** Fills `values` and `slopes` by the Cox-de Boor recurrence, and gives the index of the first pole that they weigh. */
  moveTo(t: number): number {
    if (t === this.t) return this.first;
    const { values, slopes } = this;
    const { degree, values: knots } = this.knots;
    let span = degree;
    for (let end = knots.length - degree - 1; end - span > 1; ) {
      const middle = (span + end) >> 1;
      if (t < knots[middle]) end = middle;
      else span = middle;
    }
    while (span > degree && knots[span] === knots[span + 1]) span--;
    values[0] = 1;
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      let lastShare = 0;
      for (let i = 0; i < order; i++) {
        const right = knots[span + i + 1] - t;
        const left = t - knots[span + i + 1 - order];
        const share = values[i] / (right + left);
        values[i] = carried + right * share;
        slopes[i] = degree * (lastShare - share);
        carried = left * share;
        lastShare = share;
      }
      values[order] = carried;
      slopes[order] = degree * lastShare;
    }
    this.t = t;
    this.first = span - degree;
    return this.first;
  }
}

/** Four numbers a pole: its point times its weight, and the weight. */
function homogeneous(poles: readonly Pole[]): Float64Array {
  const packed = new Float64Array(4 * poles.length);
  poles.forEach(({ point, weight }, i) => {
    for (let axis = 0; axis < 3; axis++) packed[4 * i + axis] = point[axis] * weight;
    packed[4 * i + 3] = weight;
  });
  return packed;
}

/** Writes to `sums` at `to` the weighted sum of the homogeneous points that start at `from`, `stride` numbers apart. */
function blend(
  weights: Float64Array,
  points: Float64Array,
  from: number,
  stride: number,
  sums: Float64Array,
  to: number,
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  let w = 0;
  for (let i = 0, at = from; i < weights.length; i++, at += stride) {
    const weight = weights[i];
    x += weight * points[at];
    y += weight * points[at + 1];
    z += weight * points[at + 2];
    w += weight * points[at + 3];
  }
  sums[to] = x;
  sums[to + 1] = y;
  sums[to + 2] = z;
  sums[to + 3] = w;
}

/** Scratch space for a homogeneous point, then each of its derivatives. */
const sums = new Float64Array(12);

const summedPoint = (): Vec3 => [sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]];

function summedDerivative(at: number, point: Vec3): Vec3 {
  const weight = sums[3];
  const slope = sums[at + 3];
  return [
    (sums[at] - slope * point[0]) / weight,
    (sums[at + 1] - slope * point[1]) / weight,
    (sums[at + 2] - slope * point[2]) / weight,
  ];
}

export function nurbsCurve(knots: Knots, poles: readonly Pole[]): CurveFunction {
  const basis = new Basis(knots);
  const packed = homogeneous(poles);
  return (t) => {
    const first = 4 * basis.moveTo(t);
    blend(basis.values, packed, first, 4, sums, 0);
    blend(basis.slopes, packed, first, 4, sums, 4);
    const point = summedPoint();
    return { point, derivative: summedDerivative(4, point) };
  };
}

/** `rows[i][j]` is pole `i` along u and `j` along v. */
export function nurbsSurface(uKnots: Knots, vKnots: Knots, rows: readonly Pole[][]): SurfaceFunction {
  const alongU = new Basis(uKnots);
  const alongV = new Basis(vKnots);
  const packed = homogeneous(rows.flat());
  const width = rows[0].length;
  // The poles of the curve at a fixed u, and their slopes along u. Integrals and grids keep u while v runs.
  const curve = new Float64Array(8 * width);
  const madeAt = new Float64Array(width).fill(Number.NaN);
  return (u, v) => {
    const row = alongU.moveTo(u) * width;
    const first = alongV.moveTo(v);
    for (let j = first; j <= first + vKnots.degree; j++) {
      if (madeAt[j] === u) continue;
      madeAt[j] = u;
      blend(alongU.values, packed, 4 * (row + j), 4 * width, curve, 8 * j);
      blend(alongU.slopes, packed, 4 * (row + j), 4 * width, curve, 8 * j + 4);
    }
    blend(alongV.values, curve, 8 * first, 8, sums, 0);
    blend(alongV.values, curve, 8 * first + 4, 8, sums, 4);
    blend(alongV.slopes, curve, 8 * first, 8, sums, 8);
    const point = summedPoint();
    return { point, du: summedDerivative(4, point), dv: summedDerivative(8, point) };
  };
}
