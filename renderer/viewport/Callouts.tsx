import type { ReactElement } from 'react';
import { type Matrix4, Vector3 } from 'three';
import type { Camera } from './camera';
import type { Stage } from './stage';
import type { Callout, View } from './types';
import { useDrawn } from './use-drawn';

const toScreenOf = (camera: Camera): Matrix4 => camera.toScreen();

interface Props {
  stage: Stage;
  views: readonly View[];
  callouts: readonly (Callout & { layer?: string })[];
}

/** One that belongs to a layer is drawn in that layer's view, and any other in all. */
export function Callouts({ stage, views, callouts }: Props): ReactElement {
  const toScreen = useDrawn(stage, toScreenOf);
  const share = 100 / views.length;
  return (
    <svg className="callouts" role="img" aria-label={callouts.map(({ label }) => label).join(', ')}>
      {views.map((view, at) => (
        <svg key={view.id} x={`${at * share}%`} width={`${share}%`} aria-hidden>
          {callouts
            .filter(({ layer }) => !layer || view.layers.some(({ id }) => id === layer))
            .map(({ from, to, label }) => {
              const [a, b] = [from, to].map((point) => new Vector3(...point).applyMatrix4(toScreen));
              const isOnRight = a.x + b.x > 1.5 * stage.camera.size.width;
              return (
                <g key={label}>
                  <line x1={a.x} y1={a.y} x2={b.x} y2={b.y} />
                  <circle cx={a.x} cy={a.y} r={3.5} />
                  <circle cx={b.x} cy={b.y} r={3.5} />
                  <text
                    x={(a.x + b.x) / 2 + (isOnRight ? -10 : 10)}
                    y={(a.y + b.y) / 2 - 8}
                    textAnchor={isOnRight ? 'end' : 'start'}
                  >
                    {label}
                  </text>
                </g>
              );
            })}
        </svg>
      ))}
    </svg>
  );
}
