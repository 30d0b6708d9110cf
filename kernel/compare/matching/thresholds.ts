/** The limits that several stages share. One that a single stage uses stands at the top of that stage. */

const DEGREE = Math.PI / 180;

/** mm. However large the part, a move of this size is reported as a change. */
export const LARGEST_UNNOTICED_MOVE = 5e-3;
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
