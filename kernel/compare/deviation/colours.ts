/** The colours of the deviation map, which the workbench and the report share. */

export type Rgb = [red: number, green: number, blue: number];

/** From just beyond the tolerance to the greatest deviation. Warm is more material; the colour-blind tell them apart. */
export const MORE: Rgb[] = [
  [254, 224, 110],
  [253, 180, 74],
  [244, 124, 52],
  [222, 66, 40],
  [168, 18, 38],
];
export const LESS: Rgb[] = [
  [166, 230, 236],
  [104, 192, 232],
  [62, 144, 218],
  [48, 94, 196],
  [52, 46, 150],
];

/** The limits of the bands of colour on either side, from the tolerance up to the greatest deviation. */
export function bandLimits(tolerance: number, max: number): number[] {
  return Array.from(
    { length: MORE.length + 1 },
    (_, i) => tolerance + (i * Math.max(0, max - tolerance)) / MORE.length,
  );
}

/** Null within the tolerance, where the model keeps its plain colour. */
export function deviationColour(value: number, tolerance: number, max: number): Rgb | null {
  if (!(Math.abs(value) > tolerance) || max <= tolerance) return null;
  const band = Math.floor((MORE.length * (Math.abs(value) - tolerance)) / (max - tolerance));
  return (value > 0 ? MORE : LESS)[Math.min(MORE.length - 1, band)];
}
