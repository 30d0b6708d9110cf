import type { ReactElement } from 'react';
import { type Quaternion, Vector3 } from 'three';
import { addScaled, cross, type Vec3 } from '../../kernel/base/vector';
import { type Camera, STANDARD_VIEWS } from './camera';
import type { Stage } from './stage';
import { useDrawn } from './use-drawn';

/** Pixels from the cube's centre to a side, and the width of the strip along each side's edges. */
const HALF = 21;
const STRIP = 9;
const { Isometric: _, ...SIDES } = STANDARD_VIEWS;
const SPOTS = [-1, 0, 1].flatMap((right) => [-1, 0, 1].map((down) => [right, down]));

const toViewOf = (camera: Camera): Quaternion => camera.orientation.clone().invert();
const startOf = (place: number): number => [-HALF, STRIP - HALF, HALF - STRIP][place + 1];
const widthOf = (place: number): number => (place === 0 ? 2 * (HALF - STRIP) : STRIP);

function nameOf(direction: Vec3): string {
  const names = Object.entries(SIDES).filter(([, side]) => side.some((share, axis) => share * direction[axis] > 0));
  return `View from the ${names.map(([name]) => name.toLowerCase()).join(' ')}`;
}

/** Shows how the model is turned. A click on a side, an edge or a corner looks from there. */
export function ViewCube({ stage }: { stage: Stage }): ReactElement {
  const toView = useDrawn(stage, toViewOf);
  const seen = (vector: Vec3): Vector3 => new Vector3(...vector).applyQuaternion(toView);
  const sides = Object.entries<Vec3>(SIDES).filter(([, normal]) => seen(normal).z > 0.02);
  const corner = seen([-HALF, -HALF, -HALF]);
  const axes = ['X', 'Y', 'Z'].map((name, axis) => {
    const along = seen([0, 1, 2].map((at) => Number(at === axis)) as Vec3);
    const [tip, label] = [2 * HALF + 6, 2 * HALF + 14].map((reach) => corner.clone().addScaledVector(along, reach));
    return (
      <g key={name} color={`var(--axis-${name.toLowerCase()})`} opacity={Math.abs(along.z) > 0.98 ? 0 : 1}>
        <line x1={corner.x} y1={-corner.y} x2={tip.x} y2={-tip.y} />
        <text x={label.x} y={-label.y}>
          {name}
        </text>
      </g>
    );
  });
  return (
    <svg className="view-cube" viewBox="-52 -52 104 104" aria-label="View cube">
      {axes}
      {sides.map(([name, normal]) => {
        const up: Vec3 = normal[2] === 0 ? [0, 0, 1] : [0, normal[2], 0];
        const right = cross(up, normal);
        const [x, y, centre] = [seen(right), seen(up), seen(normal).multiplyScalar(HALF)];
        return (
          <g key={name} transform={`matrix(${x.x} ${-x.y} ${-y.x} ${y.y} ${centre.x} ${-centre.y})`}>
            <rect className="side" x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} rx={2} fillOpacity={0.92} />
            <text>{name}</text>
            {SPOTS.map(([across, down]) => {
              const direction = addScaled(addScaled(normal, right, across), up, -down);
              return (
                // biome-ignore lint/a11y/noStaticElementInteractions: the standard views have keys and a menu
                <rect
                  key={`${across} ${down}`}
                  className="spot"
                  x={startOf(across)}
                  y={startOf(down)}
                  width={widthOf(across)}
                  height={widthOf(down)}
                  onClick={() => stage.fit(direction)}
                >
                  <title>{nameOf(direction)}</title>
                </rect>
              );
            })}
          </g>
        );
      })}
    </svg>
  );
}
