/** What the workbench draws. Plain data. */
import type { Box } from '../brep/box';
import type { Mesh } from '../brep/types';

export interface LumpView {
  volume: number;
  bounds: Box;
  mesh: Mesh;
}

export interface MaterialView {
  /** Largest first. */
  added: LumpView[];
  removed: LumpView[];
  volumes: { before: number; after: number };
  /** What added less removed misses of the change in volume, in mm³; zero when the two agree. */
  imbalance: number;
}

export const volumeOfLumps = (lumps: readonly { volume: number }[]): number =>
  lumps.reduce((sum, { volume }) => sum + volume, 0);
