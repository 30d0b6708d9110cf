/** Other ways to write one shape. */
import { transformPoint, translation } from '../../../base/transform';
import { negate } from '../../../base/vector';
import { placeSurface } from '../../../model/brep/surface';
import type { Brep } from '../../../model/brep/types';
import { linkEntities, unlinked } from '../../../model/geometry/link';
import { reversedFace } from '../../../model/sewing/senses';

/** Every face with edges and vertices of its own, as an open shell; those that `reverses` picks with the other sense. */
export function loosened(brep: Brep, reverses: (face: number) => boolean): Brep {
  const loose = {
    ...brep,
    faces: [],
    edges: [],
    vertices: [],
    bodies: brep.bodies.map((body) => ({ ...body, closed: false, volume: 0 })),
  };
  const uses = [];
  for (const [index, original] of brep.faces.entries()) {
    const face = reverses(index) ? reversedFace(original) : original;
    const copyOnce = (list, make) => {
      const copies = new Map();
      return (old) => copies.get(old) ?? copies.set(old, list.push(make(old)) - 1).get(old);
    };
    const vertexOf = copyOnce(loose.vertices, (old) => ({ ...brep.vertices[old], edges: [] }));
    const edgeOf = copyOnce(loose.edges, (old) => ({
      ...brep.edges[old],
      ...unlinked(),
      vertices: brep.edges[old].vertices.map(vertexOf),
    }));
    const loops = face.loops.map((loop) => ({
      ...loop,
      coedges: loop.coedges.map(({ edge, reversed }) => {
        const normal = brep.edges[edge].normals[brep.edges[edge].faces.indexOf(index)];
        uses.push({ face: index, edge: edgeOf(edge), reversed, normal: reverses(index) ? negate(normal) : normal });
        return { edge: edgeOf(edge), reversed };
      }),
    }));
    loose.faces.push({ ...face, loops });
  }
  linkEntities(loose, uses);
  return loose;
}

/** Each face and vertex shifted by up to `size`, as `shifts` (from −1 to 1) say, in a file that states that uncertainty. */
export function noisy(brep: Brep, size: number, shifts: number[]): Brep {
  const shiftOf = (index) =>
    translation([0, 1, 2].map((axis) => (size * shifts[(3 * index + axis) % shifts.length]) / 2));
  return {
    ...brep,
    uncertainty: size,
    faces: brep.faces.map((face, index) => ({
      ...face,
      surface: placeSurface(face.surface, shiftOf(index)),
      centroid: transformPoint(shiftOf(index), face.centroid),
    })),
    vertices: brep.vertices.map((vertex, index) => ({
      ...vertex,
      point: transformPoint(shiftOf(index), vertex.point),
    })),
  };
}
