import type { Pair } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import type { Mat4 } from '../../base/transform';
import type { ModelSource } from '../../files/types';
import { exchangeMacro, withHistory } from '../../history/exchange/exchange';
import { featureView } from '../../history/exchange/feature-view';
import type { Exchange, ExchangeOptions } from '../../history/exchange/types';
import type { FeatureView, MaterialView } from '../../history/geometry-command/views';
import { materialOfRevisions, type SolidSource } from '../../history/solids/material-view';
import { loadKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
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
