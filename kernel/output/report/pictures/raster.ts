/** A depth-buffer rasteriser, so that pictures need neither a display nor a GPU. */
import { addScaled, unit } from '../../../base/vector';
import { type Camera, pixelsPerMm, type Size } from './camera';
import type { Scene } from './scene';

export const BACKGROUND = -1;

/** What is nearest to the eye at the centre of each pixel, row by row. */
export interface Raster extends Size {
  /** One of the scene's owners, or `BACKGROUND`. */
  owners: Int32Array;
  /** In pixels towards the eye. */
  depths: Float32Array;
  /** The cosine between the surface's visible side and the light. */
  light: Float32Array;
  /** Set when the scene has values. */
  values?: Float32Array;
}

/** Of a triangle's own size. Closes the cracks that rounding leaves between neighbours. */
const OVERLAP = 1e-7;
const NO_VALUES = [0, 0, 0];

export function rasterise(scene: Scene, camera: Camera, shows?: (owner: number) => boolean): Raster {
  const { width, height, view, extent } = camera;
  const { corners, normals } = scene;
  const owners = new Int32Array(width * height).fill(BACKGROUND);
  const depths = new Float32Array(width * height).fill(-Infinity);
  const light = new Float32Array(width * height);
  const values = scene.values && new Float32Array(width * height);
  const k = pixelsPerMm(camera);
  // From over the viewer's left shoulder, so that the three sides of a box differ.
  const lamp = unit(addScaled(addScaled(view.back, view.up, 0.9), view.right, -0.25));
  const along = (list: Float32Array, at: number, axis: number[]): number =>
    list[at] * axis[0] + list[at + 1] * axis[1] + list[at + 2] * axis[2];
  const xAt = (at: number): number => (along(corners, at, view.right) - extent.left) * k - 0.5;
  const yAt = (at: number): number => (extent.top - along(corners, at, view.up)) * k - 0.5;
  const zAt = (at: number): number => along(corners, at, view.back) * k;

  for (let triangle = 0; triangle < scene.owners.length; triangle++) {
    const owner = scene.owners[triangle];
    if (shows && !shows(owner)) continue;
    const a = 9 * triangle;
    const ax = xAt(a);
    const bx = xAt(a + 3);
    const cx = xAt(a + 6);
    const left = Math.ceil(Math.max(0, Math.min(ax, bx, cx)));
    const right = Math.min(width - 1, Math.max(ax, bx, cx));
    if (left > right) continue;
    const ay = yAt(a);
    const by = yAt(a + 3);
    const cy = yAt(a + 6);
    const top = Math.ceil(Math.max(0, Math.min(ay, by, cy)));
    const bottom = Math.min(height - 1, Math.max(ay, by, cy));
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (top > bottom || area === 0) continue;

    // The weights u and v of the second and third corner are linear in x and y.
    const ux = (cy - ay) / area;
    const vx = (ay - by) / area;
    const az = zAt(a);
    const bz = zAt(a + 3);
    const cz = zAt(a + 6);
    const facing = area < 0 ? 1 : -1;
    const al = facing * along(normals, a, lamp);
    const bl = facing * along(normals, a + 3, lamp);
    const cl = facing * along(normals, a + 6, lamp);
    const [av, bv, cv] = scene.values?.subarray(3 * triangle, 3 * triangle + 3) ?? NO_VALUES;
    for (let y = top | 0; y <= bottom; y++) {
      const u0 = ((ax - cx) * (y - ay)) / area - ux * ax;
      const v0 = ((bx - ax) * (y - ay)) / area - vx * ax;
      const w0 = 1 - u0 - v0;
      const from = Math.max(left, entryOf(u0, ux), entryOf(v0, vx), entryOf(w0, -ux - vx));
      const to = Math.min(right, -entryOf(u0, -ux), -entryOf(v0, -vx), -entryOf(w0, ux + vx));
      if (from > to) continue;
      for (let x = Math.ceil(from) | 0; x <= to; x++) {
        const u = u0 + ux * x;
        const v = v0 + vx * x;
        const depth = az + u * (bz - az) + v * (cz - az);
        const pixel = y * width + x;
        if (depth <= depths[pixel]) continue;
        depths[pixel] = depth;
        owners[pixel] = owner;
        light[pixel] = al + u * (bl - al) + v * (cl - al);
        if (values) values[pixel] = av + u * (bv - av) + v * (cv - av);
      }
    }
  }
  return { width, height, owners, depths, light, values };
}

/** The x from which a rising weight is no longer negative. */
const entryOf = (weight: number, slope: number): number => (slope > 0 ? (-OVERLAP - weight) / slope : -Infinity);
