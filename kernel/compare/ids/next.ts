import type { Pair } from '../../base/pair';
import type { Model } from '../../model/brep/model';
import type { Brep, Entity, PerKind } from '../../model/brep/types';
import type { Matching } from '../matching/types';
import { brepsOf } from '../review/comparison';
import { assignIds } from './assign';
import { namesOf } from './lookup';

export function renamedBrep(brep: Brep, names: PerKind<string[]>): Brep {
  const rename = <T extends Entity>(entities: T[], to: string[]): T[] =>
    entities.map((entity, index) => ({ ...entity, name: to[index] }));
  return {
    ...brep,
    names: 'file',
    faces: rename(brep.faces, names.face),
    edges: rename(brep.edges, names.edge),
    vertices: rename(brep.vertices, names.vertex),
  };
}

/** The after model as its export would read back. Its source stays the user's file: an export rewrites every name. */
export function stampedAfter(models: Pair<Model>, matching: Matching): Model {
  const { after } = assignIds(brepsOf(models), matching);
  return { ...models.after, brep: renamedBrep(models.after.brep, namesOf(after)) };
}
