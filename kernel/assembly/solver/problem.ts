import { type Mat4, transformPoint, transformVector } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import { type Equation, type Frame, type Residual, residualsOf } from './equations';

/** In mm: how closely a constraint must hold. An angle counts over the size of the larger component. */
export const TOLERANCE = 1e-6;

/** The same for an inferred mate, whose surfaces are only as exact as two files, perhaps from two systems. */
export const CONTACT_TOLERANCE = 0.01;

export interface RigidBody {
  matrix: Mat4;
  fixed: boolean;
  /** In its own coordinates. */
  centre: Vec3;
  /** Its diagonal, in mm. */
  size: number;
  /** The groups that it moves with where the mates allow, the outermost first. */
  within?: string[];
}

/** A frame in the coordinates of its body. */
export interface MateEnd extends Frame {
  body: number;
}

export interface Mate {
  ends: [MateEnd, MateEnd];
  equations: Equation[];
  /** Looser equations, for when the preferred ones cannot hold beside the other mates. */
  fallback?: Equation[];
  /** It was inferred: it gives way to the others, and is never worth turning a body over for. */
  isContact?: boolean;
}

export interface Problem {
  bodies: RigidBody[];
  /** Where mates contradict each other, the earlier ones hold. */
  mates: Mate[];
}

/** The placement of every body. */
export type Poses = readonly Mat4[];

/** Mates that have to be solved together, and the bodies that may move for them. */
export interface Block {
  bodies: readonly RigidBody[];
  moving: number[];
  mates: Mate[];
}

export function framesOf({ ends }: Mate, poses: Poses): Frame[] {
  return ends.map(({ body, point, direction }) => ({
    point: transformPoint(poses[body], point),
    direction: transformVector(poses[body], direction),
  }));
}

export function mateResiduals(mate: Mate, bodies: readonly RigidBody[], [a, b]: Frame[]): Residual[] {
  const reach = Math.max(...mate.ends.map(({ body }) => bodies[body].size));
  return mate.equations.flatMap((equation) => residualsOf(equation, a, b, reach));
}

/** By how much a mate misses, in mm. */
export function errorOf(mate: Mate, bodies: readonly RigidBody[], poses: Poses): number {
  return Math.hypot(...mateResiduals(mate, bodies, framesOf(mate, poses)).map(({ value }) => value));
}

export const toleranceOf = ({ isContact }: Mate): number => (isContact ? CONTACT_TOLERANCE : TOLERANCE);

/** Whether every mate holds to this share of its tolerance. */
export const holds = ({ bodies, mates }: Block, poses: Poses, share = 1): boolean =>
  mates.every((mate) => errorOf(mate, bodies, poses) <= share * toleranceOf(mate));

export const loosened = (mate: Mate): Mate => ({
  ...mate,
  equations: mate.fallback ?? mate.equations,
  fallback: undefined,
});
