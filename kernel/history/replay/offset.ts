/**
 * Moves faces along their normals. The neighbours are extended to meet the moved face, so the slab between the old
 * face and the new one is added or removed with its sides on the neighbours' own surfaces.
 */
import type { GeomAbs_JoinType } from 'opencascade.js/dist/opencascade.full.js';
import { cross, distance, dot, norm, scale } from '../../base/vector';
import { surfaceOf } from '../../occt/describe/surface';
import { numberOf } from '../macro/fields';
import { PARALLEL } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { shortName } from '../naming/explain';
import { basicName, derivedName } from '../naming/grammar';
import { midpointOf } from '../solids/measure';
import { edgesOf, follow, imagesOf, listOf, numbering, partsOf, type Shape, type TracedFace } from '../solids/shapes';
import { combined, finished, tracedSolid, unified } from './combine';
import { COINCIDENT, extendedFace, footOnFace, planeOfFace } from './geometry';
import { prismOf } from './profile';
import { requireSolid, selectedFaces } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid } from './state';

/** In thicknesses. Enough for a neighbour that meets the face at 10°; the second try is for shallower ones. */
const EXTENSIONS = [6, 60];

interface Move {
  target: TracedFace<string>;
  /** The faces around the target, each with the edges that it shares with it. */
  neighbours: Map<TracedFace<string>, Shape[]>;
  /** The basic name of the face once it has moved. */
  moved: string;
  thickness: number;
  /** The names of the faces that are to move after it. */
  waiting: readonly string[];
}

function neighboursOf(context: FeatureContext, solid: LabelledSolid, target: TracedFace<string>): Move['neighbours'] {
  const numberOf = numbering(context);
  const border = new Map(edgesOf(context, target.face).map((edge) => [numberOf(edge), edge]));
  const shared = solid.faces.map(
    (entry) => [entry, edgesOf(context, entry.face).flatMap((edge) => border.get(numberOf(edge)) ?? [])] as const,
  );
  return new Map(shared.filter(([entry, edges]) => entry !== target && edges.length > 0));
}

/** Where every neighbour stands square to a flat face, the slab is a prism, and nothing needs intersecting. */
function straightSlab(context: FeatureContext, { target, neighbours, moved, thickness }: Move): LabelledSolid[] {
  const { oc, own } = context;
  const normal = planeOfFace(context, target.face)?.normal;
  if (!normal) return [];
  const isSquare = ({ face }: TracedFace<string>): boolean => {
    const surface = surfaceOf(oc, own, own(new oc.BRepAdaptor_Surface_2(face, true)));
    if (surface.type === 'plane') return Math.abs(dot(surface.normal, normal)) < PARALLEL;
    return surface.type === 'cylinder' && norm(cross(surface.axis, normal)) < PARALLEL;
  };
  if (![...neighbours.keys()].every(isSquare)) return [];
  const edges = [...neighbours].flatMap(([{ origins }, shared]) => shared.map((edge) => ({ edge, curve: origins[0] })));
  const names = { side: (neighbour: string): string => neighbour, first: target.origins[0], last: moved };
  return [prismOf(context, { face: target.face, edges }, normal, thickness, names)];
}

const stepName = ({ feature }: FeatureContext): string => basicName('Offset', feature.name, '0', 'Step');

/** A tangent neighbour never meets the moved face. If it is to move as well, a step stands in for it until then. */
function stepsTo(
  context: FeatureContext,
  { target, neighbours, thickness, waiting }: Move,
  neighbour: TracedFace<string>,
): TracedFace<string>[] {
  const { oc, own } = context;
  if (!waiting.includes(neighbour.origins[0])) return [];
  return (neighbours.get(neighbour) ?? []).flatMap((edge) => {
    const middle = midpointOf(context, own(oc.TopoDS.Edge_1(edge)));
    const [normal, beside] = [target, neighbour].map(({ face }) => footOnFace(context, face, middle).normal);
    if (distance(normal, beside) > COINCIDENT) return [];
    const rise = own(new oc.gp_Vec_4(...scale(normal, thickness)));
    const step = own(own(new oc.BRepPrimAPI_MakePrism_1(edge, rise, true, true)).Shape());
    return [{ face: own(oc.TopoDS.Face_1(step)), origins: [stepName(context)] }];
  });
}

function enclosedSlabs(context: FeatureContext, move: Move, length: number): LabelledSolid[] {
  const { oc, own } = context;
  const { target, neighbours, moved, thickness } = move;
  const sharp = oc.GeomAbs_JoinType.GeomAbs_Intersection as GeomAbs_JoinType;
  const lid = own(
    own(new oc.BRepOffset_Offset_2(extendedFace(context, target.face, length), thickness, true, sharp)).Face(),
  );
  const walls = [...neighbours.keys()]
    .flatMap((neighbour) => {
      const steps = stepsTo(context, move, neighbour);
      return steps.length > 0 ? steps : [neighbour];
    })
    .map(({ face, origins }) => ({ face: extendedFace(context, face, length), origins }));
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

function slabsOf(context: FeatureContext, move: Move): LabelledSolid[] {
  let slabs = straightSlab(context, move);
  for (const factor of EXTENSIONS)
    if (slabs.length === 0) slabs = enclosedSlabs(context, move, factor * Math.abs(move.thickness));
  if (slabs.length > 0) return slabs;
  throw new FeatureError(
    `the faces around ${shortName(move.target.origins[0])} do not reach it once it has moved by ${move.thickness} mm`,
  );
}

export const buildOffset: FeatureBuilder = (context) => {
  const thickness = numberOf(context.command, 'offset_thickness');
  const targets = selectedFaces(context, 'target_faces').map(({ name }) => name);
  if (targets.length === 0) throw new FeatureError('it selects no face');
  if (thickness === 0) return {};
  let solid = tracedSolid(requireSolid(context));
  for (const [index, name] of targets.entries()) {
    const waiting = targets.slice(index + 1);
    const moved = derivedName('Offset', context.feature.name, name);
    const slabs = solid.faces
      .filter(({ origins }) => origins[0] === name)
      .flatMap((target) =>
        slabsOf(context, { target, neighbours: neighboursOf(context, solid, target), moved, thickness, waiting }),
      );
    solid = unified(context, combined(context, thickness > 0 ? 'fuse' : 'cut', solid, slabs));
  }
  if (solid.faces.some(({ origins }) => origins.includes(stepName(context))))
    throw new FeatureError(`its faces do not meet again once they have moved by ${thickness} mm`);
  return { solid: finished(context, solid) };
};
