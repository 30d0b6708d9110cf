/** Finds the side from which some entities can be seen, by casting rays from a few of their points towards the eye. */
import { Box3, Ray, Triangle, Vector3 } from 'three';
import type { EntityKind } from '../../kernel/brep/types';
import type { Vec3 } from '../../kernel/brep/vector';
import type { Pickable } from './picking';
import { CORNERS, indicesOf, type Primitives } from './shape';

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
/** A quarter turn has to show this much more, so that the view turns no further than it must. */
const TURN_COST = 0.3;
/** Turning disorients, so it has to show this many times more than staying. */
const WORTH_TURNING = 3;
/** A ray starts this share of the model's size away from its point, clear of the facets around it. */
const CLEARANCE = 1e-3;
/** Triangles in one box. Those that follow each other in a mesh lie near each other. */
const RUN = 64;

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

const runBoxes = new WeakMap<Primitives, Box3[]>();

function boxesOf(faces: Primitives): Box3[] {
  let boxes = runBoxes.get(faces);
  if (!boxes) {
    const [{ points, indices }, point] = [faces, new Vector3()];
    boxes = Array.from({ length: Math.ceil(indices.length / (3 * RUN)) }, (_, run) => {
      const box = new Box3();
      for (const index of indices.subarray(3 * RUN * run, 3 * RUN * (run + 1)))
        box.expandByPoint(point.fromArray(points, 3 * index));
      return box;
    });
    runBoxes.set(faces, boxes);
  }
  return boxes;
}

function blocks({ shape, matrix }: Pickable, sightLine: Ray): boolean {
  const [ray, hit] = [sightLine.clone().applyMatrix4(matrix.clone().invert()), new Vector3()];
  const { points, indices } = shape.face;
  return boxesOf(shape.face).some((box, run) => {
    if (!ray.intersectBox(box, hit)) return false;
    for (let at = 3 * RUN * run; at < Math.min(indices.length, 3 * RUN * (run + 1)); at += 3) {
      const { a, b, c } = primitiveAt(points, indices, at);
      if (ray.intersectTriangle(a, b, c, false, hit)) return true;
    }
    return false;
  });
}

/** The direction to look from if the subjects are hidden from `current`. Undefined if they are not, or from all sides. */
export function clearerView(subjects: readonly Subject[], current: Vector3, modelSize: number): Vec3 | undefined {
  const samples = subjects.flatMap(samplesOf);
  const shareSeen = (eye: Vector3): number =>
    samples.reduce((sum, { point, normal, among }) => {
      const ray = new Ray(point.clone().addScaledVector(eye, CLEARANCE * modelSize), eye);
      // An open shell is seen from both of its sides.
      return among.some((layer) => blocks(layer, ray)) ? sum : sum + Math.abs(normal?.dot(eye) ?? 1) / samples.length;
    }, 0);
  const now = shareSeen(current);
  if (now >= IN_SIGHT) return undefined;
  const [best] = VIEWPOINTS.map((direction) => {
    const eye = new Vector3(...direction).normalize();
    const share = shareSeen(eye);
    return { direction, share, worth: share / (1 + TURN_COST * (1 - eye.dot(current))) };
  }).sort((a, b) => b.worth - a.worth);
  return best.share > WORTH_TURNING * now ? best.direction : undefined;
}
