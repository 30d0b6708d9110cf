/** The matcher sees loose faces sewn. This gives the edges and vertices that sewing made one their share of its matches. */
import { cached, groupBy } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { facesOfVertex } from '../../../model/brep/topology';
import type { Brep } from '../../../model/brep/types';
import { hasLooseFaces, type Sewn, sew, unsewn } from '../../../model/sewing/sew';
import { type BrepPair, isUnchanged, type Match } from '../types';
import { edgeMatches } from './edges';
import { isPaired, type Layout, type MatchIndex, recordOf, rewritten } from './records';
import { vertexMatches } from './vertices';

const sewnAgainst = cached((before: Brep) =>
  cached((after: Brep): Pair<Sewn> => {
    if (!hasLooseFaces(before) && !hasLooseFaces(after)) return { before: unsewn(before), after: unsewn(after) };
    const first = sew(before, hasLooseFaces(after) ? undefined : after);
    return { before: first, after: sew(after, first.brep) };
  }),
);

export const sewnModels = ({ before, after }: BrepPair): Pair<Sewn> => sewnAgainst(before)(after);

/** The matches of free edges or vertices. `index` holds those of all faces, and for vertices those of all edges. */
export function boundaryMatches(
  layout: Layout,
  index: MatchIndex,
  kind: 'edge' | 'vertex',
  free: Pair<number[]>,
): Match[] {
  const { sewn } = layout;
  const leading = mapPair((side) => free[side].filter((entity) => !sewn[side].leaders[kind].has(entity)));
  const matches = (kind === 'edge' ? edgeMatches : vertexMatches)(layout, index, leading);
  if (SIDES.every((side) => leading[side].length === free[side].length)) return matches;
  const followers = mapPair((side) => groupBy(free[side], (entity) => sewn[side].leaders[kind].get(entity) ?? entity));
  const shared = matches.flatMap((match) => {
    const all = SIDES.flatMap((side) =>
      match[side].flatMap((leader) => followers[side].get(leader) ?? []).map((entity) => ({ side, entity })),
    );
    for (const side of SIDES) for (const leader of match[side]) followers[side].delete(leader);
    const sidesOf = (some: typeof all): Pair<number[]> =>
      mapPair((side) => some.flatMap((each) => (each.side === side ? [each.entity] : [])));
    // Where both models are loose, each twin has a counterpart of its own, on the matching face.
    const byFace = groupBy(all, ({ side, entity }) => {
      const { original } = sewn[side];
      const faces = kind === 'edge' ? original.edges[entity].faces : facesOfVertex(original, entity);
      return [...new Set(faces.map((face) => index.face[side][face]?.id))].sort().join();
    });
    const apart = isPaired(match) ? [...byFace.values()].map(sidesOf) : all.map((each) => sidesOf([each]));
    const shares = !isPaired(match) || apart.every(isPaired) ? apart : [sidesOf(all)];
    return shares.map((share) => rewritten(match, share, isUnchanged(match)));
  });
  const verdict = { confidence: 1, reasons: ['the edge or vertex that it coincides with is decided without it'] };
  const left = SIDES.flatMap((side) =>
    [...followers[side].values()].flat().map((entity) => ({ kind, before: [], after: [], [side]: [entity] })),
  );
  return [...shared, ...left.map((entities) => recordOf(layout, entities, verdict))];
}
