/**
 * A model as it would be if its loose faces were sewn, so that it has neighbours and an outside like any other.
 * Every entity keeps its index. Of edges or vertices that become one, the first stands for all, and no face uses the rest.
 */
import { diagonal } from '../../base/box';
import { components, groupBy } from '../../base/collections';
import { PointIndex } from '../../base/sweep';
import { negate } from '../../base/vector';
import { boxOfAll } from '../brep/bounds';
import type { Brep } from '../brep/types';
import { type EdgeUse, linkEntities, unlinked } from '../geometry/link';
import { FITTED_LOOSENESS, toleranceOf } from '../patches/tolerances';
import { facesToReverse, reversedFace } from './senses';
import { skinsOf } from './skins';
import { type Twin, twinsAmong } from './twins';

export interface Sewn {
  brep: Brep;
  /** The model as it was read. */
  original: Brep;
  /** For each edge and vertex that another stands for, that other. */
  leaders: Record<'edge' | 'vertex', Map<number, number>>;
}

export const unsewn = (brep: Brep): Sewn => ({ brep, original: brep, leaders: { edge: new Map(), vertex: new Map() } });

/** Whether a face of the model shares no edge with any other. */
export function hasLooseFaces({ bodies, faces, edges }: Brep): boolean {
  const isLoose = (face: number): boolean =>
    faces[face].loops.every(({ coedges }) => coedges.every(({ edge }) => edges[edge].faces.length === 1));
  return bodies.some((body) => !body.closed && body.faces.some(isLoose));
}

function vertexLeaders({ edges, vertices }: Brep, twins: Map<number, Twin>, tolerance: number): [number, number][] {
  const ends = [
    ...new Set([...twins].flatMap(([edge, { leader }]) => [...edges[edge].vertices, ...edges[leader].vertices])),
  ].sort((a, b) => a - b);
  const places = new PointIndex(ends, (vertex) => vertices[vertex].point);
  return components(ends, (vertex) => places.within(vertices[vertex].point, tolerance)).flatMap(([leader, ...rest]) =>
    rest.map((vertex): [number, number] => [vertex, leader]),
  );
}

/** `guide` is a model whose senses to follow where it has the same faces. */
export function sew(original: Brep, guide?: Brep): Sewn {
  const { bodies, faces, edges, vertices } = original;
  const skins = skinsOf(original).filter(([body]) => !bodies[body].closed);
  if (skins.length === 0) return unsewn(original);
  const tolerance = toleranceOf(original, diagonal(boxOfAll(faces)));
  const free = groupBy(
    [...edges.keys()].filter((edge) => edges[edge].convexity === 'open' && edges[edge].faces.length === 1),
    (edge) => faces[edges[edge].faces[0]].body,
  );
  // Faces that were never sewn meet less exactly than those of a solid.
  const gap = Math.sqrt(FITTED_LOOSENESS) * tolerance;
  const twinsBySkin = skins.map((skin) =>
    twinsAmong(
      original,
      skin.flatMap((body) => free.get(body) ?? []),
      gap,
    ),
  );
  const twins = new Map(twinsBySkin.flatMap((each) => [...each]));
  const leaders = {
    edge: new Map([...twins].map(([edge, { leader }]) => [edge, leader])),
    vertex: new Map(twinsBySkin.flatMap((each) => vertexLeaders(original, each, gap))),
  };
  const sewnUse = (face: number, edge: number, reversed: boolean): EdgeUse => {
    const twin = twins.get(edge);
    if (twin) return { face, edge: twin.leader, reversed: reversed !== twin.opposed, normal: twin.normal };
    return { face, edge, reversed, normal: edges[edge].normals[edges[edge].faces.indexOf(face)] };
  };
  const loops = faces.map((face, index) =>
    face.loops.map((loop) => ({
      ...loop,
      coedges: loop.coedges.map(({ edge, reversed }) => sewnUse(index, edge, reversed)),
    })),
  );
  const uses = loops.flatMap((own) => own.flatMap(({ coedges }) => coedges));
  const reversed = facesToReverse(
    original,
    skins.flat().flatMap((body) => bodies[body].faces),
    uses,
    gap,
    guide,
  );
  const leaderOf = (vertex: number): number => leaders.vertex.get(vertex) ?? vertex;
  const brep: Brep = {
    ...original,
    faces: faces.map((face, index) =>
      reversed.has(index) ? reversedFace({ ...face, loops: loops[index] }) : { ...face, loops: loops[index] },
    ),
    edges: edges.map((edge) => ({
      ...edge,
      ...unlinked(),
      vertices: [leaderOf(edge.vertices[0]), leaderOf(edge.vertices[1])],
    })),
    vertices: vertices.map((vertex) => ({ ...vertex, edges: [] })),
  };
  linkEntities(
    brep,
    uses.map((use) => (reversed.has(use.face) ? { ...use, reversed: !use.reversed, normal: negate(use.normal) } : use)),
  );
  for (const vertex of brep.vertices) vertex.edges = vertex.edges.filter((edge) => !twins.has(edge));
  return { brep, original, leaders };
}
