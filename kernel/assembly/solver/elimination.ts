/**
 * Sparse linear least squares with six unknowns a body. Bodies are eliminated one at a time by Givens rotations, those
 * with the fewest neighbours first, so a plate with a hundred screws costs a hundred small problems. No normal
 * equations are formed: rows may differ in weight by many orders of magnitude.
 */

export const UNKNOWNS = 6;
/** The rounding errors of rounding errors. Squaring anything much smaller would underflow. */
const VANISHING = 1e-30;

/** One equation: six coefficients for each of `bodies`, then the right-hand side. */
export interface Row {
  bodies: number[];
  entries: number[];
}

interface Eliminated {
  /** The eliminated body comes first. */
  bodies: number[];
  pivots: { column: number; entries: number[] }[];
}

function widen(row: Row, bodies: number[]): number[] {
  const entries: number[] = new Array(UNKNOWNS * bodies.length + 1).fill(0);
  row.bodies.forEach((body, from) => {
    const to = bodies.indexOf(body);
    for (let k = 0; k < UNKNOWNS; k++) entries[UNKNOWNS * to + k] = row.entries[UNKNOWNS * from + k];
  });
  entries[entries.length - 1] = row.entries[row.entries.length - 1];
  return entries;
}

function rotateInto(pivot: number[], other: number[], column: number): void {
  const length = Math.sqrt(pivot[column] ** 2 + other[column] ** 2);
  const [cos, sin] = [pivot[column] / length, other[column] / length];
  for (let k = 0; k < pivot.length; k++) {
    const kept = pivot[k];
    pivot[k] = cos * kept + sin * other[k];
    other[k] = cos * other[k] - sin * kept;
  }
  other[column] = 0;
}

/** Takes the pivot rows for six columns out of `rows`, largest entry first. */
function takePivots(rows: number[][], negligible: number, first = 0): Eliminated['pivots'] {
  const pivots: Eliminated['pivots'] = [];
  for (;;) {
    let [largest, at, column] = [negligible, -1, -1];
    for (let index = 0; index < rows.length; index++) {
      for (let k = first; k < first + UNKNOWNS; k++) {
        if (Math.abs(rows[index][k]) > largest) [largest, at, column] = [Math.abs(rows[index][k]), index, k];
      }
    }
    if (at < 0) return pivots;
    const [entries] = rows.splice(at, 1);
    for (const other of rows) if (other[column] !== 0) rotateInto(entries, other, column);
    pivots.push({ column, entries });
  }
}

/** The same information in no more rows than there are unknowns, so that rows do not pile up along a chain. */
function compressed(rows: number[][], unknowns: number): number[][] {
  if (rows.length <= unknowns) return rows;
  const kept: number[][] = [];
  for (let first = 0; first < unknowns; first += UNKNOWNS) {
    kept.push(...takePivots(rows, VANISHING, first).map(({ entries }) => entries));
  }
  return kept;
}

/** Entries up to `negligible` are no pivots, which leaves their unknowns free. */
export function eliminate(bodies: readonly number[], rows: readonly Row[], negligible = VANISHING): Eliminated[] {
  const open = new Map(bodies.map((body) => [body, { rows: new Set<Row>(), around: new Set([body]) }]));
  const enter = (row: Row): void => {
    for (const body of row.bodies) {
      const entry = open.get(body);
      entry?.rows.add(row);
      for (const other of row.bodies) entry?.around.add(other);
    }
  };
  rows.forEach(enter);
  const eliminated: Eliminated[] = [];
  while (open.size > 0) {
    const [body, own] = [...open].reduce((best, next) => (next[1].around.size < best[1].around.size ? next : best));
    open.delete(body);
    const neighbours = [...own.around].filter((other) => open.has(other));
    for (const other of neighbours) open.get(other)?.around.delete(body);
    for (const row of own.rows) for (const other of row.bodies) open.get(other)?.rows.delete(row);
    const front = [body, ...neighbours];
    const dense = [...own.rows].map((row) => widen(row, front));
    eliminated.push({ bodies: front, pivots: takePivots(dense, negligible) });
    if (neighbours.length === 0) continue;
    const rest = dense.map((entries) => entries.slice(UNKNOWNS));
    for (const entries of compressed(rest, UNKNOWNS * neighbours.length)) enter({ bodies: neighbours, entries });
  }
  return eliminated;
}

export const rankOf = (eliminated: readonly Eliminated[]): number =>
  eliminated.reduce((sum, { pivots }) => sum + pivots.length, 0);

/** The six unknowns of each body; `free` chooses those that no row determines. */
export function substitute(eliminated: readonly Eliminated[], free: () => number = () => 0): Map<number, number[]> {
  const solution = new Map<number, number[]>();
  for (const { bodies, pivots } of [...eliminated].reverse()) {
    const values = bodies.flatMap((body) => solution.get(body) ?? Array.from({ length: UNKNOWNS }, free));
    for (const { column, entries } of [...pivots].reverse()) {
      values[column] = 0;
      values[column] =
        values.reduce((rest, value, k) => rest - value * entries[k], entries[values.length]) / entries[column];
    }
    solution.set(bodies[0], values.slice(0, UNKNOWNS));
  }
  return solution;
}
