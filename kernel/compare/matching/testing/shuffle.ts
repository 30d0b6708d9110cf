import fc from 'fast-check';
import type { Brep } from '../../../model/brep/types';

/** The same model with its faces, edges and vertices in another order. */
export function shuffled(brep: Brep, seed: number): Brep {
  const [faces, edges, vertices] = [brep.faces, brep.edges, brep.vertices].map(({ length }) => {
    const [order] = fc.sample(fc.shuffledSubarray([...Array(length).keys()], { minLength: length }), {
      seed,
      numRuns: 1,
    });
    return { order, to: (index: number) => order.indexOf(index) };
  });
  return {
    ...brep,
    bodies: brep.bodies.map((body) => ({ ...body, faces: body.faces.map(faces.to).sort((a, b) => a - b) })),
    faces: faces.order.map((index) => {
      const face = brep.faces[index];
      const loops = face.loops.map((loop) => ({
        ...loop,
        coedges: loop.coedges.map((use) => ({ ...use, edge: edges.to(use.edge) })),
      }));
      return { ...face, loops: loops.reverse() };
    }),
    edges: edges.order.map((index) => {
      const edge = brep.edges[index];
      return {
        ...edge,
        faces: edge.faces.map(faces.to),
        vertices: [vertices.to(edge.vertices[0]), vertices.to(edge.vertices[1])],
      };
    }),
    vertices: vertices.order.map((index) => ({
      ...brep.vertices[index],
      edges: brep.vertices[index].edges.map(edges.to),
    })),
  };
}
