/** The two files of a carry, and what every writer needs to know of them. */
import { InputError } from '../../../base/errors';
import { compose, invert, type Mat4, scaling } from '../../../base/transform';
import { Counterparts } from '../../../compare/attachments/counterparts';
import { frameOf } from '../../../compare/changes/frames';
import { brepsOf, type Comparison } from '../../../compare/review/comparison';
import type { Targets } from '../../../model/attachments/types';
import { entitiesOf } from '../../../model/brep/topology';
import { ENTITY_KINDS } from '../../../model/brep/types';
import { type EntityRecords, type Home, recordsOfEntities } from '../../../step/attachments/parts';
import { AttachmentSource } from '../../../step/attachments/source';
import { StepFile } from '../../../step/file';
import { Appendix, type Ref } from './appendix';

/** A record of the after file that a usage can name, with the representation that holds it. */
export interface Item {
  ref: Ref;
  representation: Ref;
}

export class Transfer {
  /** Null where the before model is no STEP file, and only the user's face sets are carried. */
  readonly from: AttachmentSource | null;
  readonly to: AttachmentSource;
  readonly out: Appendix;
  readonly counterparts: Counterparts;
  /** What became of the before file's dimensions, tolerances, datums and aspects. */
  readonly carried = new Map<number, Ref>();
  readonly records: EntityRecords;

  /** `bytes` is the after model as STEP. */
  constructor({ models, matching }: Comparison, bytes: Uint8Array) {
    const { before, after } = models;
    const file = new StepFile(after.source.name, bytes);
    this.records =
      after.source.format === 'step' || !after.rendition ? recordsOfEntities(after.brep) : after.rendition.records;
    this.from =
      before.source.format === 'step'
        ? new AttachmentSource(new StepFile(before.source.name, before.source.bytes), before.brep)
        : null;
    this.to = new AttachmentSource(file, after.brep, this.records);
    this.out = new Appendix(file);
    this.counterparts = new Counterparts(brepsOf(models), matching);
  }

  homeOf(body: number): Home {
    const home = this.to.parts.homes.get(body);
    if (!home)
      throw new InputError(
        `${this.to.file.name}: a body is in no shape representation, so nothing can be attached to it.`,
      );
    return home;
  }

  itemsOn(on: Targets, bodies: number[] = []): Item[] {
    const item = (id: number, body: number): Item => ({
      ref: `#${id}`,
      representation: `#${this.homeOf(body).representation}`,
    });
    return [
      ...ENTITY_KINDS.flatMap((kind) =>
        on[kind].flatMap((index) => {
          const id = this.records[kind][index];
          return id === null ? [] : item(id, entitiesOf(this.to.brep, kind)[index].body);
        }),
      ),
      ...bodies.flatMap((body) => this.homeOf(body).items.map((id) => item(id, body))),
    ];
  }

  /** From the before model's space to the coordinates of an after body's part, in units of `unit` mm. */
  intoPart(body: number, unit: number): Mat4 {
    const { placements } = this.to.brep.bodies[body];
    return compose(scaling(1 / unit), invert(compose(frameOf(this.counterparts.matching, body), placements[0])));
  }
}
