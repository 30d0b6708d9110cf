import { InputError } from '../../base/errors';
import type { Mesh } from '../../model/brep/types';
import { kernelMessage } from '../../occt/kernel';
import { newFaceTest } from '../geometry-command/cover';
import type { FeatureView } from '../geometry-command/views';
import { modelOfSolid } from '../replay/replay';
import { materialView } from '../solids/material-view';
import { compoundOf, type Workspace } from '../solids/shapes';
import { coverOf } from './export-feature';
import { findEntry } from './history';
import { changeOf, type SourceHistory } from './source';

export function featureView(space: Workspace, source: SourceHistory, name: string, minimal: boolean): FeatureView {
  const entry = findEntry(source.entries, name);
  const change = entry?.isSolid ? changeOf([entry]) : null;
  if (!change) throw new InputError(`${name} is not built, so it has no faces.`);
  const { before, after } = change;
  const { brep, mesh } = modelOfSolid(space.oc, after, { mesh: true });
  const names = new Set(coverOf(space, change, minimal).map((face) => face.name));
  const cover = [...brep.faces.keys()].filter((index) => names.has(brep.faces[index].name));
  const isNew = newFaceTest(before?.faces.map((face) => face.name) ?? []);
  const view = { brep, mesh: mesh as Mesh, cover, made: cover.filter((index) => isNew(brep.faces[index].name)) };
  try {
    return { ...view, material: materialView(space, before?.shape ?? compoundOf(space, []), after.shape) };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return { ...view, material: kernelMessage(space.oc, error) };
  }
}
