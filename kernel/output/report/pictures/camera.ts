import { cross, dot, unit, type Vec3 } from '../../../base/vector';

export interface Size {
  width: number;
  height: number;
}

/** The axes of an orthographic view with Z upright. */
export interface View {
  right: Vec3;
  up: Vec3;
  /** From the model to the eye. */
  back: Vec3;
}

/** Bounds along a view's `right` and `up`, in mm. */
export interface Extent {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export interface Camera extends Size {
  view: View;
  extent: Extent;
}

export function viewFrom(direction: Vec3): View {
  const back = unit(direction);
  const right = unit(cross([0, 0, 1], back));
  return { right, up: cross(back, right), back };
}

/** Of lists of x, y and z. */
export function extentOf({ right, up }: View, lists: ArrayLike<number>[]): Extent {
  const extent = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const list of lists) {
    for (let at = 0; at < list.length; at += 3) {
      const x = list[at] * right[0] + list[at + 1] * right[1] + list[at + 2] * right[2];
      const y = list[at] * up[0] + list[at + 1] * up[1] + list[at + 2] * up[2];
      if (x < extent.left) extent.left = x;
      if (x > extent.right) extent.right = x;
      if (y < extent.bottom) extent.bottom = y;
      if (y > extent.top) extent.top = y;
    }
  }
  return extent.left <= extent.right ? extent : { left: -1, right: 1, bottom: -1, top: 1 };
}

/** The width in mm that a picture of this shape needs to hold `extent`. */
export function spanOf(extent: Extent, { width, height }: Size): number {
  return Math.max(extent.right - extent.left, ((extent.top - extent.bottom) * width) / height, Number.EPSILON);
}

/** Looks at the middle of `target` and shows `span` mm across. */
export function cameraOn(view: View, target: Extent, span: number, size: Size): Camera {
  const [x, y] = [(target.left + target.right) / 2, (target.bottom + target.top) / 2];
  const [across, high] = [span / 2, (span * size.height) / size.width / 2];
  return { ...size, view, extent: { left: x - across, right: x + across, bottom: y - high, top: y + high } };
}

export const pixelsPerMm = ({ width, extent }: Camera): number => width / (extent.right - extent.left);

/** From the picture's top left corner. */
export function pixelOf(camera: Camera, point: Vec3): [x: number, y: number] {
  const { view, extent } = camera;
  const k = pixelsPerMm(camera);
  return [(dot(point, view.right) - extent.left) * k, (extent.top - dot(point, view.up)) * k];
}
