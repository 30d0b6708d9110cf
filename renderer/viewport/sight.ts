/** Finds the side from which some entities can be seen, by casting rays from a few of their points towards the eye. */
import { Box3, Ray, Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../kernel/base/vector';
import type { EntityKind } from '../../kernel/model/brep/types';
import { type Cut, cutAcross, planeOf } from './cut';
import type { Pickable } from './picking';
import { hitsFaces } from './ray-cast';
import { CORNERS, extremesOf, indicesOf } from './shape';
import type { SectionPlane } from './types';

/** The isometric corners, then views that look almost along an axis, into deep pockets. */
const VIEWPOINTS: Vec3[] = [
  ...[1, -1].flatMap((z) => [-1, 1].flatMap((y) => [1, -1].map((x): Vec3 => [x, y, z]))),
  ...[3.5, -3.5].flatMap((far): Vec3[] => [
    [1, -1, far],
    [1, far, 1],
    [far, -1, 1],
  ]),
];
const CORNER_VIEWS = 8;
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

function outlineOf({ layer: { shape, matrix }, kind, indices }: Subject): Vector3[] {
  const extremes = extremesOf(shape[kind].points, indicesOf(shape[kind], indices));
  return extremes.map((point) => new Vector3(...point).applyMatrix4(matrix));
}

/** How much of some samples is seen from a direction, perhaps through a section. */
class Sight {
  constructor(
    readonly samples: readonly Sample[],
    private readonly modelSize: number,
    private readonly section?: SectionPlane,
  ) {}

  shareFacing(eye: Vector3): number {
    return this.samples.reduce((sum, sample) => sum + this.facing(sample, eye), 0);
  }

  /** Rays are dear, so it stops once the share is `enough`, or cannot exceed `floor`. */
  shareSeen(eye: Vector3, floor: number, enough: number): number {
    let [seen, possible] = [0, this.shareFacing(eye)];
    for (const sample of this.samples) {
      if (seen >= enough || possible <= floor) break;
      const share = this.facing(sample, eye);
      if (share > 0 && this.isHidden(sample, eye)) possible -= share;
      else seen += share;
    }
    return seen;
  }

  /** How far a ray runs before it leaves what the section keeps; negative from a point that is cut away. */
  private room(point: Vector3, eye: Vector3): number {
    if (!this.section) return Infinity;
    const normal = new Vector3(...this.section.normal);
    return (this.section.offset - normal.dot(point)) / normal.dot(eye);
  }

  private facing({ point, normal }: Sample, eye: Vector3): number {
    return this.room(point, eye) < 0 ? 0 : Math.max(0, normal?.dot(eye) ?? 1) / this.samples.length;
  }

  private isHidden({ point, among }: Sample, eye: Vector3): boolean {
    const ray = new Ray(point.clone().addScaledVector(eye, CLEARANCE * this.modelSize), eye);
    const room = this.room(ray.origin, eye);
    return among.some(({ shape, matrix }) =>
      hitsFaces(shape.face, ray.clone().applyMatrix4(matrix.clone().invert()), room / matrix.getMaxScaleOnAxis()),
    );
  }
}

export interface Outlook {
  /** The direction to look from; unset if the present one will do, or none does. */
  direction?: Vec3;
  /** No side shows the subjects. */
  isBuried: boolean;
}

export function clearerView(subjects: readonly Subject[], current: Vector3, modelSize: number): Outlook {
  const sight = new Sight(subjects.flatMap(samplesOf), modelSize);
  const now = sight.shareSeen(current, 0, IN_SIGHT);
  if (now >= IN_SIGHT || sight.samples.length === 0) return { isBuried: false };
  const sides = VIEWPOINTS.map((direction) => {
    const eye = new Vector3(...direction).normalize();
    return { direction, eye, promise: sight.shareFacing(eye) / (1 + TURN_COST * (1 - eye.dot(current))) };
  }).sort((a, b) => b.promise - a.promise);
  let best: { direction?: Vec3; share: number } = { share: Math.max(GLIMPSE, WORTH_TURNING * now) };
  for (const { direction, eye } of sides) {
    const share = sight.shareSeen(eye, Math.min(best.share, IN_FULL_SIGHT), IN_FULL_SIGHT);
    if (share >= IN_FULL_SIGHT) return { direction, isBuried: false };
    if (share > best.share) best = { direction, share };
  }
  return { direction: best.direction, isBuried: !best.direction && now < GLIMPSE };
}

/** A section across an axis that lays buried subjects open, and the direction to look into it from. */
export function openingCut(
  subjects: readonly Subject[],
  current: Vector3,
  modelSize: number,
): { cut: Cut; direction: Vec3 } | undefined {
  const samples = subjects.flatMap(samplesOf);
  // Subjects that lie apart cannot all be cut through, so the first one's middle is tried as well.
  const boxes = [subjects, [{ ...subjects[0], indices: subjects[0].indices.slice(0, 1) }]].map((some) =>
    new Box3().setFromPoints(some.flatMap(outlineOf)),
  );
  let best: { cut: Cut; direction: Vec3 } | undefined;
  let most = 0;
  for (const direction of VIEWPOINTS.slice(CORNER_VIEWS)) {
    const eye = new Vector3(...direction).normalize();
    const axis = direction.findIndex((share) => Math.abs(share) > 1);
    const side = Math.sign(direction[axis]);
    const front = boxes[0][side > 0 ? 'max' : 'min'].getComponent(axis) + side * CLEARANCE * modelSize;
    for (const position of [front, ...boxes.map((box) => box.getCenter(new Vector3()).getComponent(axis))]) {
      const cut = cutAcross(axis, position, side);
      const seen = new Sight(samples, modelSize, planeOf(cut, modelSize)).shareSeen(eye, most, 1);
      const share = seen / (1 + TURN_COST * (1 - eye.dot(current)));
      if (share > most) [best, most] = [{ cut, direction }, share];
    }
  }
  return best;
}
