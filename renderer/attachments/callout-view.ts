import { boxAround } from '../../kernel/base/box';
import { column, IDENTITY, transformDirection, transformPoint } from '../../kernel/base/transform';
import { addScaled, type Vec3 } from '../../kernel/base/vector';
import { useApp } from '../state/app';
import { selectedOf, useAttachments } from './store';

/** Seen quite square, the faces that a callout points at would often be edge-on. */
const LEAN = { across: 0.3, up: 0.4 };

/** The corners of the selected attachment's graphic PMI, and the direction from which it reads the right way round. */
export function calloutView(): { points: Vec3[]; from?: Vec3 } | undefined {
  const state = useAttachments.getState();
  const selected = selectedOf(state);
  const side = selected?.before?.callouts.length ? 'before' : 'after';
  const drawing = state.read?.[side].drawings.get(selected?.[side]?.key ?? '');
  if (!drawing) return undefined;
  const matrix = (side === 'after' && useApp.getState().review?.matching.alignment) || IDENTITY;
  const { segments, triangles, plane } = drawing;
  const pointsOf = (numbers: Float32Array): Vec3[] =>
    Array.from({ length: numbers.length / 3 }, (_, at) =>
      transformPoint(matrix, [numbers[3 * at], numbers[3 * at + 1], numbers[3 * at + 2]]),
    );
  const { min, max } = boxAround([...pointsOf(segments), ...pointsOf(triangles)]);
  const points = [min[0], max[0]].flatMap((x) =>
    [min[1], max[1]].flatMap((y) => [min[2], max[2]].map((z): Vec3 => [x, y, z])),
  );
  if (!plane) return { points };
  const leaning = addScaled(addScaled(column(plane, 2), column(plane, 0), LEAN.across), column(plane, 1), LEAN.up);
  return { points, from: transformDirection(matrix, leaning) };
}
