/**
 * A piece's number only says where it lies among the others, so an edit can pass it to another piece. A selection that
 * has `<surroundings>` knows its piece by the faces that touch it, and is checked against those.
 */
import { cached } from '../../base/collections';
import type { EntityKind } from '../../model/brep/types';
import { childrenOf } from '../../occt/convert';
import type { Surroundings } from '../macro/types';
import { faceNameOf, parentsOf, parseName } from '../naming/grammar';
import { rootsOf } from '../naming/lineage';
import { byName, inCornerOrder } from '../naming/order';
import { boundsOf } from '../solids/measure';
import { edgesOf, type NamedSolid, numbering, type Workspace } from '../solids/shapes';
import type { NamedEntity } from './names';

/** Of each kind; more would only lengthen the macro. */
const MOST_RECORDED = 12;

/** The basic names of the faces across a face's edges, at an edge's ends, or at the far ends of a vertex's edges. */
function neighbourFinder(space: Workspace, solid: NamedSolid, kind: EntityKind): (entity: NamedEntity) => string[] {
  const { oc, own } = space;
  const numberOf = numbering(space);
  const bounds = ({ shape }: Pick<NamedEntity, 'shape'>): number[] =>
    kind === 'face'
      ? edgesOf(space, shape).map(numberOf)
      : edgesOf(space, shape).flatMap((edge) => childrenOf(oc, own, edge).map(numberOf));
  const faces = solid.faces.map(({ face, name }) => ({ name, bounds: bounds({ shape: face }) }));
  return cached((entity: NamedEntity) => {
    const ours = new Set(kind === 'vertex' ? entity.faces.flatMap((face) => faces[face].bounds) : bounds(entity));
    const touching = faces.filter(
      (face, index) => !entity.faces.includes(index) && face.bounds.some((each) => ours.has(each)),
    );
    return [...new Set(touching.flatMap(({ name }) => parentsOf(faceNameOf(name))))];
  });
}

export interface Pieces {
  solid: NamedSolid;
  kind: EntityKind;
  /** What the name means by its numbers. */
  meant: NamedEntity[];
  /** All that it could mean without them. */
  kin: NamedEntity[];
}

export function surroundingsOf(space: Workspace, { solid, kind, meant, kin }: Pieces): Surroundings {
  const neighboursOf = neighbourFinder(space, solid, kind);
  const ours = new Set(meant.flatMap(neighboursOf));
  const rivals = kin.filter((entity) => !meant.includes(entity)).map(neighboursOf);
  const shortlist = (names: Iterable<string>): string[] => [...new Set(names)].sort(byName).slice(0, MOST_RECORDED);
  const sharers = (name: string): number => rivals.filter((theirs) => theirs.includes(name)).length;
  const telling = [...ours].sort(byName).filter((name) => sharers(name) < rivals.length);
  return {
    beside: telling.sort((a, b) => sharers(a) - sharers(b)).slice(0, MOST_RECORDED),
    apart: shortlist(rivals.flat().filter((name) => !ours.has(name))),
  };
}

/** The piece that has these surroundings, or undefined where they leave a doubt. */
export function pieceWith(
  space: Workspace,
  { solid, kind, meant, kin }: Pieces,
  { beside, apart }: Surroundings,
): NamedEntity | undefined {
  const neighboursOf = neighbourFinder(space, solid, kind);
  const tallies = kin.map((entity) => {
    const roots = new Set(neighboursOf(entity).flatMap(rootsOf));
    const [kept, foreign] = [beside, apart].map(
      (names) =>
        names.filter((name) => parseName(name) && rootsOf(faceNameOf(name).basic).some((root) => roots.has(root)))
          .length,
    );
    return { entity, kept, foreign, score: kept - foreign };
  });
  const highest = Math.max(...tallies.map(({ score }) => score));
  const leaders = tallies.filter(({ score }) => score === highest);
  const numbered = leaders.find(({ entity }) => meant.includes(entity));
  const isIntact = ({ kept, foreign }: (typeof tallies)[number]): boolean => foreign === 0 && 2 * kept >= beside.length;
  // Pieces that have joined have the neighbours of both.
  if (numbered && (leaders.length === 1 ? numbered.kept > 0 || numbered.foreign === 0 : isIntact(numbered)))
    return numbered.entity;
  const [other] = leaders;
  // Where the number of pieces has changed, a rival with some of the neighbours may be another part of the same piece.
  const hasParts = meant.length === 0 && tallies.some((each) => each !== other && each.kept > 0);
  return leaders.length === 1 && other.kept > 0 && isIntact(other) && !hasParts ? other.entity : undefined;
}

/** Whether TransCAD, which goes by the highest corners of the pieces' boxes alone, numbers this face otherwise. */
export function isNumberedOtherwiseByTranscad(space: Workspace, solid: NamedSolid, index: number): boolean {
  const { basic, place, total } = faceNameOf(solid.faces[index].name);
  if (total === 0) return false;
  const pieces = solid.faces
    .filter(({ name }) => name.startsWith(`${basic}:`))
    .map((piece) => ({ piece, box: boundsOf(space, piece.face, 'tight') }));
  return inCornerOrder(pieces)[place - 1]?.piece !== solid.faces[index];
}
