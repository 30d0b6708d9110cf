import type { ModelSource } from '../../brep/model';
import type { Mat4 } from '../../brep/transform';
import { exchangeMacro, withHistory } from '../../exchange/exchange';
import { featureView } from '../../exchange/feature-view';
import type { Exchange, ExchangeOptions } from '../../exchange/types';
import type { FeatureView, MaterialView } from '../../exchange/views';
import type { Pair } from '../../matching/types';
import { materialOfRevisions, type SolidSource } from '../../occt/exchange/material-view';
import { loadKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import type { ReportProgress } from '../../progress';
import type { JobTable } from '../protocol';

export const exchangeJobs = {
  exchange: (
    input: { source: ModelSource; options: ExchangeOptions; outName: string },
    report: ReportProgress,
  ): Promise<Exchange> => exchangeMacro(input.source, input.options, input.outName, report),

  featureView: (
    input: { source: ModelSource; feature: string; minimal: boolean },
    report: ReportProgress,
  ): Promise<FeatureView> =>
    withHistory(input.source, (space, history) => featureView(space, history, input.feature, input.minimal), report),

  async revisionMaterial(input: { sources: Pair<SolidSource>; alignment: Mat4 | null }): Promise<MaterialView> {
    const oc = await loadKernel();
    return scoped((own) => materialOfRevisions({ oc, own }, input.sources, input.alignment));
  },
} satisfies JobTable;
