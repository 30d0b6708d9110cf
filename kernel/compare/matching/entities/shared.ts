/** Two bodies that touch may each have their own wall, or share one. The two walls then merge into the shared one. */
import { ratio } from '../../../base/collections';
import { otherSide, type Pair, SIDES, type Side } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { IDENTITY, type Mat4, scaleOf, transformPoint } from '../../../base/transform';
import { distance, type Vec3 } from '../../../base/vector';
import { edgesOfFace, facesOfVertex } from '../../../model/brep/topology';
import type { Brep, EntityKind } from '../../../model/brep/types';
import { middleOf } from '../../../model/patches/borders';
import { SIZE_TOLERANCE } from '../../../model/patches/tolerances';
import { isDecided, isUnchanged, type Match } from '../types';
import { isPaired, type Layout, rewritten } from './records';

function isShared(brep: Brep, kind: EntityKind, index: number): boolean {
  const joinsBodies = (faces: number[]): boolean =>
    faces.some((face) => brep.faces[face].body !== brep.faces[faces[0]].body);
  if (kind === 'face') return edgesOfFace(brep.faces[index]).every((edge) => brep.edges[edge].faces.length > 2);
  return joinsBodies(kind === 'edge' ? brep.edges[index].faces : facesOfVertex(brep, index));
}

function measure(brep: Brep, kind: EntityKind, index: number, frame: Mat4): { place: Vec3; size: number } {
  if (kind === 'vertex') return { place: transformPoint(frame, brep.vertices[index].point), size: 0 };
  const [place, size] =
    kind === 'face'
      ? [brep.faces[index].centroid, Math.sqrt(brep.faces[index].area)]
      : [middleOf(brep.edges[index]), brep.edges[index].length];
  return { place: transformPoint(frame, place), size: size * scaleOf(frame) };
}

/** `matches` are of one kind. Returns them with each entity that is left over joined to the shared one in its place. */
export function withSharedWalls(layout: Layout, matches: Match[], alignment: Mat4): Match[] {
  const { models, tolerance } = layout;
  const frames: Pair<Mat4> = { before: IDENTITY, after: alignment };
  const joinOn = (all: Match[], side: Side): Match[] => {
    const far = otherSide(side);
    if (models[far].bodies.length < 2 || !models[far].edges.some(({ faces }) => faces.length > 2)) return all;
    const walls = all
      .filter(
        (match) =>
          isPaired(match) &&
          !isDecided(match) &&
          match[far].length === 1 &&
          isShared(models[far], match.kind, match[far][0]),
      )
      .map((match) => ({ match, ...measure(models[far], match.kind, match[far][0], frames[far]) }));
    const places = new PointIndex(walls, ({ place }) => place);
    const grown = new Map<Match, Match | null>();
    for (const lone of all.filter((match) => match[far].length === 0 && !isDecided(match))) {
      const { place, size } = measure(models[side], lone.kind, lone[side][0], frames[side]);
      const wall = places
        .within(place, tolerance)
        .find((each) => ratio(each.size, size) > 1 - SIZE_TOLERANCE && distance(each.place, place) <= tolerance);
      if (!wall) continue;
      const known = grown.get(wall.match) ?? wall.match;
      const joined = rewritten(known, { ...known, [side]: [...known[side], ...lone[side]] }, isUnchanged(known));
      grown
        .set(wall.match, {
          ...joined,
          reasons: [...new Set([...known.reasons, 'two bodies share it in one revision'])],
        })
        .set(lone, null);
    }
    return all.flatMap((match) => (grown.has(match) ? (grown.get(match) ?? []) : match));
  };
  return SIDES.reduce(joinOn, matches);
}
