/** The stored form of a model. Each schema is typed by what it reads into, so a change there shows up here. */
import { z } from 'zod';
import type { Mat4 } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import type { ModelSource } from '../../files/types';
import type { Model, StepRendition } from '../../model/brep/model';
import type { Brep, Curve, Mesh, Surface } from '../../model/brep/types';

/** Unlike `z.number()` it lets through the infinite and the undefined, which a degenerate face may measure. */
export const real = z.custom<number>((value) => typeof value === 'number');
export const index = z.int().nonnegative();
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);

// A model has millions of these, and plain tests are several times faster than schemas of tuples.
const isNumbers = (value: unknown, length: number): boolean =>
  Array.isArray(value) && value.length === length && value.every((item) => typeof item === 'number');
const vec3 = z.custom<Vec3>((value) => isNumbers(value, 3));
const points = z.custom<Vec3[]>((value) => Array.isArray(value) && value.every((item) => isNumbers(item, 3)));
export const mat4 = z.custom<Mat4>((value) => isNumbers(value, 16));
export const indices = z.custom<number[]>(
  (value) => Array.isArray(value) && value.every((item) => Number.isInteger(item) && item >= 0),
);

const concave = z.boolean();
const radii = { majorRadius: real, minorRadius: real };

const surface: z.ZodType<Surface> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('plane'), origin: vec3, normal: vec3 }),
  z.object({ type: z.literal('cylinder'), origin: vec3, axis: vec3, radius: real, concave }),
  z.object({ type: z.literal('cone'), apex: vec3, axis: vec3, halfAngle: real, concave }),
  z.object({ type: z.literal('sphere'), center: vec3, radius: real, concave }),
  z.object({ type: z.literal('torus'), center: vec3, axis: vec3, ...radii, concave }),
  z.object({ type: z.literal('freeform'), form: z.enum(['spline', 'extrusion', 'revolution', 'offset', 'other']) }),
]);

const curve: z.ZodType<Curve> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('line'), origin: vec3, direction: vec3 }),
  z.object({ type: z.literal('circle'), center: vec3, axis: vec3, radius: real }),
  z.object({ type: z.literal('ellipse'), center: vec3, axis: vec3, ...radii }),
  z.object({ type: z.literal('freeform') }),
]);

const stepId = z.number().nullable();
const entity = { stepId, name: z.string(), uuids: z.array(z.string()).optional(), body: index };

const face = z.object({
  ...entity,
  surface,
  fitted: z.boolean().optional(),
  loops: z.array(z.object({ outer: z.boolean(), coedges: z.array(z.object({ edge: index, reversed: z.boolean() })) })),
  area: real,
  centroid: vec3,
  meanNormal: vec3,
  box: z.object({ min: vec3, max: vec3 }),
  samples: z.array(z.object({ point: vec3, normal: vec3 })),
});

const edge = z.object({
  ...entity,
  curve,
  faces: indices,
  vertices: z.tuple([index, index]),
  convexity: z.enum(['convex', 'concave', 'smooth', 'seam', 'open']),
  length: real,
  midpoint: vec3,
  tangent: vec3,
  normals: points,
  points,
});

export const brepSchema: z.ZodType<Brep> = z.object({
  names: z.enum(['file', 'history']),
  uncertainty: real.optional(),
  unreadFaces: index.optional(),
  bodies: z.array(
    z.object({
      name: z.string(),
      closed: z.boolean(),
      faces: indices,
      volume: real,
      placements: z.array(mat4),
      occurrences: indices.optional(),
    }),
  ),
  tree: z
    .array(
      z.object({
        name: z.string(),
        product: index,
        parent: z.int().min(-1),
        placedBy: index.nullable(),
        placement: mat4,
      }),
    )
    .optional(),
  faces: z.array(face),
  edges: z.array(edge),
  vertices: z.array(z.object({ ...entity, point: vec3, edges: indices })),
});

export const meshSchema: z.ZodType<Mesh> = z.object({
  positions: z.instanceof(Float32Array),
  normals: z.instanceof(Float32Array),
  triangles: z.instanceof(Uint32Array),
  faceStarts: z.instanceof(Uint32Array),
  edgePoints: z.instanceof(Float32Array),
  edgeStarts: z.instanceof(Uint32Array),
});

/** A model less its large parts, which have sections of their own. */
export interface ModelHead extends Omit<Model, 'source' | 'brep' | 'mesh'> {
  source: Omit<ModelSource, 'bytes'>;
}

const rendition: z.ZodType<StepRendition> = z.object({
  bytes,
  records: z.object({ face: z.array(stepId), edge: z.array(stepId), vertex: z.array(stepId) }),
});

const source = z.object({
  name: z.string(),
  path: z.string().nullable(),
  format: z.enum(['step', 'iges', 'brep', 'macro', 'freecad']),
  sha256: z.string(),
  companions: z.record(z.string(), bytes),
});

export const modelHeadSchema: z.ZodType<ModelHead> = z.object({
  source,
  translation: source.extend({ bytes }).optional(),
  rendition: rendition.optional(),
  warnings: z.array(z.string()),
});
