/**
 * The patch operation: glue a directed sheet to a solid and discard the boundary that the sheet covers.
 *
 * 1. Imprint: the sheet's border edges split the solid's faces into regions.
 * 2. Choose: in a closed boundary every edge is run once each way. So the region that runs a border edge the same way
 *    as the sheet is the one that the sheet replaces, and the region across that edge stays.
 * 3. Glue: the sheet is sewn to what stays.
 *
 * No face is intersected with a face, and no point is classified to choose a region. All components of the sheet are
 * patched at once. A shell that no border reaches stays, so a patch cannot remove a whole lump or cavity.
 */
import type { TopoDS_Edge, TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { borderOf, edgeUses, enclose, regionsOf, sew } from './sewing';
import {
  compoundOf,
  edgesOf,
  facing,
  follow,
  GeometryError,
  imagesOf,
  listOf,
  type NamedFace,
  type NamedSolid,
  numbering,
  type Shape,
  type TracedFace,
  type TracedSolid,
  traced,
  type Workspace,
} from './shapes';

export interface Patched extends TracedSolid {
  /** The parts of the old boundary that stayed, before sewing. */
  kept: TopoDS_Face[];
}

interface Imprint {
  faces: TracedFace[];
  /** The border in the pieces that `faces` share, each with the way that the sheet runs along it. */
  border: { edge: Shape; forward: boolean }[];
}

function imprint(space: Workspace, solid: NamedSolid, border: readonly TopoDS_Edge[], tolerance: number): Imprint {
  const { oc, own } = space;
  if (border.length === 0) return { faces: traced(solid.faces), border: [] };
  const boundary = compoundOf(
    space,
    solid.faces.map(({ face }) => face),
  );
  const splitter = own(new oc.BRepAlgoAPI_BuilderAlgo_1());
  splitter.SetArguments(listOf(space, [boundary, compoundOf(space, border)]));
  splitter.SetNonDestructive(true);
  splitter.SetFuzzyValue(tolerance);
  splitter.Build(own(new oc.Message_ProgressRange_1()));
  if (splitter.HasErrors()) throw new GeometryError("the sheet's border cannot be imprinted on the solid");
  const context = own(new oc.Handle_IntTools_Context_2(new oc.IntTools_Context_1()));
  const forwards = (edge: Shape): TopoDS_Edge => own(oc.TopoDS.Edge_1(own(edge.Oriented(facing(oc, 'FORWARD')))));
  const reports = own(new oc.Handle_Message_Report_2(new oc.Message_Report()));
  return {
    faces: follow(space, traced(solid.faces), own(splitter.Shape()), (face) => imagesOf(space, splitter, face)).faces,
    border: border.flatMap((edge) =>
      imagesOf(space, splitter, edge).map((piece) => ({
        edge: piece,
        forward: !oc.BOPTools_AlgoTools.IsSplitToReverseWithWarn(forwards(piece), edge, context, reports),
      })),
    ),
  };
}

function uncovered(space: Workspace, { faces, border }: Imprint): TracedFace[] {
  const numberOf = numbering(space);
  const uses = edgeUses(
    space,
    faces.map(({ face }) => face),
    numberOf,
  );
  const borderNumbers = new Set(border.map(({ edge }) => numberOf(edge)));
  const inner = [...uses].filter(([number]) => !borderNumbers.has(number)).map(([, along]) => along);
  const regions = regionsOf(faces.length, inner);
  const isCovered = new Map<number, boolean>();
  for (const { edge, forward } of border) {
    const along = uses.get(numberOf(edge));
    if (!along) throw new GeometryError("the sheet's border does not lie on the solid");
    for (const use of along) {
      const covered = use.forward === forward;
      if (isCovered.get(regions[use.face]) === !covered) {
        throw new GeometryError("the sheet's border does not divide the solid's boundary into kept and covered parts");
      }
      isCovered.set(regions[use.face], covered);
    }
  }
  return faces.filter((_, index) => !isCovered.get(regions[index]));
}

/** The faces of `sheet` share their inner edges and face out of the material. `tolerance` is the gap to bridge, in mm. */
export function patch(space: Workspace, solid: NamedSolid, sheet: readonly NamedFace[], tolerance: number): Patched {
  const border = borderOf(
    space,
    sheet.map(({ face }) => face),
  );
  const kept = uncovered(space, imprint(space, solid, border, tolerance));
  const sewn = sew(space, [...kept, ...traced(sheet)], tolerance);
  return { ...enclose(space, sewn, tolerance), kept: kept.map(({ face }) => face) };
}

/** Whether the sheet meets the boundary that stayed anywhere but along its border, which a patch must not. */
export function crossesKeptBoundary(
  space: Workspace,
  { kept }: Patched,
  sheet: readonly NamedFace[],
  tolerance: number,
): boolean {
  const { oc, own } = space;
  const faces = sheet.map(({ face }) => face);
  if (faces.length === 0 || kept.length === 0) return false;
  const section = own(new oc.BRepAlgoAPI_Section_3(compoundOf(space, kept), compoundOf(space, faces), false));
  section.SetNonDestructive(true);
  section.SetFuzzyValue(tolerance);
  section.Build(own(new oc.Message_ProgressRange_1()));
  if (section.HasErrors()) return true;
  const numberOf = numbering(space);
  const border = new Set(borderOf(space, faces).flatMap((edge) => imagesOf(space, section, edge).map(numberOf)));
  return edgesOf(space, own(section.Shape())).some((edge) => !border.has(numberOf(edge)));
}
