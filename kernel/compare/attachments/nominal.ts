import { invert, transformDirection } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import { bodyOf } from '../../model/attachments/place';
import type { Attachment, DimensionValue } from '../../model/attachments/types';
import { sizeText } from '../../model/attachments/wording';
import { frameOf } from '../changes/frames';
import type { Counterparts } from './counterparts';
import { checkNominal, type Fit } from './sizes';

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Checks a before dimension at a place in the after model, where it states `stated`. */
export function fitAt(
  { breps, matching }: Counterparts,
  dimension: Attachment,
  stated: DimensionValue,
  place: Pick<Attachment, 'on' | 'ends' | 'bodies'>,
): Fit {
  const toAfter = invert(frameOf(matching, bodyOf(breps.after, place) ?? 0));
  const axes = AXES.map((axis) => transformDirection(toAfter, axis));
  return checkNominal(
    dimension,
    stated,
    { ...dimension, brep: breps.before, axes: AXES },
    { ...place, brep: breps.after, axes },
  );
}

export const sizesText = (type: string, value: DimensionValue, sizes: number[]): string =>
  sizes.map((size) => sizeText(type, value, size)).join(' and ');

export const staleText = (type: string, value: DimensionValue, sizes: number[]): string =>
  `Its nominal no longer fits: the after model measures ${sizesText(type, value, sizes)}.`;
