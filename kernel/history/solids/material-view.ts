import { InputError } from '../../base/errors';
import type { Pair } from '../../base/pair';
import type { Mat4 } from '../../base/transform';
import type { ModelSource } from '../../files/types';
import type { Mesh } from '../../model/brep/types';
import { kernelMessage } from '../../occt/kernel';
import { modelOfShape } from '../../occt/model';
import { readShape } from '../../occt/read';
import type { LumpView, MaterialView } from '../geometry-command/views';
import { type Lump, materialBetween } from './material';
import { boundsOf } from './measure';
import { compoundOf, movedShape, partsOf, type Shape, type Workspace } from './shapes';

export type SolidSource = Pick<ModelSource, 'name' | 'format' | 'bytes'>;

function lumpViews(space: Workspace, lumps: readonly Lump[]): LumpView[] {
  return lumps
    .map(({ shape, volume }) => {
      const { brep, mesh } = modelOfShape(space.oc, shape, { mesh: true });
      return { volume, bounds: boundsOf(space, shape, 'tight'), brep, mesh: mesh as Mesh };
    })
    .sort((a, b) => b.volume - a.volume);
}

export function materialView(space: Workspace, before: Shape, after: Shape): MaterialView {
  const material = materialBetween(space, before, after);
  return { ...material, added: lumpViews(space, material.added), removed: lumpViews(space, material.removed) };
}

function solidsOf(space: Workspace, source: SolidSource): Shape {
  const solids = partsOf(space, space.own(readShape(space.oc, source)), 'SOLID');
  if (solids.length === 0) throw new InputError(`${source.name}: the model has no closed solid, and so no material.`);
  return compoundOf(space, solids);
}

/** In the frame of the before model, onto which `alignment` lays the after model. */
export function materialOfRevisions(
  space: Workspace,
  sources: Pair<SolidSource>,
  alignment: Mat4 | null,
): MaterialView {
  const [before, after] = [solidsOf(space, sources.before), solidsOf(space, sources.after)];
  try {
    return materialView(space, before, alignment ? movedShape(space, after, alignment) : after);
  } catch (error) {
    const names = `${sources.before.name} and ${sources.after.name}`;
    throw new InputError(`${names}: the changed material cannot be worked out: ${kernelMessage(space.oc, error)}.`);
  }
}
