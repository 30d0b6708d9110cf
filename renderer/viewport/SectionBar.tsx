import { FlipHorizontal2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Box3, Vector3 } from 'three';
import { millimetres } from '../../kernel/base/wording';
import { IconButton, Segmented } from '../controls';
import type { SectionPlane } from './types';

export interface Cut {
  axis: number;
  /** mm along the axis. */
  position: number;
  /** Which side is taken away: 1 for the positive one. */
  side: number;
}

const AXES = ['X', 'Y', 'Z'].map((label, value) => ({ label, value }));
const SLIDER_STEPS = 400;

export function planeOf({ axis, position, side }: Cut): SectionPlane {
  return { normal: new Vector3().setComponent(axis, side).toArray(), offset: side * position };
}

/** A cut through `point` that opens towards the eye. */
export function cutThrough(point: Vector3, backward: Vector3, axis?: number): Cut {
  const facing = backward.toArray().map((share) => Math.abs(share).toFixed(3));
  const chosen = axis ?? facing.indexOf([...facing].sort()[2]);
  return { axis: chosen, position: point.getComponent(chosen), side: backward.getComponent(chosen) < 0 ? -1 : 1 };
}

interface Props {
  cut: Cut;
  bounds: Box3;
  onAxis(axis: number): void;
  onChange(cut: Cut): void;
}

export function SectionBar({ cut, bounds, onAxis, onChange }: Props): ReactElement {
  const [min, max] = [bounds.min, bounds.max].map((corner) => corner.getComponent(cut.axis));
  return (
    <div className="viewport-bar section-bar">
      <Segmented label="Section axis" options={AXES} value={cut.axis} onChange={onAxis} />
      <input
        type="range"
        aria-label="Section position"
        min={min}
        max={max}
        step={(max - min) / SLIDER_STEPS}
        value={cut.position}
        onChange={(event) => onChange({ ...cut, position: event.target.valueAsNumber })}
      />
      <output>{millimetres(Number(cut.position.toPrecision(4)))}</output>
      <IconButton
        icon={FlipHorizontal2}
        label="Flip the section"
        onClick={() => onChange({ ...cut, side: -cut.side })}
      />
    </div>
  );
}
