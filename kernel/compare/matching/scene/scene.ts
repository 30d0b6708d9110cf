/** Two parts laid over each other in one working frame, whose axes are the before part's main directions. */
import { type Box, diagonal } from '../../../base/box';
import { runsOf } from '../../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../../base/pair';
import { Sweep } from '../../../base/sweep';
import { compose, type Mat4, scaleOf, transformPoint, transformVector } from '../../../base/transform';
import { distance, scale, type Vec3 } from '../../../base/vector';
import { boxOfAll, boxOfFaces } from '../../../model/brep/bounds';
import { placeSurface } from '../../../model/brep/surface';
import type { Border } from '../../../model/patches/borders';
import type { Patch } from '../../../model/patches/graph';
import { radiusOf, sameSurface, surfaceKey } from '../../../model/patches/surfaces';
import { ANGLE_TOLERANCE, FITTED_LOOSENESS, SIZE_TOLERANCE, toleranceOf } from '../../../model/patches/tolerances';
import { mainFrame } from './directions';
import type { Part } from './part';

export interface Link extends Omit<Border, 'to'> {
  to: PlacedPatch;
}

/** Patches of both sides that are congruent, in any position. */
export interface Shape extends Pair<PlacedPatch[]> {
  id: number;
}

/** A patch in the working frame. */
export interface PlacedPatch extends Omit<Patch, 'borders'> {
  side: Side;
  /** Unique in the scene. */
  id: number;
  box: Box;
  /** The diagonal of `box`. */
  size: number;
  links: Link[];
  shape: Shape;
}

export interface Scene {
  parts: Pair<Part>;
  /** From each model's coordinates to the working frame. */
  frames: Pair<Mat4>;
  patches: Pair<PlacedPatch[]>;
  shapes: Shape[];
  boxes: Pair<Box>;
  /** mm: the mean diagonal of the two parts. */
  size: number;
  tolerance: number;
  /** The analytic patches by `surfaceKey`. */
  surfaces: Pair<Sweep<PlacedPatch>>;
}

const UNCLASSIFIED: Shape = { id: -1, before: [], after: [] };

function place(part: Part, frame: Mat4, side: Side, firstId: number): PlacedPatch[] {
  const k = scaleOf(frame);
  const patches = part.patches.map((patch, index): PlacedPatch => {
    const box = boxOfFaces(part.brep, patch.faces, frame);
    return {
      side,
      id: firstId + index,
      faces: patch.faces,
      surface: placeSurface(patch.surface, frame),
      kind: patch.kind,
      area: patch.area * k * k,
      perimeter: patch.perimeter * k,
      centroid: transformPoint(frame, patch.centroid),
      meanNormal: scale(transformVector(frame, patch.meanNormal), 1 / k),
      slack: patch.slack,
      box,
      size: Math.max(diagonal(box), k * Math.sqrt(patch.area / Math.PI)),
      links: [],
      shape: UNCLASSIFIED,
    };
  });
  part.patches.forEach((patch, index) => {
    patches[index].links = patch.borders.map(({ to, bend, hosted, hosting, point }) => ({
      to: patches[to],
      bend,
      hosted,
      hosting,
      point: transformPoint(frame, point),
    }));
  });
  return patches;
}

function classifyShapes(patches: PlacedPatch[]): Shape[] {
  const kinds = [...new Set(patches.map((patch) => patch.kind))].sort();
  let classes = kinds.map((kind) => patches.filter((patch) => patch.kind === kind));
  const measures = [
    (patch: PlacedPatch) => patch.area,
    (patch: PlacedPatch) => patch.perimeter,
    (patch: PlacedPatch) => radiusOf(patch.surface),
  ];
  for (const measure of measures) {
    const gap = (patch: PlacedPatch): number => measure(patch) * patch.slack;
    classes = classes.flatMap((members) => (members.length > 1 ? runsOf(members, measure, gap) : [members]));
  }
  return classes.map((members, id) => {
    const shape: Shape = { id, before: [], after: [] };
    for (const patch of members.sort((a, b) => a.id - b.id)) {
      shape[patch.side].push(patch);
      patch.shape = shape;
    }
    return shape;
  });
}

/** `pose` lays the after part onto the before part. */
export function layOut(parts: Pair<Part>, pose: Mat4): Scene {
  const frame = mainFrame(parts.before);
  const frames = { before: frame, after: compose(frame, pose) };
  const patches = mapPair((side) =>
    place(parts[side], frames[side], side, side === 'before' ? 0 : parts.before.patches.length),
  );
  const boxes = mapPair((side) => boxOfAll(patches[side]));
  const size = Math.max((diagonal(boxes.before) + diagonal(boxes.after)) / 2, parts.before.radius);
  const surfaces = mapPair((side) => {
    const analytic = patches[side].filter((patch) => patch.surface.type !== 'freeform');
    return new Sweep(analytic, (patch) => surfaceKey(patch.surface, size));
  });
  const shapes = classifyShapes([...patches.before, ...patches.after]);
  return {
    parts,
    frames,
    patches,
    shapes,
    boxes,
    size,
    tolerance: Math.max(...SIDES.map((side) => toleranceOf(parts[side].brep, size))),
    surfaces,
  };
}

const isExact = (patch: PlacedPatch): boolean => patch.slack <= SIZE_TOLERANCE;

export function onOneSurface(scene: Scene, a: PlacedPatch, b: PlacedPatch): boolean {
  const looseness = isExact(a) && isExact(b) ? 1 : FITTED_LOOSENESS;
  return a.kind === b.kind && sameSurface(a.surface, b.surface, a.centroid, scene.tolerance, looseness);
}

/** The patches of `side` on the surface of `patch` that `accept` takes, without `patch` itself. */
export function surfaceMates(
  scene: Scene,
  patch: PlacedPatch,
  side: Side,
  accept: (mate: PlacedPatch) => boolean,
): PlacedPatch[] {
  if (patch.surface.type === 'freeform') return [];
  return scene.surfaces[side]
    .around(surfaceKey(patch.surface, scene.size), 2 * ANGLE_TOLERANCE * scene.size)
    .filter((mate) => mate !== patch && accept(mate) && onOneSurface(scene, patch, mate))
    .sort((a, b) => a.id - b.id);
}

/** mm: how closely the centroids of two copies of a patch agree. */
export const centroidTolerance = (scene: Scene, patch: PlacedPatch): number =>
  scene.tolerance + patch.slack * patch.size;

export const offsetBetween = (a: PlacedPatch, b: PlacedPatch): Vec3 => [
  b.centroid[0] - a.centroid[0],
  b.centroid[1] - a.centroid[1],
  b.centroid[2] - a.centroid[2],
];

/** Of a patch's size: boxes come from polylines and samples, which differ between exports. */
const BOX_SLACK = { analytic: 0.02, freeform: 0.2 };
const MEAN_NORMAL_SLACK = 0.01;

/** Whether one patch is the other, shifted but not turned. */
export function congruent(a: PlacedPatch, b: PlacedPatch): boolean {
  if (a.shape !== b.shape || distance(a.meanNormal, b.meanNormal) > MEAN_NORMAL_SLACK) return false;
  const slack = a.size * (a.kind === 'freeform' ? BOX_SLACK.freeform : BOX_SLACK.analytic);
  for (let axis = 0; axis < 3; axis++) {
    const shift = b.centroid[axis] - a.centroid[axis];
    if (Math.abs(b.box.min[axis] - a.box.min[axis] - shift) > slack) return false;
    if (Math.abs(b.box.max[axis] - a.box.max[axis] - shift) > slack) return false;
  }
  return true;
}

export function coincident(scene: Scene, a: PlacedPatch, b: PlacedPatch): boolean {
  return a.shape === b.shape && distance(a.centroid, b.centroid) <= centroidTolerance(scene, a) && congruent(a, b);
}

/** Whether the part has more of these, so that finding one in another's place proves nothing. */
export const isRepeated = (patch: PlacedPatch): boolean => patch.shape[patch.side].length > 1;
