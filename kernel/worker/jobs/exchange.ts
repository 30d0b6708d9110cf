import type { Mat4 } from '../../brep/transform';
import type { MaterialView } from '../../exchange/views';
import type { Pair } from '../../matching/types';
import { materialOfRevisions, type SolidSource } from '../../occt/exchange/material-view';
import { loadKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import type { JobTable } from '../protocol';

export const exchangeJobs = {
  async revisionMaterial(input: { sources: Pair<SolidSource>; alignment: Mat4 | null }): Promise<MaterialView> {
    const oc = await loadKernel();
    return scoped((own) => materialOfRevisions({ oc, own }, input.sources, input.alignment));
  },
} satisfies JobTable;
