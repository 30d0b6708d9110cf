import { cached } from '../../base/collections';
import { takeVec3 } from '../../occt/convert';
import {
  describeDeviation,
  deviationOf,
  isWithinLimit,
  largestOf,
  type Measures,
} from '../geometry-command/verification';
import { areaOf, boundsOf, volumePropertiesOf } from '../solids/measure';
import type { Shape, Workspace } from '../solids/shapes';

type Masses = Omit<Measures, 'bounds'>;

/** Relative. The kernel's quick rule of integration does not err by this much. */
const QUICK_ERROR = 2e-3;

const known = cached((_: Shape): { quick?: Masses; precise?: Masses } => ({}));

function quickMasses({ oc, own }: Workspace, shape: Shape): Masses {
  const [solid, surface] = [own(new oc.GProp_GProps_1()), own(new oc.GProp_GProps_1())];
  oc.BRepGProp.VolumeProperties_1(shape, solid, false, false, false);
  oc.BRepGProp.SurfaceProperties_1(shape, surface, false, false);
  return { volume: solid.Mass(), area: surface.Mass(), centroid: takeVec3(solid.CentreOfMass()) };
}

const preciseMasses = (space: Workspace, shape: Shape): Masses => ({
  ...volumePropertiesOf(space, shape),
  area: areaOf(space, shape),
});

/**
 * A clause on how the solid differs from the stored one in volume, area or centroid; null when it does not.
 * Faces that were built alike integrate alike, so the slow, precise rule is needed only where the quick one disagrees.
 */
export function differenceFrom(space: Workspace, found: Shape, stored: Shape): string | null {
  const bounds = boundsOf(space, stored, 'loose');
  const deviationBy = (rule: 'quick' | 'precise'): ReturnType<typeof deviationOf> => {
    const [ours, theirs] = [found, stored].map((shape) => {
      known(shape)[rule] ??= (rule === 'quick' ? quickMasses : preciseMasses)(space, shape);
      return { ...(known(shape)[rule] as Masses), bounds };
    });
    return deviationOf(ours, theirs);
  };
  const quick = deviationBy('quick');
  const deviation = isWithinLimit(quick) || largestOf(quick) > QUICK_ERROR ? quick : deviationBy('precise');
  return isWithinLimit(deviation) ? null : describeDeviation(deviation);
}
