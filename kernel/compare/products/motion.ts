/** How placed bodies moved between two revisions. A motion acts in the before model's coordinates. */
import { diagonal } from '../../base/box';
import { best, cached } from '../../base/collections';
import type { Pair } from '../../base/pair';
import { PointIndex } from '../../base/sweep';
import {
  compose,
  IDENTITY,
  invert,
  isReflection,
  type Mat4,
  rotation,
  rotationAngle,
  scaling,
  transformPoint,
  transformVector,
  translation,
} from '../../base/transform';
import { distance, scale, subtract, type Vec3, weightedMean } from '../../base/vector';
import { boxOfAll } from '../../model/brep/bounds';
import type { Body, Brep } from '../../model/brep/types';
import { type Patch, patchesOf } from '../../model/patches/graph';
import { axisOf, parallel } from '../../model/patches/surfaces';
import { ANGLE_TOLERANCE, toleranceAt } from '../../model/patches/tolerances';
import type { BodyMatch, BrepPair, Matching } from '../matching/types';
import type { Copy } from './nodes';

/** The centroids of two exports of one face agree to this share of the body's diagonal. */
const SAME_CENTROID = 1e-3;
/** Their mean normals agree to this much. */
const SAME_NORMAL = 0.02;

/** How many of a body's largest patches suggest axes of symmetry. */
const AXIS_WITNESSES = 6;

/** The turns that lay a body, as it is described, onto itself. */
class Symmetry {
  private readonly patches: Patch[];
  private readonly index: PointIndex<Patch>;
  private readonly reach: number;
  private readonly found = new Map<boolean, Mat4[]>();

  constructor(brep: Brep, { faces }: Body) {
    this.patches = patchesOf(brep, faces).sort((a, b) => b.area - a.area);
    this.index = new PointIndex(this.patches, ({ centroid }) => centroid);
    this.reach = SAME_CENTROID * diagonal(boxOfAll(faces.map((face) => brep.faces[face])));
  }

  /** The half and quarter turns among them, about the axes of its largest patches; or the reflections across those axes. */
  turns(mirrors: boolean): Mat4[] {
    const { patches } = this;
    const centre = weightedMean(
      patches,
      ({ centroid }) => centroid,
      ({ area }) => area,
    );
    const throughCentre = compose(translation(scale(centre, 2)), scaling(-1));
    const about = (axis: Vec3): Mat4[] =>
      mirrors
        ? [compose(rotation(axis, Math.PI, centre), throughCentre)]
        : [1, 2, 3].map((quarters) => rotation(axis, (quarters * Math.PI) / 2, centre));
    const found =
      this.found.get(mirrors) ??
      patches
        .slice(0, AXIS_WITNESSES)
        .map(({ surface }) => axisOf(surface))
        .filter((axis) => axis !== null)
        .filter((axis, at, all) => !all.slice(0, at).some((other) => parallel(axis, other)))
        .flatMap(about)
        .filter((turn) => this.has(turn));
    this.found.set(mirrors, found);
    return found;
  }

  has(turn: Mat4): boolean {
    return this.patches.every(({ centroid, meanNormal, kind }) =>
      this.index
        .within(transformPoint(turn, centroid), this.reach)
        .some(
          (other) => other.kind === kind && distance(other.meanNormal, transformVector(turn, meanNormal)) < SAME_NORMAL,
        ),
    );
  }
}

/** In radians. A reflection counts as more than any turn. */
export const turnOf = (motion: Mat4): number => (isReflection(motion) ? 2 * Math.PI : rotationAngle(motion));

const symmetriesOf = cached((brep: Brep) => cached((body: Body) => new Symmetry(brep, body)));

export class Motions {
  /** In mm: a body that moved less stands where it stood. */
  readonly tolerance: number;
  readonly alignment: Mat4;
  private readonly matches: Map<string, BodyMatch>;

  constructor(
    private readonly models: BrepPair,
    matching: Pick<Matching, 'alignment' | 'bodies' | 'tolerance'>,
  ) {
    this.alignment = matching.alignment ?? IDENTITY;
    this.tolerance = Math.max(matching.tolerance ?? 0, toleranceAt(diagonal(boxOfAll(models.before.faces))));
    this.matches = new Map(matching.bodies.map((match) => [`${match.before} ${match.after}`, match]));
  }

  /** Takes the one copy to the other; undefined unless their bodies are matched. */
  between({ before, after }: Pair<Copy>): Mat4 | undefined {
    const transform = this.matches.get(`${before.body} ${after.body}`)?.transform;
    if (!transform) return undefined;
    return compose(compose(this.alignment, after.transform), invert(compose(before.transform, transform)));
  }

  /** Where an after copy stands, in the before model's coordinates. */
  centreAfter({ centre }: Copy): Vec3 {
    return transformPoint(this.alignment, centre);
  }

  /** The motions that take a symmetric copy to the same place as this one does; without a reflection, if it allows. */
  equivalents(motion: Mat4, copy: Copy): Mat4[] {
    const placed = (turn: Mat4): Mat4 => compose(copy.transform, compose(turn, invert(copy.transform)));
    const symmetry = this.symmetryOf(copy);
    const [mirror] = isReflection(motion) ? symmetry.turns(true) : [];
    const rigid = mirror ? compose(motion, placed(mirror)) : motion;
    return [rigid, ...symmetry.turns(false).map((turn) => compose(rigid, placed(turn)))];
  }

  /** The motion with the least turn that does the same, so that a washer that was only spun has not moved. */
  simplified(motion: Mat4, copy: Copy): Mat4 {
    if (turnOf(motion) < ANGLE_TOLERANCE) return motion;
    const shift = translation(subtract(transformPoint(motion, copy.centre), copy.centre));
    const turn = compose(invert(copy.transform), compose(invert(shift), compose(motion, copy.transform)));
    if (this.symmetryOf(copy).has(turn)) return shift;
    return best(this.equivalents(motion, copy), (one) => -turnOf(one)) ?? motion;
  }

  /** Whether the motion leaves the copy where and as it stood. */
  isStill(motion: Mat4, copy: Copy): boolean {
    if (distance(transformPoint(motion, copy.centre), copy.centre) > this.tolerance) return false;
    return turnOf(this.simplified(motion, copy)) < ANGLE_TOLERANCE;
  }

  private symmetryOf({ body }: Copy): Symmetry {
    return symmetriesOf(this.models.before)(this.models.before.bodies[body]);
  }
}
