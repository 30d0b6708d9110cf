/**
 * Names through a rewrite. The faces that a rewrite brings have their names with them. A face that was there before
 * keeps its name, unless the feature split it or merged it: those few changes travel as a table.
 */
import type { Vec3 } from '../../base/vector';
import type { Renaming } from '../geometry-command/command';
import { boundsOf, boxesMeet, distanceTo, midpointOf, pointInside } from './measure';
import { gapOf } from './rewrite';
import { edgeUses } from './sewing';
import {
  follow,
  GeometryError,
  imagesOf,
  type NamedFace,
  type NamedSolid,
  type TracedFace,
  type TracedSolid,
  traced,
  type Workspace,
} from './shapes';

/** Radians. Pieces with one name lie on one surface, so this only has to forgive a STEP file's rounding. */
const IN_LINE = 1e-6;

/** The earlier face that a piece is left of; undefined for a piece that the rewrite brought. */
function earlierFace({ origins }: TracedFace, earlier: ReadonlySet<NamedFace>): NamedFace | undefined {
  return origins.every((origin) => earlier.has(origin)) ? origins[0] : undefined;
}

function faceFinder(space: Workspace, solid: NamedSolid, gap: number): (point: Vec3, likely: string) => string {
  const faces = solid.faces.map((named) => ({ ...named, box: boundsOf(space, named.face, 'loose') }));
  return (point, likely) => {
    const near = faces.filter(({ box }) => boxesMeet(box, { min: point, max: point }, gap));
    near.sort((a, b) => Number(b.name === likely) - Number(a.name === likely));
    const found = near.length === 1 ? near[0] : near.find(({ face }) => distanceTo(space, face, point) <= gap);
    if (!found) throw new GeometryError('a face that the feature removes would stay');
    return found.name;
  };
}

/** How the pieces of `before` that stay in `result` must be renamed to have the names that they have in `after`. */
export function findRenamings(
  space: Workspace,
  { before, result, after }: { before: NamedSolid; result: TracedSolid; after: NamedSolid },
  gap: number,
): Renaming[] {
  const earlier = new Set(before.faces);
  const nameAt = faceFinder(space, after, gap);
  const uses = [
    ...edgeUses(
      space,
      result.faces.map(({ face }) => face),
    ).values(),
  ];
  const pieces = result.faces.flatMap((piece, index) => {
    const from = earlierFace(piece, earlier)?.name;
    const inside = from === undefined ? null : pointInside(space, piece.face)?.point;
    return from !== undefined && inside ? [{ index, inside, from, to: nameAt(inside, from) }] : [];
  });
  const anchorOf = (index: number, inside: Vec3): Vec3 => {
    const seam = uses.find(
      (along) =>
        along.some(({ face }) => face === index) && along.some(({ face }) => !earlierFace(result.faces[face], earlier)),
    );
    return seam ? midpointOf(space, seam[0].edge) : inside;
  };
  return [...new Set(pieces.map(({ from }) => from))].flatMap((from): Renaming[] => {
    const siblings = pieces.filter((piece) => piece.from === from);
    if (siblings.some(({ to }) => to !== siblings[0].to)) {
      return siblings.map(({ index, inside, to }) => ({ from, to, near: anchorOf(index, inside) }));
    }
    return siblings[0].to === from ? [] : [{ from, to: siblings[0].to }];
  });
}

/** Removes the edges and vertices that only the rewrite's seams put there. */
function joinNamesakes(space: Workspace, solid: NamedSolid): NamedSolid {
  const { oc, own } = space;
  const unifier = own(new oc.ShapeUpgrade_UnifySameDomain_2(solid.shape, true, true, false));
  const faces = solid.faces.map(({ face }) => face);
  for (const [a, b] of edgeUses(space, faces).values()) {
    if (b && solid.faces[a.face].name !== solid.faces[b.face].name) unifier.KeepShape(a.edge);
  }
  unifier.SetLinearTolerance(gapOf(space, [solid]));
  unifier.SetAngularTolerance(IN_LINE);
  unifier.Build();
  const history = own(unifier.History_1()).get();
  const joined = follow(space, traced(solid.faces), own(unifier.Shape()), (face) => imagesOf(space, history, face));
  return {
    shape: joined.shape,
    faces: joined.faces.map(({ face, origins }) => ({ face, name: origins[0]?.name ?? '' })),
  };
}

const hasUniqueNames = ({ faces }: NamedSolid): boolean =>
  new Set(['', ...faces.map(({ name }) => name)]).size === faces.length + 1;

/** Names every piece of `result`, and joins the pieces of each face. */
export function nameFaces(
  space: Workspace,
  before: NamedSolid | null,
  result: TracedSolid,
  renamings: readonly Renaming[],
): NamedSolid {
  const earlier = new Set(before?.faces);
  const nameOf = (piece: TracedFace): string => {
    const from = earlierFace(piece, earlier)?.name;
    if (from === undefined) return piece.origins.find((origin) => !earlier.has(origin))?.name ?? '';
    const choices = renamings.filter((renaming) => renaming.from === from);
    const gaps = choices.map(({ near }) => (near ? distanceTo(space, piece.face, near) : 0));
    return choices[gaps.indexOf(Math.min(...gaps))]?.to ?? from;
  };
  const named = {
    shape: result.shape,
    faces: result.faces.map((piece) => ({ face: piece.face, name: nameOf(piece) })),
  };
  if (hasUniqueNames(named)) return named;
  const joined = joinNamesakes(space, named);
  if (!hasUniqueNames(joined)) throw new GeometryError('the faces cannot be given their names');
  return joined;
}
