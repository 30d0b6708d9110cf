/** The outside of a shell keeps the names that the solid's faces had; each inner wall is named after the face behind it. */
import type { BRepOffset_Mode, GeomAbs_JoinType } from 'opencascade.js/dist/opencascade.full.js';
import { orientSurface } from '../../model/geometry/orient';
import { surfaceOf } from '../../occt/describe/surface';
import { flagOf, numberOf } from '../macro/fields';
import { FeatureError } from '../macro/types';
import { blendNames } from '../naming/derived';
import { derivedName, faceNameOf } from '../naming/grammar';
import { pointInside, volumeOf } from '../solids/measure';
import {
  edgesOf,
  follow,
  imagesOf,
  listOf,
  type NamedFace,
  type NamedSolid,
  numbering,
  partsOf,
  type Shape,
} from '../solids/shapes';
import { combined, finished, tracedSolid } from './combine';
import { COINCIDENT, takeShapes } from './geometry';
import { namedEntities, seniorityAt } from './names';
import { requireSolid, selectedFaces } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid } from './state';

const misfit = (thickness: number): FeatureError =>
  new FeatureError(`a wall of ${thickness} mm does not fit this solid`);

/** The rounds that join walls are named as fillets on the edges and corners that they stand off from. */
function nameRounds(
  context: FeatureContext,
  solid: NamedSolid,
  wall: LabelledSolid,
  generated: (shape: Shape) => Shape[],
): void {
  const places = (['edge', 'vertex'] as const).flatMap((kind) => namedEntities(context, solid, kind));
  const around = places.map(({ faces }) => faces.map((face) => faceNameOf(solid.faces[face].name).basic));
  const names = blendNames('Fillet', context.feature.name, around, seniorityAt(context));
  const sources = places.map(({ shape }, index) => ({ face: shape, origins: [names[index]] }));
  for (const [index, { origins }] of follow(context, sources, wall.shape, generated).faces.entries())
    if (wall.faces[index].origins.length === 0) wall.faces[index].origins = origins.slice(0, 1);
}

/** The material between the solid's faces and their offsets, which is outwards when `offset` is positive. */
function wallOf(context: FeatureContext, solid: NamedSolid, opened: readonly string[], offset: number): LabelledSolid {
  const { oc, own, feature } = context;
  const open = solid.faces.filter(({ name }) => opened.includes(name));
  const maker = own(new oc.BRepOffsetAPI_MakeThickSolid());
  const skin = oc.BRepOffset_Mode.BRepOffset_Skin as BRepOffset_Mode;
  const rounded = flagOf(context.command, 'rounded');
  const join = oc.GeomAbs_JoinType[rounded ? 'GeomAbs_Arc' : 'GeomAbs_Intersection'] as GeomAbs_JoinType;
  const closing = listOf(
    context,
    open.map(({ face }) => face),
  );
  const doesNotFit = misfit(Math.abs(offset));
  try {
    maker.MakeThickSolidByJoin(
      solid.shape,
      closing,
      offset,
      COINCIDENT,
      skin,
      false,
      false,
      join,
      false,
      own(new oc.Message_ProgressRange_1()),
    );
  } catch {
    throw doesNotFit;
  }
  if (!maker.IsDone()) throw doesNotFit;
  const sources = solid.faces.flatMap((entry) => {
    const inside = derivedName('Shell', feature.name, entry.name);
    const [stays, moves] = open.includes(entry)
      ? [entry.name, entry.name]
      : offset < 0
        ? [entry.name, inside]
        : [inside, entry.name];
    return [
      ...imagesOf(context, maker, entry.face).map((face) => ({ face, origins: [stays] })),
      ...takeShapes(context, maker.Generated(entry.face)).map((face) => ({ face, origins: [moves] })),
    ];
  });
  const made = follow(context, sources, own(maker.Shape()), (face) => [face]);
  if (rounded) nameRounds(context, solid, made, (shape) => takeShapes(context, maker.Generated(shape)));
  const [volume, whole] = [volumeOf(context, made.shape), volumeOf(context, solid.shape)];
  if (made.faces.length === 0 || (offset < 0 && Math.abs(volume) > whole * (1 - COINCIDENT))) throw doesNotFit;
  if (open.length > 0) return made;
  // With no face to open, the kernel gives the offset solid and not the wall.
  const other = volume > 0 ? made : { ...made, shape: own(made.shape.Reversed()) };
  if (offset < 0) return combined(context, 'cut', tracedSolid(solid), [other]);
  const cavity = solid.faces.map(({ face, name }) => ({ face, origins: [derivedName('Shell', feature.name, name)] }));
  return combined(context, 'cut', other, [{ shape: solid.shape, faces: cavity }]);
}

/** Carries the solid's names over to `shape`, a lump of it or of what an operation made of it. */
function withNames(
  context: FeatureContext,
  solid: NamedSolid,
  shape: Shape,
  images: (face: Shape) => Shape[],
): NamedSolid {
  const { faces } = follow(context, tracedSolid(solid).faces, shape, images);
  return { shape, faces: faces.map(({ face, origins }) => ({ face, name: origins[0] })) };
}

/** The radius of a convex cylinder, ball or ring; infinite for any other face. */
function convexRadius(context: FeatureContext, { face }: NamedFace): number {
  const { oc, own } = context;
  const surface = surfaceOf(oc, own, own(new oc.BRepAdaptor_Surface_2(face, true)));
  if (surface.type !== 'cylinder' && surface.type !== 'sphere' && surface.type !== 'torus') return Infinity;
  const inside = pointInside(context, face);
  const oriented = inside && orientSurface(surface, inside);
  if (!oriented || ('concave' in oriented && oriented.concave)) return Infinity;
  return surface.type === 'torus' ? surface.minorRadius : surface.radius;
}

/** The solid with its other faces extended over these, as far as the kernel can. */
function without(context: FeatureContext, solid: NamedSolid, faces: readonly NamedFace[]): NamedSolid {
  const { oc, own } = context;
  if (faces.length === 0) return solid;
  const remover = own(new oc.BRepAlgoAPI_Defeaturing());
  remover.SetShape(solid.shape);
  for (const { face } of faces) remover.AddFaceToRemove(face);
  remover.Build(own(new oc.Message_ProgressRange_1()));
  const [lump] = remover.IsDone() ? partsOf(context, own(remover.Shape()), 'SOLID') : [];
  return lump ? withNames(context, solid, lump, (face) => imagesOf(context, remover, face)) : solid;
}

/** Rounds and pins that are no larger than the wall leave no trace inside, so the cavity is that of the solid without them. */
function innerWall(
  context: FeatureContext,
  solid: NamedSolid,
  opened: readonly string[],
  thickness: number,
): LabelledSolid {
  const thinIn = ({ faces }: NamedSolid): NamedFace[] =>
    faces.filter((entry) => convexRadius(context, entry) < thickness + COINCIDENT);
  const rounds = thinIn(solid);
  if (rounds.length === 0) return wallOf(context, solid, opened, -thickness);
  const sharp = without(context, solid, rounds);
  const numberOf = numbering(context);
  const rims = new Set(thinIn(sharp).flatMap(({ face }) => edgesOf(context, face).map(numberOf)));
  const pinFaces = sharp.faces.filter(({ face }) => edgesOf(context, face).every((edge) => rims.has(numberOf(edge))));
  const plain = without(context, sharp, pinFaces);
  // The kernel would turn what is left inside out.
  if (thinIn(plain).length > 0) throw misfit(thickness);
  const cavity = combined(context, 'cut', tracedSolid(plain), [wallOf(context, plain, opened, -thickness)]);
  return combined(context, 'cut', tracedSolid(solid), [cavity]);
}

export const buildShell: FeatureBuilder = (context) => {
  const solid = requireSolid(context);
  const opened = selectedFaces(context, 'target_faces').map(({ name }) => name);
  const [inner, outer] = ['inner_thickness', 'outer_thickness'].map((tag) => numberOf(context.command, tag, 0));
  if (inner < 0 || outer < 0 || inner + outer === 0) throw new FeatureError('it needs a thickness of more than 0');
  const [first, ...others] = partsOf(context, solid.shape, 'SOLID')
    .map((lump) => withNames(context, solid, lump, (face) => [face]))
    .flatMap((lump) => [
      ...(inner > 0 ? [innerWall(context, lump, opened, inner)] : []),
      ...(outer > 0 ? [wallOf(context, lump, opened, outer)] : []),
    ]);
  return { solid: finished(context, combined(context, 'fuse', first, others)) };
};
