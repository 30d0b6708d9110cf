/**
 * The deviation over the faces, for drawing. The display triangles of each face that deviates are divided until the
 * deviation is nearly linear across them. They stay in their own planes, so they can be drawn right over the model;
 * each corner's value is that of the exact surface beneath it.
 */
import { sum } from '../../base/collections';
import { compose, invert, type Mat4, transformDirection, transformPoint } from '../../base/transform';
import { add, addScaled, cross, distance, dot, scale, subtract, type Vec3 } from '../../base/vector';
import type { Mesh } from '../../model/brep/types';
import type { Copy } from './boundary/boundary';
import { type FaceSearch, placeKey } from './face-search';
import { nextSide, Refinement } from './refinement';
import type { DeviationMap, MapPiece } from './types';

/** mm. Less is left uncoloured; the display triangles have only single precision. */
const FAINTEST = 2e-4;
/** A value may miss by this share of the face's greatest deviation, or of the greatest of all, whichever is more. */
const FIDELITY = { face: 0.06, all: 0.015 };
/** The outline of a deviating area is followed in steps of this share of the face's size, or of the model's. */
const OUTLINE_STEP = { face: 1 / 10, model: 1 / 60 };
/** Corners that may be added: in all, and to one face at least and at most. */
const BUDGET = { all: 30_000, least: 8, most: 6000 };
/** How many of the search's probes become corners. They show a small rise that the triangles would miss. */
const PEAKS = 200;
const PASSES = 14;

/** The signed deviation at a point of the common space, and the direction in which it rises. */
export type FieldAt = (point: Vec3) => { value: number; gradient: Vec3 };

interface Corner {
  /** In the common space. */
  point: Vec3;
  /** As the mesh has it. */
  normal: Vec3;
  value: number;
  gradient: Vec3;
  index: number;
}

const LEVEL: ReturnType<FieldAt> = { value: 0, gradient: [0, 0, 0] };

class FaceMap {
  readonly corners: Corner[] = [];
  readonly triangles: Refinement<Corner>;
  private readonly tried = new Set<number>();

  /** Neighbouring faces have corners in the same places, whose values `known` keeps. */
  constructor(
    private readonly search: FaceSearch,
    mesh: Mesh,
    private readonly fieldAt: FieldAt,
    known: Map<number, ReturnType<FieldAt>>,
  ) {
    const { face, copy } = search;
    const { positions, normals, faceStarts } = mesh;
    const made = new Map<number, Corner>();
    const cornerOf = (vertex: number): Corner => {
      const at = 3 * vertex;
      const point = copy.toCommon([positions[at], positions[at + 1], positions[at + 2]]);
      const place = placeKey(point);
      const field = known.get(place) ?? fieldAt(point);
      known.set(place, field);
      const corner = this.add(point, [normals[at], normals[at + 1], normals[at + 2]], field);
      made.set(vertex, corner);
      return corner;
    };
    const vertices = mesh.triangles.subarray(3 * faceStarts[face], 3 * faceStarts[face + 1]);
    this.triangles = new Refinement(Array.from(vertices, (vertex) => made.get(vertex) ?? cornerOf(vertex)));
  }

  addPeaks(fidelity: number): void {
    const taken: Vec3[] = [];
    const high = this.search.probes.filter((probe) => probe.distance > fidelity);
    for (const { spot, distance: height } of high.sort((a, b) => b.distance - a.distance)) {
      if (taken.length === PEAKS) return;
      if (taken.some((point) => distance(point, spot.point) < height)) continue;
      taken.push(spot.point);
      this.addPeak(spot.point, height, fidelity);
    }
  }

  /** Each pass halves the sides along which the deviation is not linear, so a spent budget leaves the face even. */
  divide(fidelity: number, step: number, budget: number): void {
    const limit = this.corners.length + budget;
    for (let pass = 0, count = -1; pass < PASSES && this.corners.length > count; pass++) {
      count = this.corners.length;
      this.spread(limit + budget, step / 2);
      this.divideSides(limit, (a, b) => {
        const length = distance(a.point, b.point);
        if (a.value === 0 || b.value === 0) {
          const height = Math.abs(a.value + b.value);
          return length > step || (length > 6 * height && height > fidelity) ? 0.5 : null;
        }
        const along = subtract(b.point, a.point);
        const [leaving, arriving] = [dot(a.gradient, along), dot(b.gradient, along)];
        const bend = Math.abs(leaving - arriving) / 6 + Math.abs(b.value - a.value - (leaving + arriving) / 2) / 2;
        return bend > fidelity || length > 10 * step ? 0.5 : null;
      });
    }
    // Any deviation is coloured, so the colour would run on to the next corner that has none.
    this.divideSides(limit + budget, (a, b) => {
      if (a.value !== 0 && b.value !== 0) return null;
      const [from, to] = a.value === 0 ? [b, a] : [a, b];
      const share = (-1.05 * from.value) / dot(from.gradient, subtract(to.point, from.point));
      return share > 0 && share < 0.8 ? (from === a ? share : 1 - share) : null;
    });
  }

  /** A side whose ends do not deviate may do so in between, as on the wall of a new hole. Those beside a deviation are tried. */
  private spread(limit: number, shortest: number): void {
    const { corners, twins } = this.triangles;
    for (let count = -1; this.corners.length > count; ) {
      count = this.corners.length;
      for (let side = 0; side < corners.length && this.corners.length < limit; side++) {
        const a = corners[side];
        const b = corners[nextSide(side)];
        if (a.value !== 0 || b.value !== 0 || corners[nextSide(nextSide(side))].value === 0) continue;
        const key = Math.min(a.index, b.index) * 2 ** 24 + Math.max(a.index, b.index);
        if (this.tried.has(key) || distance(a.point, b.point) < shortest) continue;
        this.tried.add(key);
        const point = scale(add(a.point, b.point), 0.5);
        const field = this.fieldUnder(point, twins[side] < 0);
        if (Math.abs(field.value) <= FAINTEST) continue;
        this.triangles.divideSide(side, this.add(point, scale(add(a.normal, b.normal), 0.5), field));
      }
    }
  }

  /** `where` gives the share of a side at which to divide it. Sides without any deviation are not asked about. */
  private divideSides(limit: number, where: (a: Corner, b: Corner) => number | null): void {
    const { corners, twins } = this.triangles;
    const oldest = this.corners.length;
    for (let side = 0; side < corners.length && this.corners.length < limit; side++) {
      const a = corners[side];
      const b = corners[nextSide(side)];
      if ((a.value === 0 && b.value === 0) || a.index >= oldest || b.index >= oldest) continue;
      const share = twins[side] < 0 || a.index < b.index ? where(a, b) : null;
      if (share === null) continue;
      const point = addScaled(a.point, subtract(b.point, a.point), share);
      const normal = addScaled(a.normal, subtract(b.normal, a.normal), share);
      this.triangles.divideSide(side, this.add(point, normal, this.fieldUnder(point, twins[side] < 0)));
    }
  }

  /** A triangle stands off a curved face, and its border off a curved edge. */
  private fieldUnder(point: Vec3, isOnBorder: boolean): ReturnType<FieldAt> {
    const isOnFace = !isOnBorder && this.search.shape.face.surface.type === 'plane';
    return this.fieldAt(isOnFace ? point : (this.search.nearestTo(point)?.point ?? point));
  }

  private addPeak(peak: Vec3, height: number, fidelity: number): void {
    const { corners } = this.triangles;
    const slack = 0.02 * this.search.shape.size * this.search.copy.scale;
    for (let first = 0; first < corners.length; first += 3) {
      const weights = weightsIn(corners[first].point, corners[first + 1].point, corners[first + 2].point, peak, slack);
      if (!weights) continue;
      const blend = (part: (corner: Corner) => Vec3): Vec3 =>
        weights.reduce<Vec3>((total, weight, i) => addScaled(total, part(corners[first + i]), weight), [0, 0, 0]);
      const linear = sum(weights.keys(), (i) => weights[i] * corners[first + i].value);
      if (Math.abs(Math.abs(linear) - height) <= fidelity) return;
      const corner = this.add(
        blend(({ point }) => point),
        blend(({ normal }) => normal),
        this.fieldAt(peak),
      );
      const beside = weights.findIndex((weight) => weight < 1e-4);
      if (beside < 0) this.triangles.divideTriangle(first, corner);
      else this.triangles.divideSide(first + ((beside + 1) % 3), corner);
      return;
    }
  }

  private add(point: Vec3, normal: Vec3, field: ReturnType<FieldAt>): Corner {
    const { value, gradient } = Math.abs(field.value) > FAINTEST ? field : LEVEL;
    const corner = { point, normal, value, gradient, index: this.corners.length };
    this.corners.push(corner);
    return corner;
  }
}

/** Null unless the point lies over the triangle, and within `slack` of its box. */
function weightsIn(a: Vec3, b: Vec3, c: Vec3, point: Vec3, slack: number): number[] | null {
  for (let axis = 0; axis < 3; axis++) {
    if (point[axis] < Math.min(a[axis], b[axis], c[axis]) - slack) return null;
    if (point[axis] > Math.max(a[axis], b[axis], c[axis]) + slack) return null;
  }
  const normal = cross(subtract(b, a), subtract(c, a));
  const share = (from: Vec3, to: Vec3): number =>
    dot(cross(subtract(from, point), subtract(to, point)), normal) / dot(normal, normal);
  const weights = [share(b, c), share(c, a), share(a, b)];
  return weights.every((weight) => weight > -1e-5) ? weights : null;
}

/** `frame` takes the model to the common space. `size` is its diagonal there, and `greatest` its greatest deviation. */
export function deviationMap(
  mesh: Mesh | undefined,
  searches: readonly FaceSearch[],
  { frame, size, greatest }: { frame: Mat4; size: number; greatest: number },
  fieldAt: FieldAt,
): DeviationMap {
  const deviating = mesh ? searches.filter((search) => search.greatest > FAINTEST) : [];
  const weightOf = ({ shape, copy }: FaceSearch): number => shape.size * copy.scale;
  const total = sum(deviating, weightOf) || 1;
  const [positions, normals, values, triangles]: number[][] = [[], [], [], []];
  const known = new Map<Copy, Map<number, ReturnType<FieldAt>>>();
  const fromCommon = invert(frame);
  const pieces = deviating.map((search): MapPiece => {
    const { copy } = search;
    const ofCopy = known.get(copy) ?? new Map();
    known.set(copy, ofCopy);
    const map = new FaceMap(search, mesh as Mesh, fieldAt, ofCopy);
    const fidelity = Math.max(FIDELITY.face * search.greatest, FIDELITY.all * greatest);
    const step = Math.min(
      OUTLINE_STEP.model * size,
      Math.max(OUTLINE_STEP.face * weightOf(search), (OUTLINE_STEP.model * size) / 3),
    );
    map.addPeaks(Math.min(fidelity, search.greatest / 4));
    map.divide(fidelity, step, Math.min(BUDGET.most, Math.max(BUDGET.least, (BUDGET.all * weightOf(search)) / total)));
    const toModel = compose(fromCommon, copy.matrix);
    const [firstCorner, from] = [values.length, triangles.length / 3];
    for (const { point, normal, value } of map.corners) {
      positions.push(...transformPoint(fromCommon, point));
      normals.push(...transformDirection(toModel, normal));
      values.push(value);
    }
    for (const { index } of map.triangles.corners) triangles.push(firstCorner + index);
    return { face: search.face, copy: copy.index, from, to: triangles.length / 3 };
  });
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    values: new Float32Array(values),
    triangles: new Uint32Array(triangles),
    pieces,
  };
}
