/** Finds the faces that both models have in the same place. They deviate by nothing, and are most of a revision. */
import { diagonal } from '../../base/box';
import { compareNumbers } from '../../base/collections';
import { mapPair, type Pair } from '../../base/pair';
import { PointIndex } from '../../base/sweep';
import { transformDirection } from '../../base/transform';
import { cross, distance, norm, type Vec3 } from '../../base/vector';
import { edgesOfFace } from '../../model/brep/topology';
import type { Edge } from '../../model/brep/types';
import type { Boundary, Copy } from './boundary/boundary';
import { needsSpline } from './boundary/splines';

/** mm. Less than this is reported as no deviation. */
export const RESOLUTION = 1e-5;

export interface PlacedFace {
  face: number;
  copy: Copy;
}

interface PlacedEdge {
  edge: Edge;
  copy: Copy;
}

const isNear = (a: Vec3, b: Vec3): boolean => distance(a, b) <= RESOLUTION;

function areTwinEdges(a: PlacedEdge, b: PlacedEdge): boolean {
  if (a.edge.curve.type !== b.edge.curve.type || a.edge.points.length !== b.edge.points.length) return false;
  if (Math.abs(a.copy.scale * a.edge.length - b.copy.scale * b.edge.length) > RESOLUTION) return false;
  const [first, second] = [a, b].map(({ edge, copy }) => edge.points.map((point) => copy.toCommon(point)));
  return (
    first.every((point, i) => isNear(point, second[i])) ||
    first.every((point, i) => isNear(point, second[second.length - 1 - i]))
  );
}

function areTwins(boundaries: Pair<Boundary>, placed: Pair<PlacedFace>): boolean {
  const { before, after } = mapPair((side) => {
    const { brep } = boundaries[side];
    const { copy } = placed[side];
    const face = brep.faces[placed[side].face];
    const edges = edgesOfFace(face).map((edge): PlacedEdge => ({ edge: brep.edges[edge], copy }));
    const axis = 'axis' in face.surface ? transformDirection(copy.matrix, face.surface.axis) : null;
    return { face, edges, axis, area: face.area * copy.scale ** 2, size: diagonal(face.box) * copy.scale };
  });
  if (before.face.surface.type !== after.face.surface.type || before.edges.length !== after.edges.length) return false;
  if (Math.abs(before.area - after.area) > RESOLUTION * before.size) return false;
  if (before.axis && after.axis && norm(cross(before.axis, after.axis)) * before.size > RESOLUTION) return false;
  const middleOf = ({ edge, copy }: PlacedEdge): Vec3 => copy.toCommon(edge.midpoint);
  const others = new PointIndex(after.edges, middleOf);
  const hasTwin = (edge: PlacedEdge): boolean =>
    others.within(middleOf(edge), RESOLUTION).some((other) => areTwinEdges(edge, other));
  if (!before.edges.every(hasTwin)) return false;
  if (!needsSpline(before.face) && !needsSpline(after.face)) return true;
  // A spline can change between its edges by too little to show in its area or centroid.
  const numbers = mapPair((side) => boundaries[side].splines.definition(placed[side].face));
  if (!numbers.before || numbers.before.length !== numbers.after?.length) return false;
  return compareNumbers(numbers.before, numbers.after, 1e-8) === 0;
}

/** The placed faces of each model that have no twin in the other. */
export function facesWithoutTwin(boundaries: Pair<Boundary>): Pair<PlacedFace[]> {
  const placed = mapPair((side) => {
    const { brep, copies } = boundaries[side];
    return copies.flat().flatMap((copy) =>
      brep.bodies[copy.body].faces.map((face) => ({
        face,
        copy,
        centroid: copy.toCommon(brep.faces[face].centroid),
      })),
    );
  });
  const index = new PointIndex(placed.after, ({ centroid }) => centroid);
  const twinned = new Set<PlacedFace>();
  for (const before of placed.before) {
    for (const after of index.within(before.centroid, RESOLUTION)) {
      if (twinned.has(before) && twinned.has(after)) continue;
      if (areTwins(boundaries, { before, after })) twinned.add(before).add(after);
    }
  }
  return mapPair((side) => placed[side].filter((face) => !twinned.has(face)));
}
