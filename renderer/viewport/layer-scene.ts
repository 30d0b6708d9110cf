import { Box3, Group, Matrix4, Plane, Vector3 } from 'three';
import { IDENTITY } from '../../kernel/base/transform';
import type { Vec3 } from '../../kernel/base/vector';
import type { EntityKind } from '../../kernel/model/brep/types';
import type { Marks } from './marks';
import type { Materials } from './materials';
import type { Pickable } from './picking';
import { extremesOf, indicesOf, type Shape, shapeOf } from './shape';
import { Skin } from './skin';
import type { Highlight, Layer, SectionPlane } from './types';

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

/** One layer in the scene. It rebuilds only what a change of the layer, or of the highlights, calls for. */
export class LayerScene implements Pickable {
  readonly id: string;
  readonly shape: Shape;
  readonly matrix = new Matrix4();
  readonly group = Object.assign(new Group(), { matrixAutoUpdate: false, matrix: this.matrix });
  private readonly skin: Skin;
  private readonly extremes: Vec3[];
  private readonly highlighted = new Map<Highlight['style'], { highlights: Highlight[]; marks: Marks }>();
  private theme = '';
  private base?: Marks;
  private look: unknown[] = [];

  constructor(
    private layer: Layer,
    materials: Materials,
  ) {
    this.id = layer.id;
    this.shape = shapeOf(layer);
    this.skin = new Skin(this.shape, layer.brep, materials);
    this.extremes = [this.shape.face, this.shape.edge].flatMap(({ points, indices }) => extremesOf(points, indices));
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
    this.base?.dispose();
    this.base = this.skin.dress(layer, setting.showVertices, cut);
    this.group.add(this.base.group);
    if (setting.theme !== this.theme) this.highlight([]);
    this.theme = setting.theme;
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
      const marks = this.skin.newMarks();
      this.group.add(marks.group);
      for (const highlight of highlights) marks.highlight(highlight);
      this.highlighted.set(style, { highlights, marks });
      changed = true;
    }
    return changed;
  }

  /** A box that holds the layer, however it is turned. */
  bounds(): Box3 {
    return new Box3().setFromArray(this.extremes.flat()).applyMatrix4(this.matrix);
  }

  /** Points, in the view's space, that span the layer. */
  outline(): Vector3[] {
    return this.extremes.map((point) => new Vector3(...point).applyMatrix4(this.matrix));
  }

  outlineOf(kind: EntityKind, entities: readonly number[]): Vector3[] {
    const extremes = extremesOf(this.shape[kind].points, indicesOf(this.shape[kind], entities));
    return extremes.map((point) => new Vector3(...point).applyMatrix4(this.matrix));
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
    this.skin.dispose();
  }

  private inOwnSpace({ normal, offset }: SectionPlane): SectionPlane {
    const plane = new Plane(new Vector3(...normal), -offset).applyMatrix4(this.matrix.clone().invert());
    return { normal: plane.normal.toArray(), offset: -plane.constant };
  }
}
