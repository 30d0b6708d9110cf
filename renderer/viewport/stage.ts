import { Box3, Scene, Vector3 } from 'three';
import type { Vec3 } from '../../kernel/base/vector';
import type { EntityKind } from '../../kernel/model/brep/types';
import { Camera, type Pose, poseBetween } from './camera';
import type { Cut } from './cut';
import { frameWithin } from './framing';
import { LayerScene } from './layer-scene';
import { Materials } from './materials';
import { Painter } from './painter';
import { Picker } from './picking';
import { Cap } from './section';
import { clearerView, openingCut } from './sight';
import type { Entities, Highlight, Picked, ScreenPoint, SectionPlane, Size, View } from './types';

export interface StageContent {
  views: readonly View[];
  highlights: readonly Highlight[];
  section: SectionPlane | null;
  showVertices: boolean;
  theme: string;
}

/** Long enough for the eye to follow a jump of the camera, too short to wait for. */
const GLIDE_MS = 220;

/** Views side by side on one canvas, with one camera, drawn only after something changed. */
export class Stage {
  readonly camera = new Camera();
  readonly painter: Painter;
  /** Called after each picture, while the camera still stands where that was taken. */
  readonly drawListeners = new Set<() => void>();
  private readonly materials = new Materials();
  private readonly scene = new Scene();
  private readonly cap = new Cap(this.materials);
  private readonly glides: boolean;
  private layers = new Map<string, LayerScene>();
  private views: LayerScene[][] = [];
  private section: SectionPlane | null = null;
  private pickers: Picker[] = [];
  private size: Size = { width: 0, height: 0 };
  private pendingFrame = 0;
  private modelsChanged = true;
  /** How the camera was last aimed, to aim it again at another size. Null once the user has moved it. */
  private aim: (() => void) | null = null;
  /** Only the picture glides: the camera is at its goal at once. */
  private glide: { from: Pose; start: number } | null = null;

  /** Throws when WebGL 2 cannot be had. */
  constructor(readonly canvas: HTMLCanvasElement) {
    this.painter = new Painter(canvas, this.scene, this.materials);
    this.glides = !this.painter.isSoftware && !matchMedia('(prefers-reduced-motion)').matches;
    this.scene.add(this.cap.mesh);
    canvas.addEventListener('webglcontextrestored', () => this.resize(this.size));
  }

  show({ views, highlights, section, ...setting }: StageContent): void {
    const kept = new Map<string, LayerScene>();
    const layout = (): string => JSON.stringify([this.views.map((view) => view.map(({ id }) => id)), this.section]);
    const [oldLayout, oldCount] = [layout(), this.views.length];
    let changed = false;
    this.views = views.map((view) =>
      view.layers.map((layer) => {
        const old = this.layers.get(layer.id);
        const scene = old?.hasShapeOf(layer) ? old : new LayerScene(layer, this.materials);
        if (scene !== old) this.scene.add(scene.group);
        if (scene.update(layer, { ...setting, section })) changed = true;
        if (scene.highlight(highlights)) this.redraw();
        kept.set(layer.id, scene);
        return scene;
      }),
    );
    for (const [id, old] of this.layers) if (kept.get(id) !== old) old.dispose();
    this.layers = kept;
    this.section = section;
    if (!changed && layout() === oldLayout) return;
    this.camera.enclose(this.bounds());
    this.cap.place(section, this.bounds());
    if (views.length !== oldCount) this.resize(this.size);
    this.viewChanged();
  }

  resize(size: Size): void {
    if (size.width === 0 || size.height === 0) return;
    this.size = size;
    this.painter.resize(size);
    this.camera.size = { width: size.width / Math.max(1, this.views.length), height: size.height };
    this.aim?.();
    this.viewChanged();
  }

  /** Every move of the camera by the user goes through here. */
  move(change: (camera: Camera) => void): void {
    this.aim = null;
    this.glide = null;
    change(this.camera);
    this.viewChanged();
  }

  /** Shows everything, from `direction` if one is given. */
  fit(direction?: Vec3): void {
    this.aimBy(() => this.camera.fit(this.outline()), direction);
  }

  /** Fits a new scene, which has no earlier picture to glide from. */
  reset(): void {
    this.fit();
    this.glide = null;
  }

  frame(entities: readonly Entities[], direction?: Vec3): void {
    const points = this.pointsOf(entities);
    if (points.length > 0) this.aimBy(() => frameWithin(this.camera, points, this.outline()), direction);
  }

  frameAround(points: readonly Vec3[], direction?: Vec3): void {
    const vectors = points.map((point) => new Vector3(...point));
    this.aimBy(() => frameWithin(this.camera, vectors, this.outline()), direction);
  }

  /** Frames entities, and turns to them if they are hidden. With `mayCut`, it gives the section that buried ones need. */
  reveal(entities: readonly Entities[], mayCut = false): Cut | null {
    const subjects = entities.flatMap(({ layer: id, kind, indices }) => {
      const layer = this.layers.get(id);
      return layer && indices.length > 0 ? [{ layer, kind, indices, among: this.solidsIn(this.viewOf(id)) }] : [];
    });
    const { direction, isBuried } = clearerView(subjects, this.camera.backward, this.modelSize);
    const opening = isBuried && mayCut ? openingCut(subjects, this.camera.backward, this.modelSize) : undefined;
    this.frame(entities, opening?.direction ?? direction);
    return opening?.cut ?? null;
  }

  /** Frames faces from the side that they face. */
  lookAt(entities: readonly Entities[]): void {
    const facing = new Vector3();
    for (const { layer, kind, indices } of entities) {
      if (kind === 'face') facing.add(this.layers.get(layer)?.facing(indices) ?? new Vector3());
    }
    if (facing.lengthSq() > 0) this.frame(entities, facing.toArray());
    else if (this.section) this.frame(entities);
    else this.reveal(entities);
  }

  pointsOf(entities: readonly Entities[]): Vector3[] {
    return entities.flatMap(({ layer, kind, indices }) => this.layers.get(layer)?.outlineOf(kind, indices) ?? []);
  }

  bounds(): Box3 {
    return [...this.layers.values()].reduce((box, layer) => box.union(layer.bounds()), new Box3());
  }

  get modelSize(): number {
    return this.bounds().getSize(new Vector3()).length();
  }

  layer(id: string): LayerScene | undefined {
    return this.layers.get(id);
  }

  viewOf(layer: string): number {
    return this.views.findIndex((view) => view.some(({ id }) => id === layer));
  }

  /** The view that a point of the canvas lies in, and the point within that view. */
  resolve({ x, y }: ScreenPoint): { view: number; point: ScreenPoint } {
    const view = Math.max(0, Math.min(this.views.length - 1, Math.floor(x / this.camera.size.width)));
    return { view, point: { x: x - view * this.camera.size.width, y } };
  }

  picker(view: number): Picker {
    this.pickers[view] ??= new Picker(this.solidsIn(view), this.camera.toScreen(), this.section);
    return this.pickers[view];
  }

  pick(onCanvas: ScreenPoint, kinds: readonly EntityKind[]): Picked | null {
    const { view, point } = this.resolve(onCanvas);
    return kinds.length > 0 ? this.picker(view).pick(point, kinds) : null;
  }

  dispose(): void {
    cancelAnimationFrame(this.pendingFrame);
    for (const layer of this.layers.values()) layer.dispose();
    this.cap.mesh.geometry.dispose();
    this.materials.dispose();
    this.painter.dispose();
  }

  private solidsIn(view: number): LayerScene[] {
    return (this.views[view] ?? []).filter((layer) => !layer.isGhost);
  }

  private outline(): Vector3[] {
    return [...this.layers.values()].flatMap((layer) => layer.outline());
  }

  private aimBy(aim: () => void, direction?: Vec3): void {
    const from = this.camera.pose;
    if (direction) this.camera.lookFrom(direction);
    aim();
    this.aim = aim;
    if (JSON.stringify(from) === JSON.stringify(this.camera.pose)) return;
    this.glide = this.glides ? { from, start: performance.now() } : null;
    this.viewChanged();
  }

  private viewChanged(): void {
    this.pickers = [];
    this.modelsChanged = true;
    this.redraw();
  }

  private redraw(): void {
    this.pendingFrame ||= requestAnimationFrame(() => {
      this.pendingFrame = 0;
      if (this.size.width > 0) this.draw();
    });
  }

  private draw(): void {
    const { camera, glide } = this;
    const goal = camera.pose;
    const progress = glide ? (performance.now() - glide.start) / GLIDE_MS : 1;
    if (glide && progress < 1) camera.pose = poseBetween(glide.from, goal, 1 - (1 - progress) ** 3);
    const shows = this.views.map((view) => (): void => {
      for (const layer of this.layers.values()) layer.group.visible = view.includes(layer);
    });
    this.painter.paint(camera, shows, this.modelsChanged);
    for (const listener of this.drawListeners) listener();
    camera.pose = goal;
    this.modelsChanged = progress < 1;
    if (progress < 1) this.redraw();
  }
}
