/**
 * Finds what is under the pointer. The camera is orthographic, so this is plane geometry on projected points: one pass
 * over the arrays, with no tree to build when a model opens and no wait for the graphics card.
 */
import { type Matrix4, Vector3 } from 'three';
import { dot, type Vec3 } from '../../kernel/base/vector';
import type { EntityKind } from '../../kernel/model/brep/types';
import { ownerOf, type Primitives, type Shape } from './shape';
import type { Picked, ScreenPoint, SectionPlane } from './types';

/** Pixels: how near the pointer must come. */
const REACH = { edge: 6, vertex: 9 };
/** Pixels of depth by which an edge may lie behind the facets next to it and still count as seen. */
const DEPTH_SLACK = 3;

export interface Pickable {
  id: string;
  shape: Shape;
  matrix: Matrix4;
  /** The copies of an entity that the shape holds, in its order. One, unless given. */
  copiesOf?(kind: EntityKind, index: number): number[];
}

interface Hit extends ScreenPoint {
  layer: Pickable;
  /** Where its primitive starts in the indices. */
  at: number;
  depth: number;
}

/** A triangle near the pointer. */
interface Facet {
  layer: Pickable;
  at: number;
  screen: Float32Array;
}

function project(points: Float32Array, { elements: m }: Matrix4): Float32Array {
  const screen = new Float32Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    screen[at] = m[0] * x + m[4] * y + m[8] * z + m[12];
    screen[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    screen[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
  return screen;
}

/** Valid for one camera position and one set of layers. */
export class Picker {
  private readonly projected = new Map<Pickable, Partial<Record<EntityKind, Float32Array>>>();
  private readonly fromScreen: Matrix4;

  constructor(
    readonly layers: Pickable[],
    private readonly toScreen: Matrix4,
    private readonly section: SectionPlane | null,
  ) {
    this.fromScreen = toScreen.clone().invert();
  }

  /** Of several kinds, the smallest in reach wins. */
  pick(pointer: ScreenPoint, kinds: readonly EntityKind[]): Picked | null {
    const facets = this.layers.flatMap((layer) => this.facetsNear(layer, pointer));
    for (const kind of ['vertex', 'edge', 'face'] as const) {
      if (!kinds.includes(kind)) continue;
      const hit = kind === 'face' ? this.surfaceAt(facets, pointer) : this.nearestSeen(kind, facets, pointer);
      if (!hit || hit.at < 0) continue;
      const { layer, at } = hit;
      const index = ownerOf(layer.shape[kind], at);
      const [start, end] = layer.shape[kind].starts.subarray(index, index + 2);
      const copies = layer.copiesOf?.(kind, index) ?? [0];
      const copy = copies[Math.floor((copies.length * (at - start)) / (end - start))];
      return { layer: layer.id, kind, index, copy, point: this.pointOf(hit) };
    }
    return null;
  }

  screenPoints(layer: Pickable, kind: EntityKind): Float32Array {
    const ofLayer = this.projected.get(layer) ?? {};
    ofLayer[kind] ??= project(layer.shape[kind].points, this.toScreen.clone().multiply(layer.matrix));
    this.projected.set(layer, ofLayer);
    return ofLayer[kind];
  }

  private pointOf({ x, y, depth }: Hit): Vec3 {
    return new Vector3(x, y, depth).applyMatrix4(this.fromScreen).toArray();
  }

  private isKept(hit: Hit): boolean {
    return !this.section || dot(this.section.normal, this.pointOf(hit)) <= this.section.offset;
  }

  private facetsNear(layer: Pickable, { x, y }: ScreenPoint): Facet[] {
    const screen = this.screenPoints(layer, 'face');
    const { indices } = layer.shape.face;
    const [left, right, top, bottom] = [x - REACH.vertex, x + REACH.vertex, y - REACH.vertex, y + REACH.vertex];
    const facets: Facet[] = [];
    for (let at = 0; at < indices.length; at += 3) {
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      if (screen[a] < left && screen[b] < left && screen[c] < left) continue;
      if (screen[a] > right && screen[b] > right && screen[c] > right) continue;
      if (screen[a + 1] < top && screen[b + 1] < top && screen[c + 1] < top) continue;
      if (screen[a + 1] > bottom && screen[b + 1] > bottom && screen[c + 1] > bottom) continue;
      facets.push({ layer, at, screen });
    }
    return facets;
  }

  /** The nearest surface. A section's cap hides what is behind it and is no face: its `at` is -1. */
  private surfaceAt(facets: Facet[], { x, y }: ScreenPoint): Hit | null {
    let nearest: Hit | null = null;
    let [fromInside, cutAway] = [false, false];
    for (const { layer, at, screen } of facets) {
      const { indices } = layer.shape.face;
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      const wa = (screen[b] - x) * (screen[c + 1] - y) - (screen[c] - x) * (screen[b + 1] - y);
      const wb = (screen[c] - x) * (screen[a + 1] - y) - (screen[a] - x) * (screen[c + 1] - y);
      const wc = (screen[a] - x) * (screen[b + 1] - y) - (screen[b] - x) * (screen[a + 1] - y);
      const area = wa + wb + wc;
      if (area === 0 || wa * area < 0 || wb * area < 0 || wc * area < 0) continue;
      const depth = (wa * screen[a + 2] + wb * screen[b + 2] + wc * screen[c + 2]) / area;
      const hit = { layer, at, x, y, depth };
      if (!this.isKept(hit)) cutAway = true;
      else if (!nearest || depth < nearest.depth) [nearest, fromInside] = [hit, area * layer.matrix.determinant() > 0];
    }
    return nearest && fromInside && cutAway ? { ...nearest, at: -1, depth: -Infinity } : nearest;
  }

  private nearestSeen(kind: 'edge' | 'vertex', facets: Facet[], pointer: ScreenPoint): Hit | undefined {
    const away = ({ x, y }: Hit): number => Math.hypot(x - pointer.x, y - pointer.y);
    return this.layers
      .flatMap((layer) => inReach(layer, layer.shape[kind], this.screenPoints(layer, kind), kind, pointer))
      .sort((a, b) => away(a) - away(b) || a.depth - b.depth)
      .find((hit) => this.isKept(hit) && hit.depth <= (this.surfaceAt(facets, hit)?.depth ?? Infinity) + DEPTH_SLACK);
  }
}

/** The nearest point of each segment in reach. A vertex is a segment from itself to itself. */
function inReach(
  layer: Pickable,
  { indices }: Primitives,
  screen: Float32Array,
  kind: 'edge' | 'vertex',
  pointer: ScreenPoint,
): Hit[] {
  const hits: Hit[] = [];
  const [step, reachSquared] = [kind === 'edge' ? 2 : 1, REACH[kind] ** 2];
  for (let at = 0; at < indices.length; at += step) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + step - 1];
    const dx = screen[b] - screen[a];
    const dy = screen[b + 1] - screen[a + 1];
    const along = ((pointer.x - screen[a]) * dx + (pointer.y - screen[a + 1]) * dy) / (dx * dx + dy * dy) || 0;
    const t = Math.min(1, Math.max(0, along));
    const x = screen[a] + t * dx;
    const y = screen[a + 1] + t * dy;
    if ((x - pointer.x) ** 2 + (y - pointer.y) ** 2 > reachSquared) continue;
    hits.push({ layer, at, x, y, depth: screen[a + 2] + t * (screen[b + 2] - screen[a + 2]) });
  }
  return hits;
}
