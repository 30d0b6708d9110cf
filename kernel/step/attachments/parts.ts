/** Where each body stands in a file's product structure, which is what PMI and styles must refer to. */
import { flood, groupByKeys } from '../../base/collections';
import { entitiesOf, perKind } from '../../model/brep/topology';
import type { Brep, EntityRef, PerKind } from '../../model/brep/types';
import { ENTITY_KINDS } from '../../model/brep/types';
import { referencesIn, type StepRecord } from '../record';
import { isProductShape } from './aspects';
import { declared, hasPart, type RecordIndex } from './records';

export interface Home {
  /** The `PRODUCT_DEFINITION_SHAPE`; null where a converter wrote no product. */
  shape: number | null;
  representation: number;
  context: number;
  /** The solids or surface models in that representation that make up the body. */
  items: number[];
}

export type EntityRecords = PerKind<(number | null)[]>;

export const recordsOfEntities = (brep: Brep): EntityRecords =>
  perKind((kind) => entitiesOf(brep, kind).map(({ stepId }) => stepId));

const HOLDS_FACES = /_BREP$|^BREP_WITH_VOIDS$|_SHELL$|SURFACE_MODEL$|^CONNECTED_FACE_SET$|^ORIENTED_FACE$/;
const WRAPS_EDGES = /^(ORIENTED_EDGE|EDGE_LOOP|PATH|FACE_(OUTER_)?BOUND)$/;

export class Parts {
  private readonly entities = new Map<number, EntityRef>();
  private knownHomes?: Map<number, Home>;

  constructor(
    private readonly index: RecordIndex,
    readonly brep: Brep,
    records: EntityRecords = recordsOfEntities(brep),
  ) {
    for (const kind of ENTITY_KINDS)
      for (const [at, id] of records[kind].entries()) if (id !== null) this.entities.set(id, { kind, index: at });
  }

  /** The entities that a record is, or holds as a shell or a loop does. */
  entitiesIn(id: number): EntityRef[] {
    const inner = (outer: number): number[] => {
      if (this.entities.has(outer) || !this.index.file.offsets.has(outer)) return [];
      const record = this.index.record(outer);
      return hasPart(record, HOLDS_FACES) || hasPart(record, WRAPS_EDGES) ? referencesIn(record.parts) : [];
    };
    const own = this.entities.get(id);
    return own ? [own] : [...flood([id], inner)].flatMap((reached) => this.entities.get(reached) ?? []);
  }

  /** The body that a record holds all of, if it is a solid or a shell. */
  wholeBody(id: number): number | undefined {
    const faces = this.entities.has(id) ? [] : this.entitiesIn(id).filter(({ kind }) => kind === 'face');
    const body = faces.length > 0 ? this.brep.faces[faces[0].index].body : undefined;
    return body !== undefined && faces.length >= this.brep.bodies[body].faces.length ? body : undefined;
  }

  /** By body. */
  get homes(): ReadonlyMap<number, Home> {
    this.knownHomes ??= this.findHomes();
    return this.knownHomes;
  }

  /** The solids of a part, or its surfaces where it has none. */
  bodiesOf(shape: number): number[] {
    const bodies = [...this.homes].flatMap(([body, home]) => (home.shape === shape ? [body] : []));
    const solids = bodies.filter((body) => this.brep.bodies[body].closed);
    return solids.length > 0 ? solids : bodies;
  }

  private findHomes(): Map<number, Home> {
    const { index } = this;
    const owners = new Map<number, number>();
    for (const link of index.all(/^SHAPE_DEFINITION_REPRESENTATION$/)) {
      const [[shape], [representation]] = [0, 1].map((at) => index.referred(link, at));
      if (shape && representation && isProductShape(shape)) owners.set(representation.id, shape.id);
    }
    const sidesOf = (relation: StepRecord): number[] =>
      referencesIn(declared(relation, 'REPRESENTATION_RELATIONSHIP').values.slice(2, 4));
    const relations = groupByKeys(index.all(/^SHAPE_REPRESENTATION_RELATIONSHIP$/), sidesOf);
    const neighbours = (id: number): number[] => (owners.has(id) ? [] : (relations.get(id) ?? []).flatMap(sidesOf));
    const [onlyShape] = new Set(owners.values()).size === 1 ? owners.values() : [];

    const homes = new Map<number, Home>();
    const representations = index.all(/SHAPE_REPRESENTATION$/).filter((record) => !hasPart(record, /DRAUGHTING/));
    for (const representation of representations) {
      const attributes = declared(representation, 'REPRESENTATION');
      const [context] = referencesIn(attributes.values[2]);
      const owned = [...flood([representation.id], neighbours)].find((id) => owners.has(id));
      const shape = owned === undefined ? (onlyShape ?? null) : (owners.get(owned) as number);
      for (const item of context === undefined ? [] : referencesIn(attributes.values[1])) {
        const face = this.entitiesIn(item).find(({ kind }) => kind === 'face');
        if (!face) continue;
        const { body } = this.brep.faces[face.index];
        const known = homes.get(body);
        if (known?.representation === representation.id) known.items.push(item);
        // An aspect's own representation may list a face of the body too.
        else if (!known || (owned !== undefined && this.entities.has(known.items[0])))
          homes.set(body, { shape, representation: representation.id, context, items: [item] });
      }
    }
    return homes;
  }
}
