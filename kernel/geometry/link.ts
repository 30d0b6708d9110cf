import type { Brep, Convexity, Edge } from '../brep/types';
import { angleBetween, cross, dot, type Vec3 } from '../brep/vector';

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

function convexityOf(edge: Edge, uses: readonly EdgeUse[]): Convexity {
  if (uses.length !== 2) return 'open';
  const [first, second] = uses;
  if (first.face === second.face) return 'seam';
  if (angleBetween(first.normal, second.normal) < TANGENT_ANGLE) return 'smooth';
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
    edge.convexity = convexityOf(edge, usesOfEdge[index]);
    const [start, end] = edge.vertices;
    brep.vertices[start].edges.push(index);
    if (end !== start) brep.vertices[end].edges.push(index);
  });
}

/** An edge as it is before `linkEntities`. */
export function unlinked(): Pick<Edge, 'faces' | 'normals' | 'convexity'> {
  return { faces: [], normals: [], convexity: 'open' };
}
