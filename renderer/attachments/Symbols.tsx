/** Attachments as a drawing shows them. The GD&T symbols are drawn here, because few fonts have them. */
import { Layers, MessageSquareText, PenTool, Ruler, Tags } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Attachment } from '../../kernel/model/attachments/types';
import { valueText } from '../../kernel/model/attachments/wording';

const circle = (radius: number): string =>
  `M${8 - radius} 8a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
const arrow = (x: number): string => `M${x} 14l5-12M${x + 1.2} 5.4L${x + 5} 2l.3 5`;

/** Paths in a square of 16. */
const CHARACTERISTICS = new Map(
  Object.entries({
    straightness: 'M1.5 8h13',
    flatness: 'M5 4.5h10l-4 7H1z',
    roundness: circle(5.5),
    cylindricity: `${circle(3.4)}M1.8 14.5l5.2-15M9 16.5l5.2-15`,
    'line profile': 'M1.5 11.5a6.5 6.5 0 0 1 13 0',
    'surface profile': 'M1.5 11.5a6.5 6.5 0 0 1 13 0z',
    angularity: 'M13 4L2 12.5h12.5',
    perpendicularity: 'M8 2.5v10.5M2 13h12',
    parallelism: 'M3 13.5l5-11M8 13.5l5-11',
    position: `${circle(4)}M8 1v14M1 8h14`,
    concentricity: circle(6) + circle(3),
    coaxiality: circle(6) + circle(3),
    symmetry: 'M4.5 4.5h7M1.5 8h13M4.5 11.5h7',
    'circular runout': arrow(5),
    'total runout': `${arrow(1.5)}${arrow(8.5)}M1.5 14h7`,
  }),
);
const CIRCLED_A = 0x24b6;

/** Draws the circled letters, such as Ⓜ, alike in every font. */
function Cell({ text }: { text: string }): ReactElement {
  const pieces = text.split(/([Ⓐ-Ⓩ])/).map((piece, at) => ({ piece: piece.trim(), id: at }));
  return (
    <span className="frame-cell">
      {pieces.map(({ piece, id }) =>
        id % 2 === 1 ? (
          <i key={id} className="circled">
            {String.fromCharCode(65 + piece.charCodeAt(0) - CIRCLED_A)}
          </i>
        ) : (
          piece && <span key={id}>{piece}</span>
        ),
      )}
    </span>
  );
}

function ControlFrame({ item: { type, frame = [], label } }: { item: Attachment }): ReactElement {
  const path = CHARACTERISTICS.get(type);
  return (
    <span className="control-frame" role="img" aria-label={label} title={label}>
      <span className="frame-cell">
        {path ? (
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path d={path} />
          </svg>
        ) : (
          type
        )}
      </span>
      {[...frame.entries()].map(([at, text]) => (
        <Cell key={at} text={text} />
      ))}
    </span>
  );
}

export function AttachmentSymbol({ item }: { item: Attachment }): ReactElement {
  const { kind, type, label, value } = item;
  if (kind === 'tolerance') return <ControlFrame item={item} />;
  if (kind === 'datum')
    return (
      <span className="attachment-symbol" role="img" aria-label={label} title={label}>
        <svg className="datum-leader" viewBox="0 0 16 16" aria-hidden="true">
          <path d="M1 3.5v9L8 8zM8 8h8" />
        </svg>
        <span className="control-frame">
          <span className="frame-cell">{type}</span>
        </span>
      </span>
    );
  const Icon = {
    dimension: Ruler,
    note: item.strokeLength === undefined ? MessageSquareText : PenTool,
    layer: Layers,
    set: Tags,
    colour: null,
  }[kind];
  const text = value ? valueText(type, value) || `${type}, without a value` : kind === 'note' ? label : type;
  return (
    <span className="attachment-symbol spaced" title={label}>
      {Icon ? <Icon className="muted" /> : <i className="swatch" style={{ backgroundColor: type }} />}
      <span className="truncate">{text}</span>
    </span>
  );
}
