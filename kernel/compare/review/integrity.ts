/** Checks that a stored review holds together, so that a bad one is refused on opening and fails nothing later. */

import { mapPair, type Pair, SIDES } from '../../base/pair';
import { type Brep, ENTITY_KINDS, type Mesh, type PerKind } from '../../model/brep/types';
import { type Match, matchId } from '../matching/types';
import type { Choices } from './choices';
import { invertDelta } from './delta';
import { swapped } from './history';
import type { Review, ReviewDelta } from './types';

export function entityCounts({ faces, edges, vertices }: Brep): PerKind<number> {
  return { face: faces.length, edge: edges.length, vertex: vertices.length };
}

const below = (indices: readonly number[], count: number): boolean => indices.every((index) => index < count);

function isLinked({ bodies, faces, edges, vertices }: Brep): boolean {
  return (
    [faces, edges, vertices].every((entities) => entities.every(({ body }) => body < bodies.length)) &&
    bodies.every((body) => below(body.faces, faces.length)) &&
    faces.every(({ loops }, face) =>
      loops.every(({ coedges }) => coedges.every(({ edge }) => edges[edge]?.faces.includes(face))),
    ) &&
    edges.every((edge) => below(edge.faces, faces.length) && below(edge.vertices, vertices.length)) &&
    edges.every((edge) => edge.normals.length === edge.faces.length && edge.points.length > 0) &&
    vertices.every((vertex) => below(vertex.edges, edges.length))
  );
}

function largest(values: Uint32Array): number {
  let found = -1;
  for (let at = 0; at < values.length; at++) if (values[at] > found) found = values[at];
  return found;
}

function fits(mesh: Mesh, brep: Brep): boolean {
  const rises = (starts: Uint32Array, count: number, end: number): boolean =>
    starts.length === count + 1 && starts.every((start, index) => start <= (starts[index + 1] ?? end));
  return (
    mesh.normals.length === mesh.positions.length &&
    largest(mesh.triangles) * 3 < mesh.positions.length &&
    rises(mesh.faceStarts, brep.faces.length, mesh.triangles.length / 3) &&
    rises(mesh.edgeStarts, brep.edges.length, mesh.edgePoints.length / 3)
  );
}

/** Follows deltas, counting for each entity the matches that hold it. */
class Tally {
  private held: Pair<PerKind<Int32Array>>;
  private readonly ids = new Set<string>();
  private readonly decided = new Set<string>();
  /** How many entities do not stand in exactly one match. */
  private astray = 0;

  constructor(review: Review) {
    this.held = mapPair((side) => {
      const { face, edge, vertex } = entityCounts(review.models[side].brep);
      this.astray += face + edge + vertex;
      return { face: new Int32Array(face), edge: new Int32Array(edge), vertex: new Int32Array(vertex) };
    });
  }

  /** Whether the delta applies, and leaves every entity in one match and every decision on a match. */
  follows({ matches, decisions, choices, swap }: ReviewDelta): boolean {
    if (!matches.removed.every((match) => this.ids.delete(match.id) && this.count(match, -1))) return false;
    if (swap) this.held = swapped(this.held);
    if (!matches.added.every((match) => this.ids.add(match.id) && this.count(match, 1))) return false;
    for (const decision of decisions.removed) this.decided.delete(decision.matchId);
    for (const decision of decisions.added) this.decided.add(decision.matchId);
    return (
      this.astray === 0 &&
      this.holds(choices?.to ?? {}) &&
      decisions.added.every((decision) => this.ids.has(decision.matchId)) &&
      matches.removed.every(({ id }) => this.ids.has(id) || !this.decided.has(id))
    );
  }

  private holds({ faceSets = [], attachments }: Partial<Choices>): boolean {
    const other = swapped(this.held);
    return SIDES.every(
      (side) =>
        faceSets.every((set) => below(set[side], this.held[side].face.length)) &&
        (attachments?.[side] ?? []).every(
          (fate) =>
            fate.action === 'drop' ||
            (below(fate.faces, other[side].face.length) && below(fate.edges, other[side].edge.length)),
        ),
    );
  }

  private count(match: Match, change: number): boolean {
    if (match.id !== matchId(match) || match.before.length + match.after.length === 0) return false;
    return SIDES.every((side) => {
      const held = this.held[side][match.kind];
      for (const index of match[side]) {
        if (held[index] === 1) this.astray++;
        held[index] += change;
        if (held[index] === 1) this.astray--;
      }
      return below(match[side], held.length) && match.alternatives.every((other) => below(other[side], held.length));
    });
  }
}

function historyHolds(review: Review): boolean {
  const present: ReviewDelta = {
    label: '',
    matches: { removed: [], added: review.matching.matches },
    decisions: { removed: [], added: [...review.decisions.values()] },
    choices: { from: {}, to: review.choices },
  };
  const { undo, redo } = review;
  // From the present on to the last redo, and from there back to the start.
  const forwards = [...redo].reverse();
  const backwards = [...undo, ...forwards].map(invertDelta).reverse();
  const tally = new Tally(review);
  return [present, ...forwards, ...backwards].every((delta) => tally.follows(delta));
}

/** What is wrong with the review, or null. */
export function flawOf(review: Review): string | null {
  for (const side of SIDES) {
    const { brep, mesh, rendition } = review.models[side];
    if (!isLinked(brep)) return `the ${side} model refers to entities that it lacks`;
    if (mesh && !fits(mesh, brep)) return `the mesh of the ${side} model is not that model's`;
    if (rendition && ENTITY_KINDS.some((kind) => rendition.records[kind].length !== entityCounts(brep)[kind]))
      return `the STEP form of the ${side} model is not that model's`;
    if (review.matching.bodies.some((body) => (body[side] ?? -1) >= brep.bodies.length))
      return `it matches a body that the ${side} model lacks`;
  }
  return historyHolds(review) ? null : 'its matches do not fit its models';
}
