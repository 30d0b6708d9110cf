/**
 * A new ID is the entity's record number and a tag of the revision where it first appeared. No counter has to
 * outlive a deleted entity, so the exported files need no register to keep a retired ID from coming back.
 */
import { createHash } from 'node:crypto';
import { pointText } from '../../base/wording';
import { edgesOfFace, entitiesOf } from '../../model/brep/topology';
import { type Brep, ENTITY_KINDS, type Entity, type EntityKind } from '../../model/brep/types';
import { mintId, tagOf } from './format';

export interface Mint {
  digest: Uint8Array;
  idOf(kind: EntityKind, index: number): string;
}

/** Ties an entity's number to its place. Records are told by what bounds them, which no integration can alter. */
function placeOf({ faces, edges, vertices }: Brep, kind: EntityKind, index: number): string {
  const records = (entities: Entity[]): string =>
    entities
      .map(({ stepId }) => stepId)
      .sort()
      .join();
  if (kind === 'vertex') return pointText(vertices[index].point);
  if (kind === 'edge') {
    const edge = edges[index];
    return edge.stepId === null ? pointText(edge.midpoint) : records(edge.vertices.map((at) => vertices[at]));
  }
  const face = faces[index];
  return face.stepId === null ? pointText(face.centroid) : records(edgesOfFace(face).map((at) => edges[at]));
}

/** Of the content and not the bytes, so that line ends, packing and the time in the header change no ID. */
function digestOf(brep: Brep, predecessor: Mint | undefined): Uint8Array {
  const hash = createHash('sha256').update(predecessor?.digest ?? '');
  for (const kind of ENTITY_KINDS) {
    const lines = entitiesOf(brep, kind).map(
      ({ stepId, name, uuids = [] }, index) =>
        `${stepId ?? `i${index}`} ${placeOf(brep, kind, index)} ${uuids} ${name}\n`,
    );
    hash.update(`${kind}\n${lines.sort().join('')}`);
  }
  return hash.digest();
}

/** With a predecessor, a design that returns to an earlier state still gets new IDs. */
export function mintFor(brep: Brep, predecessor?: Mint): Mint {
  const digest = digestOf(brep, predecessor);
  const tag = tagOf(digest);
  const entities = ENTITY_KINDS.flatMap((kind) => entitiesOf(brep, kind));
  const lastRecord = entities.reduce((last, { stepId }) => Math.max(last, stepId ?? 0), 0);
  return {
    digest,
    idOf: (kind, index) => mintId(kind, entitiesOf(brep, kind)[index].stepId ?? lastRecord + index + 1, tag),
  };
}
