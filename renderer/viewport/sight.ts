/** Finds the side from which some entities can be seen, by casting rays from a few of their points towards the eye. */
import { Ray, Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../kernel/base/vector';
import type { EntityKind } from '../../kernel/model/brep/types';
import type { Pickable } from './picking';
import { hitsFaces } from './ray-cast';
import { CORNERS, indicesOf } from './shape';

/** The isometric corners, then views that look almost along an axis, into deep pockets. */
const VIEWPOINTS: Vec3[] = [
  ...[1, -1].flatMap((z) => [-1, 1].flatMap((y) => [1, -1].map((x): Vec3 => [x, y, z]))),
  ...[3.5, -3.5].flatMap((far): Vec3[] => [
    [1, -1, far],
    [1, far, 1],
    [far, -1, 1],
  ]),
];
const SAMPLES = 8;
/** The share of their area that entities must show. A plane shows 0.58 from a corner, a shallow hole about 0.15. */
const IN_SIGHT = 0.1;
/** A side that shows this share ends the search. */
const IN_FULL_SIGHT = 0.2;
/** A side that shows less than this share is not worth a turn. */
const GLIMPSE = 0.04;
/** A side a quarter turn away must face the entities this much more to be tried first, so that turns stay short. */
const TURN_COST = 0.3;
/** Turning disorients, so it has to show this many times more than staying. */
const WORTH_TURNING = 3;
/** A ray starts this share of the model's size away from its point, clear of the facets around it. */
const CLEARANCE = 1e-3;

export interface Subject {
  layer: Pickable;
  kind: EntityKind;
  indices: readonly number[];
  /** The layers that may hide it. */
  among: readonly Pickable[];
}

interface Sample {
  point: Vector3;
  /** Null on an edge or a vertex. */
  normal: Vector3 | null;
  among: readonly Pickable[];
}

const triangle = new Triangle();

/** The last corner stands in for those that a segment or a point lacks. */
function primitiveAt(points: Float32Array, indices: Uint32Array, at: number, corners = 3): Triangle {
  triangle.a.fromArray(points, 3 * indices[at]);
  triangle.b.fromArray(points, 3 * indices[at + Math.min(1, corners - 1)]);
  triangle.c.fromArray(points, 3 * indices[at + corners - 1]);
  return triangle;
}

/** Spread evenly over the area of faces, and over the segments of edges. */
function samplesOf({ layer: { shape, matrix }, kind, indices: entities, among }: Subject): Sample[] {
  const [{ points }, indices, corners] = [shape[kind], indicesOf(shape[kind], entities), CORNERS[kind]];
  const weightAt = (at: number): number => (kind === 'face' ? primitiveAt(points, indices, at).getArea() : 1);
  let total = 0;
  for (let at = 0; at < indices.length; at += corners) total += weightAt(at);
  const samples: Sample[] = [];
  for (let at = 0, passed = 0; at < indices.length; at += corners) {
    passed += weightAt(at);
    while (SAMPLES * passed > (samples.length + 0.5) * total) {
      const primitive = primitiveAt(points, indices, at, corners);
      const normal = kind === 'face' ? primitive.getNormal(new Vector3()).transformDirection(matrix) : null;
      samples.push({ point: primitive.getMidpoint(new Vector3()).applyMatrix4(matrix), normal, among });
    }
  }
  return samples;
}

/** The direction to look from if the subjects are hidden from `current`. Undefined if they are not, or from all sides. */
export function clearerView(subjects: readonly Subject[], current: Vector3, modelSize: number): Vec3 | undefined {
  const samples = subjects.flatMap(samplesOf);
  const facing = ({ normal }: Sample, eye: Vector3): number => Math.max(0, normal?.dot(eye) ?? 1) / samples.length;
  const isHidden = ({ point, among }: Sample, eye: Vector3): boolean => {
    const ray = new Ray(point.clone().addScaledVector(eye, CLEARANCE * modelSize), eye);
    return among.some(({ shape, matrix }) => hitsFaces(shape.face, ray.clone().applyMatrix4(matrix.clone().invert())));
  };
  const shareFacing = (eye: Vector3): number => samples.reduce((sum, sample) => sum + facing(sample, eye), 0);
  /** Rays are dear, so it stops once the share is `enough`, or cannot exceed `floor`. */
  const shareSeen = (eye: Vector3, floor: number, enough: number): number => {
    let [seen, possible] = [0, shareFacing(eye)];
    for (const sample of samples) {
      if (seen >= enough || possible <= floor) break;
      const share = facing(sample, eye);
      if (share > 0 && isHidden(sample, eye)) possible -= share;
      else seen += share;
    }
    return seen;
  };
  const now = shareSeen(current, 0, IN_SIGHT);
  if (now >= IN_SIGHT) return undefined;
  const sides = VIEWPOINTS.map((direction) => {
    const eye = new Vector3(...direction).normalize();
    return { direction, eye, promise: shareFacing(eye) / (1 + TURN_COST * (1 - eye.dot(current))) };
  }).sort((a, b) => b.promise - a.promise);
  let best: { direction?: Vec3; share: number } = { share: Math.max(GLIMPSE, WORTH_TURNING * now) };
  for (const { direction, eye } of sides) {
    const share = shareSeen(eye, Math.min(best.share, IN_FULL_SIGHT), IN_FULL_SIGHT);
    if (share >= IN_FULL_SIGHT) return direction;
    if (share > best.share) best = { direction, share };
  }
  return best.direction;
}
