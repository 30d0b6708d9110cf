/**
 * Some exporters derive UUIDs from running numbers, so that one new chamfer hands the UUIDs of many edges and vertices
 * to others. Topology shows that in any pose: the bearer of such a UUID lies between other faces than before.
 */
import { groupByKeys } from '../../base/collections';
import { mapPair, otherSide, SIDES, type Side } from '../../base/pair';
import { entitiesOf, facesOfVertex, neighboursOfFace, perKind } from '../../model/brep/topology';
import { type Brep, ENTITY_KINDS, type EntityKind, type PerKind } from '../../model/brep/types';
import type { BrepPair } from '../matching/types';

/** An edit may move one or two entities to other faces. More, and this share of a kind's UUIDs, is renumbering. */
const UNSTABLE_COUNT = 3;
const UNSTABLE_SHARE = 0.1;

export function uuidsOf(brep: Brep, kind: EntityKind, index: number): string[] {
  return entitiesOf(brep, kind)[index].uuids?.map((uuid) => uuid.toLowerCase()) ?? [];
}

function facesAround(brep: Brep, kind: EntityKind, index: number): number[] {
  if (kind === 'face') return neighboursOfFace(brep, index);
  return kind === 'edge' ? brep.edges[index].faces : facesOfVertex(brep, index);
}

const formOf = (brep: Brep, kind: EntityKind, index: number): string =>
  kind === 'face' ? brep.faces[index].surface.type : kind === 'edge' ? brep.edges[index].curve.type : '';

/** The UUIDs of each kind that are no evidence. One stray UUID on a face is left, so that the user is asked about it. */
export function unstableUuids(models: BrepPair): PerKind<Set<string>> {
  const bearers = mapPair((side) =>
    perKind((kind) =>
      groupByKeys(entitiesOf(models[side], kind).keys(), (index) => uuidsOf(models[side], kind, index)),
    ),
  );
  const shared = perKind((kind) => [...bearers.before[kind].keys()].filter((uuid) => bearers.after[kind].has(uuid)));

  function isContradicted(kind: EntityKind, uuid: string): boolean {
    const indices = mapPair((side) => bearers[side][kind].get(uuid) ?? []);
    const [was, is] = SIDES.map((side) => formOf(models[side], kind, indices[side][0]));
    if (was !== is && was !== 'freeform' && is !== 'freeform') return true;
    const around = mapPair((side) => {
      const faces = indices[side].flatMap((index) => facesAround(models[side], kind, index));
      return new Set(faces.flatMap((face) => uuidsOf(models[side], 'face', face)));
    });
    // It has left a face that is still there, for one that was there already.
    const hasOwn = (side: Side): boolean =>
      [...around[side]].some((face) => !around[otherSide(side)].has(face) && bearers[otherSide(side)].face.has(face));
    return SIDES.every(hasOwn);
  }

  const contradicted = perKind((kind) => shared[kind].filter((uuid) => isContradicted(kind, uuid)));
  const isRenumbered = (kind: EntityKind): boolean =>
    contradicted[kind].length >= Math.max(UNSTABLE_COUNT, UNSTABLE_SHARE * shared[kind].length);
  const anyRenumbered = ENTITY_KINDS.some(isRenumbered);
  return perKind((kind) => {
    if (kind !== 'face') return new Set(anyRenumbered ? shared[kind] : contradicted[kind]);
    return new Set(isRenumbered(kind) ? shared[kind] : anyRenumbered ? contradicted[kind] : []);
  });
}
