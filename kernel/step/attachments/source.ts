import { ascending, distinct, flood } from '../../base/collections';
import type { Vec3 } from '../../base/vector';
import { type Attachment, noTargets, targetCount } from '../../model/attachments/types';
import { type Brep, ENTITY_KINDS } from '../../model/brep/types';
import { Space, type Units, unitsOf } from '../describe/space';
import type { StepFile } from '../file';
import { referencesIn, type StepRecord } from '../record';
import { Aspects, isProductShape } from './aspects';
import { type EntityRecords, Parts } from './parts';
import { hasPart, RecordIndex } from './records';

export type Place = Pick<Attachment, 'on' | 'bodies' | 'aids' | 'aidPoints' | 'unresolved'>;

const MOST_POINTS = 64;
const TOPOLOGY = /^(ADVANCED_FACE|FACE_SURFACE|EDGE_CURVE|VERTEX_POINT)$/;

/** A STEP file with its model, and the indexes through which attachments are read from it. */
export class AttachmentSource {
  readonly index: RecordIndex;
  readonly aspects: Aspects;
  readonly parts: Parts;
  private readonly constructionsOf: (id: number) => StepRecord[];

  constructor(
    readonly file: StepFile,
    readonly brep: Brep,
    records?: EntityRecords,
  ) {
    this.index = new RecordIndex(file);
    this.constructionsOf = this.index.referrers(/^CONSTRUCTIVE_GEOMETRY_REPRESENTATION$/, 1);
    this.aspects = new Aspects(this.index);
    this.parts = new Parts(this.index, brep, records);
  }

  /** Whether a record should be a face, an edge or a vertex of the model. */
  isTopology(id: number): boolean {
    return (
      !this.file.offsets.has(id) || (hasPart(this.index.record(id), TOPOLOGY) && this.constructionsOf(id).length === 0)
    );
  }

  placeOfItems(items: number[]): Place {
    const place: Place = { on: noTargets(), bodies: [], aids: 0, unresolved: 0 };
    for (const item of new Set(items)) {
      const body = this.parts.wholeBody(item);
      const entities = body === undefined ? this.parts.entitiesIn(item) : [];
      for (const { kind, index } of entities) place.on[kind].push(index);
      if (body !== undefined) place.bodies.push(body);
      else if (entities.length === 0) place[this.isTopology(item) ? 'unresolved' : 'aids']++;
    }
    for (const kind of ENTITY_KINDS) place.on[kind] = ascending(distinct(place.on[kind]));
    return { ...place, bodies: ascending(distinct(place.bodies)) };
  }

  /** What stands on no entity belongs to its part as a whole. */
  placeOfAspects(roots: StepRecord[]): Place {
    const aspects = this.aspects.within(roots);
    const items = aspects.flatMap((aspect) => this.aspects.itemsOf(aspect));
    const parameters = aspects.flatMap((aspect) => this.aspects.parametersOf(aspect)).map(({ id }) => id);
    const place = this.placeOfItems([...items, ...parameters]);
    if (targetCount(place.on) + place.bodies.length > 0) return place;
    const shapes = roots.flatMap((root) => (isProductShape(root) ? root : (this.aspects.shapeOf(root) ?? [])));
    const bodies = distinct(shapes.flatMap(({ id }) => this.parts.bodiesOf(id)));
    return {
      ...place,
      bodies,
      ...(place.aids > 0 && { aidPoints: this.pointsIn([...items, ...parameters], bodies[0] ?? 0) }),
    };
  }

  /** The units of the part that a body is in. */
  unitsAt(body: number): Units {
    const home = this.parts.homes.get(body);
    const { length = 1, angle = 1 } = home ? unitsOf(this.index.record(home.context)) : {};
    return { length, angle };
  }

  /** The points that these records are built on, in the model's coordinates. */
  pointsIn(items: number[], body: number): Vec3[] {
    const inner = (id: number): number[] =>
      referencesIn(this.index.record(id).parts).filter((other) => this.file.offsets.has(other));
    const records = [
      ...flood(
        items.filter((id) => this.file.offsets.has(id)),
        inner,
      ),
    ].map((id) => this.index.record(id));
    const space = new Space(this.unitsAt(body), this.brep.bodies[body].placements[0]);
    return records
      .filter(({ type }) => type === 'CARTESIAN_POINT')
      .slice(0, MOST_POINTS)
      .map((point) => space.point(point));
  }
}
