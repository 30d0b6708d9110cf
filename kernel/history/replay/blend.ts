/** Fillets and chamfers. Both run on along tangent edges, as the kernel cannot end one in the middle of a smooth run. */
import type { BRepFilletAPI_MakeChamfer, ChFi3d_FilletShape } from 'opencascade.js/dist/opencascade.full.js';
import { childrenOf } from '../../occt/convert';
import { childOf, positiveOf, radiansOf } from '../macro/fields';
import { FeatureError } from '../macro/types';
import { blendNames } from '../naming/derived';
import { basicName, faceNameOf } from '../naming/grammar';
import { volumeOf } from '../solids/measure';
import { follow, imagesOf, type NamedSolid, numbering, type Shape } from '../solids/shapes';
import { combined, finished, tracedSolid, unified } from './combine';
import { takeShapes } from './geometry';
import { type NamedEntity, namedEntities, seniorityAt } from './names';
import { certainly, eachSelected, entityFinder, requireSolid } from './references';
import type { BlendOperation, FeatureBuilder, FeatureContext } from './state';
import { wedgeAlong } from './wedge';

interface EdgeToBlend {
  shape: Shape;
  /** The basic name for its blend, where that does not come from the faces at the edge. */
  blend?: string;
  /** The index of the face on which a chamfer with unequal sides has its size. */
  on?: number;
}

interface Blended {
  solid: NamedSolid;
  places: (BlendOperation['places'][number] & { edge: NamedEntity })[];
}

type Blend = Omit<BlendOperation, 'places'>;

/** Relative. A blend that is this much smaller leaves a strip of the face that it would have used up. */
const HAIR = 1e-4;

/** Undefined when the blend does not fit. */
function kernelBlend(
  context: FeatureContext,
  solid: NamedSolid,
  { type, size, unequal }: Blend,
  selected: readonly EdgeToBlend[],
): Blended | undefined {
  const { oc, own, feature } = context;
  const rational = oc.ChFi3d_FilletShape.ChFi3d_Rational as ChFi3d_FilletShape;
  const maker = own(
    type === 'Fillet'
      ? new oc.BRepFilletAPI_MakeFillet(solid.shape, rational)
      : new oc.BRepFilletAPI_MakeChamfer(solid.shape),
  );
  for (const { shape, on } of selected) {
    const [edge, chamfer] = [own(oc.TopoDS.Edge_1(shape)), maker as BRepFilletAPI_MakeChamfer];
    if (!unequal) maker.Add_2(size, edge);
    else if (on === undefined) throw new FeatureError('each of its edges needs one of its faces in <measured_on>');
    else if ('length' in unequal) chamfer.Add_3(size, unequal.length, edge, solid.faces[on].face);
    else chamfer.AddDA(size, unequal.angle, edge, solid.faces[on].face);
  }
  if (maker.NbContours() === 0) throw new FeatureError('none of its edges is sharp');
  const edges = namedEntities(context, solid, 'edge').filter(
    ({ shape }) => maker.Contour(own(oc.TopoDS.Edge_1(shape))) > 0,
  );
  try {
    maker.Build(own(new oc.Message_ProgressRange_1()));
  } catch {
    return undefined;
  }
  if (!maker.IsDone()) return undefined;

  const numberOf = numbering(context);
  const ends = new Set(edges.flatMap(({ shape }) => childrenOf(oc, own, shape).map(numberOf)));
  const corners = namedEntities(context, solid, 'vertex').filter(({ shape }) => ends.has(numberOf(shape)));
  const given = new Map(selected.map(({ shape, blend }) => [numberOf(shape), blend]));
  const made = [...edges, ...corners]
    .map((place) => ({ place, blends: takeShapes(context, maker.Generated(place.shape)) }))
    .filter(({ blends }) => blends.length > 0);
  const measuredOn = new Map(selected.map(({ shape, on }) => [numberOf(shape), on]));
  const around = made.map(({ place: { shape, faces } }) =>
    (measuredOn.get(numberOf(shape)) === faces[1] ? [...faces].reverse() : faces).map(
      (face) => faceNameOf(solid.faces[face].name).basic,
    ),
  );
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
    .map((faces, index) => ({ faces, name: names[index], edge: made[index].place }))
    .filter(({ edge }) => edges.includes(edge));
  try {
    return { solid: finished(context, result), places };
  } catch (error) {
    if (error instanceof FeatureError) return undefined;
    throw error;
  }
}

/** A blend that just uses up a face. It counts only if it is the limit of the kernel's own, a hair smaller. */
function fullBlend(
  context: FeatureContext,
  solid: NamedSolid,
  blend: Blend,
  selected: readonly EdgeToBlend[],
): Blended | undefined {
  if (blend.unequal) return undefined;
  const nearly = kernelBlend(context, solid, { ...blend, size: blend.size * (1 - HAIR) }, selected);
  if (!nearly) return undefined;
  const [before, expected] = [solid, nearly.solid].map(({ shape }) => volumeOf(context, shape));
  const convex = expected < before;
  try {
    const wedges = nearly.places.flatMap(
      ({ edge, name }) => wedgeAlong(context, solid, edge, { ...blend, name, convex }) ?? [],
    );
    // One at a time: wedges touch each other along tangents, which the kernel intersects only roughly.
    const applied = wedges.reduce(
      (sofar, wedge) => unified(context, combined(context, convex ? 'cut' : 'fuse', sofar, [wedge])),
      tracedSolid(solid),
    );
    const full = finished(context, applied);
    // The blend's volume goes with the cube of its size at most.
    const agrees = Math.abs(volumeOf(context, full.shape) - expected) < 4 * HAIR * Math.abs(expected - before);
    return agrees ? { ...nearly, solid: full } : undefined;
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return undefined;
  }
}

export function blendEdges(
  context: FeatureContext,
  solid: NamedSolid,
  blend: Blend,
  selected: readonly EdgeToBlend[],
): { solid: NamedSolid; places: BlendOperation['places'] } {
  const made = kernelBlend(context, solid, blend, selected) ?? fullBlend(context, solid, blend, selected);
  if (!made) throw new FeatureError(`a ${blend.type.toLowerCase()} of ${blend.size} mm does not fit these edges`);
  return { solid: made.solid, places: made.places.map(({ faces, name }) => ({ faces, name })) };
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
  const { selected_objects: selections = [], measured_on: sides = [] } = context.feature.selections;
  let all: NamedEntity[] | undefined;
  return eachSelected(context, 'selected_objects', (selection) => {
    const { kind, entities } = certainly(selection, find(selection));
    if (kind !== 'edge') all ??= namedEntities(context, requireSolid(context), 'edge');
    const edges =
      kind === 'edge' ? entities : (all ?? []).filter((edge) => entities.some((entity) => touches(edge, kind, entity)));
    const side = sides[selections.indexOf(selection)];
    if (!side) return edges;
    const faces = find(side).entities.flatMap((entity) => entity.faces);
    return edges.map((edge) => ({ ...edge, on: edge.faces.find((face) => faces.includes(face)) }));
  });
}

function unequalSides({ command }: FeatureContext): BlendOperation['unequal'] {
  if (childOf(command, 'second_length')) return { length: positiveOf(command, 'second_length') };
  return childOf(command, 'chamfer_angle') && { angle: radiansOf(positiveOf(command, 'chamfer_angle')) };
}

export const buildBlend =
  (type: BlendOperation['type']): FeatureBuilder =>
  (context) => {
    const size = positiveOf(context.command, type === 'Fillet' ? 'radius' : 'length');
    const blend = { type, size, unequal: type === 'Chamfer' ? unequalSides(context) : undefined };
    const edges = selectedEdges(context);
    if (edges.length === 0) throw new FeatureError('it selects no edge');
    const { solid, places } = blendEdges(context, requireSolid(context), blend, edges);
    return { solid, operations: [{ ...blend, places, feature: context.feature.name }] };
  };
