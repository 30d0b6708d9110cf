import type { Picker } from './picking';
import { CORNERS, indicesOf } from './shape';
import type { LayerEntity, ScreenPoint, Size } from './types';

/** Each try is a pick, so a face of many triangles is only sampled. */
const MAX_TRIES = 24;

/** A whole pixel of the view at which a click picks the entity; null when it is hidden or out of view. */
export function locate(
  picker: Picker,
  { width, height }: Size,
  entity: LayerEntity,
  accept: (point: ScreenPoint) => boolean = () => true,
): ScreenPoint | null {
  const layer = picker.layers.find(({ id }) => id === entity.layer);
  if (!layer) return null;
  const screen = picker.screenPoints(layer, entity.kind);
  const indices = indicesOf(layer.shape[entity.kind], [entity.index]);
  const corners = CORNERS[entity.kind];
  const candidates: (ScreenPoint & { extent: number })[] = [];
  for (let at = 0; at < indices.length; at += corners) {
    const [xs, ys] = [0, 1].map((axis) => Array.from(indices.subarray(at, at + corners), (i) => screen[3 * i + axis]));
    const [x, y] = [xs, ys].map((values) => Math.round(values.reduce((sum, value) => sum + value) / corners));
    const area = Math.abs((xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]));
    if (x >= 0 && y >= 0 && x < width && y < height) candidates.push({ x, y, extent: area || 0 });
  }
  candidates.sort((a, b) => b.extent - a.extent);
  const stride = Math.ceil(candidates.length / MAX_TRIES);
  for (let at = 0; at < candidates.length; at += stride) {
    const point = { x: candidates[at].x, y: candidates[at].y };
    const picked = picker.pick(point, [entity.kind]);
    if (picked?.layer === entity.layer && picked.index === entity.index && accept(point)) return point;
  }
  return null;
}
