/** Gauss-Legendre nodes on [0, 1] with their weights. Three are exact for polynomials of degree five. */
export const GAUSS: readonly { node: number; weight: number }[] = [
  { node: 0.5 - Math.sqrt(0.15), weight: 5 / 18 },
  { node: 0.5, weight: 8 / 18 },
  { node: 0.5 + Math.sqrt(0.15), weight: 5 / 18 },
];

/** The ends of `count` equal steps. */
export function steps(from: number, to: number, count: number): number[] {
  const values = [from];
  for (let i = 1; i < count; i++) values.push(from + ((to - from) * i) / count);
  values.push(to);
  return values;
}
