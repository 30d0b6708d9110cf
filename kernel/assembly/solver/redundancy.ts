/**
 * Finds the mates that others imply. Their rows are added one at a time to a sparse Gaussian elimination. A row that
 * vanishes leaves a dependency: a sum of rows that is zero. A mate is implied when dependencies account for all its rows.
 */
import { best } from '../../base/collections';
import { eliminationOrder, type Row, UNKNOWNS } from './elimination';
import { tangents } from './motion';
import type { Problem } from './problem';

/** Of a row's largest entry. Parts that stand parallel only to a file's rounding leave less than this. */
const NEGLIGIBLE = 1e-4;
/** Too small to keep in a sparse row. */
const DUST = 1e-10;

type Sparse = Map<number, number>;

interface Pivot {
  column: number;
  /** By column; a body's six columns follow its place in the order of elimination. */
  entries: Sparse;
  /** The rows, by number, that it is a sum of. */
  sum: Sparse;
}

function subtractFrom(target: Sparse, other: Sparse, factor: number): void {
  for (const [key, value] of other) {
    const rest = (target.get(key) ?? 0) - factor * value;
    if (Math.abs(rest) > DUST) target.set(key, rest);
    else target.delete(key);
  }
}

class Echelon {
  /** By the place of the body. */
  private readonly pivots = new Map<number, Pivot[]>();

  /** Whether the row was independent of those before it. If not, `sum` ends as the dependency. */
  add(entries: Sparse, sum: Sparse): boolean {
    while (entries.size > 0) {
      const place = Math.floor((best(entries.keys(), (column) => -column) ?? 0) / UNKNOWNS);
      const pivots = this.pivots.get(place) ?? [];
      for (const pivot of pivots) {
        const factor = (entries.get(pivot.column) ?? 0) / (pivot.entries.get(pivot.column) ?? 1);
        if (factor === 0) continue;
        subtractFrom(entries, pivot.entries, factor);
        subtractFrom(sum, pivot.sum, factor);
      }
      const columns = Array.from({ length: UNKNOWNS }, (_, k) => UNKNOWNS * place + k);
      const column = best(columns, (key) => Math.abs(entries.get(key) ?? 0)) ?? 0;
      if (Math.abs(entries.get(column) ?? 0) > NEGLIGIBLE) {
        this.pivots.set(place, [...pivots, { column, entries, sum }]);
        return true;
      }
      for (const key of columns) entries.delete(key);
    }
    return false;
  }
}

function sparseOf({ bodies, entries }: Row, places: ReadonlyMap<number, number>): Sparse {
  const largest = Math.max(...entries.map(Math.abs));
  const sparse: Sparse = new Map();
  for (const [at, value] of entries.entries()) {
    const place = places.get(bodies[Math.floor(at / UNKNOWNS)]) ?? 0;
    if (Math.abs(value) > DUST) sparse.set(UNKNOWNS * place + (at % UNKNOWNS), value / largest);
  }
  return sparse;
}

/** A mate states a direction in three rows, of which two count. The strongest rows are kept. */
function independentRows(rows: Row[], places: ReadonlyMap<number, number>): Sparse[] {
  const own = new Echelon();
  const strength = (row: Row): number => Math.hypot(...row.entries);
  return rows
    .filter((row) => strength(row) > NEGLIGIBLE)
    .sort((a, b) => strength(b) - strength(a))
    .map((row) => sparseOf(row, places))
    .filter((row) => own.add(new Map(row), new Map()));
}

/** The dependencies that are left without these rows; null unless they account for every one of them. */
function without(rows: number[], dependencies: Sparse[]): Sparse[] | null {
  const rest = dependencies.map((dependency) => new Map(dependency));
  for (const row of rows) {
    const share = (dependency: Sparse): number => Math.abs(dependency.get(row) ?? 0);
    const chosen = best(rest, share);
    if (!chosen || share(chosen) <= NEGLIGIBLE) return null;
    rest.splice(rest.indexOf(chosen), 1);
    for (const other of rest) subtractFrom(other, chosen, (other.get(row) ?? 0) / (chosen.get(row) ?? 1));
  }
  return rest;
}

/** The positions of mates that hold as much as all do, with none to spare. Earlier ones are preferred. */
export function essentialMates({ bodies, mates }: Problem): number[] {
  const poses = bodies.map(({ matrix }) => matrix);
  const isFree = (body: number): boolean => !bodies[body].fixed;
  const rowsOfMates = mates.map((mate) =>
    tangents({ bodies, moving: mate.ends.map(({ body }) => body).filter(isFree), mates: [mate] }, poses),
  );
  const order = eliminationOrder([...bodies.keys()].filter(isFree), rowsOfMates.flat());
  const places = new Map(order.map((body, place) => [body, place]));

  const echelon = new Echelon();
  const kept = new Map<number, number[]>();
  const dependenciesOf: Set<Sparse>[] = [];
  const enter = (dependency: Sparse): void => {
    for (const row of dependency.keys()) dependenciesOf[row].add(dependency);
  };
  for (const [mate, rows] of rowsOfMates.entries()) {
    const numbers: number[] = [];
    const dependencies = independentRows(rows, places).flatMap((row) => {
      numbers.push(dependenciesOf.push(new Set()) - 1);
      const sum: Sparse = new Map([[dependenciesOf.length - 1, 1]]);
      return echelon.add(row, sum) ? [] : [sum];
    });
    if (dependencies.length === numbers.length) continue;
    kept.set(mate, numbers);
    dependencies.forEach(enter);
  }

  // Later mates, each needed for something else, may together imply an earlier one.
  for (const [mate, rows] of [...kept].reverse()) {
    if (rows.some((row) => dependenciesOf[row].size === 0)) continue;
    const involved = [...new Set(rows.flatMap((row) => [...dependenciesOf[row]]))];
    const rest = without(rows, involved);
    if (!rest) continue;
    kept.delete(mate);
    for (const dependency of involved) for (const row of dependency.keys()) dependenciesOf[row].delete(dependency);
    rest.forEach(enter);
  }
  return [...kept.keys()];
}
