/** Finds the entities of test parts by their geometry. Each throws when there is none. */

import { across, distance, dot, norm, subtract, type Vec3 } from '../../base/vector';
import type { Brep, Edge, Face } from '../../model/brep/types';

export const [X, Y, Z, DOWN]: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

const NEAR = 1e-6;

function found<T>(entity: T | undefined): T {
  if (!entity) throw new Error('The part has no such entity.');
  return entity;
}

/** The plane with this outward normal, `offset` from the origin along it. */
export const plane = ({ faces }: Brep, normal: Vec3, offset: number): Face =>
  found(
    faces.find(
      ({ surface: s }) =>
        s.type === 'plane' && distance(s.normal, normal) < NEAR && Math.abs(dot(s.origin, normal) - offset) < NEAR,
    ),
  );

export const cylinder = ({ faces }: Brep, radius: number, onAxis: Vec3 = [0, 0, 0]): Face =>
  found(
    faces.find(
      ({ surface: s }) =>
        s.type === 'cylinder' &&
        Math.abs(s.radius - radius) < NEAR &&
        norm(across(subtract(onAxis, s.origin), s.axis)) < NEAR,
    ),
  );

export const ofType = ({ faces }: Brep, type: string): Face =>
  found(faces.find(({ surface }) => surface.type === type));

export const line = ({ edges }: Brep, midpoint: Vec3): Edge =>
  found(edges.find((edge) => edge.curve.type === 'line' && distance(edge.midpoint, midpoint) < NEAR));

export const circle = ({ edges }: Brep, radius: number, center: Vec3): Edge =>
  found(
    edges.find(
      ({ curve: c }) => c.type === 'circle' && Math.abs(c.radius - radius) < NEAR && distance(c.center, center) < NEAR,
    ),
  );

/** A constraint of an assembly file. `by` is the field that points at the entities. */
export function mate(type: string, [first, a], [second, b], more = {}, by: 'stepId' | 'name' = 'stepId'): object {
  return { type, a: { component: first, [by]: a[by] }, b: { component: second, [by]: b[by] }, ...more };
}
