/** The outside of a shell keeps the names that the solid's faces had; each inner wall is named after the face behind it. */
import type { BRepOffset_Mode, GeomAbs_JoinType } from 'opencascade.js/dist/opencascade.full.js';
import { numberOf } from '../../macro/fields';
import { FeatureError } from '../../macro/types';
import { derivedName } from '../../naming/grammar';
import { volumeOf } from '../exchange/measure';
import { follow, imagesOf, listOf, type NamedFace, partsOf } from '../exchange/shapes';
import { combined, finished, tracedSolid } from './combine';
import { COINCIDENT, takeShapes } from './geometry';
import { requireSolid, selectedFaces } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid } from './state';

/** The material between the solid's faces and their offsets, which is outwards when `offset` is positive. */
function wallOf(context: FeatureContext, open: readonly NamedFace[], offset: number): LabelledSolid {
  const { oc, own, feature } = context;
  const solid = requireSolid(context);
  const lumps = partsOf(context, solid.shape, 'SOLID');
  if (lumps.length !== 1) throw new FeatureError('it needs the model to be one solid');
  const maker = own(new oc.BRepOffsetAPI_MakeThickSolid());
  const skin = oc.BRepOffset_Mode.BRepOffset_Skin as BRepOffset_Mode;
  const sharp = oc.GeomAbs_JoinType.GeomAbs_Intersection as GeomAbs_JoinType;
  const closing = listOf(
    context,
    open.map(({ face }) => face),
  );
  const doesNotFit = new FeatureError(`a wall of ${Math.abs(offset)} mm does not fit this solid`);
  try {
    maker.MakeThickSolidByJoin(
      lumps[0],
      closing,
      offset,
      COINCIDENT,
      skin,
      false,
      false,
      sharp,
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
  const [volume, whole] = [volumeOf(context, made.shape), volumeOf(context, solid.shape)];
  if (made.faces.length === 0 || (offset < 0 && Math.abs(volume) > whole * (1 - COINCIDENT))) throw doesNotFit;
  if (open.length > 0) return made;
  // With no face to open, the kernel gives the offset solid and not the wall.
  const other = volume > 0 ? made : { ...made, shape: own(made.shape.Reversed()) };
  if (offset < 0) return combined(context, 'cut', tracedSolid(solid), [other]);
  const cavity = solid.faces.map(({ face, name }) => ({ face, origins: [derivedName('Shell', feature.name, name)] }));
  return combined(context, 'cut', other, [{ shape: solid.shape, faces: cavity }]);
}

export const buildShell: FeatureBuilder = (context) => {
  const open = selectedFaces(context, 'target_faces');
  const [inner, outer] = ['inner_thickness', 'outer_thickness'].map((tag) => numberOf(context.command, tag, 0));
  if (inner < 0 || outer < 0 || inner + outer === 0) throw new FeatureError('it needs a thickness of more than 0');
  const [first, ...second] = [-inner, outer].filter(Boolean).map((offset) => wallOf(context, open, offset));
  return { solid: finished(context, combined(context, 'fuse', first, second)) };
};
