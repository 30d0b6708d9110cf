import { compose, invert, type Mat4 } from '../base/transform';
import type { Component } from './types';

/** The components before parts were replaced. `pose` lays each one's new part onto its old one. */
export type Baseline = { component: Component; pose: Mat4 }[];

/** `replaced` is not solved yet, so each new part still stands where the old one did. */
export function baselineOf(earlier: readonly Component[], replaced: readonly Component[]): Baseline {
  return earlier.map((component, at) => ({ component, pose: compose(invert(component.matrix), replaced[at].matrix) }));
}
