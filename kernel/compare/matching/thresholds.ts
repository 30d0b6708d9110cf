/** The limits that several stages share. One that a single stage uses stands at the top of that stage. */

const DEGREE = Math.PI / 180;

/** Radians. A face that turned less than this (draft, a changed slope) still faces the same way. */
export const SLIGHT_TURN = 14 * DEGREE;
/** Radians. A face that turned more than this is another face, unless its whole feature turned. */
export const LARGEST_TURN = 50 * DEGREE;
/** Of the part's diagonal: a feature this close to where its surroundings put it has not moved. */
export const STILL = 2e-3;

/** A face with more open neighbours than this, like the top of a perforated plate, tells nothing about any of them. */
export const CROWD = 48;
/** The confidence of a match that an ID confirms. IDs are copied and reused now and then, so it is no certainty. */
export const CONFIRMED = 0.99;
