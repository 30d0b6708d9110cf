/** Whether, and how, one seat sits on or in another. */
import { type Mat4, transformVector } from '../../base/transform';
import { across, addScaled, cross, distance, dot, norm, subtract } from '../../base/vector';
import { type Datum, placeDatum, SAME_ANGLE } from '../datum';
import { liesOver, overlapArea } from './overlap';
import type { Seat } from './seats';

/** In mm. Surfaces this close touch: parts that were placed by hand or through a translator miss by about as much. */
export const TOUCHING = 0.02;
/** In radians. Normals and axes this close are parallel. */
export const PARALLEL = 1e-3;
/** In mm: the most room on each side of a shaft. The coarse series of ISO 273 gives an M36 bolt 3 mm. */
export const MAX_CLEARANCE = 3;
/** Of the shaft's radius. The coarse series gives an M2 bolt 30%, and a thread is drawn up to 25% into its tap hole. */
const CLEARANCE_SHARE = 1 / 3;
/** Two holes for one screw differ in radius by less than this factor, as a tap hole and a clearance hole do. */
const HOLE_RATIO = 1.7;

/** In the order in which they decide where a part sits. `holes` are two holes in line, with or without a bolt. */
export const FIT_KINDS = ['planes', 'seated', 'shaft', 'holes', 'tangent'] as const;
export type FitKind = (typeof FIT_KINDS)[number];

export interface Fit {
  kind: FitKind;
  type: 'touch' | 'concentric';
  /** Roughly the area in contact, in mm². */
  area: number;
  /** Between the two surfaces, in mm. Negative where the shaft is thicker than its hole. */
  clearance: number;
}

/** Two seats, with both datums in the coordinates of the first. */
interface Meeting {
  a: Seat;
  b: Seat;
  first: Datum;
  second: Datum;
  toA: Mat4;
}

const heightOf = ({ first, second }: Meeting): number => dot(subtract(second.point, first.point), first.direction);
const offAxis = ({ first, second }: Meeting): number =>
  norm(across(subtract(second.point, first.point), first.direction));
const isParallel = ({ first, second }: Meeting): boolean => norm(cross(first.direction, second.direction)) < PARALLEL;
const isSnug = (clearance: number, radius: number): boolean =>
  Math.abs(clearance) <= Math.min(MAX_CLEARANCE, CLEARANCE_SHARE * radius);

/** The stretch of the first axis that both seats reach; it ends before it starts where they lie apart. */
function sharedSpan(meeting: Meeting): [from: number, to: number] {
  const { a, b, first, second } = meeting;
  const ends = b.span.map((along) => heightOf(meeting) + along * dot(first.direction, second.direction));
  return [Math.max(a.span[0], Math.min(...ends)), Math.min(a.span[1], Math.max(...ends))];
}

/** Fillets about one axis only meet where they face each other. */
function faceEachOther({ a, b, first, toA }: Meeting): boolean {
  const sideways = [a.meanNormal, transformVector(toA, b.meanNormal)].map((normal) => across(normal, first.direction));
  return (
    a.isRound || b.isRound || dot(sideways[0], sideways[1]) < -norm(sideways[0]) * norm(sideways[1]) * Math.SQRT1_2
  );
}

function onPlane(meeting: Meeting): Fit | null {
  const { a, b, first, second, toA } = meeting;
  if (second.form === 'cone' || second.concave || Math.abs(heightOf(meeting) - second.radius) > TOUCHING) return null;
  if (second.form === 'plane') {
    const area = isParallel(meeting) && dot(first.direction, second.direction) < 0 ? overlapArea(a, b, toA) : 0;
    return area > 0 ? { kind: 'planes', type: 'touch', area, clearance: 0 } : null;
  }
  const lies = second.form === 'sphere' || (b.isRound && Math.abs(dot(first.direction, second.direction)) < PARALLEL);
  const facesPlane = dot(transformVector(toA, b.meanNormal), first.direction) < PARALLEL;
  const feet = second.form === 'sphere' ? [0] : [0, b.span[0] / 2, b.span[1] / 2];
  return lies && facesPlane && feet.some((along) => liesOver(a, addScaled(second.point, second.direction, along)))
    ? { kind: 'tangent', type: 'touch', area: 0, clearance: 0 }
    : null;
}

/** Two cylinders, or two cones. */
function coaxial(meeting: Meeting): Fit | null {
  const { a, b, first, second } = meeting;
  if (!isParallel(meeting) || !(first.concave || second.concave)) return null;
  const [from, to] = sharedSpan(meeting);
  const isRound = a.isRound && b.isRound;
  if (first.concave && second.concave) {
    const alike = Math.max(first.radius, second.radius) < HOLE_RATIO * Math.min(first.radius, second.radius);
    // Chamfers keep the two bores apart by up to a radius.
    const meet = first.form === 'cylinder' && from - to < first.radius && offAxis(meeting) <= TOUCHING;
    return isRound && alike && meet ? { kind: 'holes', type: 'concentric', area: first.radius, clearance: 0 } : null;
  }
  const slant = Math.abs(first.halfAngle - second.halfAngle);
  if (to - from <= TOUCHING || (first.form === 'cone' && dot(first.direction, second.direction) < 0)) return null;
  const middle = (from + to) / 2;
  const radii = [
    first.radius + middle * Math.tan(first.halfAngle),
    second.radius + (middle - heightOf(meeting)) * Math.tan(second.halfAngle),
  ];
  const [hole, shaft] = first.concave ? radii : [radii[1], radii[0]];
  const clearance = (hole - shaft) * Math.cos(first.halfAngle);
  const isTight = Math.abs(clearance) <= TOUCHING;
  if (!(isTight ? faceEachOther(meeting) : isRound && isSnug(clearance, shaft))) return null;
  if (offAxis(meeting) > Math.max(0, clearance) + TOUCHING) return null;
  const area = 2 * Math.PI * shaft * (to - from);
  return first.form === 'cone' && isTight && slant < SAME_ANGLE
    ? { kind: 'seated', type: 'touch', area, clearance }
    : { kind: 'shaft', type: 'concentric', area, clearance };
}

/** A ball in a cone, a bore or a socket. */
function ballIn(meeting: Meeting): Fit | null {
  const { a, b, first, second } = meeting;
  if (first.concave === second.concave) return null;
  const [area, height] = [Math.min(a.area, b.area), heightOf(meeting)];
  if (first.form === 'sphere') {
    const clearance = (first.radius - second.radius) * (first.concave ? 1 : -1);
    const isSeated = isSnug(clearance, second.radius) && distance(first.point, second.point) <= TOUCHING;
    return isSeated ? { kind: 'seated', type: 'concentric', area, clearance } : null;
  }
  const clearance = (first.radius + height * Math.tan(first.halfAngle)) * Math.cos(first.halfAngle) - second.radius;
  const touchesAt = height - second.radius * Math.sin(first.halfAngle);
  const isOnSeat = touchesAt >= a.span[0] - TOUCHING && touchesAt <= a.span[1] + TOUCHING;
  if (!first.concave || !a.isRound || !isOnSeat || offAxis(meeting) > TOUCHING || Math.abs(clearance) > TOUCHING)
    return null;
  return { kind: 'seated', type: first.form === 'cone' ? 'touch' : 'concentric', area, clearance };
}

/** `a` must not come after `b` in `DATUM_FORMS`. `toA` takes the coordinates of `b` to those of `a`. */
export function fitOf(a: Seat, b: Seat, toA: Mat4): Fit | null {
  const meeting = { a, b, first: a.datum, second: placeDatum(toA, b.datum), toA };
  if (a.datum.form === 'plane') return onPlane(meeting);
  if (b.datum.form === 'sphere') return ballIn(meeting);
  return a.datum.form === b.datum.form ? coaxial(meeting) : null;
}
