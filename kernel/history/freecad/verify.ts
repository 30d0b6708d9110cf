import { diagonal } from '../../base/box';
import { cached } from '../../base/collections';
import { distance, type Vec3 } from '../../base/vector';
import { takeVec3 } from '../../occt/convert';
import { MAX_DEVIATION } from '../geometry-command/verification';
import { boundsOf, INTEGRATION_ERROR } from '../solids/measure';
import type { Shape, Workspace } from '../solids/shapes';

type Rule = 'quick' | 'precise';

interface Masses {
  volume: number;
  centroid: Vec3;
  /** The six moments of inertia about the centroid, over the volume, in mm². */
  moments: number[];
}

/** Relative. The kernel's quick rule of integration does not err by this much. */
const QUICK_ERROR = 2e-3;
const MOMENTS = [
  [1, 1],
  [2, 2],
  [3, 3],
  [1, 2],
  [1, 3],
  [2, 3],
];

const known = cached((_: Shape): Partial<Record<Rule, Masses>> => ({}));

function massesOf({ oc, own }: Workspace, shape: Shape, rule: Rule): Masses {
  const properties = own(new oc.GProp_GProps_1());
  if (rule === 'quick') oc.BRepGProp.VolumeProperties_1(shape, properties, false, false, false);
  else oc.BRepGProp.VolumeProperties_2(shape, properties, INTEGRATION_ERROR, false, false);
  const [volume, inertia] = [properties.Mass(), own(properties.MatrixOfInertia())];
  const moments = MOMENTS.map(([row, column]) => inertia.Value(row, column) / volume);
  return { volume, centroid: takeVec3(properties.CentreOfMass()), moments };
}

/**
 * A clause on how the solid differs from the stored one in volume, centroid or inertia; null when it does not.
 * Faces that were built alike integrate alike, so the slow, precise rule is needed only where the quick one disagrees.
 */
export function differenceFrom(space: Workspace, found: Shape, stored: Shape): string | null {
  const size = diagonal(boundsOf(space, stored, 'loose'));
  const faultsBy = (rule: Rule): [measure: string, deviation: number][] => {
    const [ours, theirs] = [found, stored].map((shape) => {
      known(shape)[rule] ??= massesOf(space, shape, rule);
      return known(shape)[rule] as Masses;
    });
    return Object.entries({
      volume: Math.abs(ours.volume / theirs.volume - 1),
      centroid: distance(ours.centroid, theirs.centroid) / size,
      inertia: Math.max(...ours.moments.map((moment, index) => Math.abs(moment - theirs.moments[index]))) / size ** 2,
    }).filter(([, deviation]) => !(deviation <= MAX_DEVIATION));
  };
  const quick = faultsBy('quick');
  const isClear = quick.length === 0 || quick.some(([, deviation]) => deviation > QUICK_ERROR);
  const [fault] = isClear ? quick : faultsBy('precise');
  return fault ? `its ${fault[0]} would be off by ${Number((100 * fault[1]).toPrecision(2))}%` : null;
}
