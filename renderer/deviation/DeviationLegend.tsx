import type { ReactElement } from 'react';
import { lengthNumber, lengthText } from '../../kernel/base/units';
import { bandLimits, LESS, MORE } from '../../kernel/compare/deviation/colours';
import { LengthField, useUnit } from '../controls';
import { useDeviation } from './store';
import './deviation.css';

/** A child of `Viewport`. `max` is where the colours end. */
export function DeviationLegend({ tolerance, max }: { tolerance: number; max: number }): ReactElement {
  const unit = useUnit();
  if (max <= tolerance) {
    return (
      <section className="deviation-legend" aria-label="Deviation legend">
        Everything is within ±{lengthText(tolerance, unit)}
      </section>
    );
  }
  const limits = bandLimits(tolerance, max).map((limit) =>
    lengthNumber(Number((limit / unit.size).toPrecision(3)) * unit.size, unit),
  );
  const bands = [
    ...MORE.map((rgb, at) => ({ colour: `rgb(${rgb})`, top: `+${limits[at + 1]}` })).reverse(),
    { colour: 'var(--model)', top: `+${limits[0]}` },
    ...LESS.map((rgb, at) => ({ colour: `rgb(${rgb})`, top: `−${limits[at]}` })),
    { colour: 'transparent', top: `−${limits[LESS.length]}` },
  ];
  return (
    <section className="deviation-legend" aria-label="Deviation legend">
      <span>More material</span>
      <ol>
        {bands.map(({ colour, top }) => (
          <li key={colour} style={{ borderColor: colour }}>
            <span>{top}</span>
          </li>
        ))}
      </ol>
      <span>Less material</span>
      <LengthField
        label="Where the colours end"
        value={max}
        accepts={(length) => length > tolerance}
        onCommit={(range) => useDeviation.setState({ range })}
      />
    </section>
  );
}
