/** Turns a scene into pixels: shaded faces, with a line wherever one face ends and another begins. */
import type { Camera, Size } from './camera';
import { BACKGROUND, type Raster, rasterise } from './raster';
import type { Scene } from './scene';

export type Rgb = [red: number, green: number, blue: number];

export interface Picture extends Size {
  /** Red, green and blue, row by row. */
  pixels: Uint8Array;
}

export interface Paints {
  colourOf(owner: number): Rgb;
  /** For a scene with values. Null leaves the face's colour. */
  colourOfValue?(value: number): Rgb | null;
  /** The faces that show through whatever hides them. */
  showsThrough?(owner: number): boolean;
}

/** Samples along each side of a pixel. */
const OVERSAMPLING = 2;
const PAPER: Rgb = [255, 255, 255];
const INK: Rgb = [24, 30, 40];
/** Samples of depth between neighbours. A steeper step is one part of a face in front of another. */
const CLIFF = 60;
/** Of a face's colour, where it is turned from the light and where it faces it. */
const [DARKEST, BRIGHTEST] = [0.72, 1.06];
const HIDDEN_OPACITY = 0.35;

/** Marks the samples on both sides of each border, which gives true edges and silhouettes with no fight for depth. */
function bordersOf({ width, height, owners, depths }: Raster): Uint8Array {
  const borders = new Uint8Array(width * height);
  const compare = (a: number, b: number): void => {
    if (owners[a] !== owners[b] || (owners[a] !== BACKGROUND && Math.abs(depths[a] - depths[b]) > CLIFF))
      borders[a] = borders[b] = 1;
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0, sample = y * width; x < width; x++, sample++) {
      if (x + 1 < width) compare(sample, sample + 1);
      if (y + 1 < height) compare(sample, sample + width);
    }
  }
  return borders;
}

export function paint(scene: Scene, camera: Camera, { colourOf, colourOfValue, showsThrough }: Paints): Picture {
  const { width, height } = camera;
  const fine = { ...camera, width: width * OVERSAMPLING, height: height * OVERSAMPLING };
  const front = rasterise(scene, fine);
  const borders = bordersOf(front);
  const behind = showsThrough && rasterise(scene, fine, showsThrough);
  const hiddenBorders = behind && bordersOf(behind);
  const colours = new Map([...new Set(scene.owners)].map((owner) => [owner, colourOf(owner)]));
  const sums = new Float32Array(3 * width * height);
  const mix = (at: number, colour: Rgb, weight: number): void => {
    sums[at] += colour[0] * weight;
    sums[at + 1] += colour[1] * weight;
    sums[at + 2] += colour[2] * weight;
  };

  for (let y = 0; y < fine.height; y++) {
    for (let x = 0, sample = y * fine.width; x < fine.width; x++, sample++) {
      const at = 3 * (Math.floor(y / OVERSAMPLING) * width + Math.floor(x / OVERSAMPLING));
      const owner = front.owners[sample];
      const hidden = behind?.owners[sample] ?? BACKGROUND;
      let weight = 1 / OVERSAMPLING ** 2;
      if (hidden !== BACKGROUND && hidden !== owner) {
        const opacity = hiddenBorders?.[sample] ? 1 : HIDDEN_OPACITY;
        mix(at, colours.get(hidden) as Rgb, weight * opacity);
        weight *= 1 - opacity;
      }
      if (borders[sample]) mix(at, INK, weight);
      else if (owner === BACKGROUND) mix(at, PAPER, weight);
      else {
        const shade = DARKEST + (BRIGHTEST - DARKEST) * Math.max(0, (front.light[sample] + 0.3) / 1.3);
        const mapped = front.values && colourOfValue?.(front.values[sample]);
        mix(at, mapped ?? (colours.get(owner) as Rgb), weight * shade);
      }
    }
  }
  return { width, height, pixels: new Uint8Array(new Uint8ClampedArray(sums).buffer) };
}
