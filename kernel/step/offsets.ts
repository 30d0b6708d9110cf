/** Record numbers up to this many times the count so far, plus `FIRST_ROOM`, count as dense. */
const SPARSENESS = 8;
const FIRST_ROOM = 2 ** 16;

/** Where each record starts, by its number. A large file has millions, for which a `Map` is slow and takes ten times the room. */
export class Offsets {
  /** In the file's order. */
  private readonly ids: number[] = [];
  /** No record starts at 0. */
  private dense = new Int32Array(FIRST_ROOM);
  private readonly sparse = new Map<number, number>();

  get size(): number {
    return this.ids.length;
  }

  add(id: number, offset: number): void {
    this.ids.push(id);
    if (id >= this.dense.length && id < FIRST_ROOM + SPARSENESS * this.ids.length) {
      const grown = new Int32Array(2 * id);
      grown.set(this.dense);
      this.dense = grown;
    }
    if (id < this.dense.length) this.dense[id] = offset;
    else this.sparse.set(id, offset);
  }

  get(id: number): number | undefined {
    return (id < this.dense.length && this.dense[id]) || (this.sparse.size > 0 ? this.sparse.get(id) : undefined);
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  keys(): IterableIterator<number> {
    return this.ids.values();
  }

  *[Symbol.iterator](): IterableIterator<[id: number, offset: number]> {
    for (const id of this.ids) yield [id, this.get(id) as number];
  }
}
