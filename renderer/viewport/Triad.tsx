import { type ReactElement, useEffect, useState } from 'react';
import { Vector3 } from 'three';
import type { Stage } from './stage';

const ARM = 22;

export function Triad({ stage }: { stage: Stage }): ReactElement {
  const [toView, setToView] = useState(() => stage.camera.orientation.clone().invert());
  useEffect(() => {
    stage.onDraw = () => {
      const now = stage.camera.orientation.clone().invert();
      setToView((shown) => (shown.equals(now) ? shown : now));
    };
  }, [stage]);
  const arms = ['X', 'Y', 'Z']
    .map((name, axis) => ({ name, tip: new Vector3().setComponent(axis, ARM).applyQuaternion(toView) }))
    .sort((a, b) => a.tip.z - b.tip.z);
  return (
    <svg className="triad" viewBox="-36 -36 72 72" role="img" aria-label="Axes">
      {arms.map(({ name, tip }) => (
        <g key={name} color={`var(--axis-${name.toLowerCase()})`}>
          <line x2={tip.x} y2={-tip.y} />
          <text x={1.35 * tip.x} y={-1.35 * tip.y}>
            {name}
          </text>
        </g>
      ))}
    </svg>
  );
}
