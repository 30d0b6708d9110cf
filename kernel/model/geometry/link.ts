import { angleBetween, cross, dot, type Vec3 } from '../../base/vector';
import type { Brep, Convexity, Edge, Face } from '../brep/types';

/** Radians. Under the smallest usual draft angle (0.5°), and over the error of a spline blend. */
const TANGENT_ANGLE = 0.008;

/** How a face meets one of its edges. */
export interface EdgeUse {
  edge: number;
  face: number;
  reversed: boolean;
  /** The face's outward normal at the edge's midpoint. */
  normal: Vec3;
}

/** How sharply a face curves towards its outside, in 1/mm; 0 where that is not plain. */
function hollowness({ surface }: Face): number {
  const radius = 'radius' in surface ? surface.radius : 'minorRadius' in surface ? surface.minorRadius : Infinity;
  return 'concave' in surface && surface.concave ? 1 / radius : -1 / radius;
}

function convexityOf(faces: readonly Face[], edge: Edge, uses: readonly EdgeUse[]): Convexity {
  if (uses.length !== 2) return 'open';
  const [first, second] = uses;
  if (first.face === second.face) return 'seam';
  const angle = angleBetween(first.normal, second.normal);
  if (angle < TANGENT_ANGLE) return 'smooth';
  // Faces that lie back to back make a knife edge if they curve apart, and a crevice if not.
  if (angle > Math.PI - TANGENT_ANGLE)
    return hollowness(faces[first.face]) + hollowness(faces[second.face]) >= 0 ? 'convex' : 'concave';
  const turn = dot(cross(first.normal, second.normal), edge.tangent);
  return turn > 0 !== first.reversed ? 'convex' : 'concave';
}

/** Fills in what follows from the loops: each edge's faces, normals and convexity, and each vertex's edges. */
export function linkEntities(brep: Brep, uses: readonly EdgeUse[]): void {
  const usesOfEdge = brep.edges.map((): EdgeUse[] => []);
  for (const use of uses) usesOfEdge[use.edge].push(use);
  brep.edges.forEach((edge, index) => {
    for (const { face, normal } of usesOfEdge[index]) {
      if (edge.faces.includes(face)) continue;
      edge.faces.push(face);
      edge.normals.push(normal);
    }
    edge.convexity = convexityOf(brep.faces, edge, usesOfEdge[index]);
    const [start, end] = edge.vertices;
    brep.vertices[start].edges.push(index);
    if (end !== start) brep.vertices[end].edges.push(index);
  });
}

/** An edge as it is before `linkEntities`. */
export function unlinked(): Pick<Edge, 'faces' | 'normals' | 'convexity'> {
  return { faces: [], normals: [], convexity: 'open' };
}
