/** Turns references such as `Edge12`, which count the parts of a stored shape, into persistent names. */
import type { Box } from '../../base/box';
import { cached } from '../../base/collections';
import { dot, type Vec3 } from '../../base/vector';
import type { EntityKind } from '../../model/brep/types';
import { subShapes, takeVec3 } from '../../occt/convert';
import { FeatureError } from '../macro/types';
import { footOnFace } from '../replay/geometry';
import { type NamedEntity, namedEntities } from '../replay/names';
import { boundsOf, boxesMeet, distanceTo, midpointOf, pointInside } from '../solids/measure';
import type { NamedFace, NamedSolid, Shape, Workspace } from '../solids/shapes';
import type { Link } from './properties';
import type { Translation } from './translation';

/** mm. A rebuilt solid that passed verification lies this close to the stored one, also at approximated edges. */
export const NEAR = 1e-3;

const PART = /^(Internal)?(Face|Edge|Vertex)(\d+)$/;

export const kindOfPart = ({ part }: Link): EntityKind | undefined =>
  PART.exec(part)?.[2].toLowerCase() as EntityKind | undefined;

/** The face, edge or vertex that the link names, or else the object's whole shape. */
export function storedPart(translation: Translation, { object, part }: Link): Shape {
  const { oc, own } = translation.space;
  const [, internal, type, number] = PART.exec(part) ?? [];
  const property = internal ? 'InternalShape' : 'Shape';
  const whole = translation.shapeOf(object, property);
  if (!whole) throw new FeatureError(`the document has no shape for ${object.label}`);
  if (part.startsWith('?')) throw new FeatureError(`FreeCAD has lost its reference to ${object.label}`);
  if (!type) return whole;
  const all = translation.once(object, property + type, () => subShapes(oc, own, whole, type.toUpperCase() as 'FACE'));
  const found = all[Number(number) - 1];
  if (!found) throw new FeatureError(`${object.label} has no ${part}`);
  return found;
}

/** Some point in the middle of the link's face or edge, or its vertex. */
export function pointOn(translation: Translation, link: Link): Vec3 {
  const { space } = translation;
  const { oc, own } = space;
  const [shape, kind] = [storedPart(translation, link), kindOfPart(link)];
  if (kind === 'vertex') return takeVec3(oc.BRep_Tool.Pnt(own(oc.TopoDS.Vertex_1(shape))));
  if (kind === 'edge') return midpointOf(space, own(oc.TopoDS.Edge_1(shape)));
  const inside = kind && pointInside(space, own(oc.TopoDS.Face_1(shape)));
  if (!inside) throw new FeatureError(`it needs a face, an edge or a vertex of ${link.object.label}`);
  return inside.point;
}

type Boxed = NamedEntity & { box: Box };

const indexOf = cached((_: NamedSolid): Partial<Record<EntityKind, Boxed[]>> => ({}));

/** The solid's entities of one kind that the point lies on, nearest first. */
export function entitiesAt(space: Workspace, solid: NamedSolid, kind: EntityKind, point: Vec3): NamedEntity[] {
  const index = indexOf(solid);
  index[kind] ??= namedEntities(space, solid, kind).map((each) => ({
    ...each,
    box: boundsOf(space, each.shape, 'loose'),
  }));
  return index[kind]
    .filter(({ box }) => boxesMeet(box, { min: point, max: point }, NEAR))
    .map((entity) => ({ entity, gap: distanceTo(space, entity.shape, point) }))
    .filter(({ gap }) => gap <= NEAR)
    .sort((a, b) => a.gap - b.gap)
    .map(({ entity }) => entity);
}

/** The face of `solid` that the stored face is, or is a piece of. */
export function faceFor(translation: Translation, solid: NamedSolid, stored: Shape): NamedFace | undefined {
  const { space } = translation;
  const inside = pointInside(space, space.own(space.oc.TopoDS.Face_1(stored)));
  if (!inside) return undefined;
  return entitiesAt(space, solid, 'face', inside.point)
    .map(({ faces }) => solid.faces[faces[0]])
    .find(({ face }) => dot(footOnFace(space, face, inside.point).normal, inside.normal) > 0);
}

/** The names, in the solid as it stands, of the links' faces and edges. */
export function namesFor(translation: Translation, links: readonly Link[]): string[] {
  const { space, solid } = translation;
  const names = links.flatMap((link) => {
    // An edge that only parts two pieces of one surface has no counterpart, and nothing to blend.
    if (kindOfPart(link) === 'edge') return entitiesAt(space, solid, 'edge', pointOn(translation, link))[0]?.name ?? [];
    const stored = storedPart(translation, link);
    const face = kindOfPart(link) === 'face' && faceFor(translation, solid, stored);
    if (!face) throw new FeatureError(`${link.part || 'the shape'} of ${link.object.label} is not on the solid`);
    return face.name;
  });
  return [...new Set(names)];
}
