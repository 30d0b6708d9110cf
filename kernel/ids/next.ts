import type { Model } from '../brep/model';
import type { Brep, Entity, PerKind } from '../brep/types';
import type { Matching, Pair } from '../matching/types';
import { brepsOf } from '../report/comparison';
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
