import {
  BackSide,
  Box3,
  BufferAttribute,
  type BufferGeometry,
  DecrementWrapStencilOp,
  FrontSide,
  Group,
  IncrementWrapStencilOp,
  Matrix4,
  Plane,
  Vector3,
} from 'three';
import { IDENTITY } from '../../kernel/brep/transform';
import type { EntityKind, PerKind } from '../../kernel/brep/types';
import { type Colour, rgbOf } from '../theme/colours';
import { type Attributes, drawable, geometryOf, ORDER } from './drawables';
import { Marks } from './marks';
import type { Materials } from './materials';
import type { Pickable } from './picking';
import { cutOutline } from './section';
import { boundsOf, indicesOf, type Shape, shapeOf } from './shape';
import type { Highlight, Layer, SectionPlane } from './types';

/** Pixels. */
const PLAIN_VERTEX_WIDTH = 5;
/** Enough points to fit a view to; the rest of a big model's lie among them. */
const MAX_OUTLINE_POINTS = 3000;

/** Faces whose mean normal is shorter than this face no way in particular. */
const MIN_FACING = 0.05;

/** What a layer's look depends on, besides the layer. */
export interface Setting {
  theme: string;
  showVertices: boolean;
  section: SectionPlane | null;
}

const sameItems = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/** One layer as three.js objects: one for its faces, one for its edges, and one for each colour of mark. */
export class LayerScene implements Pickable {
  readonly id: string;
  readonly shape: Shape;
  readonly matrix = new Matrix4();
  readonly group = Object.assign(new Group(), { matrixAutoUpdate: false, matrix: this.matrix });
  private readonly attributes: PerKind<Attributes>;
  private readonly geometries: Record<'faces' | 'edges', BufferGeometry> & { solids?: BufferGeometry };
  private readonly ownBounds: Box3;
  private readonly highlighted = new Map<Highlight['style'], { highlights: Highlight[]; marks: Marks }>();
  private ownOutline?: Vector3[];
  private base?: Marks;
  private look: unknown[] = [];

  constructor(
    private layer: Layer,
    private readonly materials: Materials,
  ) {
    this.id = layer.id;
    this.shape = shapeOf(layer);
    const { face, edge, vertex } = this.shape;
    this.attributes = {
      face: {
        position: new BufferAttribute(face.points, 3),
        normal: new BufferAttribute(face.normals, 3),
        paint: new BufferAttribute(new Uint8Array((4 * face.points.length) / 3), 4, true),
      },
      edge: { position: new BufferAttribute(edge.points, 3) },
      vertex: { position: new BufferAttribute(vertex.points, 3) },
    };
    this.geometries = {
      faces: geometryOf(this.attributes.face, face.indices),
      edges: geometryOf(this.attributes.edge, edge.indices),
    };
    this.ownBounds = this.localBounds('face', face.indices).union(this.localBounds('edge', edge.indices));
  }

  get isGhost(): boolean {
    return (this.layer.opacity ?? 1) < 1;
  }

  hasShapeOf({ mesh, brep, bodyMatrices }: Layer): boolean {
    return mesh === this.layer.mesh && brep === this.layer.brep && bodyMatrices === this.layer.bodyMatrices;
  }

  /** Whether anything changed. */
  update(layer: Layer, setting: Setting): boolean {
    const moved = !sameItems(this.matrix.elements, layer.matrix ?? IDENTITY);
    this.layer = layer;
    if (moved) this.ownOutline = undefined;
    this.matrix.fromArray(layer.matrix ?? IDENTITY);
    this.group.matrixWorldNeedsUpdate = true;
    const { colour, colours, striped, opacity } = layer;
    const cut = setting.section && this.inOwnSpace(setting.section);
    const look = [
      colour,
      colours?.face,
      colours?.edge,
      colours?.vertex,
      striped,
      opacity,
      setting.theme,
      setting.showVertices,
      JSON.stringify(cut),
    ];
    if (sameItems(look, this.look)) return moved;
    this.look = look;
    this.paintFaces();
    this.dress(setting.showVertices, cut);
    this.highlight([]);
    return true;
  }

  /** Whether anything changed. */
  highlight(all: readonly Highlight[]): boolean {
    let changed = false;
    for (const style of ['selected', 'hovered'] as const) {
      const highlights = all.filter((item) => item.layer === this.id && item.style === style && item.indices.length);
      const shown = this.highlighted.get(style);
      const partsOf = (items: Highlight[]): unknown[] =>
        items.flatMap(({ kind, colour, outline, indices }) => [kind, colour, outline, ...indices]);
      if (sameItems(partsOf(highlights), partsOf(shown?.highlights ?? []))) continue;
      shown?.marks.dispose();
      const marks = this.newMarks();
      for (const highlight of highlights) marks.highlight(highlight);
      this.highlighted.set(style, { highlights, marks });
      changed = true;
    }
    return changed;
  }

  bounds(): Box3 {
    return this.ownBounds.clone().applyMatrix4(this.matrix);
  }

  /** Points, in the view's space, that span some entities of a kind, or all. */
  outline(kind: EntityKind, entities?: readonly number[]): Vector3[] {
    const { points, indices } = this.shape[kind];
    const chosen = entities ? indicesOf(this.shape[kind], entities) : indices;
    const stride = Math.ceil(chosen.length / MAX_OUTLINE_POINTS);
    return Array.from({ length: stride && Math.ceil(chosen.length / stride) }, (_, at) =>
      new Vector3().fromArray(points, 3 * chosen[at * stride]).applyMatrix4(this.matrix),
    );
  }

  wholeOutline(): Vector3[] {
    this.ownOutline ??= [...this.outline('face'), ...this.outline('vertex')];
    return this.ownOutline;
  }

  /** The way that some faces face together, in the view's space; zero when they face every way, as in a hole. */
  facing(faces: readonly number[]): Vector3 {
    const [sum, chosen] = [new Vector3(), faces.flatMap((face) => this.layer.brep?.faces[face] ?? [])];
    for (const { meanNormal, area } of chosen) sum.addScaledVector(new Vector3(...meanNormal), area);
    const total = chosen.reduce((all, { area }) => all + area, 0);
    return sum.length() > MIN_FACING * total ? sum.transformDirection(this.matrix) : new Vector3();
  }

  dispose(): void {
    this.highlight([]);
    this.base?.dispose();
    this.group.removeFromParent();
    for (const geometry of Object.values(this.geometries)) geometry.dispose();
  }

  private localBounds(kind: EntityKind, indices: Uint32Array): Box3 {
    const { min, max } = boundsOf(this.shape[kind].points, indices);
    return new Box3(new Vector3(...min), new Vector3(...max));
  }

  private inOwnSpace({ normal, offset }: SectionPlane): SectionPlane {
    const plane = new Plane(new Vector3(...normal), -offset).applyMatrix4(this.matrix.clone().invert());
    return { normal: plane.normal.toArray(), offset: -plane.constant };
  }

  private newMarks(): Marks {
    const { shape, attributes, materials } = this;
    const marks = new Marks({ shape, attributes, materials, brep: this.layer.brep });
    this.group.add(marks.group);
    return marks;
  }

  /** A point's paint is its face's colour, and in the fourth byte whether it is striped. */
  private paintFaces(): void {
    const { colour = 'model', colours, striped } = this.layer;
    const { paint } = this.attributes.face;
    const { indices, starts } = this.shape.face;
    const packed = (name: Colour): number => rgbOf(name).reduce((sum, byte, at) => sum | (byte << (8 * at)), 0);
    const words = new Uint32Array(paint.array.buffer).fill(packed(colour));
    for (const face of new Set([...(colours?.face?.keys() ?? []), ...(striped ?? [])])) {
      const word = packed(colours?.face?.get(face) ?? colour) | (striped?.has(face) ? 0xff << 24 : 0);
      for (let at = starts[face]; at < starts[face + 1]; at++) words[indices[at]] = word;
    }
    paint.needsUpdate = true;
  }

  private dress(showVertices: boolean, cut: SectionPlane | null): void {
    const { colour, colours, opacity = 1, brep } = this.layer;
    const { materials, isGhost } = this;
    this.base?.dispose();
    const base = this.newMarks();
    this.base = base;
    // Faces stand back from their edges, and a ghost behind a solid face in the same place.
    const offset = isGhost ? 2 : 1;
    const behind = { polygonOffset: true, polygonOffsetFactor: offset, polygonOffsetUnits: 8 * offset ** 3 };
    const surface = materials.get({ shader: 'surface', opacity, ...behind });
    const lineColour = rgbOf(isGhost && colour ? colour : 'edge');
    const line = materials.get({
      shader: 'flat',
      colour: lineColour,
      opacity: isGhost ? 0.9 : 1,
      lift: isGhost ? 0 : 0.3,
    });
    base.group.add(
      drawable('triangles', this.geometries.faces, surface, isGhost ? ORDER.ghost : ORDER.faces),
      drawable('lines', this.geometries.edges, line, isGhost ? ORDER.ghost : ORDER.edges),
    );
    if (isGhost) return;
    if (showVertices && brep) base.tint('vertex', [...brep.vertices.keys()], 'edge', PLAIN_VERTEX_WIDTH);
    for (const kind of ['edge', 'vertex'] as const) {
      const byColour = new Map<Colour, number[]>();
      for (const [entity, name] of colours?.[kind] ?? [])
        byColour.get(name)?.push(entity) ?? byColour.set(name, [entity]);
      for (const [name, entities] of byColour) base.tint(kind, entities, name);
    }
    if (!cut) return;
    this.markCutMaterial(base.group);
    base.outlineCut(cutOutline(this.shape.face, cut));
  }

  /** Leaves the stencil non-zero where the section plane lies inside a solid, for the cap to fill. */
  private markCutMaterial(group: Group): void {
    const solids = this.layer.brep?.bodies.flatMap((body) => (body.closed ? body.faces : [])) ?? [];
    this.geometries.solids ??= geometryOf(this.attributes.face, indicesOf(this.shape.face, solids));
    const counting = {
      shader: 'flat',
      colorWrite: false,
      depthWrite: false,
      depthTest: false,
      stencilWrite: true,
    } as const;
    for (const look of [
      { ...counting, side: BackSide, stencilZPass: IncrementWrapStencilOp },
      { ...counting, side: FrontSide, stencilZPass: DecrementWrapStencilOp },
    ]) {
      group.add(drawable('triangles', this.geometries.solids, this.materials.get(look), ORDER.stencil));
    }
  }
}
