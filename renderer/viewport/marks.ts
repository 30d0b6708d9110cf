/** Some entities of a layer drawn again, in a colour: highlights, and coloured edges and vertices. */
import { BufferAttribute, type BufferGeometry, GreaterDepth, Group } from 'three';
import type { Brep, EntityKind, Face, PerKind } from '../../kernel/model/brep/types';
import { type Colour, rgbOf } from '../theme/colours';
import { type Attributes, type DrawMode, drawable, geometryOf, ORDER, release, ribbonGeometry } from './drawables';
import type { Look, Materials } from './materials';
import { countTo, indicesOf, type Shape } from './shape';
import type { Field, Highlight, Layer, Strokes } from './types';

/** More segments than this are drawn a pixel wide: widening them would hold up a hover, and they would merge anyway. */
const MAX_WIDE_SEGMENTS = 6000;
/** Pixels. */
const WIDTH = { outline: 2, edge: 2.5, highlightedEdge: 4, vertex: 8, highlightedVertex: 12 };
/** Opacity of a highlighted face where it is seen, and where it is hidden. */
const FILL = { selected: { seen: 0.92, hidden: 0.3 }, hovered: { seen: 0.45, hidden: 0.18 } };
const HIDDEN_LINE_OPACITY = 0.5;

export interface MarkTarget {
  shape: Shape;
  brep?: Brep;
  attributes: PerKind<Attributes>;
  materials: Materials;
}

interface Stroke {
  mode: DrawMode;
  geometry: BufferGeometry;
  look: Look;
}

function edgesAround(faces: Face[]): number[] {
  const edges = new Set<number>();
  for (const { loops } of faces) for (const { coedges } of loops) for (const { edge } of coedges) edges.add(edge);
  return [...edges];
}

export class Marks {
  readonly group = new Group();
  private readonly owned: (() => void)[] = [];

  constructor(private readonly target: MarkTarget) {}

  tint(kind: 'edge' | 'vertex', entities: readonly number[], colour: Colour): void {
    this.draw(this.stroke(kind, entities, colour, WIDTH[kind]), ORDER.edges + 0.5);
  }

  highlight({ kind, indices, style, colour = style, outline }: Highlight): void {
    if (kind !== 'face') {
      const width = kind === 'edge' ? WIDTH.highlightedEdge : WIDTH.highlightedVertex;
      this.drawThrough(this.stroke(kind, indices, colour, width), ORDER[style] + 2, 1, HIDDEN_LINE_OPACITY);
      return;
    }
    if (!outline) {
      const look: Look = { shader: 'surface', colour: rgbOf(colour) };
      const fill: Stroke = { mode: 'triangles', geometry: this.subset('face', indices), look };
      this.drawThrough(fill, ORDER[style], FILL[style].seen, FILL[style].hidden);
    }
    const faces = indices.flatMap((face) => this.target.brep?.faces[face] ?? []);
    const border = this.stroke('edge', edgesAround(faces), outline ? colour : `${style}-line`, WIDTH.outline);
    this.drawThrough(border, ORDER[style] + 2, 1, HIDDEN_LINE_OPACITY);
  }

  /** Draws segments that lie in the section plane, given by their two ends. */
  outlineCut(ends: Float32Array): void {
    this.drawLoose('lines', ends, { shader: 'flat', uncut: true, colour: rgbOf('edge'), lift: 2 });
  }

  drawStrokes({ segments, triangles, colour }: Strokes): void {
    const look: Look = { shader: 'flat', uncut: true, colour: rgbOf(colour), lift: 1 };
    if (segments.length > 0) this.drawLoose('lines', segments, look);
    if (triangles.length > 0) this.drawLoose('triangles', triangles, look);
  }

  /** Over the faces that are drawn solid, and under their edges. */
  drawField({ map, tolerance, max }: Field, { colour = 'model', looks }: Layer): void {
    const shown = map.pieces.filter(({ face, copy }) => !looks?.[this.target.brep?.faces[face].body ?? 0]?.[copy]);
    const indices = new Uint32Array(3 * shown.reduce((count, { from, to }) => count + to - from, 0));
    let used = 0;
    for (const { from, to } of shown) {
      indices.set(map.triangles.subarray(3 * from, 3 * to), used);
      used += 3 * (to - from);
    }
    const attributes = {
      position: new BufferAttribute(map.positions, 3),
      normal: new BufferAttribute(map.normals, 3),
      value: new BufferAttribute(map.values, 1),
    };
    const geometry = geometryOf(attributes, indices);
    this.owned.push(() => geometry.dispose());
    const behind = { polygonOffset: true, polygonOffsetFactor: 0.5, polygonOffsetUnits: 2 };
    const look: Look = { shader: 'field', colour: rgbOf(colour), range: [tolerance, max], ...behind };
    this.draw({ mode: 'triangles', geometry, look }, ORDER.faces + 0.5);
  }

  dispose(): void {
    this.group.removeFromParent();
    for (const free of this.owned) free();
  }

  private drawLoose(mode: DrawMode, points: Float32Array, look: Look): void {
    const geometry = geometryOf({ position: new BufferAttribute(points, 3) }, countTo(points.length / 3));
    this.owned.push(() => geometry.dispose());
    this.draw({ mode, geometry, look }, ORDER.edges);
  }

  private subset(kind: EntityKind, entities: readonly number[]): BufferGeometry {
    const borrowed = this.target.attributes[kind];
    const geometry = geometryOf(borrowed, indicesOf(this.target.shape[kind], entities));
    this.owned.push(() => release(geometry, borrowed));
    return geometry;
  }

  private stroke(kind: 'edge' | 'vertex', entities: readonly number[], name: Colour, width: number): Stroke {
    const geometry = this.subset(kind, entities);
    const look = { colour: rgbOf(name), width, lift: width };
    if (kind === 'vertex') return { mode: 'points', geometry, look: { ...look, shader: 'dot' } };
    const segments = geometry.index?.array as Uint32Array;
    if (segments.length > 2 * MAX_WIDE_SEGMENTS) return { mode: 'lines', geometry, look: { ...look, shader: 'flat' } };
    const ribbons = ribbonGeometry(this.target.shape.edge.points, segments);
    this.owned.push(() => ribbons.dispose());
    return { mode: 'triangles', geometry: ribbons, look: { ...look, shader: 'ribbon' } };
  }

  private draw({ mode, geometry, look }: Stroke, order: number, extra: Partial<Look> = {}): void {
    this.group.add(drawable(mode, geometry, this.target.materials.get({ ...look, ...extra }), order));
  }

  private drawThrough(stroke: Stroke, order: number, seen: number, hidden: number): void {
    const blended = { transparent: true, depthWrite: false, uncut: true };
    this.draw(stroke, order, { ...blended, opacity: hidden, depthFunc: GreaterDepth });
    this.draw(stroke, order + 1, { ...blended, opacity: seen });
  }
}
