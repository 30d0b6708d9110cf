import type { ReactElement } from 'react';
import { importSummary } from '../../kernel/history/freecad/report-text';
import { Banner, Section } from '../controls';
import { chooseFeature, useHistory } from './store';

/** How a FreeCAD body came in. */
export function ImportOutcome(): ReactElement | null {
  const report = useHistory((state) => state.view?.imported);
  if (!report) return null;
  return (
    <Section title="From FreeCAD">
      <p>{importSummary(report)}</p>
      {report.warnings.map((warning) => (
        <Banner key={warning} tone="warning">
          {warning}
        </Banner>
      ))}
    </Section>
  );
}

/** The features that differ from those of the history that this one is compared with. */
export function HistoryChanges(): ReactElement | null {
  const view = useHistory((state) => state.view);
  if (!view?.differences) return null;
  const { against, features, removed } = view.differences;
  const marked = features.flatMap((difference, index) => (difference ? [{ index, status: difference.status }] : []));
  return (
    <Section title={`Features since ${against}`}>
      <ul className="history-changes">
        {marked.length + removed.length === 0 && <li>No feature differs.</li>}
        {marked.map(({ index, status }) => (
          <li key={index}>
            <button type="button" className="row" onClick={() => chooseFeature(index)}>
              <span className="difference-mark" data-status={status} />
              {view.features[index].name} <span className="muted">{status}</span>
            </button>
          </li>
        ))}
        {removed.map(({ name }) => (
          <li key={name} className="row">
            <span className="difference-mark" data-status="removed" />
            {name} <span className="muted">removed</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
