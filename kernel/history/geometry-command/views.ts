/** What the workbench draws. Plain data. */
import type { Box } from '../../base/box';
import type { Brep, Mesh } from '../../model/brep/types';

export interface LumpView {
  volume: number;
  bounds: Box;
  brep: Brep;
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

/** The solid just after a feature. */
export interface FeatureView {
  brep: Brep;
  mesh: Mesh;
  /** Its delta faces, by index; `made` are the feature's own, the rest are neighbours that it may have extended. */
  cover: number[];
  made: number[];
  /** A clause in place of the material when that cannot be worked out. */
  material: MaterialView | string;
}
