import type { ReactElement } from 'react';
import { type Colour, cssOf } from '../theme/colours';

export interface LegendItem {
  label: string;
  colour: Colour;
  striped?: boolean;
}

/** A child of `Viewport`. */
export function Legend({ items }: { items: readonly LegendItem[] }): ReactElement {
  return (
    <ul className="legend" aria-label="Legend">
      {items.map(({ label, colour, striped }) => (
        <li key={label}>
          <i className="swatch" data-striped={striped} style={{ backgroundColor: cssOf(colour) }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
