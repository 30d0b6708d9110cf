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

  constructor(private readonly knots: Knots) {
    this.values = new Float64Array(knots.degree + 1);
    this.slopes = new Float64Array(knots.degree + 1);
  }

  /** Fills `values` and `slopes` by the Cox-de Boor recurrence, and gives the index of the first pole that they weigh. */
  moveTo(t: number): number {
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
    return span - degree;
  }
}

function homogeneous(poles: readonly Pole[]): Float64Array {
  const packed = new Float64Array(4 * poles.length);
  for (const [i, { point, weight }] of poles.entries())
    packed.set([point[0] * weight, point[1] * weight, point[2] * weight, weight], 4 * i);
  return packed;
}

/** `sums` holds the homogeneous point, then each of its derivatives. */
const pointFrom = (sums: Float64Array): Vec3 => [sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]];

function derivativeFrom(sums: Float64Array, at: number, point: Vec3): Vec3 {
  const [weight, slope] = [sums[3], sums[at + 3]];
  return [
    (sums[at] - slope * point[0]) / weight,
    (sums[at + 1] - slope * point[1]) / weight,
    (sums[at + 2] - slope * point[2]) / weight,
  ];
}

export function nurbsCurve(knots: Knots, poles: readonly Pole[]): CurveFunction {
  const [basis, packed, sums] = [new Basis(knots), homogeneous(poles), new Float64Array(8)];
  return (t) => {
    const first = basis.moveTo(t);
    sums.fill(0);
    for (let i = 0; i <= knots.degree; i++) {
      for (let k = 0; k < 4; k++) {
        const coordinate = packed[4 * (first + i) + k];
        sums[k] += basis.values[i] * coordinate;
        sums[4 + k] += basis.slopes[i] * coordinate;
      }
    }
    const point = pointFrom(sums);
    return { point, derivative: derivativeFrom(sums, 4, point) };
  };
}

/** `rows[i][j]` is pole `i` along u and `j` along v. */
export function nurbsSurface(uKnots: Knots, vKnots: Knots, rows: readonly Pole[][]): SurfaceFunction {
  const [alongU, alongV] = [new Basis(uKnots), new Basis(vKnots)];
  const [packed, sums] = [homogeneous(rows.flat()), new Float64Array(12)];
  return (u, v) => {
    const first = alongU.moveTo(u) * rows[0].length + alongV.moveTo(v);
    sums.fill(0);
    for (let i = 0; i <= uKnots.degree; i++) {
      const row = 4 * (first + i * rows[0].length);
      for (let k = 0; k < 4; k++) {
        let value = 0;
        let slope = 0;
        for (let j = 0; j <= vKnots.degree; j++) {
          value += alongV.values[j] * packed[row + 4 * j + k];
          slope += alongV.slopes[j] * packed[row + 4 * j + k];
        }
        sums[k] += alongU.values[i] * value;
        sums[4 + k] += alongU.slopes[i] * value;
        sums[8 + k] += alongU.values[i] * slope;
      }
    }
    const point = pointFrom(sums);
    return { point, du: derivativeFrom(sums, 4, point), dv: derivativeFrom(sums, 8, point) };
  };
}
