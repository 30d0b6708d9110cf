import { Thermometer } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect } from 'react';
import type { ReviewView } from '../../electron/ipc/views';
import type { Side } from '../../kernel/base/pair';
import { IDENTITY, invert, type Mat4, transformPoint } from '../../kernel/base/transform';
import type { Vec3 } from '../../kernel/base/vector';
import type { FacePoint } from '../../kernel/compare/deviation/types';
import { signedDeviationText } from '../../kernel/compare/deviation/verdict';
import { IconButton, useUnit } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import type { Callout, Layer, Picked, ViewportHandle } from '../viewport';
import { DeviationLegend } from './DeviationLegend';
import { mapValueAt } from './map-value';
import { showMap, toleranceOf, useDeviation } from './store';

export interface DeviationViews {
  button: ReactNode;
  /** Null while the map is off. */
  map: {
    /** To spread over that side's layer. */
    layerOf(side: Side): Partial<Layer>;
    callouts: Callout[];
    legend: ReactNode;
    /** The value under the pointer, and the face's greatest. */
    tooltip(picked: Picked): ReactNode;
  } | null;
}

/** What the Matches views need to show the colour map. `matrix` is that of the after layer. */
export function useDeviationViews(
  review: ReviewView,
  matrix: Mat4 | null,
  viewport: RefObject<ViewportHandle | null>,
): DeviationViews {
  const { deviation, shown, range, visit } = useDeviation();
  const unit = useUnit();
  const frameOf = (side: Side): Mat4 => (side === 'after' && matrix) || IDENTITY;
  const inView = ({ side, point }: FacePoint): Vec3 => transformPoint(frameOf(side), point);
  const greatest = deviation?.greatest;
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a request moves the camera
  useEffect(() => {
    if (!visit || !greatest) return;
    const face = { layer: greatest.side, kind: 'face', indices: [greatest.face] } as const;
    viewport.current?.visit([face], [inView(greatest), inView(greatest.nearest)]);
  }, [visit]);
  const toggle = (): void => showMap(!shown);
  const label = 'Deviation colour map';
  useShortcuts('View', [{ keys: 'Shift+D', label, run: toggle }]);
  const button = (
    <IconButton
      icon={Thermometer}
      label={label}
      keys="Shift+D"
      pressed={shown}
      disabled={!deviation}
      onClick={toggle}
    />
  );
  const maps = deviation?.map;
  if (!shown || !maps) return { button, map: null };

  const tolerance = toleranceOf(review);
  const max = range !== null && range > tolerance ? range : deviation.max;
  const tooltip = ({ layer, kind, index, copy, point }: Picked): ReactNode => {
    if (kind !== 'face') return null;
    const side = layer as Side;
    const ofFace = deviation.faces[side][index];
    if (Number.isNaN(ofFace)) return <strong>Not measured</strong>;
    const here = mapValueAt(maps[side], index, copy, transformPoint(invert(frameOf(side)), point)) ?? 0;
    return (
      <>
        <strong>
          {ofFace !== 0 && '≈ '}
          {signedDeviationText(Math.abs(here) < 1e-4 ? 0 : here, unit)}
        </strong>
        {ofFace !== 0 && <span className="muted">greatest on this face {signedDeviationText(ofFace, unit)} ·</span>}
      </>
    );
  };
  const isAsMeasured = String(matrix) === String(review.matching.alignment);
  return {
    button,
    map: {
      layerOf: (side) => ({
        field: { map: maps[side], tolerance, max },
        colour: undefined,
        colours: undefined,
        striped: undefined,
      }),
      callouts:
        greatest && isAsMeasured
          ? [
              {
                from: inView(greatest),
                to: inView(greatest.nearest),
                label: signedDeviationText(greatest.signed, unit),
              },
            ]
          : [],
      legend: <DeviationLegend tolerance={tolerance} max={max} />,
      tooltip,
    },
  };
}
