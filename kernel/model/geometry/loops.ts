import type { Vec3 } from '../../base/vector';
import type { Coedge, Face, Loop } from '../brep/types';
import type { Region } from './region';
import type { ParametricSurface } from './surfaces';

/** mm. The gap between an edge and its surface that checks allow for. */
export const EDGE_GAP = 2e-3;

/** What a file says of a face's boundary. Exporters get directions wrong, so none of them is taken on trust. */
export interface Boundary {
  loops: Coedge[][];
  /** 1 if the face's normal is the surface's, else -1. */
  sense: number;
  /** Whether the neighbouring faces run along a loop's edges the other way, as they should. */
  agreesWithNeighbours(loop: readonly Coedge[]): boolean;
}

/** A curved face in its surface's parameters. */
export interface TrimmedSurface {
  surface: ParametricSurface;
  region: Region;
  sense: number;
}

export interface MeasuredFace {
  trimmed?: TrimmedSurface;
  shape: Pick<Face, 'surface' | 'fitted' | 'loops' | 'area' | 'centroid' | 'meanNormal' | 'box' | 'samples'>;
  /** The integral of (point - centroid) · normal, which is the face's own share of three times a volume. */
  flux: number;
  /** The outward normal at the middle of an edge. */
  normalAt(edge: number): Vec3;
  /** False if the measures fail their own check. */
  trusted: boolean;
}

export interface LoopExtent {
  /** Positive when the loop runs with the face on its inside. */
  area: number;
  /** Whether it goes round the surface, as the rim of a cylinder does. */
  winds: boolean;
  min: readonly number[];
  max: readonly number[];
}

export const reverseLoop = (coedges: readonly Coedge[]): Coedge[] =>
  coedges.map(({ edge, reversed }) => ({ edge, reversed: !reversed })).reverse();

export interface SettledLoops {
  loops: Loop[];
  sense: number;
  /** For each loop, -1 if its measures as given must be negated. */
  signs: number[];
}

/** Decides which loops are holes, and mends the face's sense or the direction of a loop where they disagree. */
export function settleLoops(boundary: Boundary, extents: readonly LoopExtent[]): SettledLoops {
  const largest = extents.reduce((best, other) => (Math.abs(other.area) > Math.abs(best.area) ? other : best));
  const rims = extents.filter((extent) => extent.winds);
  const main = rims.length > 0 ? rims : [largest];
  const mainSign = main.reduce((sum, { area }) => sum + area, 0) < 0 ? -1 : 1;
  const senseIsWrong = mainSign < 0 && boundary.agreesWithNeighbours(boundary.loops[extents.indexOf(main[0])]);
  const liesApart = ({ min, max }: LoopExtent): boolean =>
    rims.length === 0 && min.some((low, axis) => low > largest.max[axis] || max[axis] < largest.min[axis]);
  const signs: number[] = [];
  const loops = extents.map((extent, index): Loop => {
    const isMain = main.includes(extent);
    const outer = isMain || (extent.area * mainSign > 0 && liesApart(extent));
    const sign = isMain ? mainSign : extent.area > 0 === outer ? 1 : -1;
    signs.push(sign);
    return { outer, coedges: sign < 0 === senseIsWrong ? boundary.loops[index] : reverseLoop(boundary.loops[index]) };
  });
  return { loops, sense: senseIsWrong ? -boundary.sense : boundary.sense, signs };
}
