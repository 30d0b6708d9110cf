import { distance } from '../../base/vector';
import type { Brep, Coedge, Edge } from '../../model/brep/types';
import { unlinked } from '../../model/geometry/link';
import { EDGE_GAP, reverseLoop } from '../../model/geometry/loops';
import type { Path } from '../../model/geometry/path';
import type { StepFile } from '../file';
import type { StepRecord } from '../record';
import { type EdgeShape, readEdgeShape, straightEdge } from './curves';
import { type Space, Unsupported } from './space';

/**
 * Puts coedges that a file lists out of order, or the wrong way round, end to end, as far as their vertices allow.
 * Gives those that it turned round.
 */
function chain(coedges: Coedge[], { edges, vertices }: Brep): Set<Coedge> {
  const turned = new Set<Coedge>();
  const startOf = ({ edge, reversed }: Coedge): number => edges[edge].vertices[reversed ? 1 : 0];
  const endOf = ({ edge, reversed }: Coedge): number => edges[edge].vertices[reversed ? 0 : 1];
  for (let i = 1; i < coedges.length; i++) {
    const end = endOf(coedges[i - 1]);
    if (startOf(coedges[i]) === end) continue;
    let next = coedges.findIndex((coedge, at) => at > i && startOf(coedge) === end);
    if (next < 0 && distance(vertices[startOf(coedges[i])].point, vertices[end].point) > EDGE_GAP) {
      next = coedges.findIndex((coedge, at) => at >= i && endOf(coedge) === end);
      if (next >= 0) {
        coedges[next].reversed = !coedges[next].reversed;
        turned.add(coedges[next]);
      }
    }
    if (next >= 0) coedges.splice(i, 0, ...coedges.splice(next, 1));
  }
  return turned;
}

/** Votes against an edge: from a loop whose other edges outnumber it, and from one where it is a tie. */
const [OUTVOTED, TIED] = [2, 1];

/** Reads the vertices, edges and loops of a file into a B-rep, each record once for each body that uses it. */
export class TopologyReader {
  /** One for each edge of the B-rep. */
  readonly paths: Path[] = [];
  /** By record number, or for the corners of a facet by their place. */
  private readonly vertexIndices = new Map<number | string, number>();
  /** By record number, or for the sides of a facet by their corners. */
  private readonly edgeIndices = new Map<number | string, number>();
  private readonly spaces: Space[] = [];
  /** By record number: the votes of the loops that run an edge against the way that they say they do. */
  private readonly contradictions = new Map<number, number>();
  /** The records of the edges that are read from their second vertex to their first. */
  swapped: ReadonlySet<number> = new Set();

  constructor(
    private readonly file: StepFile,
    private readonly brep: Brep,
  ) {}

  /** What is read from now on belongs to this body. */
  enter(body: number, space: Space): void {
    this.spaces.length = body;
    this.spaces.push(space);
    this.vertexIndices.clear();
    this.edgeIndices.clear();
  }

  /** Forgets what was read since the B-rep had these counts. */
  rollBack(edges: number, vertices: number): void {
    for (const [key, index] of this.edgeIndices) if (index >= edges) this.edgeIndices.delete(key);
    for (const [key, index] of this.vertexIndices) if (index >= vertices) this.vertexIndices.delete(key);
    this.brep.edges.length = this.paths.length = edges;
    this.brep.vertices.length = vertices;
  }

  /** The coedges of a `FACE_BOUND`; none for the lone vertex at a pole. */
  bound(record: StepRecord): Coedge[] {
    const loop = record.follow(1);
    if (loop.type === 'VERTEX_LOOP') {
      this.vertex(loop.reference(1));
      return [];
    }
    const coedges = loop.type === 'POLY_LOOP' ? this.facetSides(loop) : this.edgeLoop(loop);
    return record.flag(2) ? coedges : reverseLoop(coedges);
  }

  /**
   * The curved edges, of those read since the last call, that both their loops contradict. Open CASCADE now and then
   * writes an arc with its vertices swapped, which makes it the rest of its circle.
   */
  takeSuspects(): number[] {
    const suspects = [...this.contradictions].filter(([, votes]) => votes >= OUTVOTED + TIED).map(([id]) => id);
    this.contradictions.clear();
    return suspects;
  }

  private edgeLoop(loop: StepRecord): Coedge[] {
    const coedges = loop.followAll(1).map((use) => this.coedge(use));
    const turned = chain(coedges, this.brep);
    if (turned.size === 0) return coedges;
    for (const coedge of coedges) {
      const allies = turned.has(coedge) ? turned.size : coedges.length - turned.size;
      const { stepId } = this.brep.edges[coedge.edge];
      if (2 * allies > coedges.length || stepId === null || this.paths[coedge.edge].straight) continue;
      const votes = 2 * allies < coedges.length ? OUTVOTED : TIED;
      this.contradictions.set(stepId, (this.contradictions.get(stepId) ?? 0) + votes);
    }
    return coedges;
  }

  private get body(): number {
    return this.spaces.length - 1;
  }

  private coedge(use: StepRecord): Coedge {
    if (!use.type) throw new Unsupported('a complex oriented edge');
    if (use.type !== 'ORIENTED_EDGE' && use.type !== 'SEAM_EDGE') throw use.fault('is not an oriented edge');
    const id = use.reference(3);
    return { edge: this.edgeIndices.get(id) ?? this.edge(this.file.record(id)), reversed: !use.flag(4) };
  }

  private edge(record: StepRecord): number {
    if (record.type !== 'EDGE_CURVE') throw new Unsupported(record.type);
    const ends: Edge['vertices'] = [this.vertex(record.reference(1)), this.vertex(record.reference(2))];
    if (this.swapped.has(record.id)) ends.reverse();
    const { vertices } = this.brep;
    const shape = readEdgeShape(this.spaces[this.body], record, vertices[ends[0]].point, vertices[ends[1]].point);
    return this.addEdge(record.id, record, ends, shape);
  }

  private addEdge(
    key: number | string,
    record: StepRecord | null,
    vertices: Edge['vertices'],
    shape: EdgeShape,
  ): number {
    const { length, midpoint, tangent, points } = shape.path;
    const [stepId, name] = [record?.id ?? null, record?.name ?? ''];
    const { faces, normals, convexity } = unlinked();
    const { curve, fitted } = shape;
    const edge: Edge = {
      stepId,
      name,
      body: this.body,
      curve,
      vertices,
      length,
      midpoint,
      tangent,
      points,
      faces,
      normals,
      convexity,
    };
    if (fitted) edge.fitted = true;
    this.edgeIndices.set(key, this.paths.length);
    this.paths.push(shape.path);
    return this.brep.edges.push(edge) - 1;
  }

  /** Of a `VERTEX_POINT`, or of the bare point at a facet's corner. */
  private vertex(id: number): number {
    const known = this.vertexIndices.get(id);
    if (known !== undefined) return known;
    const record = this.file.record(id);
    const isBare = record.type === 'CARTESIAN_POINT';
    const point = this.spaces[this.body].point(isBare ? record : record.follow(1));
    const [key, stepId, name] = isBare ? [point.join(), null, ''] : [id, id, record.name];
    const index =
      this.vertexIndices.get(key) ?? this.brep.vertices.push({ stepId, name, body: this.body, point, edges: [] }) - 1;
    this.vertexIndices.set(id, index).set(key, index);
    return index;
  }

  private facetSides(loop: StepRecord): Coedge[] {
    const listed = loop.list(1).map((points, i) => this.vertex(points.reference(i)));
    const corners = listed.filter((corner, i) => corner !== listed[(i + 1) % listed.length]);
    return corners.map((from, i) => {
      const to = corners[(i + 1) % corners.length];
      const ends: Edge['vertices'] = [Math.min(from, to), Math.max(from, to)];
      const [start, end] = ends.map((vertex) => this.brep.vertices[vertex].point);
      const edge = this.edgeIndices.get(ends.join()) ?? this.addEdge(ends.join(), null, ends, straightEdge(start, end));
      return { edge, reversed: from > to };
    });
  }
}
