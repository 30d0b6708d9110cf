import { Box3, Mesh, NotEqualStencilFunc, PlaneGeometry, Scene, Vector3, WebGLRenderer } from 'three';
import type { EntityKind } from '../../kernel/brep/types';
import { rgbOf } from '../theme/colours';
import { Camera } from './camera';
import { ORDER } from './drawables';
import { LayerScene } from './layer-scene';
import { Materials } from './materials';
import { Picker } from './picking';
import type { Entities, Highlight, Picked, ScreenPoint, SectionPlane, Size, View } from './types';

export interface StageContent {
  views: readonly View[];
  highlights: readonly Highlight[];
  section: SectionPlane | null;
  showVertices: boolean;
  theme: string;
}

/** A framed entity fills this part of the view, so that its surroundings tell where it is. */
const FRAME_MARGIN = 2.4;
/** Framing shows at least this share of the scene, unless the entity would then be a speck. */
const FRAME_CONTEXT = 0.3;
/** How many times its own size the view may be before a framed entity is a speck. */
const SPECK = 14;

/** Draws views side by side on one canvas, with one camera, and only after something changed. */
export class Stage {
  readonly camera = new Camera();
  /** Frames drawn so far, and the draw calls of the last. */
  readonly drawn = { frames: 0, calls: 0 };
  onDraw?: () => void;
  private readonly renderer: WebGLRenderer;
  private readonly materials = new Materials();
  private readonly scene = new Scene();
  private readonly cap: Mesh = Object.assign(new Mesh(new PlaneGeometry()), { renderOrder: ORDER.cap });
  private layers = new Map<string, LayerScene>();
  private views: LayerScene[][] = [];
  private section: SectionPlane | null = null;
  private pickers: Picker[] = [];
  private size: Size = { width: 0, height: 0 };
  private pendingFrame = 0;
  /** How the camera was last aimed, to aim it again at another size. Null once the user has moved it. */
  private aim: (() => void) | null = null;

  /** Throws when WebGL 2 cannot be had. */
  constructor(readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true, stencil: true });
    this.renderer.info.autoReset = false;
    this.scene.add(this.cap);
    canvas.addEventListener('webglcontextrestored', () => this.redraw());
  }

  show({ views, highlights, section, showVertices, theme }: StageContent): void {
    const setting = { theme, showVertices, sectioned: section !== null };
    const kept = new Map<string, LayerScene>();
    const layout = (): string => JSON.stringify([this.views.map((view) => view.map(({ id }) => id)), this.section]);
    const [oldLayout, oldCount] = [layout(), this.views.length];
    let changed = false;
    this.views = views.map((view) =>
      view.layers.map((layer) => {
        const old = this.layers.get(layer.id);
        const scene = old?.hasShapeOf(layer) ? old : new LayerScene(layer, this.materials);
        if (scene !== old) this.scene.add(scene.group);
        if (scene.update(layer, setting)) changed = true;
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
    this.placeSection();
    if (views.length !== oldCount) this.resize(this.size);
    this.viewChanged();
  }

  resize(size: Size): void {
    if (size.width === 0 || size.height === 0) return;
    this.size = size;
    this.renderer.setDrawingBufferSize(size.width, size.height, window.devicePixelRatio);
    this.camera.size = { width: size.width / Math.max(1, this.views.length), height: size.height };
    this.aim?.();
    this.viewChanged();
  }

  /** Every move of the camera by the user goes through here. */
  move(change: (camera: Camera) => void): void {
    this.aim = null;
    change(this.camera);
    this.viewChanged();
  }

  fit(): void {
    this.aimBy(() => this.camera.fit(this.outline()));
  }

  frame(entities: readonly Entities[]): void {
    const points = this.pointsOf(entities);
    if (points.length === 0) return;
    const own = new Box3().setFromPoints(points).getSize(new Vector3()).length();
    const context = FRAME_CONTEXT * this.bounds().getSize(new Vector3()).length();
    this.aimBy(() => {
      this.camera.fit(this.outline());
      const whole = this.camera.mmPerPixel;
      this.camera.fit(points, FRAME_MARGIN, own > 0 ? Math.min(context, SPECK * own) : context);
      if (this.camera.mmPerPixel > whole) this.camera.fit(this.outline());
    });
  }

  pointsOf(entities: readonly Entities[]): Vector3[] {
    return entities.flatMap(({ layer, kind, indices }) => this.layers.get(layer)?.outline(kind, indices) ?? []);
  }

  bounds(): Box3 {
    return [...this.layers.values()].reduce((box, layer) => box.union(layer.bounds()), new Box3());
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
    const solid = (this.views[view] ?? []).filter((layer) => !layer.isGhost);
    this.pickers[view] ??= new Picker(solid, this.camera.toScreen(), this.section);
    return this.pickers[view];
  }

  pick(onCanvas: ScreenPoint, kinds: readonly EntityKind[]): Picked | null {
    const { view, point } = this.resolve(onCanvas);
    return kinds.length > 0 ? this.picker(view).pick(point, kinds) : null;
  }

  dispose(): void {
    cancelAnimationFrame(this.pendingFrame);
    for (const layer of this.layers.values()) layer.dispose();
    this.cap.geometry.dispose();
    this.materials.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private outline(): Vector3[] {
    return [...this.layers.values()].flatMap((layer) => layer.outline());
  }

  private aimBy(aim: () => void): void {
    this.move(aim);
    this.aim = aim;
  }

  private viewChanged(): void {
    this.pickers = [];
    this.redraw();
  }

  private placeSection(): void {
    const { section, cap } = this;
    this.materials.setSectioned(section !== null);
    cap.visible = section !== null;
    if (!section) return;
    const [normal, bounds] = [new Vector3(...section.normal), this.bounds()];
    const centre = bounds.getCenter(new Vector3());
    this.materials.shared.section.value.set(...section.normal, section.offset);
    cap.material = this.materials.get({
      shader: 'hatch',
      colour: rgbOf('cut'),
      stencilWrite: true,
      stencilFunc: NotEqualStencilFunc,
    });
    cap.position.copy(centre).addScaledVector(normal, section.offset - normal.dot(centre));
    cap.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), normal);
    cap.scale.setScalar(bounds.getSize(new Vector3()).length());
  }

  private redraw(): void {
    this.pendingFrame ||= requestAnimationFrame(() => {
      this.pendingFrame = 0;
      if (this.size.width > 0) this.draw();
    });
  }

  private draw(): void {
    const { renderer, camera } = this;
    const { width, height } = camera.size;
    const lens = camera.focus();
    const { viewSize, pixelRatio, depthPerPixel } = this.materials.shared;
    viewSize.value.set(width, height);
    pixelRatio.value = renderer.getPixelRatio();
    depthPerPixel.value = Math.min(0.01, (2 * camera.mmPerPixel) / lens.far);
    renderer.info.reset();
    renderer.setScissorTest(true);
    this.views.forEach((view, index) => {
      for (const layer of this.layers.values()) layer.group.visible = view.includes(layer);
      renderer.setViewport(index * width, 0, width, height);
      renderer.setScissor(index * width, 0, width, height);
      renderer.render(this.scene, lens);
    });
    this.drawn.frames++;
    this.drawn.calls = renderer.info.render.calls;
    this.onDraw?.();
  }
}
