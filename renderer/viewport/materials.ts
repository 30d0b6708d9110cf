/** Small shaders that a software rasteriser runs quickly. Colours stay in sRGB from the style sheet to the screen. */
import { DoubleSide, ShaderMaterial, type ShaderMaterialParameters, Vector2, Vector3, Vector4 } from 'three';
import { LESS, MORE } from '../../kernel/compare/deviation/colours';
import type { Rgb } from '../theme/colours';
import type { SectionPlane } from './types';

const VERTEX_HEAD = `
  uniform vec4 section;
  uniform vec2 viewSize;
  uniform float pixelRatio, depthPerPixel, lift, width;
  varying float beyond;
  vec4 place(vec3 point) {
    beyond = dot(section.xyz, (modelMatrix * vec4(point, 1.0)).xyz) - section.w;
    vec4 placed = projectionMatrix * modelViewMatrix * vec4(point, 1.0);
    placed.z -= lift * depthPerPixel;
    return placed;
  }`;

const FRAGMENT_HEAD = `
  uniform vec3 colour;
  uniform float opacity, pixelRatio;
  varying float beyond;
  void cut() {
    #if defined(SECTION) && !defined(UNCUT)
      if (beyond > 0.0) discard;
    #endif
  }
  float stripe(float lean, float pitch, float share) {
    return step(fract((gl_FragCoord.x + lean * gl_FragCoord.y) / (pitch * pixelRatio)), share);
  }`;

const FLAT = 'void main() { cut(); gl_FragColor = vec4(colour, opacity); }';

const LIGHT = `
  varying vec3 facing;
  float light() {
    vec3 n = normalize(gl_FrontFacing ? facing : -facing);
    return 0.58 + 0.27 * abs(n.z) + 0.25 * dot(n, vec3(-0.3, 0.74, 0.6));
  }`;

const BANDS = [...MORE, ...LESS].map((rgb) => `vec3(${rgb}) / 255.0`);

const SHADERS = {
  surface: [
    `attribute vec4 paint;
    uniform vec3 colour;
    varying vec3 facing;
    varying vec4 tint;
    void main() {
      facing = normalMatrix * normal;
      #ifdef PAINTED
        tint = paint;
      #else
        tint = vec4(colour, 0.0);
      #endif
      gl_Position = place(position);
    }`,
    `${LIGHT}
    varying vec4 tint;
    void main() {
      cut();
      gl_FragColor = vec4(tint.rgb * light() * (1.0 - 0.24 * tint.a * stripe(-1.0, 10.0, 0.38)), opacity);
    }`,
  ],
  /** The bands of `deviationColour`. They are shaded less than a plain face, so that they can be told from the legend. */
  field: [
    `attribute float value;
    varying vec3 facing;
    varying float signedValue;
    void main() { facing = normalMatrix * normal; signedValue = value; gl_Position = place(position); }`,
    `${LIGHT}
    uniform vec2 range;
    varying float signedValue;
    const vec3 bands[${BANDS.length}] = vec3[](${BANDS});
    void main() {
      cut();
      float share = (abs(signedValue) - range.x) / max(range.y - range.x, 1e-9);
      int band = int(clamp(share * ${MORE.length}.0, 0.0, ${MORE.length}.0 - 1.0)) + (signedValue > 0.0 ? 0 : ${MORE.length});
      gl_FragColor = vec4(share > 0.0 ? bands[band] * (0.5 + 0.5 * light()) : colour * light(), 1.0);
    }`,
  ],
  flat: ['void main() { gl_Position = place(position); }', FLAT],
  /** Edges fade as they crowd, or a part of many small features would be drawn black. */
  edge: [
    `uniform float spacing, mmPerPixel;
    varying float room;
    void main() {
      room = spacing > 0.0 ? spacing * length(modelMatrix[0].xyz) / mmPerPixel : 1e3;
      gl_Position = place(position);
    }`,
    'varying float room; void main() { cut(); gl_FragColor = vec4(colour, clamp(room / 5.0, 0.15, 0.9)); }',
  ],
  /** A line wider than a pixel: each corner knows the segment's other end and its own side. */
  ribbon: [
    `attribute vec4 other;
    void main() {
      vec2 far = place(other.xyz).xy;
      gl_Position = place(position);
      vec2 along = normalize((far - gl_Position.xy) * viewSize + 1e-9);
      gl_Position.xy += (vec2(-along.y, along.x) * other.w - 0.4 * along) * width / viewSize;
    }`,
    FLAT,
  ],
  dot: [
    'void main() { gl_Position = place(position); gl_PointSize = width * pixelRatio; }',
    'void main() { cut(); if (length(gl_PointCoord - 0.5) > 0.5) discard; gl_FragColor = vec4(colour, opacity); }',
  ],
  hatch: [
    'void main() { gl_Position = place(position); }',
    'void main() { gl_FragColor = vec4(colour * (1.0 - 0.3 * stripe(1.0, 6.0, 0.17)), 1.0); }',
  ],
};

export interface Look extends Omit<ShaderMaterialParameters, 'uniforms'> {
  shader: keyof typeof SHADERS;
  /** Without one, a surface takes its `paint` attribute. */
  colour?: Rgb;
  /** Pixels, of a ribbon or a dot. */
  width?: number;
  /** mm between the model's edges. */
  spacing?: number;
  /** Pixels towards the eye, so that a line wins against the faces it lies on. */
  lift?: number;
  /** Of a field: the values at which its first band starts and its last one ends. */
  range?: [number, number];
  /** Whether a section leaves it whole. */
  uncut?: boolean;
}

/** One material for each look, kept so that a hover compiles nothing. */
export class Materials {
  readonly shared = {
    section: { value: new Vector4() },
    viewSize: { value: new Vector2() },
    pixelRatio: { value: 1 },
    depthPerPixel: { value: 0 },
    mmPerPixel: { value: 1 },
  };
  private readonly made = new Map<string, ShaderMaterial>();
  private sectioned = false;

  get(look: Look): ShaderMaterial {
    const key = JSON.stringify(look);
    const material = this.made.get(key) ?? this.make(look);
    this.made.set(key, material);
    return material;
  }

  /** A shader that may discard is slower, so the test is compiled in only while there is a section. */
  setSection(section: SectionPlane | null): void {
    if (section) this.shared.section.value.set(...section.normal, section.offset);
    const sectioned = section !== null;
    if (sectioned === this.sectioned) return;
    this.sectioned = sectioned;
    for (const material of this.made.values()) {
      material.defines.SECTION = sectioned;
      material.needsUpdate = true;
    }
  }

  dispose(): void {
    for (const material of this.made.values()) material.dispose();
  }

  private make({
    shader,
    colour,
    width = 1,
    lift = 0,
    spacing = 0,
    opacity = 1,
    uncut = false,
    range = [0, 0],
    ...rest
  }: Look): ShaderMaterial {
    return new ShaderMaterial({
      vertexShader: VERTEX_HEAD + SHADERS[shader][0],
      fragmentShader: FRAGMENT_HEAD + SHADERS[shader][1],
      defines: { PAINTED: !colour, UNCUT: uncut, SECTION: this.sectioned },
      uniforms: {
        ...this.shared,
        colour: { value: new Vector3(...(colour ?? [])).divideScalar(255) },
        opacity: { value: opacity },
        width: { value: width },
        lift: { value: lift },
        spacing: { value: spacing },
        range: { value: new Vector2(...range) },
      },
      side: DoubleSide,
      transparent: opacity < 1,
      depthWrite: opacity === 1,
      ...rest,
    });
  }
}
