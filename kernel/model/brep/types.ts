/**
 * The plain-data B-rep that everything outside `occt` works on.
 *
 * - Lengths are mm and angles radians. Directions are unit vectors.
 * - Entities refer to each other by their index in the `Brep`. That order carries no meaning.
 * - A model read from STEP holds the file's own entities: one per record, whatever the kernel split or added in healing.
 * - A body placed several times is described once, in model space, at its first placement.
 */
import type { Box } from '../../base/box';
import type { Mat4 } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import type { Occurrence } from './tree';

export const ENTITY_KINDS = ['face', 'edge', 'vertex'] as const;
export type EntityKind = (typeof ENTITY_KINDS)[number];
export type PerKind<T> = Record<EntityKind, T>;

export interface EntityRef {
  kind: EntityKind;
  index: number;
}

/**
 * `concave`: the material is on the far side from the axis or centre, as in a hole.
 * A torus has a negative `majorRadius` on the spindle inside a tube that crosses its own axis.
 */
export type Surface =
  | { type: 'plane'; origin: Vec3 /** Out of the material. */; normal: Vec3 }
  | { type: 'cylinder'; origin: Vec3; axis: Vec3; radius: number; concave: boolean }
  | { type: 'cone'; apex: Vec3 /** From the apex to the face. */; axis: Vec3; halfAngle: number; concave: boolean }
  | { type: 'sphere'; center: Vec3; radius: number; concave: boolean }
  | { type: 'torus'; center: Vec3; axis: Vec3; majorRadius: number; minorRadius: number; concave: boolean }
  | { type: 'freeform'; form: 'spline' | 'extrusion' | 'revolution' | 'offset' | 'other' };

export type Curve =
  | { type: 'line'; origin: Vec3; direction: Vec3 }
  | { type: 'circle'; center: Vec3; axis: Vec3; radius: number }
  | { type: 'ellipse'; center: Vec3; axis: Vec3; majorRadius: number; minorRadius: number }
  | { type: 'freeform' };

export interface Entity {
  /** The number of its record in a STEP input. Unique in the model. */
  stepId: number | null;
  /** The decoded name attribute as the file has it, or the persistent name that a history gave it. */
  name: string;
  /** From AP242 UUID records. */
  uuids?: string[];
  body: number;
}

export interface SurfacePoint {
  point: Vec3;
  /** Out of the material. */
  normal: Vec3;
}

export interface Coedge {
  edge: number;
  /** Whether the loop runs against the edge's `points`. Seen from outside, the face lies to the loop's left. */
  reversed: boolean;
}

export interface Loop {
  /** False for a hole in the face. Both rims of a cylinder without a seam are outer. */
  outer: boolean;
  /** In order around the loop. A seam comes twice. */
  coedges: Coedge[];
}

export interface Face extends Entity {
  /** A spline that is an analytic surface within tolerance is given as that surface. */
  surface: Surface;
  /** Set when the file holds the analytic `surface` in another form. */
  fitted?: boolean;
  loops: Loop[];
  area: number;
  centroid: Vec3;
  /** The area-weighted mean outward normal: of length 1 on a plane and 0 on a whole cylinder. */
  meanNormal: Vec3;
  box: Box;
  /** Up to 16 points spread over a freeform face. Empty on an analytic one. */
  samples: SurfacePoint[];
}

/** `smooth` joins tangent faces, `seam` a face to itself; an `open` edge has one face, or more than two. */
export type Convexity = 'convex' | 'concave' | 'smooth' | 'seam' | 'open';

export interface Edge extends Entity {
  /** A spline that is a line, circle or ellipse within tolerance is given as that curve. */
  curve: Curve;
  /** Set when the file holds the analytic `curve` in another form. */
  fitted?: boolean;
  /** Distinct faces. */
  faces: number[];
  /** Start and end; the same twice on a closed edge. */
  vertices: [start: number, end: number];
  convexity: Convexity;
  length: number;
  /** Halfway along the edge. */
  midpoint: Vec3;
  /** At the midpoint, from start to end. */
  tangent: Vec3;
  /** The outward normal of each of `faces` at the midpoint. */
  normals: Vec3[];
  /** From start to end, turning at most 15° a step. */
  points: Vec3[];
}

export interface Vertex extends Entity {
  point: Vec3;
  edges: number[];
}

export interface Body {
  /** Its own name where that tells it from the product's other bodies, else the product's, else empty. */
  name: string;
  /** False for an open shell or loose faces. */
  closed: boolean;
  faces: number[];
  /** Of one copy; zero when not closed. */
  volume: number;
  /** From the part's own coordinates to the model's, one per copy. */
  placements: Mat4[];
  /** For each of `placements`, the index in `Brep.tree` of the product that holds that copy. */
  occurrences?: number[];
}

export interface Brep {
  /** Where entity names come from. Names from a feature history are unique and follow the naming grammar. */
  names: 'file' | 'history';
  bodies: Body[];
  faces: Face[];
  edges: Edge[];
  vertices: Vertex[];
  /** The placed products of a STEP file. */
  tree?: Occurrence[];
  /** For a history read from a CAD document: the document's own ID, and the object that each feature name stands for. */
  document?: { id: string; objects: { feature: string; name: string; serial?: string }[] };
  /** The distance below which the file says that points are one; the largest, if its bodies differ. Unset if unstated. */
  uncertainty?: number;
  /** How many of the file's faces could not be read. They are unknown, not absent. Unset when all were read. */
  unreadFaces?: number;
}

/** What is drawn, in bulk. Copies of a body share its triangles. */
export interface Mesh {
  positions: Float32Array;
  normals: Float32Array;
  /** Three indices a triangle, counter-clockwise from outside. No two faces share a mesh vertex. */
  triangles: Uint32Array;
  /** Face `i` has the triangles from `faceStarts[i]` up to `faceStarts[i + 1]`. */
  faceStarts: Uint32Array;
  /** Polylines that lie on the triangles' borders. */
  edgePoints: Float32Array;
  /** Edge `i` has the points from `edgeStarts[i]` up to `edgeStarts[i + 1]`. */
  edgeStarts: Uint32Array;
}
