/** Fillets and chamfers. Both run on along tangent edges, as the kernel cannot end one in the middle of a smooth run. */
import type { ChFi3d_FilletShape } from 'opencascade.js/dist/opencascade.full.js';
import { positiveOf } from '../../macro/fields';
import { FeatureError } from '../../macro/types';
import { blendNames } from '../../naming/derived';
import { basicName, faceNameOf } from '../../naming/grammar';
import { childrenOf } from '../convert';
import { follow, imagesOf, type NamedSolid, numbering, type Shape } from '../exchange/shapes';
import { finished, tracedSolid } from './combine';
import { takeShapes } from './geometry';
import { type NamedEntity, namedEntities, seniorityAt } from './names';
import { certainly, eachSelected, entityFinder, requireSolid } from './references';
import type { BlendOperation, FeatureBuilder, FeatureContext } from './state';

interface EdgeToBlend {
  shape: Shape;
  /** The basic name for its blend, where that does not come from the faces at the edge. */
  blend?: string;
}

export function blendEdges(
  context: FeatureContext,
  solid: NamedSolid,
  { type, size }: Omit<BlendOperation, 'places'>,
  selected: readonly EdgeToBlend[],
): { solid: NamedSolid; places: BlendOperation['places'] } {
  const { oc, own, feature } = context;
  const rational = oc.ChFi3d_FilletShape.ChFi3d_Rational as ChFi3d_FilletShape;
  const maker = own(
    type === 'Fillet'
      ? new oc.BRepFilletAPI_MakeFillet(solid.shape, rational)
      : new oc.BRepFilletAPI_MakeChamfer(solid.shape),
  );
  for (const { shape } of selected) maker.Add_2(size, own(oc.TopoDS.Edge_1(shape)));
  if (maker.NbContours() === 0) throw new FeatureError('none of its edges is sharp');
  const edges = namedEntities(context, solid, 'edge').filter(
    ({ shape }) => maker.Contour(own(oc.TopoDS.Edge_1(shape))) > 0,
  );
  const tooLarge = new FeatureError(`a ${type.toLowerCase()} of ${size} mm does not fit these edges`);
  try {
    maker.Build(own(new oc.Message_ProgressRange_1()));
  } catch {
    throw tooLarge;
  }
  if (!maker.IsDone()) throw tooLarge;

  const numberOf = numbering(context);
  const ends = new Set(edges.flatMap(({ shape }) => childrenOf(oc, own, shape).map(numberOf)));
  const corners = namedEntities(context, solid, 'vertex').filter(({ shape }) => ends.has(numberOf(shape)));
  const given = new Map(selected.map(({ shape, blend }) => [numberOf(shape), blend]));
  const made = [...edges, ...corners]
    .map((place) => ({ place, blends: takeShapes(context, maker.Generated(place.shape)) }))
    .filter(({ blends }) => blends.length > 0);
  const around = made.map(({ place }) => place.faces.map((face) => faceNameOf(solid.faces[face].name).basic));
  const names = blendNames(type, feature.name, around, seniorityAt(context)).map(
    (name, index) => given.get(numberOf(made[index].place.shape)) ?? name,
  );
  const blends = made.flatMap((each, index) => each.blends.map((face) => ({ face, origins: [names[index]] })));
  const isBlend = new Set(blends.map(({ face }) => numberOf(face)));
  const result = follow(context, [...tracedSolid(solid).faces, ...blends], own(maker.Shape()), (face) =>
    isBlend.has(numberOf(face)) ? [face] : imagesOf(context, maker, face),
  );
  for (const { origins } of result.faces)
    if (origins.length === 0) origins.push(basicName(type, feature.name, '0', 'Patch'));
  const places = around
    .map((faces, index) => ({ faces, name: names[index] }))
    .filter((_, index) => edges.includes(made[index].place));
  try {
    return { solid: finished(context, result), places };
  } catch (error) {
    throw error instanceof FeatureError ? tooLarge : error;
  }
}

/** An edge stands for all its pieces, and a face or a vertex for its edges. */
function selectedEdges(context: FeatureContext): EdgeToBlend[] {
  const { oc, own } = context;
  const find = entityFinder(context);
  const numberOf = numbering(context);
  const touches = (edge: NamedEntity, kind: 'face' | 'vertex', entity: NamedEntity): boolean =>
    kind === 'face'
      ? edge.faces.includes(entity.faces[0])
      : childrenOf(oc, own, edge.shape).map(numberOf).includes(numberOf(entity.shape));
  return eachSelected(context, 'selected_objects', (selection) => {
    const { kind, entities } = certainly(selection, find(selection));
    if (kind === 'edge') return entities;
    const all = namedEntities(context, requireSolid(context), 'edge');
    return all.filter((edge) => entities.some((entity) => touches(edge, kind, entity)));
  });
}

export const buildBlend =
  (type: BlendOperation['type']): FeatureBuilder =>
  (context) => {
    const size = positiveOf(context.command, type === 'Fillet' ? 'radius' : 'length');
    const edges = selectedEdges(context);
    if (edges.length === 0) throw new FeatureError('it selects no edge');
    const { solid, places } = blendEdges(context, requireSolid(context), { type, size }, edges);
    return { solid, operations: [{ type, size, places, feature: context.feature.name }] };
  };
