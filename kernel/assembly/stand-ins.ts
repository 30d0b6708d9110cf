/** What can stand in for an edge that a fillet or chamfer consumed: the faces that met in it keep its axis and its plane. */
import type { Mat4 } from '../base/transform';
import { cross, dot, norm, subtract } from '../base/vector';
import type { Brep } from '../model/brep/types';
import { type Datum, datumOf, hasDirection, placeDatum, SAME_ANGLE, SAME_PLACE, shareAxis } from './datum';
import { asTargets, distinctTargets, targetDatum } from './targets';
import type { Rule, Target } from './types';

export interface StandIns {
  candidates: Target[];
  /** What the first candidate has in common with the edge. */
  shares: 'axis' | 'plane';
}

const isAround = (edge: Datum, other: Datum): boolean =>
  other.form !== 'plane' && hasDirection(other) && shareAxis(edge, other);

function isPlaneOf(edge: Datum, other: Datum): boolean {
  if (other.form !== 'plane' || Math.abs(dot(subtract(edge.point, other.point), other.direction)) > SAME_PLACE)
    return false;
  return edge.form === 'line' || norm(cross(edge.direction, other.direction)) < SAME_ANGLE;
}

/** `heirsOf` gives the new faces of an old one, and `pose` lays the new part onto the old. Null where nothing serves. */
export function standInsFor(
  { before, after }: Record<'before' | 'after', Brep>,
  target: Target,
  { type }: Rule,
  heirsOf: (face: number) => number[],
  pose: Mat4,
): StandIns | null {
  const edge = target.kind === 'edge' ? targetDatum(before, target) : null;
  if (!edge) return null;
  const faces = target.indices.flatMap((index) => before.edges[index].faces);
  const sharing = (test: typeof isAround): Target[] => {
    const holds = (brep: Brep, index: number, frame?: Mat4): boolean => {
      const datum = datumOf(brep, { kind: 'face', index });
      return datum !== null && test(edge, frame ? placeDatum(frame, datum) : datum);
    };
    const heirs = faces.filter((face) => holds(before, face)).flatMap(heirsOf);
    const inPlace = [...after.faces.keys()].filter((face) => holds(after, face, pose));
    return asTargets(after, 'face', heirs.length > 0 ? heirs : inPlace);
  };
  const [axes, planes] = [sharing(isAround), type === 'concentric' ? [] : sharing(isPlaneOf)];
  // A touch is about the plane that the edge lay in; anything else measures from its axis.
  const byPlane = axes.length === 0 || (type === 'touch' && planes.length > 0);
  const candidates = distinctTargets(byPlane ? [...planes, ...axes] : [...axes, ...planes]);
  return candidates.length > 0 ? { candidates, shares: byPlane ? 'plane' : 'axis' } : null;
}
