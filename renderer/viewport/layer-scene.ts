import { Box3, Group, Matrix4, Plane, Vector3 } from 'three';
import { compose, IDENTITY, type Mat4 } from '../../kernel/base/transform';
import type { Vec3 } from '../../kernel/base/vector';
import { entitiesOf } from '../../kernel/model/brep/topology';
import type { Brep, EntityKind } from '../../kernel/model/brep/types';
import type { Marks } from './marks';
import type { Materials } from './materials';
import type { Pickable } from './picking';
import { countTo, extremesOf, indicesOf, placementsOf, type Shape, shapeOf } from './shape';
import { Skin } from './skin';
import type { Highlight, Layer, Picked, SectionPlane } from './types';

/** Faces whose mean normal is shorter than this face no way in particular. */
const MIN_FACING = 0.05;
const FAINT_OPACITY = 0.16;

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
  /** The copies that are seen through. */
  private readonly faint?: { shape: Shape; skin: Skin };
  private readonly ownExtremes: Vec3[];
  /** With those of the strokes. */
  private extremes: Vec3[] = [];
  private readonly highlighted = new Map<Highlight['style'], { highlights: Highlight[]; marks: Marks[] }>();
  private theme = '';
  private base: Marks[] = [];
  private look: unknown[] = [];

  constructor(
    private layer: Layer,
    materials: Materials,
  ) {
    this.id = layer.id;
    this.shape = shapeOf(layer);
    this.skin = new Skin(this.shape, layer.brep, materials);
    if (layer.looks?.some((copies) => copies?.includes('faint'))) {
      const shape = shapeOf(layer, 'faint');
      this.faint = { shape, skin: new Skin(shape, layer.brep, materials) };
    }
    this.ownExtremes = this.shapes
      .flatMap(({ face, edge }) => [face, edge])
      .flatMap(({ points, indices }) => extremesOf(points, indices));
  }

  get brep(): Brep | undefined {
    return this.layer.brep;
  }

  get isGhost(): boolean {
    return (this.layer.opacity ?? 1) < 1;
  }

  hasShapeOf({ mesh, brep, bodyMatrices, looks }: Layer): boolean {
    const { layer } = this;
    return sameItems([mesh, brep, bodyMatrices, looks], [layer.mesh, layer.brep, layer.bodyMatrices, layer.looks]);
  }

  copiesOf(kind: EntityKind, index: number): number[] {
    const { brep, looks } = this.layer;
    if (!brep) return [0];
    const { body } = entitiesOf(brep, kind)[index];
    return [...brep.bodies[body].placements.keys()].filter((copy) => !looks?.[body]?.[copy]);
  }

  /** Takes one copy of an entity from where the B-rep describes it to the view's space. */
  placementOf({ kind, index, copy }: Omit<Picked, 'point'>): Mat4 {
    const { brep, matrix } = this.layer;
    return compose(matrix ?? IDENTITY, placementsOf(this.layer, brep ? entitiesOf(brep, kind)[index].body : 0)[copy]);
  }

  /** Whether anything changed. */
  update(layer: Layer, setting: Setting): boolean {
    const moved = !sameItems(this.matrix.elements, layer.matrix ?? IDENTITY);
    this.layer = layer;
    this.matrix.fromArray(layer.matrix ?? IDENTITY);
    this.group.matrixWorldNeedsUpdate = true;
    const { colour, colours, striped, opacity, strokes, field } = layer;
    const cut = setting.section && this.inOwnSpace(setting.section);
    const look = [
      colour,
      colours?.face,
      colours?.edge,
      colours?.vertex,
      striped,
      opacity,
      strokes,
      field?.map,
      field?.tolerance,
      field?.max,
      setting.theme,
      setting.showVertices,
      JSON.stringify(cut),
    ];
    if (sameItems(look, this.look)) return moved;
    this.look = look;
    for (const marks of this.base) marks.dispose();
    this.base = [this.skin.dress(layer, setting.showVertices, cut)];
    if (this.faint) this.base.push(this.faint.skin.dress({ ...layer, opacity: FAINT_OPACITY }, false, null));
    this.group.add(...this.base.map((marks) => marks.group));
    const loose = (strokes ?? []).flatMap(({ segments, triangles }) => [segments, triangles]);
    this.extremes = [...this.ownExtremes, ...loose.flatMap((points) => extremesOf(points, countTo(points.length / 3)))];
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
      for (const marks of shown?.marks ?? []) marks.dispose();
      const made = [this.skin, ...(this.faint ? [this.faint.skin] : [])].map((skin) => skin.newMarks());
      for (const marks of made) {
        this.group.add(marks.group);
        for (const highlight of highlights) marks.highlight(highlight);
      }
      this.highlighted.set(style, { highlights, marks: made });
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
    const extremes = this.shapes.flatMap((shape) => extremesOf(shape[kind].points, indicesOf(shape[kind], entities)));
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
    for (const marks of this.base) marks.dispose();
    this.group.removeFromParent();
    this.skin.dispose();
    this.faint?.skin.dispose();
  }

  private get shapes(): Shape[] {
    return this.faint ? [this.shape, this.faint.shape] : [this.shape];
  }

  private inOwnSpace({ normal, offset }: SectionPlane): SectionPlane {
    const plane = new Plane(new Vector3(...normal), -offset).applyMatrix4(this.matrix.clone().invert());
    return { normal: plane.normal.toArray(), offset: -plane.constant };
  }
}
