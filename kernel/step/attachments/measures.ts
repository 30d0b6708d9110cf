import { unitSize } from '../describe/space';
import type { StepRecord } from '../record';
import { declared, hasPart } from './records';

export interface Measure {
  /** mm or degrees. */
  value: number;
  /** How many mm or degrees its unit is. */
  unit: number;
  angular: boolean;
}

export const isMeasure = (record: StepRecord): boolean =>
  hasPart(record, /MEASURE_WITH_UNIT$|^MEASURE_REPRESENTATION_ITEM$/);

export function measureOf(record: StepRecord): Measure {
  // As a simple record, a representation item has its name first.
  const at = record.type === 'MEASURE_REPRESENTATION_ITEM' ? 1 : 0;
  const attributes = declared(record, 'MEASURE_WITH_UNIT');
  const unitRecord = attributes.follow(at + 1);
  const angular = hasPart(unitRecord, /^PLANE_ANGLE_UNIT$/);
  const size = unitSize(unitRecord) * (angular ? 180 / Math.PI : 1);
  // Files define the degree with as few as four digits.
  const unit = angular && Math.abs(size - 1) < 1e-3 ? 1 : size;
  return { value: attributes.number(at) * unit, unit, angular };
}
