import { Box3, Vector3 } from 'three';
import type { Camera } from './camera';

/** The view is this many times as large as a framed entity, so that its surroundings tell where it is. */
const FRAME_MARGIN = 2.4;
/** Framing shows at least this share of the scene, unless the entity would then be a speck. */
const FRAME_CONTEXT = 0.45;
/** How many times its own size the view may be before a framed entity is a speck. */
const SPECK = 6;

const extentOf = (points: Vector3[]): number => new Box3().setFromPoints(points).getSize(new Vector3()).length();

/** Brings `points` to the middle with their surroundings, but never shows more than the whole `scene`. */
export function frameWithin(camera: Camera, points: Vector3[], scene: Vector3[]): void {
  const [own, context] = [extentOf(points), FRAME_CONTEXT * extentOf(scene)];
  camera.fit(scene);
  const whole = camera.mmPerPixel;
  camera.fit(points, FRAME_MARGIN, own > 0 ? Math.min(context, SPECK * own) : context);
  if (camera.mmPerPixel > whole) camera.fit(scene);
}
