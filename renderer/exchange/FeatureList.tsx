import type { ReactElement } from 'react';
import type { FeatureRow } from '../../electron/areas/exchange/contract';
import { formText } from '../../kernel/history/exchange/wording';
import { METHODS } from '../../kernel/history/geometry-command/methods';
import { Badge } from '../controls';
import { keepFocusOff } from '../controls/buttons';
import { select, toggleMark, useExchange } from './store';

function Travel({ feature: { name, method } }: { feature: FeatureRow }): ReactElement | null {
  const report = useExchange((state) => state.report);
  const entry = report?.features.find((each) => each.name === name || each.features.includes(name));
  if (!entry) return method ? <Badge>{formText(method)}</Badge> : null;
  const isGeometry = METHODS.some((each) => each === entry.travelled);
  return (
    <Badge tone={!isGeometry ? 'neutral' : entry.attempts.length > 0 ? 'warning' : 'accent'}>
      {formText(entry.travelled)}
    </Badge>
  );
}

export function FeatureList(): ReactElement {
  const { features, selected, choices } = useExchange();
  return (
    <>
      <p className="padded muted small">
        Tick a feature to send it as geometry. Only Export macro leaves its parameters out; Save keeps them.
      </p>
      <ul className="scroll exchange-features" aria-label="Features to exchange">
        {features.map((feature) => (
          <li
            key={feature.name}
            className="list-row"
            aria-current={feature.name === selected}
            ref={(row) => void (feature.name === selected && row?.scrollIntoView({ block: 'nearest' }))}
          >
            <input
              type="checkbox"
              aria-label={`Send ${feature.name} as geometry`}
              checked={choices.marked.includes(feature.name)}
              onChange={() => toggleMark(feature.name)}
            />
            <button type="button" className="row grow" onMouseDown={keepFocusOff} onClick={() => select(feature.name)}>
              <span className="truncate">{feature.name}</span>
              <span className="grow truncate muted small">{feature.label}</span>
              <Travel feature={feature} />
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
