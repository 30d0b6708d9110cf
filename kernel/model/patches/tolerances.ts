/** When two places, directions or sizes count as one. */

const DEGREE = Math.PI / 180;

/** Of the part's diagonal: positions this close are one place. Exporters write seven digits or more. */
export const POSITION_TOLERANCE = 2e-5;
/** mm. No file is trusted to be more exact than this. */
export const LEAST_TOLERANCE = 2e-4;
/** Radians. Directions this close are one direction. */
export const ANGLE_TOLERANCE = 0.03 * DEGREE;
/** Relative. Areas and lengths this close are equal; boundaries that are splines differ that much between exports. */
export const SIZE_TOLERANCE = 4e-4;
/** Relative. The same for a spline surface, which each system approximates and integrates in its own way. */
export const SPLINE_SIZE_TOLERANCE = 3e-3;
/** Fitted surfaces agree only to the tolerance of the fit, which is this many times looser. */
export const FITTED_LOOSENESS = 20;

/** mm: how close two positions must be to count as one, on a part with this diagonal. */
export const toleranceAt = (size: number): number => Math.max(LEAST_TOLERANCE, POSITION_TOLERANCE * size);

/** The same for a model whose file states an uncertainty. Some state one so large that small features would vanish in it. */
export function toleranceOf({ uncertainty = 0 }: { uncertainty?: number }, size: number): number {
  return Math.max(toleranceAt(size), Math.min(uncertainty, FITTED_LOOSENESS * toleranceAt(size)));
}
