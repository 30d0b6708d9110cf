/** The limits that several stages share. One that a single stage uses stands at the top of that stage. */

const DEGREE = Math.PI / 180;

/** Of the part's diagonal: positions this close are one place. Exporters write seven digits or more. */
export const POSITION_TOLERANCE = 2e-5;
/** mm. No file is trusted to be more exact than this. */
export const LEAST_TOLERANCE = 2e-4;
/** mm. However large the part, a move of this size is reported as a change. */
export const LARGEST_UNNOTICED_MOVE = 5e-3;
/** Radians. Directions this close are one direction. */
export const ANGLE_TOLERANCE = 0.03 * DEGREE;
/** Relative. Areas and lengths this close are equal; boundaries that are splines differ that much between exports. */
export const SIZE_TOLERANCE = 4e-4;
/** Relative. The same for a spline surface, which each system approximates and integrates in its own way. */
export const SPLINE_SIZE_TOLERANCE = 3e-3;

/** Radians. A face that turned less than this (draft, a changed slope) still faces the same way. */
export const SLIGHT_TURN = 14 * DEGREE;
/** Radians. A face that turned more than this is another face, unless its whole feature turned. */
export const LARGEST_TURN = 50 * DEGREE;
/** Of the part's diagonal: a feature this close to where its surroundings put it has not moved. */
export const STILL = 2e-3;

/** A face with more open neighbours than this, like the top of a perforated plate, tells nothing about any of them. */
export const CROWD = 48;
/** A face with less than this share of another's area, and on another surface, is hardly that face. */
export const SLIVER = 0.05;
/** Confidence from which a match is not put to the user. */
export const SURE = 0.8;
