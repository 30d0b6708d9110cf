/**
 * Small motions of the bodies of a block. A body's six unknowns are the shift of its centre and its turn about that
 * centre, times its size, so that all are in mm.
 */
import {
  column,
  compose,
  invert,
  type Mat4,
  rotation,
  rotationAngle,
  transformPoint,
  translation,
} from '../../base/transform';
import { add, addScaled, cross, dot, norm, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { type Row, UNKNOWNS } from './elimination';
import { AXES } from './equations';
import { type Block, framesOf, mateResiduals, type Poses, type RigidBody } from './problem';

export type Motion = Map<number, number[]>;

export const centreOf = (body: RigidBody, pose: Mat4): Vec3 => transformPoint(pose, body.centre);

/** The rows that ask a motion to cancel every residual. */
export function linearise({ bodies, moving, mates }: Block, poses: Poses): Row[] {
  const movable = new Set(moving);
  return mates.flatMap((mate) => {
    const frames = framesOf(mate, poses);
    const ends = mate.ends
      .map(({ body }, end) => ({ body, end, lever: subtract(frames[end].point, centreOf(bodies[body], poses[body])) }))
      .filter(({ body }) => movable.has(body));
    const involved = ends.map(({ body }) => body);
    return mateResiduals(mate, bodies, frames).map(({ value, byPoint, byTurn }) => {
      const entries: number[] = [];
      for (const { body, end, lever } of ends) {
        const byShift = scale(byPoint, end === 0 ? -1 : 1);
        entries.push(...byShift, ...scale(add(cross(lever, byShift), byTurn[end]), 1 / bodies[body].size));
      }
      entries.push(-value);
      return { bodies: involved, entries };
    });
  });
}

/** The rows that ask a motion to leave every residual as it is. */
export function tangents(block: Block, poses: Poses): Row[] {
  const rows = linearise(block, poses);
  for (const { entries } of rows) entries[entries.length - 1] = 0;
  return rows;
}

/** The rows that pull a body's shift (`first` 0) or turn (`first` 3) towards `target`. */
export function pull(body: number, first: 0 | 3, weight: number, target: Vec3 = [0, 0, 0]): Row[] {
  return target.map((wanted, k) => {
    const entries: number[] = new Array(UNKNOWNS + 1).fill(0);
    entries[first + k] = weight;
    entries[UNKNOWNS] = weight * wanted;
    return { bodies: [body], entries };
  });
}

/** Turns a placed body about its centre. */
export function turned(body: RigidBody, pose: Mat4, axis: Vec3, angle: number): Mat4 {
  return angle === 0 ? pose : compose(rotation(axis, angle, centreOf(body, pose)), pose);
}

export function largestTurn({ bodies }: Block, motion: Motion): number {
  return Math.max(0, ...[...motion].map(([body, values]) => Math.hypot(...values.slice(3)) / bodies[body].size));
}

export function moved({ bodies }: Block, poses: Poses, motion: Motion, fraction: number): Poses {
  const next = [...poses];
  for (const [index, values] of motion) {
    const [body, shift, turn] = [bodies[index], values.slice(0, 3) as Vec3, values.slice(3) as Vec3];
    const pose = turned(body, poses[index], turn, (fraction * norm(turn)) / body.size);
    next[index] = compose(translation(scale(shift, fraction)), pose);
  }
  return next;
}

/** The axis, times the angle, of the turn that takes a body back to where it began. */
export function turnHome(body: RigidBody, pose: Mat4): Vec3 {
  const m = compose(body.matrix, invert(pose));
  const angle = rotationAngle(m);
  const skew: Vec3 = [m[6] - m[9], m[8] - m[2], m[1] - m[4]];
  if (angle < Math.PI / 2) return scale(unit(skew), angle);
  // Towards half a turn the skew part vanishes, and the symmetric part holds the axis.
  const axis = AXES.map((basis, k) =>
    addScaled(add(column(m, k), [m[k], m[4 + k], m[8 + k]]), basis, -2 * Math.cos(angle)),
  ).reduce((best, next) => (norm(next) > norm(best) ? next : best));
  return scale(unit(axis), dot(axis, skew) < 0 ? -angle : angle);
}

export const shiftHome = (body: RigidBody, pose: Mat4): Vec3 =>
  subtract(centreOf(body, body.matrix), centreOf(body, pose));
