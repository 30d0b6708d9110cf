import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import type { FeatureReport } from '../../kernel/history/exchange/types';
import {
  attemptText,
  deviationText,
  formText,
  geometryText,
  outcomeText,
  REASON_LABELS,
} from '../../kernel/history/exchange/wording';
import { largestOf } from '../../kernel/history/geometry-command/verification';
import { Banner, IconButton, Section } from '../controls';
import { saveReport, useExchange } from './store';

function Row({ name, travelled, reason, attempts, deviation, geometry }: FeatureReport): ReactElement {
  const summary = [reason && REASON_LABELS[reason], geometry && geometryText(geometry)].filter(Boolean).join(' · ');
  return (
    <tbody>
      <tr>
        <th scope="row">{name}</th>
        <td>{formText(travelled)}</td>
        <td>{deviation && deviationText(largestOf(deviation))}</td>
      </tr>
      {[summary, ...attempts.map(attemptText)].filter(Boolean).map((note) => (
        <tr key={note} className="muted small">
          <td colSpan={3}>{note}</td>
        </tr>
      ))}
    </tbody>
  );
}

export function Report(): ReactElement {
  const { report, busy } = useExchange();
  return (
    <Section
      title="Report"
      aside={report && <IconButton icon={Download} label="Save the report" onClick={saveReport} />}
    >
      {!report && <p className="muted">{busy ? 'Verifying…' : 'Verify to see how each feature would travel.'}</p>}
      {report && (
        <>
          <Banner tone="ok">{outcomeText(report)}</Banner>
          {report.warnings.map((warning) => (
            <Banner key={warning} tone="warning">
              {warning}
            </Banner>
          ))}
          <table className="exchange-report selectable">
            <thead>
              <tr className="muted small">
                <th>Feature</th>
                <th>Travels as</th>
                <th>Deviation</th>
              </tr>
            </thead>
            {report.features.map((feature) => (
              <Row key={feature.name} {...feature} />
            ))}
          </table>
        </>
      )}
    </Section>
  );
}
