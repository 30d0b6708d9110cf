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

/** Minimum degree: each body goes when it has the fewest neighbours, which then become neighbours of one another. */
export function eliminationOrder(bodies: readonly number[], rows: readonly Row[]): number[] {
  const around = new Map(bodies.map((body) => [body, new Set<number>()]));
  for (const row of rows)
    for (const body of row.bodies) for (const other of row.bodies) if (other !== body) around.get(body)?.add(other);
  // A body is listed again whenever its degree changes, and passed over where it is out of date.
  const byDegree: number[][] = [];
  let degree = 0;
  const list = (body: number): void => {
    const { size } = around.get(body) as Set<number>;
    byDegree[size] ??= [];
    byDegree[size].push(body);
    degree = Math.min(degree, size);
  };
  [...bodies].reverse().forEach(list);
  const order: number[] = [];
  while (around.size > 0) {
    const body = byDegree[degree]?.pop();
    if (body === undefined) degree++;
    const own = around.get(body ?? -1);
    if (body === undefined || own?.size !== degree) continue;
    order.push(body);
    around.delete(body);
    for (const other of own) {
      const theirs = around.get(other);
      if (!theirs) continue;
      theirs.delete(body);
      for (const third of own) if (third !== other) theirs.add(third);
      list(other);
    }
  }
  return order;
}

/** Entries up to `negligible` are no pivots, which leaves their unknowns free. */
export function eliminate(bodies: readonly number[], rows: readonly Row[], negligible = VANISHING): Eliminated[] {
  const open = new Map(bodies.map((body) => [body, new Set<Row>()]));
  const enter = (row: Row): void => {
    for (const body of row.bodies) open.get(body)?.add(row);
  };
  rows.forEach(enter);
  const eliminated: Eliminated[] = [];
  for (const body of bodies.length > 1 ? eliminationOrder(bodies, rows) : bodies) {
    const own = [...(open.get(body) ?? [])];
    open.delete(body);
    const neighbours = [...new Set(own.flatMap((row) => row.bodies))].filter((other) => open.has(other));
    for (const row of own) for (const other of row.bodies) open.get(other)?.delete(row);
    const front = [body, ...neighbours];
    const dense = own.map((row) => widen(row, front));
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
