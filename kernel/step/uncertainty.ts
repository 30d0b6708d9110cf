import { unitSize } from './describe/space';
import type { StepFile } from './file';
import { RecordFault, type StepRecord } from './record';

function lengthsIn(context: StepRecord): number[] {
  const assigned = context.part('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT');
  return (assigned?.followAll(assigned.values.length - 1) ?? []).flatMap((record) => {
    const measure = record.part('MEASURE_WITH_UNIT') ?? record;
    const unit = measure.follow(1);
    return unit.part('LENGTH_UNIT') ? measure.number(0) * unitSize(unit) : [];
  });
}

/** In mm, the largest length uncertainty that these representation contexts state. A damaged statement counts as none. */
export function statedUncertainty(file: StepFile, contexts: Iterable<number>): number | undefined {
  let largest = 0;
  for (const id of new Set(contexts)) {
    try {
      largest = Math.max(largest, ...lengthsIn(file.record(id)));
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
    }
  }
  return largest > 0 && Number.isFinite(largest) ? largest : undefined;
}

/** The contexts of all shapes, for a file whose structure only the kernel can follow. */
export function shapeContexts(file: StepFile): number[] {
  const types = file.types.filter((type) => /(BREP|SURFACE)_SHAPE_REPRESENTATION$|^SHAPE_REPRESENTATION$/.test(type));
  return file.recordsOf(...types).flatMap((shape) => shape.tryFollow(2)?.id ?? []);
}
