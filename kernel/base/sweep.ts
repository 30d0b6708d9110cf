import { distance, dot, type Vec3 } from './vector';

/** A unit direction along which no CAD model lines up, so that distinct points seldom project to one value. */
export const SKEW: Vec3 = [0.7427, 0.5343, 0.4037];

/** Items sorted by a number, to find those near a value without visiting all. */
export class Sweep<Item> {
  protected readonly items: Item[];
  protected readonly keys: number[];

  constructor(items: Iterable<Item>, keyOf: (item: Item) => number) {
    const keyed = Array.from(items, (item) => ({ item, key: keyOf(item) })).sort((a, b) => a.key - b.key);
    this.items = keyed.map(({ item }) => item);
    this.keys = keyed.map(({ key }) => key);
  }

  protected firstFrom(key: number): number {
    let low = 0;
    let high = this.keys.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  around(key: number, reach: number): Item[] {
    return this.items.slice(this.firstFrom(key - reach), this.firstFrom(key + reach));
  }
}

export class PointIndex<Item> extends Sweep<Item> {
  private readonly pointOf: (item: Item) => Vec3;

  constructor(items: Iterable<Item>, pointOf: (item: Item) => Vec3) {
    super(items, (item) => dot(pointOf(item), SKEW));
    this.pointOf = pointOf;
  }

  within(point: Vec3, reach: number): Item[] {
    return this.around(dot(point, SKEW), reach).filter((item) => distance(this.pointOf(item), point) <= reach);
  }

  /** Nearest first. */
  nearest(point: Vec3, count: number, accept: (item: Item) => boolean): Item[] {
    const key = dot(point, SKEW);
    const found: { item: Item; away: number }[] = [];
    let up = this.firstFrom(key);
    let down = up - 1;
    while (down >= 0 || up < this.keys.length) {
      const goDown = up >= this.keys.length || (down >= 0 && key - this.keys[down] < this.keys[up] - key);
      const at = goDown ? down-- : up++;
      const furthest = found.length < count ? Infinity : found[count - 1].away;
      if (Math.abs(this.keys[at] - key) > furthest) break;
      const item = this.items[at];
      const away = distance(this.pointOf(item), point);
      if (away >= furthest || !accept(item)) continue;
      let slot = Math.min(found.length, count - 1);
      for (; slot > 0 && found[slot - 1].away > away; slot--) found[slot] = found[slot - 1];
      found[slot] = { item, away };
    }
    return found.map(({ item }) => item);
  }
}
