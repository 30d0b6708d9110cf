/** How much material came and went in a box, summed along lines that are spread evenly through it. */
import type { Box } from '../../../base/box';
import { SKEW } from '../../../base/sweep';
import { addScaled, type Vec3 } from '../../../base/vector';
import { extent, perAxis } from '../../../model/brep/bounds';
import { intervalIn, type Line } from './crossings';
import type { Interval, Overlay } from './overlay';

/** mm³. */
export interface Material {
  added: number;
  removed: number;
}

/** Lines through each of three sides of the box: at first, and at most. */
const LINES = { first: 16, most: 256 };
/** The count of lines is doubled until that changes the result by less than `settled`; above `most` it is no result. */
const CHANGE = { settled: 0.04, most: 0.2 };
/** With more of the lines slipping between faces than this share, the solids are not closed well enough to tell. */
const MOST_LOST = 0.1;
/** With more of the material than this share running on out of the box, it is part of a larger change. */
const MOST_CUT_OFF = 0.35;
/** Material of unknown origin counts if at least this share as much of its kind is known to belong. */
const LEAST_ATTESTED = 0.03;
/** The steps of the R2 sequence, whose points fill a square evenly however many are taken. */
const SPREAD = [0.7548776662, 0.569840291];

/** Whether an interval belongs to the change in hand. */
export type Belonging = 'yes' | 'no' | 'unknown';

/** One of the lines that enter a box through its lower side on an axis. They are skew in the box's own proportions. */
function lineThrough(box: Box, side: number, index: number): Line {
  const share = (axis: number): number => (axis === side ? 0 : (0.5 + index * SPREAD[(axis - side + 2) % 3]) % 1);
  return {
    origin: perAxis((axis) => box.min[axis] + share(axis) * extent(box, axis)),
    direction: perAxis((axis) => SKEW[axis] * extent(box, axis)),
  };
}

/** Null if it cannot be told. */
export function materialIn(
  overlay: Overlay,
  box: Box,
  belongs: (interval: Interval, middle: Vec3) => Belonging,
): Material | null {
  if (!overlay.isSolid) return null;
  const volume = extent(box, 0) * extent(box, 1) * extent(box, 2);
  const totals = { added: { yes: 0, no: 0, unknown: 0 }, removed: { yes: 0, no: 0, unknown: 0 } };
  let [cast, lost, cutOff] = [0, 0, 0];
  const castNext = (): void => {
    const side = cast % 3;
    const line = lineThrough(box, side, Math.floor(cast++ / 3));
    const [, end] = intervalIn(box, line) ?? [0, 0];
    const intervals = overlay.intervalsAlong(line);
    if (!intervals) lost++;
    for (const interval of intervals ?? []) {
      const [from, to] = [Math.max(0, interval.from.at), Math.min(end, interval.to.at)];
      if (to <= from) continue;
      const belonging = belongs(interval, addScaled(line.origin, line.direction, (from + to) / 2));
      const amount = 3 * (to - from) * SKEW[side] * volume;
      totals[interval.gain > 0 ? 'added' : 'removed'][belonging] += amount;
      if (belonging === 'yes' && (interval.from.at < 0 || interval.to.at > end)) cutOff += amount;
    }
  };
  const estimate = ({ yes, unknown }: Record<Belonging, number>): number =>
    (yes + (yes >= LEAST_ATTESTED * unknown ? unknown : 0)) / (cast - lost);
  let last: Material | null = null;
  for (let lines = LINES.first; ; lines *= 2) {
    while (cast < 3 * lines) castNext();
    if (lost > MOST_LOST * cast && lines > LINES.first) return null;
    const found = { added: estimate(totals.added), removed: estimate(totals.removed) };
    const whole = found.added + found.removed;
    const change = last
      ? (Math.abs(found.added - last.added) + Math.abs(found.removed - last.removed)) / whole
      : Infinity;
    if (lines >= LINES.most || (lines > 2 * LINES.first && change <= CHANGE.settled))
      return change <= CHANGE.most && cutOff / (cast - lost) <= MOST_CUT_OFF * whole ? found : null;
    last = found;
  }
}
