/** Gauss-Legendre nodes on [0, 1] with their weights. Five are exact for polynomials of degree nine. */
export const GAUSS: readonly (readonly [node: number, weight: number])[] = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
];

/** The ends of `count` equal steps. */
export function steps(from: number, to: number, count: number): number[] {
  const values = [from];
  for (let i = 1; i < count; i++) values.push(from + ((to - from) * i) / count);
  values.push(to);
  return values;
}
