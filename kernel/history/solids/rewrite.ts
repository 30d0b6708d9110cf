/** The four rewrites of a feature as fixed geometry: what each takes from the source, and how a receiver applies it. */
import type { Method } from '../geometry-command/methods';
import { deltaBoundary } from './delta-boundary';
import { applyDeltaSolids, deltaSolids } from './delta-solids';
import { crossesKeptBoundary, patch } from './patch';
import { shellsOf } from './sewing';
import {
  compoundOf,
  GeometryError,
  type NamedFace,
  type NamedSolid,
  type Shape,
  type TracedSolid,
  toleranceOf,
  traced,
  type Workspace,
} from './shapes';

/** In mm. Well above what a STEP file's 12 digits lose on a part of 100 m. */
const LEAST_GAP = 1e-6;

/** What travels: a sheet, the whole solid, or the added and the removed solids. */
export interface FixedGeometry {
  added: NamedSolid | null;
  /** For delta solids only. */
  removed: NamedSolid | null;
}

export interface Change {
  before: NamedSolid | null;
  after: NamedSolid;
}

/** The distance, in mm, within which parts of these shapes count as coinciding. */
export function gapOf(space: Workspace, solids: readonly ({ shape: Shape } | null)[]): number {
  return Math.max(LEAST_GAP, ...solids.map((solid) => (solid ? toleranceOf(space, solid.shape) : 0)));
}

function asSheet(space: Workspace, faces: NamedFace[]): FixedGeometry {
  const shells = shellsOf(
    space,
    faces.map(({ face }) => face),
  );
  return { added: faces.length > 0 ? { shape: compoundOf(space, shells), faces } : null, removed: null };
}

/** `cover` chooses the faces of `after` that delta faces sends. */
export function fixGeometry(
  space: Workspace,
  method: Method,
  { before, after }: Change,
  cover: () => NamedFace[],
): FixedGeometry {
  if (method === 'full') return { added: after, removed: null };
  const gap = gapOf(space, [before, after]);
  if (method === 'solids') return deltaSolids(space, before, after, gap);
  if (!before) throw new GeometryError('there is no earlier solid to patch');
  if (method === 'boundary') return asSheet(space, deltaBoundary(space, before, after, gap));
  const faces = cover();
  if (faces.length === after.faces.length) throw new GeometryError('the face cover is closed');
  return asSheet(space, faces);
}

/** `edited` says that `before` is not the solid that the geometry was made for, which calls for a slower check. */
export function applyGeometry(
  space: Workspace,
  method: Method,
  { before, edited }: { before: NamedSolid | null; edited: boolean },
  geometry: FixedGeometry,
): TracedSolid {
  const { added, removed } = geometry;
  const gap = gapOf(space, [before, added, removed]);
  if (method === 'solids') return applyDeltaSolids(space, before, geometry, gap);
  if (method === 'full') {
    if (!added) throw new GeometryError('there is no solid');
    return { shape: added.shape, faces: traced(added.faces) };
  }
  if (!before) throw new GeometryError('there is no earlier solid to patch');
  if (!added) return { shape: before.shape, faces: traced(before.faces) };
  const patched = patch(space, before, added.faces, gap);
  if (edited && crossesKeptBoundary(space, patched, added.faces, gap)) {
    throw new GeometryError('the sheet runs through the solid');
  }
  return patched;
}
