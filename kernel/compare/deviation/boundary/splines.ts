/** The geometry that a B-rep only samples. */
import type { Brep } from '../../../model/brep/types';
import type { ParametricSurface } from '../../../model/geometry/surfaces';
import type { CurveSource } from './edge-shape';

/** Each gives undefined where the geometry cannot be read. */
export interface Splines {
  surface(face: number): ParametricSurface | undefined;
  curve(edge: number): CurveSource | undefined;
  /** Every number that defines a face's surface, in the part's own coordinates. */
  definition(face: number): number[] | undefined;
}

export const NO_SPLINES: Splines = { surface: () => undefined, curve: () => undefined, definition: () => undefined };

export const needsSpline = ({ surface, fitted }: Brep['faces'][number]): boolean =>
  surface.type === 'freeform' || fitted === true;

export const needsSplineCurve = ({ curve, fitted }: Brep['edges'][number]): boolean =>
  curve.type === 'freeform' || curve.type === 'ellipse' || fitted === true;
