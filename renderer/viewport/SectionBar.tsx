import { FlipHorizontal2, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Box3, Vector3 } from 'three';
import { IconButton, LengthField, Segmented } from '../controls';
import type { Cut } from './cut';

const AXES = ['X', 'Y', 'Z'].map((label, value) => ({ label, value }));
const SLIDER_STEPS = 400;

interface Props {
  cut: Cut;
  bounds: Box3;
  /** A face is being picked for it. */
  isPicking: boolean;
  /** Null asks for a face. */
  onAxis(axis: number | null): void;
  onChange(cut: Cut | null): void;
}

export function SectionBar({ cut, bounds, isPicking, onAxis, onChange }: Props): ReactElement {
  const direction = new Vector3(...cut.direction);
  const middle = bounds.getCenter(new Vector3()).dot(direction) - cut.origin;
  const reach = bounds.getSize(new Vector3()).dot(new Vector3(...cut.direction.map(Math.abs))) / 2;
  const change = (part: Partial<Cut>): void => onChange({ ...cut, ...part, isAutomatic: false });
  return (
    <div className="viewport-bar section-bar">
      {cut.isAutomatic && <span className="muted">Cut to the question</span>}
      <Segmented<number | null>
        label="Section axis"
        options={[...AXES, { label: 'Face', value: null, title: 'On a face that you pick' }]}
        value={isPicking ? null : cut.axis}
        onChange={onAxis}
      />
      {isPicking ? (
        <span className="muted">Click a face</span>
      ) : (
        <>
          <input
            type="range"
            aria-label="Section position"
            min={middle - reach}
            max={middle + reach}
            step={(2 * reach) / SLIDER_STEPS}
            value={cut.position}
            onChange={(event) => change({ position: event.target.valueAsNumber })}
          />
          <LengthField
            label={cut.axis === null ? 'Section offset from the face' : 'Section coordinate'}
            value={Math.abs(cut.position) < 1e-6 ? 0 : cut.position}
            onCommit={(position) => change({ position })}
          />
          <IconButton icon={FlipHorizontal2} label="Flip the section" onClick={() => change({ side: -cut.side })} />
        </>
      )}
      <IconButton icon={X} label="Remove the section" onClick={() => onChange(null)} />
    </div>
  );
}
