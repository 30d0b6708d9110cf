/** The source's side of a rewrite: the geometry file of a feature, and what the feature did to the names of earlier faces. */

import type { Renaming } from '../geometry-command/command';
import { symbolicCover } from '../geometry-command/cover';
import type { Method } from '../geometry-command/methods';
import { minimalCover } from '../solids/delta-boundary';
import { writeExactSolid, writeGeometry } from '../solids/geometry-file';
import { findRenamings } from '../solids/renaming';
import { applyGeometry, type Change, fixGeometry, gapOf } from '../solids/rewrite';
import { edgeUses } from '../solids/sewing';
import type { NamedFace, NamedSolid, Workspace } from '../solids/shapes';

/** What a feature, or a run of them, does at the source. */
export interface FeatureChange extends Change {
  /** Whether it only adds or cuts tools. */
  byTools: boolean;
}

const namesOf = (solid: NamedSolid | null): string[] => solid?.faces.map(({ name }) => name) ?? [];

export function coverOf(space: Workspace, { before, after, byTools }: FeatureChange, minimal: boolean): NamedFace[] {
  if (minimal && before) return minimalCover(space, before, after, gapOf(space, [before, after]));
  const uses = edgeUses(
    space,
    after.faces.map(({ face }) => face),
  );
  const cover = symbolicCover({
    before: namesOf(before),
    after: namesOf(after),
    adjacent: [...uses.values()].map((along) => along.map(({ face }) => face)),
    byTools,
  });
  return cover.map((index) => after.faces[index]);
}

export interface ExportedFeature {
  bytes: Uint8Array;
  faces: number;
  renamings: Renaming[];
  faceNames?: string[];
}

export function exportFeature(
  space: Workspace,
  change: FeatureChange,
  method: Method,
  minimal: boolean,
): ExportedFeature {
  const { before, after } = change;
  const geometry = fixGeometry(space, method, change, () => coverOf(space, change, minimal));
  const result = applyGeometry(space, method, { before, edited: false }, geometry);
  return {
    renamings: before ? findRenamings(space, { before, result, after }, gapOf(space, [before, after])) : [],
    bytes: writeGeometry(space, geometry),
    faces: namesOf(geometry.added).length + namesOf(geometry.removed).length,
  };
}

export function exportExactly(space: Workspace, { after }: FeatureChange): ExportedFeature {
  return { ...writeExactSolid(space, after), faces: after.faces.length, renamings: [] };
}
