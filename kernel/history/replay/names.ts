/** Puts the naming rules to work on kernel shapes. */
import type { EntityKind, PerKind } from '../../model/brep/types';
import { childrenOf } from '../../occt/convert';
import { FeatureError } from '../macro/types';
import { nameFaces, nameFromFaces, type Seniority, seniorityIn } from '../naming/assign';
import { asField } from '../naming/grammar';
import { boundsOf } from '../solids/measure';
import { edgesOf, type NamedSolid, numbering, type Shape, type Workspace } from '../solids/shapes';
import type { FeatureContext, LabelledSolid } from './state';

export interface NamedEntity {
  shape: Shape;
  name: string;
  /** The faces that it bounds or is, by their index in the solid. */
  faces: number[];
}

export const seniorityAt = ({ state, feature }: FeatureContext): Seniority =>
  seniorityIn([...state.objects, feature].map(({ name }) => asField(name)));

/** Numbers the pieces of split faces and joins the names of merged ones. */
export function nameSolid(context: FeatureContext, { shape, faces }: LabelledSolid): NamedSolid {
  if (faces.length === 0) throw new FeatureError('no material is left');
  if (faces.some(({ origins }) => origins.length === 0))
    throw new FeatureError('the geometry kernel made a face whose origin it does not report');
  const names = nameFaces(
    faces.map(({ origins }) => origins),
    seniorityAt(context),
    (index) => boundsOf(context, faces[index].face, 'tight'),
    context.state.loopOrdered,
  );
  return { shape, faces: faces.map(({ face }, index) => ({ face, name: names[index] })) };
}

export function namedEntities(space: Workspace, solid: NamedSolid, kind: EntityKind): NamedEntity[] {
  if (kind === 'face') return solid.faces.map(({ face, name }, index) => ({ shape: face, name, faces: [index] }));
  const numberOf = numbering(space);
  const found: Omit<NamedEntity, 'name'>[] = [];
  solid.faces.forEach(({ face }, index) => {
    const edges = edgesOf(space, face);
    for (const shape of kind === 'edge' ? edges : edges.flatMap((edge) => childrenOf(space.oc, space.own, edge))) {
      const place = numberOf(shape) - 1;
      found[place] ??= { shape, faces: [] };
      if (!found[place].faces.includes(index)) found[place].faces.push(index);
    }
  });
  const names = nameFromFaces(
    kind,
    found.map(({ faces }) => faces.map((face) => solid.faces[face].name)),
    (index) => boundsOf(space, found[index].shape, 'tight'),
  );
  return found.map((entity, index) => ({ ...entity, name: names[index] }));
}

/** The persistent name of any face, edge or vertex of the solid, for as long as the scope lasts. */
export function nameLookup(space: Workspace, solid: NamedSolid): (shape: Shape, kind: EntityKind) => string {
  const numberOf = numbering(space);
  const names: Partial<PerKind<Map<number, string>>> = {};
  return (shape, kind) => {
    names[kind] ??= new Map(namedEntities(space, solid, kind).map((entity) => [numberOf(entity.shape), entity.name]));
    return names[kind].get(numberOf(shape)) ?? '';
  };
}
