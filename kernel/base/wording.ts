/** Numbers, directions and counts as they stand on a drawing. */
import { norm, scale, type Vec3 } from './vector';

/** Enough for a thousandth of an inch (0.0254 mm) to show. */
const DECIMALS = 3;
/** A direction this close to an axis (as a cosine; about 0.08°) is named after it. */
const ON_AXIS = 1 - 1e-6;

/** Without trailing zeros, and never "-0". */
export const decimal = (value: number, decimals = DECIMALS): string => String(Number(value.toFixed(decimals)) + 0);
export const millimetres = (length: number): string => `${decimal(length)} mm`;
export const degrees = (radians: number): string => `${decimal((radians * 180) / Math.PI, 1)}°`;
export const diameterText = (diameter: number): string => `Ø${decimal(diameter)}`;
export const radiusText = (radius: number): string => `R${decimal(radius)}`;
export const pointText = (point: Vec3): string => `(${point.map((value) => decimal(value, 2)).join(', ')})`;
export const fromTo = (before: string, after: string): string => `${before} → ${after}`;

/** "+Z"; null for a direction along no axis. */
export function axisName(direction: Vec3): string | null {
  const along = scale(direction, 1 / norm(direction));
  const axis = along.findIndex((value) => Math.abs(value) > ON_AXIS);
  return axis < 0 ? null : `${along[axis] > 0 ? '+' : '−'}${'XYZ'[axis]}`;
}

export const directionText = (direction: Vec3): string => axisName(direction) ?? pointText(direction);

/** "2.5 mm in +X", or just the distance when the move follows no axis. */
export function moveText(offset: Vec3): string {
  const axis = axisName(offset);
  return axis ? `${millimetres(norm(offset))} in ${axis}` : millimetres(norm(offset));
}

/** "2 to 5.5 mm", or one length where they print alike. */
export function rangeText(lengths: number[]): string {
  const [least, most] = [Math.min, Math.max].map((pick) =>
    decimal(
      lengths.reduce((a, b) => pick(a, b)),
      2,
    ),
  );
  return least === most ? `${most} mm` : `${least} to ${most} mm`;
}

/** "+12%", with a decimal for a small change. */
export function percentChange(before: number, after: number): string {
  const percent = Math.abs((100 * (after - before)) / before);
  return `${after > before ? '+' : '−'}${decimal(percent, percent < 10 ? 1 : 0)}%`;
}

export function plural(noun: string): string {
  if (noun.endsWith('vertex')) return noun.replace(/ex$/, 'ices');
  if (noun.endsWith('torus')) return noun.replace(/us$/, 'i');
  if (noun.endsWith('body')) return noun.replace(/y$/, 'ies');
  return noun.endsWith('s') ? `${noun}es` : `${noun}s`;
}

/** "1 hole", "4 holes". */
export const counted = (count: number, noun: string): string => `${count} ${count === 1 ? noun : plural(noun)}`;
/** "hole", "4 holes". */
export const several = (count: number, noun: string): string => (count === 1 ? noun : counted(count, noun));
