import { steps } from './quadrature';

/** The range of a curve's or surface's parameter. */
export interface Parameter {
  /** Increasing, from one end of the range to the other. The geometry is simple between neighbours. */
  breaks: number[];
  /** The length of the range if it closes on itself, else 0. */
  period: number;
}

export const TURN: number = 2 * Math.PI;
export const ANGLE: Parameter = { breaks: steps(0, TURN, 12), period: TURN };
export const UNBOUNDED: Parameter = { breaks: [-Infinity, Infinity], period: 0 };

export const startOf = ({ breaks }: Parameter): number => breaks[0];
export const endOf = ({ breaks }: Parameter): number => breaks[breaks.length - 1];

export const modulo = (value: number, period: number): number => value - period * Math.floor(value / period);

/** Wrapped or clamped into the range. */
export function within(parameter: Parameter, t: number): number {
  const { breaks } = parameter;
  const start = breaks[0];
  const end = breaks[breaks.length - 1];
  if (t >= start && t <= end) return t;
  return parameter.period ? start + modulo(t - start, parameter.period) : Math.min(end, Math.max(start, t));
}

/** The value that names the same place as `t` and is nearest to `near`. */
export function unwrapped({ period }: Parameter, t: number, near: number): number {
  return period ? t + period * Math.round((near - t) / period) : t;
}

/** `from`, the breaks up to `to`, and `to`. */
export function breaksBetween({ breaks, period }: Parameter, from: number, to: number): number[] {
  const margin = 1e-9 * (to - from);
  const found = [from];
  const firstLap = period ? Math.floor((from - breaks[0]) / period) : 0;
  const lastLap = period ? Math.floor((to - breaks[0]) / period) : 0;
  for (let lap = firstLap; lap <= lastLap; lap++) {
    for (let i = 1; i < breaks.length; i++) {
      const t = breaks[i] + lap * period;
      if (t > from + margin && t < to - margin) found.push(t);
    }
  }
  found.push(to);
  return found;
}

/** Divides or joins the spans so that there are at least `fewest` and at most about `most`. */
export function respaced(breaks: readonly number[], fewest: number, most: number): number[] {
  const spans = breaks.length - 1;
  if (spans >= fewest) return breaks.filter((_, i) => i % Math.max(1, Math.ceil(spans / most)) === 0 || i === spans);
  const parts = Math.ceil(fewest / spans);
  return [breaks[0], ...breaks.slice(1).flatMap((end, i) => steps(breaks[i], end, parts).slice(1))];
}
