/** One revision as the check sees it: its faces by STEP number, and its display triangles, in the aligned frame. */
import { BufferAttribute, BufferGeometry, DoubleSide, Matrix4, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { type Mat4, scaleOf, transformDirection, transformPoint } from '../../../kernel/base/transform';
import { distance, subtract, unit, type Vec3 } from '../../../kernel/base/vector';
import type { Model } from '../../../kernel/model/brep/model';
import { placeSurface } from '../../../kernel/model/brep/surface';
import { edgesOfFace, neighboursOfFace } from '../../../kernel/model/brep/topology';
import type { Mesh, Surface } from '../../../kernel/model/brep/types';

export interface PlacedFace {
  stepId: number;
  surface: Surface;
  area: number;
  neighbours(): PlacedFace[];
  centroid: Vec3;
  /** Along its edges. */
  points: Vec3[];
  /** Of its straight edges. */
  directions: Vec3[];
  circles: { center: Vec3; axis: Vec3; radius: number }[];
}

export class Solid {
  readonly volume: number;
  private readonly tree: MeshBVH;
  private readonly faces: Map<number | null, PlacedFace>;

  constructor({ brep, mesh }: Pick<Model, 'brep' | 'mesh'>, frame: Mat4) {
    const k = scaleOf(frame);
    const { positions, triangles } = mesh as Mesh;
    const geometry = new BufferGeometry();
    geometry.setAttribute('position', new BufferAttribute(positions.slice(), 3));
    geometry.setIndex(new BufferAttribute(triangles.slice(), 1));
    this.tree = new MeshBVH(geometry.applyMatrix4(new Matrix4().fromArray(frame)));
    this.volume = brep.bodies.reduce((total, body) => total + k ** 3 * body.volume, 0);
    this.faces = new Map(
      brep.faces.map((face, index) => {
        const edges = edgesOfFace(face).map((edge) => brep.edges[edge]);
        const placed: PlacedFace = {
          stepId: face.stepId ?? 0,
          surface: placeSurface(face.surface, frame),
          neighbours: () => neighboursOfFace(brep, index).map((other) => this.face(brep.faces[other].stepId ?? 0)),
          area: k * k * face.area,
          centroid: transformPoint(frame, face.centroid),
          points: edges.flatMap(({ points }) => points.map((point) => transformPoint(frame, point))),
          directions: edges.flatMap(({ curve }) =>
            curve.type === 'line' ? [transformDirection(frame, curve.direction)] : [],
          ),
          circles: edges.flatMap(({ curve }) =>
            curve.type === 'circle'
              ? {
                  center: transformPoint(frame, curve.center),
                  axis: transformDirection(frame, curve.axis),
                  radius: k * curve.radius,
                }
              : [],
          ),
        };
        return [face.stepId, placed];
      }),
    );
  }

  face(stepId: number): PlacedFace {
    return this.faces.get(stepId) as PlacedFace;
  }

  /** How far along a ray it meets the triangles, in order. */
  hits(origin: Vec3, direction: Vec3): number[] {
    const ray = new Ray(new Vector3(...origin), new Vector3(...direction));
    return this.tree
      .raycast(ray, DoubleSide)
      .map((hit) => hit.distance)
      .sort((a, b) => a - b);
  }

  isClear(from: Vec3, to: Vec3): boolean {
    return !this.hits(from, unit(subtract(to, from))).some((at) => at < distance(from, to));
  }

  distanceTo(point: Vec3): number {
    return this.tree.closestPointToPoint(new Vector3(...point))?.distance ?? Infinity;
  }
}

const GRID = 28;
/** mm: the rays start outside any part. */
const FAR = 5000;

/** mm³ added and removed within a box, from rays along each axis. It gives the largest of the three results. */
export function materialInBox(
  before: Solid,
  after: Solid,
  centre: Vec3,
  size: Vec3,
): { added: number; removed: number } {
  const results = [0, 1, 2].map((axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const found = { added: 0, removed: 0 };
    for (let cell = 0; cell < GRID * GRID; cell++) {
      const [origin, direction]: Vec3[] = [[...centre], [0, 0, 0]];
      origin[u] += ((cell + 0.5) / GRID ** 2 - 0.5) * size[u];
      origin[v] += (((cell * 0.618034) % 1) - 0.5) * size[v];
      origin[axis] -= FAR;
      direction[axis] = 1;
      const [was, is] = [before, after].map((solid) => solid.hits(origin, direction));
      const [from, to] = [FAR - size[axis] / 2, FAR + size[axis] / 2];
      const stops = [from, ...[...was, ...is].filter((at) => at > from && at < to).sort((a, b) => a - b), to];
      for (let at = 1; at < stops.length; at++) {
        const [inBefore, inAfter] = [was, is].map(
          (hits) => hits.filter((hit) => 2 * hit < stops[at - 1] + stops[at]).length % 2,
        );
        if (inBefore !== inAfter)
          found[inAfter ? 'added' : 'removed'] += ((stops[at] - stops[at - 1]) * size[u] * size[v]) / GRID ** 2;
      }
    }
    return found;
  });
  return {
    added: Math.max(...results.map(({ added }) => added)),
    removed: Math.max(...results.map(({ removed }) => removed)),
  };
}
