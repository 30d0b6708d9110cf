/** The whole boundary of a model, with every copy of every body in its place, and its nearest point. */
import { type Box, boxAround, diagonal } from '../../../base/box';
import {
  compose,
  IDENTITY,
  invert,
  type Mat4,
  scaleOf,
  transformDirection,
  transformPoint,
} from '../../../base/transform';
import { distance, dot, subtract, unit, type Vec3 } from '../../../base/vector';
import { boxOfAll } from '../../../model/brep/bounds';
import { copyTransforms, facesOfVertex } from '../../../model/brep/topology';
import type { Brep } from '../../../model/brep/types';
import { BoxTree, padded } from './box-tree';
import { describedCurve, EdgeShape } from './edge-shape';
import { FaceShape, type NearSpot, type Spot, TOUCHING } from './face-shape';
import { NO_SPLINES, needsSpline, needsSplineCurve, type Splines } from './splines';

/** Of a doubly curved face's size. The B-rep's box is found by a search, which can fall a little short. */
const BOX_SLACK = 0.03;
/** mm. Faces that meet at an edge or a vertex lie this close to each other there. */
const MEETING = 1e-2;

/** One copy of a body. */
export class Copy {
  readonly box: Box;
  readonly scale: number;
  private readonly inverse: Mat4;
  private readonly isInPlace: boolean;

  constructor(
    readonly body: number,
    readonly index: number,
    /** From the body as the B-rep describes it to the common space. */
    readonly matrix: Mat4,
    readonly faces: BoxTree<{ face: number; box: Box }>,
  ) {
    this.scale = scaleOf(matrix);
    this.inverse = invert(matrix);
    this.isInPlace = matrix.every((value, at) => Math.abs(value - IDENTITY[at]) < 1e-13);
    const { min, max } = faces.box;
    this.box = boxAround(
      [min, max].flatMap(([x]) => [min, max].flatMap(([, y]) => [min, max].map(([, , z]) => this.toCommon([x, y, z])))),
    );
  }

  toCommon(point: Vec3): Vec3 {
    return this.isInPlace ? point : transformPoint(this.matrix, point);
  }

  toOwn(point: Vec3): Vec3 {
    return this.isInPlace ? point : transformPoint(this.inverse, point);
  }

  place({ point, normal, rim }: Spot): Spot {
    if (this.isInPlace) return { point, normal, rim };
    return {
      point: transformPoint(this.matrix, point),
      normal: transformDirection(this.matrix, normal),
      rim: rim && { edge: rim.edge, inward: transformDirection(this.matrix, rim.inward) },
    };
  }
}

/** In the common space. */
export interface Nearest extends NearSpot {
  face: number;
  copy: Copy;
}

export class Boundary {
  /** By body. */
  readonly copies: Copy[][];
  /** The faces that were needed, but whose exact geometry could not be read. */
  readonly rough = new Set<number>();
  private readonly tree: BoxTree<Copy>;
  private readonly faces: FaceShape[] = [];
  private readonly edges: EdgeShape[] = [];
  private readonly roughEdges = new Set<number>();
  private last: { face: number; copy: Copy } | null = null;

  /** `frame` takes the model to the common space. */
  constructor(
    readonly brep: Brep,
    readonly splines: Splines = NO_SPLINES,
    readonly frame: Mat4 = IDENTITY,
  ) {
    this.copies = brep.bodies.map((body, index) => {
      const faces = new BoxTree(body.faces.map((face) => ({ face, box: this.boxOf(face) })));
      const transforms = body.faces.length > 0 ? copyTransforms(body) : [];
      return transforms.map((transform, copy) => new Copy(index, copy, compose(frame, transform), faces));
    });
    this.tree = new BoxTree(this.copies.flat());
  }

  get box(): Box {
    return boxOfAll(this.copies.flat());
  }

  shapeOf(index: number): FaceShape {
    if (this.faces[index]) return this.faces[index];
    const face = this.brep.faces[index];
    const spline = needsSpline(face) ? this.splines.surface(index) : undefined;
    const shape = new FaceShape(this.brep, face, (edge) => this.edgeShapeOf(edge), spline);
    if (!shape.surface || shape.rims.some(({ edge }) => this.roughEdges.has(edge))) this.rough.add(index);
    this.faces[index] = shape;
    return shape;
  }

  /** Null only for a model without faces. `only` keeps the search to one copy. */
  nearest(point: Vec3, only?: Copy): Nearest | null {
    let found = null as { spot: NearSpot; face: number; copy: Copy } | null;
    const tryFace = (copy: Copy, face: number, own: Vec3, reach: number): number => {
      const spot = this.shapeOf(face).nearest(own, reach);
      if (!spot) return reach;
      found = { spot, face, copy };
      // The face across the nearest edge is exactly as near, and need not be asked.
      return spot.distance < TOUCHING ? 0 : spot.distance * (1 - 1e-9);
    };
    // Points come in runs, so the face that was nearest last time usually rules most others out.
    const last = !only || this.last?.copy === only ? this.last : null;
    const reach = last ? last.copy.scale * tryFace(last.copy, last.face, last.copy.toOwn(point), Infinity) : Infinity;
    const tryCopy = (copy: Copy, left: number): number => {
      const own = copy.toOwn(point);
      const visit = ({ face }: { face: number }, ownReach: number): number =>
        copy === last?.copy && face === last.face ? ownReach : tryFace(copy, face, own, ownReach);
      return copy.scale * copy.faces.search(own, left / copy.scale, visit);
    };
    if (only) tryCopy(only, reach);
    else this.tree.search(point, reach, tryCopy);
    if (!found) return null;
    const { spot, face, copy } = found;
    const placed = copy.place(spot);
    this.last = found;
    return {
      point: placed.point,
      normal: placed.normal,
      rim: placed.rim,
      distance: copy.scale * spot.distance,
      face,
      copy,
    };
  }

  /** Whether a point is in the material. Beyond an edge or a vertex, the face that meets it most squarely decides. */
  encloses(point: Vec3, nearest: Nearest): boolean {
    const { copy, rim } = nearest;
    let facing = dot(unit(subtract(point, nearest.point)), nearest.normal);
    if (!rim || Math.abs(facing) > Math.SQRT1_2) return facing < 0;
    const foot = copy.toOwn(nearest.point);
    const away = unit(subtract(copy.toOwn(point), foot));
    const { faces, vertices } = this.brep.edges[rim.edge];
    const corner = vertices.find((vertex) => distance(this.brep.vertices[vertex].point, foot) < MEETING);
    for (const face of corner === undefined ? faces : facesOfVertex(this.brep, corner)) {
      const other = face === nearest.face ? null : this.shapeOf(face).nearest(foot, 2 * MEETING);
      if (other && Math.abs(dot(away, other.normal)) > Math.abs(facing)) facing = dot(away, other.normal);
    }
    return facing < -1e-6;
  }

  private boxOf(index: number): Box {
    const face = this.brep.faces[index];
    const isRuled = ['plane', 'cylinder', 'cone'].includes(face.surface.type) && !face.fitted;
    return isRuled ? face.box : padded(face.box, BOX_SLACK * diagonal(face.box));
  }

  private edgeShapeOf(index: number): EdgeShape {
    if (this.edges[index]) return this.edges[index];
    const edge = this.brep.edges[index];
    const exact = needsSplineCurve(edge) && edge.length > 0 ? this.splines.curve(index) : undefined;
    if (!exact && edge.length > 0 && ['freeform', 'ellipse'].includes(edge.curve.type)) this.roughEdges.add(index);
    this.edges[index] = new EdgeShape(exact ?? describedCurve(edge));
    return this.edges[index];
  }
}
