/** Follows entities through the matches. */
import { ascending, distinct, sum } from '../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../base/pair';
import { invert, scaleOf, transformPoint } from '../../base/transform';
import { distance, weightedMean } from '../../base/vector';
import type { Targets } from '../../model/attachments/types';
import { placeSurface } from '../../model/brep/surface';
import { perKind } from '../../model/brep/topology';
import { ENTITY_KINDS, type PerKind } from '../../model/brep/types';
import { sameSurface } from '../../model/patches/surfaces';
import { ANGLE_TOLERANCE, SPLINE_SIZE_TOLERANCE } from '../../model/patches/tolerances';
import { frameOf } from '../changes/frames';
import { type BrepPair, isUnchanged, type Match, type Matching } from '../matching/types';

/** mm. Two systems that export one design agree at least this well, and no drawing shows less. */
export const NOTICEABLE = 0.002;

/** mm. Less than the width of a drawn line. */
export const VISIBLE = 0.1;

const afterOf = (matches: Match[]): Targets =>
  perKind((kind) => ascending(distinct(matches.flatMap((match) => (match.kind === kind ? match.after : [])))));

export const isOpen = (match: Match): boolean => match.status === 'review';

export class Counterparts {
  private readonly holders: Pair<PerKind<Match[]>> = mapPair(() => perKind(() => []));

  constructor(
    readonly breps: BrepPair,
    readonly matching: Matching,
  ) {
    for (const match of matching.matches)
      for (const side of SIDES) for (const index of match[side]) this.holders[side][match.kind][index] = match;
  }

  matchesOf(side: Side, targets: Targets): Match[] {
    return distinct(ENTITY_KINDS.flatMap((kind) => targets[kind].map((index) => this.holders[side][kind][index])));
  }

  /** The after entities that settled matches give for these before entities. */
  settled(targets: Targets): Targets {
    return afterOf(this.matchesOf('before', targets).filter((match) => !isOpen(match)));
  }

  /** Whether a before face is a loose one beside a solid, such as marks out an area on it, and the after model lacks it. */
  isMissingMarker(face: number): boolean {
    const { faces, bodies } = this.breps.before;
    const match = this.holders.before.face[face];
    return (
      match.after.length === 0 &&
      !isOpen(match) &&
      !bodies[faces[face].body].closed &&
      bodies.some(({ closed }) => closed)
    );
  }

  /** The bodies of the after model that hold what these bodies were. */
  bodiesAfter(bodies: number[]): number[] {
    const { before, after } = this.breps;
    const paired = this.matching.bodies.flatMap((match) =>
      bodies.includes(match.before ?? -1) ? (match.after ?? []) : [],
    );
    if (paired.length > 0) return ascending(distinct(paired));
    const faces = bodies
      .flatMap((body) => before.bodies[body].faces)
      .flatMap((face) => this.holders.before.face[face].after);
    return ascending(distinct(faces.map((face) => after.faces[face].body)));
  }

  /** Whether the match's entities lie where they lay, on one surface or curve, whatever became of their boundaries. */
  isInPlace(match: Match, tolerance: number): boolean {
    const { before, after } = this.breps;
    if (match.after.length === 0) return false;
    const entities = { face: after.faces, edge: after.edges, vertex: after.vertices }[match.kind];
    const frame = frameOf(this.matching, entities[match.after[0]].body);
    if (Math.abs(scaleOf(frame) - 1) > ANGLE_TOLERANCE) return false;
    if (isUnchanged(match)) return true;
    if (match.kind === 'vertex') return false;
    if (match.kind === 'edge') {
      const [was, is] = SIDES.map((side) => match[side].map((index) => this.breps[side].edges[index]));
      const faces = was.flatMap((edge) => edge.faces).map((face) => this.holders.before.face[face]);
      const grown = sum(is, (edge) => edge.length) - sum(was, (edge) => edge.length);
      return Math.abs(grown) <= 10 * tolerance && faces.every((face) => this.isInPlace(face, tolerance));
    }
    const [was, is] = [
      match.before.map((index) => before.faces[index]),
      match.after.map((index) => after.faces[index]),
    ];
    if ([...was, ...is].every(({ surface }) => surface.type !== 'freeform'))
      return is.every(({ surface }) =>
        was.some((face) => sameSurface(face.surface, placeSurface(surface, frame), face.centroid, tolerance)),
      );
    const [areaBefore, areaAfter] = [was, is].map((faces) => sum(faces, ({ area }) => area));
    const [from, to] = [was, is].map((faces) =>
      weightedMean(
        faces,
        ({ centroid }) => centroid,
        ({ area }) => area,
      ),
    );
    const drift = distance(transformPoint(invert(frame), from), to);
    return (
      Math.abs(areaAfter / areaBefore - 1) <= SPLINE_SIZE_TOLERANCE &&
      drift <= SPLINE_SIZE_TOLERANCE * Math.sqrt(areaBefore)
    );
  }
}
