/**
 * The deviation over the faces, for drawing. The display triangles of each face that deviates are divided until the
 * deviation is nearly linear across them. They stay in their own planes, so they can be drawn right over the model;
 * each corner's value is that of the exact surface beneath it.
 */
import { sum } from '../../base/collections';
import { SKEW } from '../../base/sweep';
import { compose, invert, type Mat4, transformDirection, transformPoint } from '../../base/transform';
import { addScaled, cross, distance, dot, subtract, type Vec3 } from '../../base/vector';
import type { Mesh } from '../../model/brep/types';
import type { Copy } from './boundary/boundary';
import type { FaceSearch, Probe } from './face-search';
import type { DeviationMap, MapPiece } from './types';

/** mm. A face that deviates by less is left uncoloured. */
const FAINTEST = 2e-4;
/** A value may miss by this share of the face's greatest deviation, or of the greatest of all, whichever is more. */
const FIDELITY = { face: 0.08, all: 0.01 };
/** Corners that may be added: in all, and to one face at least and at most. */
const BUDGET = { all: 8000, least: 4, most: 3000 };
/** How many of the search's highest probes are tried against every triangle. */
const PEAKS = 48;

interface Corner {
  /** As the B-rep describes the body. */
  point: Vec3;
  normal: Vec3;
  value: number;
  /** -1 until a triangle uses it. */
  index: number;
}

interface Peak {
  point: Vec3;
  distance: number;
}

interface Facet {
  corners: Corner[];
  /** They show a small rise that the corners would miss. */
  peaks: Peak[];
}

/** Null if the point is not over the triangle. */
function weightsIn([a, b, c]: Corner[], point: Vec3): number[] | null {
  const normal = cross(subtract(b.point, a.point), subtract(c.point, a.point));
  const square = dot(normal, normal);
  const share = (from: Corner, to: Corner): number =>
    dot(cross(subtract(from.point, point), subtract(to.point, point)), normal) / square;
  const weights = [share(b, c), share(c, a), share(a, b)];
  return weights.every((weight) => weight > -1e-6) ? weights : null;
}

function facetOf(corners: Corner[], peaks: readonly Peak[]): Facet {
  if (peaks.length === 0) return { corners, peaks: [] };
  const [{ point: a }, { point: b }, { point: c }] = corners;
  // A curved face stands off its triangle by a small share of the triangle's shortest side.
  const slack = 0.1 * Math.min(distance(a, b), distance(b, c), distance(c, a));
  const [low, high] = [Math.min, Math.max].map((pick) => a.map((value, axis) => pick(value, b[axis], c[axis])));
  const isOver = ({ point }: Peak): boolean => {
    for (let axis = 0; axis < 3; axis++)
      if (point[axis] < low[axis] - slack || point[axis] > high[axis] + slack) return false;
    return weightsIn(corners, point) !== null;
  };
  return { corners, peaks: peaks.filter(isOver) };
}

function peaksOf({ probes, copy }: FaceSearch, fidelity: number): Peak[] {
  const peaks: Probe[] = [];
  const high = probes.filter((probe) => probe.distance > fidelity);
  for (const probe of high.sort((a, b) => b.distance - a.distance)) {
    if (peaks.length === PEAKS) break;
    if (peaks.every(({ spot }) => distance(spot.point, probe.spot.point) > probe.distance)) peaks.push(probe);
  }
  return peaks.map((peak) => ({ point: copy.toOwn(peak.spot.point), distance: peak.distance }));
}

class FaceMap {
  readonly corners: Corner[] = [];
  private readonly ofMesh = new Map<number, Corner>();
  /** The points tried between two corners. */
  private readonly between = new Map<number, Corner>();

  constructor(
    private readonly search: FaceSearch,
    private readonly fidelity: number,
    private readonly valueAt: (point: Vec3) => number,
  ) {}

  /** Neighbouring faces have corners in the same places, whose values `known` keeps. */
  divide(mesh: Mesh, budget: number, known: Map<number, number>): Facet[] {
    const { face } = this.search;
    const peaks = peaksOf(this.search, this.fidelity);
    const queue: Facet[] = [];
    for (let at = 3 * mesh.faceStarts[face]; at < 3 * mesh.faceStarts[face + 1]; at += 3) {
      const corners = [0, 1, 2].map((i) => this.meshCorner(mesh, mesh.triangles[at + i], known));
      queue.push(facetOf(corners, peaks));
    }
    const facets: Facet[] = [];
    // The queue grows as it is read, so a spent budget leaves the whole face equally fine.
    for (const facet of queue) {
      const halves = this.between.size < budget ? this.halvesOf(facet) : null;
      if (halves) queue.push(...halves);
      else facets.push(facet);
    }
    return facets;
  }

  private halvesOf({ corners, peaks }: Facet): Facet[] | null {
    const lengths = corners.map(({ point }, i) => distance(point, corners[(i + 1) % 3].point));
    const longest = lengths.indexOf(Math.max(...lengths));
    if (this.search.copy.scale * lengths[longest] <= 3 * this.fidelity) return null;
    const splitAt = (side: number): Facet[] => {
      const [a, b, c] = [corners[side], corners[(side + 1) % 3], corners[(side + 2) % 3]];
      const middle = this.keep(this.cornerBetween(a, b));
      return [facetOf([a, middle, c], peaks), facetOf([middle, b, c], peaks)];
    };
    const isMissed = ({ point, distance: height }: Peak): boolean => {
      const weights = weightsIn(corners, point) ?? [];
      return Math.abs(height - Math.abs(sum(weights.keys(), (i) => weights[i] * corners[i].value))) > this.fidelity;
    };
    if (peaks.some(isMissed)) return splitAt(longest);
    // Where nothing deviates, only a peak could say otherwise.
    if (corners.every(({ value }) => value === 0)) return null;
    const long = [0, 1, 2]
      .filter((side) => lengths[side] > lengths[longest] / 2)
      .sort((a, b) => lengths[b] - lengths[a]);
    const isSliver = Math.min(...lengths) < lengths[longest] / 4;
    const bent = long.slice(0, isSliver ? 2 : 3).find((side) => this.bends(corners[side], corners[(side + 1) % 3]));
    return bent === undefined ? null : splitAt(bent);
  }

  private bends(a: Corner, b: Corner): boolean {
    const length = distance(a.point, b.point);
    if (this.search.copy.scale * length <= 3 * this.fidelity || (a.value === 0 && b.value === 0)) return false;
    const { point, value } = this.cornerBetween(a, b);
    const linear = a.value + ((b.value - a.value) * distance(a.point, point)) / length;
    // Colour must not run over a part of the face that does not deviate at all.
    return Math.abs(value - linear) > (value === 0 ? FAINTEST : this.fidelity);
  }

  /**
   * Halfway; but where the deviation ends between the two, at the place where it would end if the face ran on beyond
   * an edge of the other model. That gives a hole or a pocket a sharp outline with few triangles.
   */
  private cornerBetween(a: Corner, b: Corner): Corner {
    const key = Math.min(a.index, b.index) * 2 ** 24 + Math.max(a.index, b.index);
    const known = this.between.get(key);
    if (known) return known;
    const { shape, copy } = this.search;
    const [from, to] = a.value === 0 ? [b, a] : [a, b];
    const reach = (1.5 * Math.abs(from.value)) / (copy.scale * distance(a.point, b.point));
    const share = to.value === 0 && from.value !== 0 ? Math.min(0.5, Math.max(0.02, reach)) : 0.5;
    const point = addScaled(from.point, subtract(to.point, from.point), share);
    const normal = addScaled(from.normal, subtract(to.normal, from.normal), share);
    // A chord of a flat face's curved edge lies off the face as well.
    const exact = shape.nearest(point, Infinity)?.point ?? point;
    const corner = { point, normal, value: this.valueAt(copy.toCommon(exact)), index: -1 };
    this.between.set(key, corner);
    return corner;
  }

  private meshCorner({ positions, normals }: Mesh, vertex: number, known: Map<number, number>): Corner {
    const made = this.ofMesh.get(vertex);
    if (made) return made;
    const at = 3 * vertex;
    const point: Vec3 = [positions[at], positions[at + 1], positions[at + 2]];
    const place = dot(point, SKEW) + Math.PI * point[0] * point[1];
    const value = known.get(place) ?? this.valueAt(this.search.copy.toCommon(point));
    known.set(place, value);
    const corner = this.keep({ point, normal: [normals[at], normals[at + 1], normals[at + 2]], value, index: -1 });
    this.ofMesh.set(vertex, corner);
    return corner;
  }

  private keep(corner: Corner): Corner {
    if (corner.index < 0) corner.index = this.corners.push(corner) - 1;
    return corner;
  }
}

/** `frame` takes the model to the common space, in which `valueAt` is asked. */
export function deviationMap(
  mesh: Mesh | undefined,
  searches: readonly FaceSearch[],
  frame: Mat4,
  greatest: number,
  valueAt: (point: Vec3) => number,
): DeviationMap {
  const deviating = mesh ? searches.filter((search) => search.greatest > FAINTEST) : [];
  const weightOf = ({ shape, copy }: FaceSearch): number => Math.abs(shape.face.area) * copy.scale ** 2;
  const total = sum(deviating, weightOf) || 1;
  // The display triangles have single precision, which must not pass for a deviation.
  const clearValueAt = (point: Vec3): number => {
    const value = valueAt(point);
    return Math.abs(value) > FAINTEST ? value : 0;
  };
  const [positions, normals, values, triangles]: number[][] = [[], [], [], []];
  const known = new Map<Copy, Map<number, number>>();
  const pieces = deviating.map((search): MapPiece => {
    const { copy } = search;
    const map = new FaceMap(search, Math.max(FIDELITY.face * search.greatest, FIDELITY.all * greatest), clearValueAt);
    const budget = Math.min(BUDGET.most, Math.max(BUDGET.least, (BUDGET.all * weightOf(search)) / total));
    const ofCopy = known.get(copy) ?? new Map<number, number>();
    known.set(copy, ofCopy);
    const facets = map.divide(mesh as Mesh, budget, ofCopy);
    const toModel = compose(invert(frame), copy.matrix);
    const [firstCorner, from] = [values.length, triangles.length / 3];
    for (const { point, normal, value } of map.corners) {
      positions.push(...transformPoint(toModel, point));
      normals.push(...transformDirection(toModel, normal));
      values.push(value);
    }
    for (const facet of facets) for (const { index } of facet.corners) triangles.push(firstCorner + index);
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
