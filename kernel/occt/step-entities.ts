import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { unmirrored } from '../model/brep/mirror';
import { entitiesOf, perKind } from '../model/brep/topology';
import type { Brep, EntityKind, PerKind } from '../model/brep/types';
import { ENTITY_KINDS } from '../model/brep/types';
import { type Facets, noFacets } from '../model/meshing/mesh';
import { faceRecordsOf } from '../step/contents';
import type { StepFile } from '../step/file';
import { subShapes } from './convert';
import { describeEntities } from './describe/brep';
import { listEntities, type ShapeEntities } from './describe/entities';
import type { Kernel } from './kernel';
import { collectFacets, triangulateFaces } from './mesh';
import type { StepTransfer } from './read-step';
import { type Own, scoped } from './scope';

const SHAPE_TYPES = { face: 'FACE', edge: 'EDGE', vertex: 'VERTEX' } as const;

/** A STEP file as the kernel understands it, after healing. */
export interface KernelDescription {
  brep: Brep;
  entities: ShapeEntities;
  /** The record that each entity came from. The pieces of a split share one, and an added seam has none. */
  records: PerKind<(number | null)[]>;
}

export function describeTransfer(oc: Kernel, own: Own, file: StepFile, transfer: StepTransfer): KernelDescription {
  const entities = listEntities(oc, own, transfer.shape, true);
  const results = transfer.results();
  const ids: PerKind<number[]> = {
    face: faceRecordsOf(file),
    edge: file.idsOf('EDGE_CURVE'),
    vertex: file.idsOf('VERTEX_POINT'),
  };
  const records = perKind((kind) => {
    const index = indexByRecord(oc, own, ids[kind], kind, results);
    return entities.shapes[kind].map((shape) => ids[kind][index(shape)] ?? null);
  });
  return { brep: describeEntities(oc, entities), entities, records };
}

/** Gives, for a kernel shape, the position in `ids` of the record that it came from, or -1. */
function indexByRecord(
  oc: Kernel,
  own: Own,
  ids: readonly number[],
  kind: EntityKind,
  results: Map<number, TopoDS_Shape>,
): (shape: TopoDS_Shape) => number {
  const map = own(new oc.TopTools_IndexedMapOfShape_1());
  own({ delete: () => map.Clear_1(true) });
  const positions: number[] = [];
  const nowhere = own(new oc.TopLoc_Location_1());
  const keyOf = (shape: TopoDS_Shape): TopoDS_Shape => own(shape.Located(nowhere, false));
  for (const [position, id] of ids.entries()) {
    const result = results.get(id);
    if (!result || result.IsNull()) continue;
    scoped((inner) => {
      for (const piece of subShapes(oc, inner, result, SHAPE_TYPES[kind]))
        positions[map.Add(keyOf(piece))] ??= position;
    });
  }
  return (shape) => positions[map.FindIndex(keyOf(shape))] ?? -1;
}

/** Numbers and names the kernel's entities after their records. Of the pieces of a split, the first stands for it. */
export function adoptRecords(file: StepFile, { brep, records }: KernelDescription): void {
  const taken = new Set<number>();
  for (const kind of ENTITY_KINDS) {
    const entities = entitiesOf(brep, kind);
    for (const [index, id] of records[kind].entries()) {
      if (id === null || taken.has(id)) continue;
      taken.add(id);
      Object.assign(entities[index], { stepId: id, name: file.record(id).name });
    }
  }
}

/** The kernel's triangles for some faces of a B-rep that was described from the text. */
export function meshRecords(
  oc: Kernel,
  own: Own,
  brep: Brep,
  faces: readonly number[],
  transfer: StepTransfer,
): Facets[] {
  const results = transfer.results();
  const pieces = faces.map((face) => {
    const result = results.get(brep.faces[face].stepId ?? 0);
    return result && !result.IsNull() ? subShapes(oc, own, result, 'FACE') : [];
  });
  triangulateFaces(oc, brep, pieces.flat());
  return faces.map((face, i) => {
    const facets = noFacets();
    for (const piece of pieces[i])
      collectFacets(oc, piece, unmirrored(brep.bodies[brep.faces[face].body].placements[0]), facets);
    return facets;
  });
}
