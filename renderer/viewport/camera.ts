import { Box3, Matrix4, OrthographicCamera, Quaternion, Sphere, Vector3 } from 'three';
import type { Vec3 } from '../../kernel/base/vector';
import type { ScreenPoint, Size } from './types';

/** From the model towards the eye. Z is up. */
export const STANDARD_VIEWS = {
  Isometric: [1, -1, 1],
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
  Top: [0, 0, 1],
  Bottom: [0, 0, -1],
} satisfies Record<string, Vec3>;

/** Radians a pixel: a drag across a small view turns the model about half way round. */
const ORBIT_RATE = 0.008;
/** The space left around a fitted model, as a factor. */
const FIT_MARGIN = 1.14;
/** The view's size as a share of the scene's. Further in, single precision shows; further out, the model is a dot. */
const ZOOM_RANGE = { min: 1e-5, max: 50 };

export interface Pose {
  orientation: Quaternion;
  target: Vector3;
  reach: number;
}

export function poseBetween(from: Pose, to: Pose, share: number): Pose {
  return {
    orientation: from.orientation.clone().slerp(to.orientation, share),
    target: from.target.clone().lerp(to.target, share),
    reach: from.reach + share * (to.reach - from.reach),
  };
}

/** The one orthographic camera of a viewport's views. */
export class Camera {
  readonly orientation = new Quaternion();
  readonly target = new Vector3();
  /** Of one view, in pixels. */
  size: Size = { width: 1, height: 1 };
  /** Half of the view's shorter side, in mm, so that what is fitted stays in view as the window is resized. */
  private reach = 1;
  private readonly scene = new Sphere(new Vector3(), 1);
  private readonly lens = new OrthographicCamera();

  constructor() {
    this.lookFrom(STANDARD_VIEWS.Isometric);
  }

  get pose(): Pose {
    return { orientation: this.orientation.clone(), target: this.target.clone(), reach: this.reach };
  }

  set pose({ orientation, target, reach }: Pose) {
    this.orientation.copy(orientation);
    this.target.copy(target);
    this.reach = reach;
  }

  get mmPerPixel(): number {
    return (2 * this.reach) / Math.min(this.size.width, this.size.height);
  }

  /** From the model towards the eye. */
  get backward(): Vector3 {
    return new Vector3(0, 0, 1).applyQuaternion(this.orientation);
  }

  enclose(bounds: Box3): void {
    if (!bounds.isEmpty()) bounds.getBoundingSphere(this.scene);
    this.scene.radius ||= 1;
  }

  lookFrom(direction: Vec3): void {
    const eye = new Vector3(...direction).normalize();
    const up = Math.abs(eye.z) > 0.999 ? new Vector3(0, Math.sign(eye.z), 0) : new Vector3(0, 0, 1);
    this.orientation.setFromRotationMatrix(new Matrix4().lookAt(eye, new Vector3(), up));
  }

  /** Centres the points. `margin` is how many times their extent the view shows, but never less than `least` mm. */
  fit(points: Vector3[], margin = FIT_MARGIN, least = 0): void {
    if (points.length === 0) return;
    const toView = this.orientation.clone().invert();
    const seen = new Box3().setFromPoints(points.map((point) => point.clone().applyQuaternion(toView)));
    const { x, y } = seen.getSize(new Vector3());
    const { width, height } = this.size;
    seen.getCenter(this.target).applyQuaternion(this.orientation);
    this.setReach(Math.max(least, margin * Math.max(x / width, y / height) * Math.min(width, height)) / 2);
  }

  orbit(right: number, down: number, pivot: Vector3 = this.target.clone()): void {
    const axis = new Vector3(-down, -right, 0);
    const angle = axis.length() * ORBIT_RATE;
    if (angle === 0) return;
    const turn = new Quaternion().setFromAxisAngle(axis.normalize().applyQuaternion(this.orientation), angle);
    this.target.sub(pivot).applyQuaternion(turn).add(pivot);
    this.orientation.premultiply(turn).normalize();
  }

  pan(right: number, down: number): void {
    this.target.add(new Vector3(-right, down, 0).multiplyScalar(this.mmPerPixel).applyQuaternion(this.orientation));
  }

  /** Magnifies by `factor`; what is under `at` stays there. */
  zoom(factor: number, at?: ScreenPoint): void {
    const [right, down] = at ? [at.x - this.size.width / 2, at.y - this.size.height / 2] : [0, 0];
    this.pan(-right, -down);
    this.setReach(this.reach / factor);
    this.pan(right, down);
  }

  /** The three.js camera, standing just outside the scene so that depth is used well. */
  focus(): OrthographicCamera {
    const { lens, backward, scene } = this;
    const [halfWidth, halfHeight] = [this.size.width, this.size.height].map((side) => (side * this.mmPerPixel) / 2);
    const depth = 2 * scene.radius;
    Object.assign(lens, { left: -halfWidth, right: halfWidth, top: halfHeight, bottom: -halfHeight });
    Object.assign(lens, { near: 0, far: 2 * depth });
    lens.quaternion.copy(this.orientation);
    lens.position
      .copy(this.target)
      .addScaledVector(backward, scene.center.clone().sub(this.target).dot(backward) + depth);
    lens.updateProjectionMatrix();
    lens.updateMatrixWorld();
    return lens;
  }

  /** Takes a point to pixels from the top left of a view, and to its depth, in pixels too. */
  toScreen(): Matrix4 {
    const k = 1 / this.mmPerPixel;
    return new Matrix4()
      .makeScale(k, -k, -k)
      .setPosition(this.size.width / 2, this.size.height / 2, 0)
      .multiply(new Matrix4().compose(this.target, this.orientation, new Vector3(1, 1, 1)).invert());
  }

  private setReach(reach: number): void {
    this.reach = Math.min(Math.max(reach, ZOOM_RANGE.min * this.scene.radius), ZOOM_RANGE.max * this.scene.radius);
  }
}
