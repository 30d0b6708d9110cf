/**
 * The deviation over the faces, for drawing. The display triangles of each face that deviates are divided until the
 * deviation is nearly linear across them. They stay in their own planes, so they can be drawn right over the model;
 * each corner's value is that of the exact surface beneath it.
 */
import { sum } from '../../base/collections';
import { compose, invert, type Mat4, transformDirection, transformPoint } from '../../base/transform';
import { add, cross, distance, dot, scale, subtract, unit, type Vec3 } from '../../base/vector';
import type { Mesh } from '../../model/brep/types';
import type { FaceSearch, Probe } from './face-search';
import type { DeviationMap, MapPiece } from './types';

/** mm. A face that deviates by less is left uncoloured. */
const FAINTEST = 2e-4;
/** A value may miss by this share of the face's greatest deviation, or of the greatest of all, whichever is more. */
const FIDELITY = { face: 0.04, all: 0.004 };
/** Corners that may be added: in all, and to one face at least and at most. */
const BUDGET = { all: 25_000, least: 12, most: 4000 };

interface Corner {
  /** As the B-rep describes the body. */
  point: Vec3;
  normal: Vec3;
  value: number;
  index: number;
}

interface Facet {
  corners: Corner[];
  /** Probes of the search that lie on it. They show a small peak that its corners would miss. */
  peaks: { point: Vec3; distance: number }[];
}

/** Null if the point is not over the triangle. */
function weightsIn([a, b, c]: Corner[], point: Vec3): number[] | null {
  const normal = cross(subtract(b.point, a.point), subtract(c.point, a.point));
  const square = dot(normal, normal);
  if (dot(subtract(point, a.point), normal) ** 4 > 1e-2 * square ** 3) return null;
  const share = (from: Corner, to: Corner): number =>
    dot(cross(subtract(from.point, point), subtract(to.point, point)), normal) / square;
  const weights = [share(b, c), share(c, a), share(a, b)];
  return weights.every((weight) => weight > -1e-6) ? weights : null;
}

/** The highest probes, which are few enough to be tried against every triangle. */
const PEAKS = 48;

function peaksOf({ probes, copy }: FaceSearch, fidelity: number): Facet['peaks'] {
  const peaks: Probe[] = [];
  for (const probe of probes.filter((one) => one.distance > fidelity).sort((a, b) => b.distance - a.distance)) {
    if (peaks.length === PEAKS) break;
    const isNew = peaks.every(({ spot }) => distance(spot.point, probe.spot.point) > probe.distance / 2);
    if (isNew) peaks.push(probe);
  }
  return peaks.map((peak) => ({ point: copy.toOwn(peak.spot.point), distance: peak.distance }));
}

function refine(
  mesh: Mesh,
  search: FaceSearch,
  { fidelity, budget }: { fidelity: number; budget: number },
  valueAt: (point: Vec3) => number,
): { corners: Corner[]; facets: Facet[] } {
  const { face, copy, shape } = search;
  const isFlat = shape.face.surface.type === 'plane';
  const corners: Corner[] = [];
  const cornerAt = (point: Vec3, normal: Vec3, isOnFace: boolean): Corner => {
    const exact = isOnFace || isFlat ? point : (shape.nearest(point, Infinity)?.point ?? point);
    return { point, normal, value: valueAt(copy.toCommon(exact)), index: -1 };
  };
  const made = new Map<number, Corner>();
  const keep = (corner: Corner): Corner => {
    if (corner.index < 0) corner.index = corners.push(corner) - 1;
    return corner;
  };
  const meshCorner = (vertex: number): Corner => {
    const [point, normal] = [mesh.positions, mesh.normals].map(
      (all) => [...all.subarray(3 * vertex, 3 * vertex + 3)] as Vec3,
    );
    const corner = made.get(vertex) ?? keep(cornerAt(point, normal, true));
    made.set(vertex, corner);
    return corner;
  };
  const middles = new Map<number, Corner>();
  const middleOf = (a: Corner, b: Corner): Corner => {
    const key = Math.min(a.index, b.index) * 2 ** 24 + Math.max(a.index, b.index);
    const corner =
      middles.get(key) ?? cornerAt(scale(add(a.point, b.point), 0.5), unit(add(a.normal, b.normal)), false);
    middles.set(key, corner);
    return corner;
  };
  const facetOf = (three: Corner[], peaks: Facet['peaks']): Facet => ({
    corners: three,
    peaks: peaks.filter(({ point }) => weightsIn(three, point)),
  });

  const peaks = peaksOf(search, fidelity);
  const queue: Facet[] = [];
  for (let at = 3 * mesh.faceStarts[face]; at < 3 * mesh.faceStarts[face + 1]; at += 3) {
    queue.push(
      facetOf(
        [0, 1, 2].map((i) => meshCorner(mesh.triangles[at + i])),
        peaks,
      ),
    );
  }
  const facets: Facet[] = [];
  // The queue grows as it is read, so a spent budget leaves the whole face equally fine.
  for (const facet of queue) {
    const lengths = facet.corners.map(({ point }, i) => distance(point, facet.corners[(i + 1) % 3].point));
    const longest = lengths.indexOf(Math.max(...lengths));
    const [a, b, c] = [0, 1, 2].map((i) => facet.corners[(longest + i) % 3]);
    const missesPeak = ({ point, distance: height }: Facet['peaks'][number]): boolean => {
      const weights = weightsIn(facet.corners, point) ?? [];
      return Math.abs(height - Math.abs(sum(weights.keys(), (i) => weights[i] * facet.corners[i].value))) > fidelity;
    };
    const mayDivide = middles.size < budget && copy.scale * lengths[longest] > 2 * fidelity;
    const bends = (from: Corner, to: Corner): boolean =>
      Math.abs(middleOf(from, to).value - (from.value + to.value) / 2) > fidelity;
    const isStout = Math.min(...lengths) > lengths[longest] / 4;
    if (mayDivide && (facet.peaks.some(missesPeak) || bends(a, b) || (isStout && (bends(b, c) || bends(c, a))))) {
      const middle = keep(middleOf(a, b));
      queue.push(facetOf([a, middle, c], facet.peaks), facetOf([middle, b, c], facet.peaks));
    } else facets.push(facet);
  }
  return { corners, facets };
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
  const weightOf = ({ shape, copy }: FaceSearch): number => Math.sqrt(Math.abs(shape.face.area)) * copy.scale;
  const total = sum(deviating, weightOf) || 1;
  const [positions, normals, values, triangles]: number[][] = [[], [], [], []];
  const pieces = deviating.map((search): MapPiece => {
    const fidelity = Math.max(FIDELITY.face * search.greatest, FIDELITY.all * greatest);
    const budget = Math.min(BUDGET.most, Math.max(BUDGET.least, (BUDGET.all * weightOf(search)) / total));
    const { corners, facets } = refine(mesh as Mesh, search, { fidelity, budget }, valueAt);
    const toModel = compose(invert(frame), search.copy.matrix);
    const [firstCorner, from] = [values.length, triangles.length / 3];
    for (const { point, normal, value } of corners) {
      positions.push(...transformPoint(toModel, point));
      normals.push(...transformDirection(toModel, normal));
      values.push(value);
    }
    for (const facet of facets) for (const { index } of facet.corners) triangles.push(firstCorner + index);
    return { face: search.face, copy: search.copy.index, from, to: triangles.length / 3 };
  });
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    values: new Float32Array(values),
    triangles: new Uint32Array(triangles),
    pieces,
  };
}
