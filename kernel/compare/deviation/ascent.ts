/**
 * The step of a climb towards the greatest distance. The distance to a boundary is the least of the distances to its
 * pieces, so it has ridges, on which a plain gradient step would stall. Each probe nearby gives a plane above the
 * distance, and the step goes to the highest point under all of them (a cutting-plane method).
 */

/** The plane `height + x · step[0] + y · step[1]`, with heights measured from that of the present point. */
export interface Cut {
  height: number;
  x: number;
  y: number;
}

export interface Step {
  x: number;
  y: number;
  /** What the cuts promise there. */
  gain: number;
}

/** The best step no longer than `radius`: on the rim along a gradient or a ridge, or where three cuts meet. */
export function bestStep(cuts: readonly Cut[], radius: number): Step {
  let best: Step = { x: 0, y: 0, gain: 0 };
  const consider = (x: number, y: number): void => {
    if (!(x * x + y * y <= radius * radius * (1 + 1e-9))) return;
    let gain = Infinity;
    for (const cut of cuts) gain = Math.min(gain, cut.height + cut.x * x + cut.y * y);
    if (gain > best.gain * (1 + 1e-3)) best = { x, y, gain };
  };
  for (const [i, a] of cuts.entries()) {
    const slope = Math.hypot(a.x, a.y);
    consider((radius * a.x) / slope, (radius * a.y) / slope);
    for (let j = 0; j < i; j++) {
      const [x, y, rise] = [a.x - cuts[j].x, a.y - cuts[j].y, cuts[j].height - a.height];
      const square = x * x + y * y;
      const along = Math.sqrt((radius * radius - (rise * rise) / square) / square);
      for (const way of [0, along, -along]) consider((x * rise) / square - way * y, (y * rise) / square + way * x);
      for (let k = 0; k < j; k++) {
        const [otherX, otherY, otherRise] = [a.x - cuts[k].x, a.y - cuts[k].y, cuts[k].height - a.height];
        const determinant = x * otherY - y * otherX;
        consider((rise * otherY - y * otherRise) / determinant, (x * otherRise - rise * otherX) / determinant);
      }
    }
  }
  return best;
}
