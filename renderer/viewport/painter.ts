import {
  FramebufferTexture,
  Mesh,
  NoBlending,
  PlaneGeometry,
  type Scene,
  ShaderMaterial,
  Vector2,
  WebGLRenderer,
} from 'three';
import type { Camera } from './camera';
import { PASS } from './drawables';
import type { Materials } from './materials';
import type { Size } from './types';

/** However far the view is zoomed out, a lifted line must stay within the depth range. */
const MAX_DEPTH_PER_PIXEL = 0.01;

/**
 * Puts views on the canvas in two passes. The models' picture and depth are kept, so that a hover or a selection only
 * redraws the highlights over them: without a graphics card, the models of a big part take most of a second.
 */
export class Painter {
  /** How often anything was drawn, how often the models were, and the draw calls of the present picture. */
  readonly drawn = { frames: 0, models: 0, calls: 0 };
  private readonly renderer: WebGLRenderer;
  private readonly kept = { value: new FramebufferTexture(1, 1) };
  private readonly backdrop = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      uniforms: { picture: this.kept },
      vertexShader: 'void main() { gl_Position = vec4(position, 1.0); }',
      fragmentShader:
        'uniform sampler2D picture; void main() { gl_FragColor = texelFetch(picture, ivec2(gl_FragCoord.xy), 0); }',
      depthTest: false,
      depthWrite: false,
      blending: NoBlending,
    }),
  );
  private modelCalls = 0;

  /** Throws when WebGL 2 cannot be had. */
  constructor(
    canvas: HTMLCanvasElement,
    private readonly scene: Scene,
    private readonly materials: Materials,
  ) {
    this.renderer = new WebGLRenderer({
      canvas,
      antialias: true,
      alpha: true,
      stencil: true,
      preserveDrawingBuffer: true,
    });
    this.renderer.info.autoReset = false;
    this.renderer.autoClear = false;
    this.backdrop.frustumCulled = false;
    this.backdrop.layers.set(PASS.highlights);
    scene.add(this.backdrop);
  }

  get isSoftware(): boolean {
    const context = this.renderer.getContext();
    const info = context.getExtension('WEBGL_debug_renderer_info');
    return (
      !info || /swiftshader|llvmpipe|software|basic render/i.test(context.getParameter(info.UNMASKED_RENDERER_WEBGL))
    );
  }

  resize({ width, height }: Size): void {
    this.renderer.setDrawingBufferSize(width, height, window.devicePixelRatio);
    this.kept.value.dispose();
    this.kept.value = new FramebufferTexture(...this.renderer.getDrawingBufferSize(new Vector2()).toArray());
  }

  /** Each of `views` makes the scene show what that view holds. */
  paint(camera: Camera, views: readonly (() => void)[], withModels: boolean): void {
    const { renderer, drawn } = this;
    const { width, height } = camera.size;
    const lens = camera.focus();
    const { viewSize, pixelRatio, depthPerPixel, mmPerPixel } = this.materials.shared;
    viewSize.value.set(width, height);
    mmPerPixel.value = camera.mmPerPixel;
    pixelRatio.value = renderer.getPixelRatio();
    depthPerPixel.value = Math.min(MAX_DEPTH_PER_PIXEL, (2 * camera.mmPerPixel) / lens.far);
    const draw = (pass: number): number => {
      renderer.info.reset();
      lens.layers.set(pass);
      views.forEach((show, index) => {
        show();
        renderer.setViewport(index * width, 0, width, height);
        renderer.render(this.scene, lens);
      });
      return renderer.info.render.calls;
    };
    if (withModels) {
      // A clear obeys the write masks, which the last material drawn may have left off.
      renderer.state.buffers.depth.setMask(true);
      renderer.state.buffers.color.setMask(true);
      renderer.setClearColor(0, 0);
      renderer.clear();
      this.modelCalls = draw(PASS.models);
      renderer.copyFramebufferToTexture(this.kept.value);
      drawn.models++;
    }
    this.backdrop.visible = !withModels;
    drawn.calls = this.modelCalls + draw(PASS.highlights) - (withModels ? 0 : views.length);
    drawn.frames++;
  }

  dispose(): void {
    this.kept.value.dispose();
    this.backdrop.geometry.dispose();
    this.backdrop.material.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
