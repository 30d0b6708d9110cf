/** Ends a prism at a face or in the solid, and tapers its sides. */
import type { TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { diagonal, unionOf } from '../../base/box';
import { fromColumns, invert } from '../../base/transform';
import { dot, scale, type Vec3 } from '../../base/vector';
import { radiansOf } from '../macro/fields';
import { type Frame, footOn, frameOf, frameOnPlane } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { boundsOf } from '../solids/measure';
import { follow, imagesOf, listOf, partsOf, type Shape } from '../solids/shapes';
import { combined } from './combine';
import { COINCIDENT, extendedFace, movedSolid, takeShapes, toDirection, toPlane } from './geometry';
import { requireSolid } from './references';
import type { FeatureContext, LabelledSolid } from './state';

/** One way out of the sketch plane. */
export interface Side {
  /** The travel for each mm of depth, which is measured square to the sketch. */
  direction: Vec3;
  condition: string;
  depth: number;
  /** Degrees by which the walls lean outwards. */
  taper: number;
  /** What ends it, unless that is a plane parallel to the sketch. */
  limit?: Frame | TopoDS_Face;
  /** The basic name of the cap at its far end. */
  cap: string;
}

/** mm. How near to the sketch a stretch of material must begin to count as beginning with the nearest. */
const LEVEL = 1e-3;
/** How far a curved face is extended to end a prism, in the order tried, as shares of the size of both. */
const EXTENSIONS = [0.02, 1];

/** How far the shape begins and ends from the sketch plane. */
export function reachOf(
  context: FeatureContext,
  shape: Shape,
  frame: Frame,
  direction: Vec3,
): [near: number, far: number] {
  const { x, y, normal, origin } = frameOf(frame.origin, frame.x, scale(frame.y, dot(direction, frame.normal)));
  const upright = movedSolid(context, { shape, faces: [] }, invert(fromColumns(x, y, normal, origin)));
  const { min, max } = boundsOf(context, upright.shape, 'tight');
  // The kernel pads bounds by its tolerance.
  return [min[2], max[2]].map((height) => Math.round(height / COINCIDENT) * COINCIDENT) as [number, number];
}

const lumpsOf = (context: FeatureContext, { shape, faces }: LabelledSolid): LabelledSolid[] =>
  partsOf(context, shape, 'SOLID').map((lump) => follow(context, faces, lump, (face) => [face]));

const hasFace = ({ faces }: LabelledSolid, name: string): boolean =>
  faces.some(({ origins }) => origins.includes(name));

/** The faces that ended the prism become its cap. */
function capped(lumps: readonly LabelledSolid[], { cap }: Side, problem: string): LabelledSolid[] {
  if (lumps.length === 0 || lumps.some((lump) => hasFace(lump, cap))) throw new FeatureError(problem);
  return lumps.map(({ shape, faces }) => ({
    shape,
    faces: faces.map(({ face, origins }) => ({ face, origins: origins.length > 0 ? origins : [cap] })),
  }));
}

/** The first stretch of material that a cut meets, or the space that a protrusion crosses before it meets any. */
export function upToNext(
  context: FeatureContext,
  prism: LabelledSolid,
  frame: Frame,
  side: Side,
  cut: boolean,
): LabelledSolid[] {
  const { shape, faces } = requireSolid(context);
  const stop = { shape, faces: faces.map(({ face }) => ({ face, origins: [] })) };
  const outside = combined(context, 'cut', prism, [stop]);
  const pieces = cut ? combined(context, 'cut', prism, outside.faces.length > 0 ? [outside] : []) : outside;
  const lumps = lumpsOf(context, pieces).map((solid) => ({
    solid,
    near: reachOf(context, solid.shape, frame, side.direction)[0],
  }));
  const nearest = Math.min(...lumps.map(({ near }) => near));
  const first = lumps.filter(({ near }) => near < nearest + LEVEL).map(({ solid }) => solid);
  return capped(first, side, 'ThroughNext finds no face that ends the whole profile');
}

/** A face as it is comes first: more of a cylinder may close round, and cross the prism where the face does not. */
function* knivesFor(context: FeatureContext, prism: LabelledSolid, limit: Frame | TopoDS_Face): Iterable<Shape> {
  const { oc, own } = context;
  const box = boundsOf(context, prism.shape, 'loose');
  if ('normal' in limit) {
    const [plane, size] = [toPlane(context, { ...limit, origin: footOn(limit, box.min) }), 2 * diagonal(box)];
    yield own(own(new oc.BRepBuilderAPI_MakeFace_9(plane, -size, size, -size, size)).Face());
    return;
  }
  const size = diagonal(unionOf([box, boundsOf(context, limit, 'loose')]));
  yield limit;
  for (const share of EXTENSIONS) yield extendedFace(context, limit, share * size);
}

/** The part of the prism from its cap `first` to where it first meets the surface of the side's limit. */
export function upToLimit(context: FeatureContext, prism: LabelledSolid, side: Side, first: string): LabelledSolid[] {
  const { oc, own } = context;
  if (!side.limit) return [prism];
  let lumps: LabelledSolid[] = [];
  for (const knife of knivesFor(context, prism, side.limit)) {
    const splitter = own(new oc.BRepAlgoAPI_Splitter_1());
    splitter.SetArguments(listOf(context, [prism.shape]));
    splitter.SetTools(listOf(context, [knife]));
    splitter.SetNonDestructive(true);
    splitter.SetFuzzyValue(COINCIDENT);
    splitter.Build(own(new oc.Message_ProgressRange_1()));
    if (splitter.HasErrors()) continue;
    const pieces = follow(context, prism.faces, own(splitter.Shape()), (face) => imagesOf(context, splitter, face));
    lumps = lumpsOf(context, pieces).filter((lump) => hasFace(lump, first));
    if (!lumps.some((lump) => hasFace(lump, side.cap))) break;
  }
  return capped(lumps, side, 'the face that it runs up to does not end the whole profile');
}

/** Leans the walls of a prism that starts in `frame`; its caps are named `first` and as the side says. The walls in `opposed` lean the other way. */
export function tapered(
  context: FeatureContext,
  prism: LabelledSolid,
  frame: Frame,
  { taper, direction, cap }: Side,
  first: string,
  opposed: readonly string[],
): LabelledSolid {
  const { oc, own } = context;
  if (taper === 0) return prism;
  const maker = own(new oc.BRepOffsetAPI_DraftAngle_2(prism.shape));
  const [pull, neutral] = [toDirection(context, direction), toPlane(context, frameOnPlane(frame.origin, frame.normal))];
  const cannot = new FeatureError(`its walls cannot be tapered by ${taper}°`);
  try {
    for (const { face, origins } of prism.faces) {
      if (origins.includes(first) || origins.includes(cap)) continue;
      maker.Add(face, pull, radiansOf(opposed.includes(origins[0]) ? taper : -taper), neutral, true);
      if (!maker.AddDone()) throw cannot;
    }
    maker.Build(own(new oc.Message_ProgressRange_1()));
  } catch {
    throw cannot;
  }
  if (!maker.IsDone()) throw cannot;
  return follow(context, prism.faces, own(maker.Shape()), (face) => [
    own(maker.ModifiedShape(face)),
    ...takeShapes(context, maker.Generated(face)),
  ]);
}
