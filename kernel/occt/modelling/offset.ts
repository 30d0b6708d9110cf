/**
 * Moves faces along their normals. The neighbours are extended to meet the moved face, so the slab between the old
 * face and the new one is added or removed with its sides on the neighbours' own surfaces.
 */
import type { GeomAbs_JoinType, TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { numberOf } from '../../macro/fields';
import { FeatureError } from '../../macro/types';
import { derivedName } from '../../naming/grammar';
import { edgesOf, follow, imagesOf, listOf, numbering, partsOf, type TracedFace } from '../exchange/shapes';
import { combined, finished, tracedSolid, unified } from './combine';
import { COINCIDENT } from './geometry';
import { requireSolid, selectedFaces } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid } from './state';

/** In thicknesses. Enough for a neighbour that meets the face at 10°; the second try is for shallower ones. */
const EXTENSIONS = [6, 60];

function extended({ oc, own }: FeatureContext, face: TopoDS_Face, length: number): TopoDS_Face {
  const larger = own(new oc.TopoDS_Face());
  oc.BRepLib.ExtendFace(face, length, true, true, true, true, larger);
  return larger;
}

function slabsOf(
  context: FeatureContext,
  solid: LabelledSolid,
  target: TracedFace<string>,
  moved: string,
  thickness: number,
  length: number,
): LabelledSolid[] {
  const { oc, own } = context;
  const numberOf = numbering(context);
  const border = new Set(edgesOf(context, target.face).map(numberOf));
  const neighbours = solid.faces.filter(
    (entry) => entry !== target && edgesOf(context, entry.face).some((edge) => border.has(numberOf(edge))),
  );
  const sharp = oc.GeomAbs_JoinType.GeomAbs_Intersection as GeomAbs_JoinType;
  const lid = own(
    own(new oc.BRepOffset_Offset_2(extended(context, target.face, length), thickness, true, sharp)).Face(),
  );
  const walls = neighbours.map(({ face, origins }) => ({ face: extended(context, face, length), origins }));
  const sources = [target, { face: lid, origins: [moved] }, ...walls];
  const maker = own(new oc.BOPAlgo_MakerVolume_1());
  maker.SetArguments(
    listOf(
      context,
      sources.map(({ face }) => face),
    ),
  );
  maker.SetNonDestructive(true);
  maker.SetFuzzyValue(COINCIDENT);
  maker.SetAvoidInternalShapes(true);
  maker.Perform(own(new oc.Message_ProgressRange_1()));
  if (maker.HasErrors()) return [];
  const holds = (cell: LabelledSolid, name: string): boolean =>
    cell.faces.some(({ origins }) => origins.includes(name));
  return partsOf(context, own(maker.Shape()), 'SOLID')
    .map((cell) => follow(context, sources, cell, (face) => imagesOf(context, maker, face)))
    .filter((cell) => holds(cell, target.origins[0]) && holds(cell, moved));
}

export const buildOffset: FeatureBuilder = (context) => {
  const thickness = numberOf(context.command, 'offset_thickness');
  const targets = selectedFaces(context, 'target_faces').map(({ name }) => name);
  if (targets.length === 0) throw new FeatureError('it selects no face');
  if (thickness === 0) return {};
  let solid = tracedSolid(requireSolid(context));
  for (const name of targets) {
    const moved = derivedName('Offset', context.feature.name, name);
    const slabs = solid.faces
      .filter(({ origins }) => origins[0] === name)
      .flatMap((target) => {
        for (const factor of EXTENSIONS) {
          const found = slabsOf(context, solid, target, moved, thickness, factor * Math.abs(thickness));
          if (found.length > 0) return found;
        }
        throw new FeatureError(`the faces around ${name} do not reach it once it has moved by ${thickness} mm`);
      });
    solid = unified(context, combined(context, thickness > 0 ? 'fuse' : 'cut', solid, slabs));
  }
  return { solid: finished(context, solid) };
};
