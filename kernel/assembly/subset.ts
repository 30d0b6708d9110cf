import type { Model } from '../model/brep/model';
import type { Entity, Mesh } from '../model/brep/types';

/** Copies the ranges that `starts` gives for the `kept` entities, with `width` numbers to an element. */
function ranges(
  values: ArrayLike<number>,
  starts: Uint32Array,
  kept: number[],
  width: number,
): { values: number[]; starts: Uint32Array } {
  const result = { values: [] as number[], starts: new Uint32Array(kept.length + 1) };
  kept.forEach((entity, position) => {
    for (let at = width * starts[entity]; at < width * starts[entity + 1]; at++) result.values.push(values[at]);
    result.starts[position + 1] = result.values.length / width;
  });
  return result;
}

function meshOf(mesh: Mesh, faces: number[], edges: number[]): Mesh {
  const triangles = ranges(mesh.triangles, mesh.faceStarts, faces, 3);
  const lines = ranges(mesh.edgePoints, mesh.edgeStarts, edges, 3);
  const used = [...new Set(triangles.values)];
  const ofUsed = (values: Float32Array): Float32Array =>
    Float32Array.from({ length: 3 * used.length }, (_, at) => values[3 * used[Math.floor(at / 3)] + (at % 3)]);
  return {
    positions: ofUsed(mesh.positions),
    normals: ofUsed(mesh.normals),
    triangles: Uint32Array.from(triangles.values, renumbering(used)),
    faceStarts: triangles.starts,
    edgePoints: Float32Array.from(lines.values),
    edgeStarts: lines.starts,
  };
}

function renumbering(kept: readonly number[]): (index: number) => number {
  const positions = new Map(kept.map((index, position) => [index, position]));
  return (index) => positions.get(index) ?? -1;
}

/** Some bodies of a model, with their entities numbered afresh. */
export function onlyBodies({ brep, mesh }: Model, bodies: readonly number[]): Pick<Model, 'brep' | 'mesh'> {
  const body = renumbering(bodies);
  const keptOf = (entities: Entity[]): number[] =>
    [...entities.keys()].filter((index) => body(entities[index].body) >= 0);
  const [faces, edges, vertices] = [brep.faces, brep.edges, brep.vertices].map(keptOf);
  const [face, edge, vertex] = [faces, edges, vertices].map(renumbering);
  const pick = <T extends Entity>(all: T[], kept: number[], links: (entity: T) => Partial<T>): T[] =>
    kept.map((index) => ({ ...all[index], ...links(all[index]), body: body(all[index].body) }));
  return {
    brep: {
      names: brep.names,
      bodies: bodies.map((index) => ({ ...brep.bodies[index], faces: brep.bodies[index].faces.map(face) })),
      faces: pick(brep.faces, faces, ({ loops }) => ({
        loops: loops.map((loop) => ({
          ...loop,
          coedges: loop.coedges.map((use) => ({ ...use, edge: edge(use.edge) })),
        })),
      })),
      edges: pick(brep.edges, edges, (one) => ({
        faces: one.faces.map(face),
        vertices: one.vertices.map(vertex) as [number, number],
      })),
      vertices: pick(brep.vertices, vertices, (one) => ({ edges: one.edges.map(edge) })),
    },
    mesh: mesh && meshOf(mesh, faces, edges),
  };
}
