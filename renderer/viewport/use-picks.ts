import { useState } from 'react';
import type { Layer, Picked } from './types';

const NONE: Picked[] = [];

/**
 * What has been picked to measure; null while the tool is off. A pick is an index into one model and a point in one
 * pose, so it lapses when either changes.
 */
export function usePicks(layers: readonly Layer[]): [Picked[] | null, (picks: Picked[] | null) => void] {
  const scene = layers.flatMap(({ id, brep, bodyMatrices, matrix }) => [id, brep, bodyMatrices, String(matrix)]);
  const [made, setMade] = useState<{ picks: Picked[]; scene: unknown[] } | null>(null);
  const holds = made?.scene.length === scene.length && made.scene.every((item, at) => item === scene[at]);
  return [made && (holds ? made.picks : NONE), (picks) => setMade(picks && { picks, scene })];
}
