/** three.js objects over a shape's arrays. */
import {
  BufferAttribute,
  BufferGeometry,
  LineSegments,
  type Material,
  Mesh,
  type Object3D,
  Points,
  Sphere,
} from 'three';

export type Attributes = Record<string, BufferAttribute>;

export function geometryOf(attributes: Attributes, indices: Uint32Array): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  for (const [name, attribute] of Object.entries(attributes)) geometry.setAttribute(name, attribute);
  // Nothing is culled, so three.js need not walk the points for a bound.
  geometry.boundingSphere = new Sphere();
  return geometry;
}

/** Frees a geometry but for the attributes that it only borrows. */
export function release(geometry: BufferGeometry, borrowed: Attributes): void {
  for (const name of Object.keys(borrowed)) geometry.deleteAttribute(name);
  geometry.dispose();
}

/** Two triangles a segment, for the ribbon shader to widen. Instancing would be far slower without a graphics card. */
export function ribbonGeometry(points: Float32Array, segments: Uint32Array): BufferGeometry {
  const position = new Float32Array(6 * segments.length);
  const other = new Float32Array(8 * segments.length);
  const indices = new Uint32Array(3 * segments.length);
  for (let corner = 0; corner < 2 * segments.length; corner++) {
    const end = corner >> 1;
    for (let axis = 0; axis < 3; axis++) {
      position[3 * corner + axis] = points[3 * segments[end] + axis];
      other[4 * corner + axis] = points[3 * segments[end ^ 1] + axis];
    }
    other[4 * corner + 3] = corner & 1 ? 1 : -1;
  }
  const quad = [0, 1, 2, 0, 2, 3];
  for (let at = 0, first = 0; at < indices.length; first += 4)
    for (const corner of quad) indices[at++] = first + corner;
  return geometryOf({ position: new BufferAttribute(position, 3), other: new BufferAttribute(other, 4) }, indices);
}

export type DrawMode = 'triangles' | 'lines' | 'points';
const CLASSES: Record<DrawMode, new (geometry: BufferGeometry, material: Material) => Object3D> = {
  triangles: Mesh,
  lines: LineSegments,
  points: Points,
};

/** What is drawn after what. */
export const ORDER = { stencil: 0, cap: 1, faces: 2, edges: 3, ghost: 4, selected: 10, hovered: 20 };

export const PASS = { models: 0, highlights: 1 };

export function drawable(mode: DrawMode, geometry: BufferGeometry, material: Material, order: number): Object3D {
  const object = new CLASSES[mode](geometry, material);
  object.layers.set(order < ORDER.selected ? PASS.models : PASS.highlights);
  return Object.assign(object, { frustumCulled: false, renderOrder: order });
}
