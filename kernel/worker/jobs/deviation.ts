import { mapPair, type Pair } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import type { Mat4 } from '../../base/transform';
import { measureDeviation } from '../../compare/deviation/measure';
import { pack, unpack } from '../../compare/review/packing';
import type { Model } from '../../model/brep/model';
import type { Brep, Mesh } from '../../model/brep/types';
import type { JobTable } from '../protocol';
import type { PackedModel } from './workbench';

export const deviationJobs = {
  /** Gives a packed `Deviation`, with its map. */
  deviation(
    { models, alignment }: { models: Pair<PackedModel>; alignment: Mat4 | null },
    report: ReportProgress,
  ): Uint8Array {
    const unpacked = mapPair(
      (side): Model => ({
        ...models[side],
        brep: unpack(models[side].brep) as Brep,
        mesh: unpack(models[side].mesh) as Mesh,
      }),
    );
    return pack(measureDeviation(unpacked, alignment, { map: true }, report));
  },
} satisfies JobTable;
