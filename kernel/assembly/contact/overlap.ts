/** How much of two parallel planar seats lies face to face. */
import { type Box, boxAround } from '../../base/box';
import { ascending, best } from '../../base/collections';
import { compose, fromColumns, invert, type Mat4, transformPoint } from '../../base/transform';
import { cross, perpendicular, type Vec3 } from '../../base/vector';
import { extent } from '../../model/brep/bounds';
import { placeBox } from './box-tree';
import type { Seat } from './seats';

const SCAN_LINES = 16;
/** Keeps the scan lines off the round fractions where edges lie. */
const SCAN_OFFSET = 0.4871;
/** The chords of a hole and of the shaft in it overlap by less than this share of the area that is scanned. */
const SLIVER = 0.015;
/** An overlap counts from this share of the smaller seat, however thin a rim that is. */
const THIN_RIM = 0.1;

/** The outline near `window`, in the coordinates that `toFlat` leads to. Holes elsewhere cannot change what is inside. */
function outlineIn(seat: Seat, toFlat: Mat4, window: Box): Vec3[][] {
  const height = transformPoint(toFlat, seat.datum.point)[2];
  const level: Box = { min: [window.min[0], window.min[1], height], max: [window.max[0], window.max[1], height] };
  const rings = seat.rings().near(placeBox(invert(toFlat), level), extent(window, 0) / SCAN_LINES);
  return rings.flatMap(({ lines }) => lines.map((line) => line.map((point) => transformPoint(toFlat, point))));
}

/** Where the scan line at `y` enters and leaves the outline. */
function crossings(outline: Vec3[][], y: number): number[] {
  const found: number[] = [];
  for (const line of outline) {
    for (let i = 1; i < line.length; i++) {
      const [from, to] = [line[i - 1], line[i]];
      if (from[1] > y !== to[1] > y) found.push(from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]));
    }
  }
  return ascending(found);
}

function sharedLength(first: number[], second: number[], { min, max }: Box): number {
  let length = 0;
  for (let i = 0; i + 1 < first.length; i += 2) {
    for (let k = 0; k + 1 < second.length; k += 2)
      length += Math.max(0, Math.min(first[i + 1], second[k + 1], max[0]) - Math.max(first[i], second[k], min[0]));
  }
  return length;
}

function flatFrame({ datum: { point, direction } }: Seat): Mat4 {
  const x = perpendicular(direction);
  return invert(fromColumns(x, cross(direction, x), direction, point));
}

/** In mm²; zero for a sliver. `toA` takes the coordinates of `b` to those of `a`. */
export function overlapArea(a: Seat, b: Seat, toA: Mat4): number {
  const frames = [flatFrame(a), compose(flatFrame(a), toA)];
  const [first, second] = [a, b].map(({ box }, side) => placeBox(frames[side], box));
  const window: Box = {
    min: [Math.max(first.min[0], second.min[0]), Math.max(first.min[1], second.min[1]), 0],
    max: [Math.min(first.max[0], second.max[0]), Math.min(first.max[1], second.max[1]), 0],
  };
  if (!(extent(window, 0) > 0 && extent(window, 1) > 0)) return 0;
  const outlines = [a, b].map((seat, side) => outlineIn(seat, frames[side], window));
  // Turned boxes are loose, and the outlines tell better which lines are worth scanning.
  const spans = outlines.map((outline) => boxAround(outline.flat()));
  const low = best([window, ...spans], ({ min }) => min[1])?.min[1] ?? 0;
  const high = best([window, ...spans], ({ max }) => -max[1])?.max[1] ?? 0;
  const step = (high - low) / SCAN_LINES;
  if (!(step > 0)) return 0;
  let area = 0;
  for (let line = 0; line < SCAN_LINES; line++) {
    const y = low + (line + SCAN_OFFSET) * step;
    area += step * sharedLength(crossings(outlines[0], y), crossings(outlines[1], y), window);
  }
  return area > Math.min(SLIVER * extent(window, 0) * (high - low), THIN_RIM * Math.min(a.area, b.area)) ? area : 0;
}

/** Whether a point lies over a planar seat. */
export function liesOver(seat: Seat, point: Vec3): boolean {
  const toFlat = flatFrame(seat);
  const flat = transformPoint(toFlat, point);
  const outline = outlineIn(seat, toFlat, { min: [flat[0] - 1, flat[1] - 1, 0], max: [flat[0] + 1, flat[1] + 1, 0] });
  return crossings(outline, flat[1]).filter((x) => x > flat[0]).length % 2 === 1;
}
