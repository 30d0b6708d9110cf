import { compose, IDENTITY, invert, type Mat4 } from '../base/transform';
import type { Component } from './types';

/** The components before any part was replaced. `pose` lays each one's present part onto the part that it had then. */
export type Baseline = { component: Component; pose: Mat4 }[];

/**
 * The baseline once an edit has made `edited` of `earlier`; undefined while no part has been replaced. The edit is not
 * solved yet, so each new part still stands where the old one did.
 */
export function baselineAfter(
  baseline: Baseline | undefined,
  earlier: readonly Component[],
  edited: readonly Component[],
): Baseline | undefined {
  const byId = new Map(edited.map((component) => [component.id, component]));
  const poses = new Map(
    earlier.flatMap(({ id, previous, matrix }): [string, Mat4][] => {
      const next = byId.get(id);
      return next && next.previous !== previous ? [[id, compose(invert(matrix), next.matrix)]] : [];
    }),
  );
  const entries =
    baseline ?? (poses.size > 0 ? earlier.map((component) => ({ component, pose: IDENTITY })) : undefined);
  return entries
    ?.filter(({ component }) => byId.has(component.id))
    .map(({ component, pose }) => ({ component, pose: compose(pose, poses.get(component.id) ?? IDENTITY) }));
}
