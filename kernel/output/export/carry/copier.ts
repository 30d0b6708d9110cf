/** Copies records of the before file into one part of the after file, under new numbers. */
import { InputError } from '../../../base/errors';
import { compose, IDENTITY, type Mat4, scaling, transformDirection, transformPoint } from '../../../base/transform';
import type { Vec3 } from '../../../base/vector';
import { hasPart } from '../../../step/attachments/records';
import type { AttachmentSource } from '../../../step/attachments/source';
import { Space } from '../../../step/describe/space';
import { recordText } from '../../../step/edit/records';
import type { StepRecord } from '../../../step/record';
import type { Ref } from './appendix';
import type { Transfer } from './transfer';

/** Gives the record that takes the place of one of the before file, or nothing to have it copied. */
export type Substitute = (record: StepRecord) => Ref | undefined;

export class Copier {
  /** The after part's `PRODUCT_DEFINITION_SHAPE`. */
  readonly shape: Ref;
  /** Whether the two parts are in the same units. If not, copied geometry keeps its own, in a copy of its context. */
  private readonly sameUnits: boolean;
  /** From the before part's coordinates to the after part's, both in the before part's units. */
  private readonly frame: Mat4;
  private readonly copies = new Map<number, Ref>();

  constructor(
    readonly transfer: Transfer,
    readonly from: AttachmentSource,
    readonly bodies: { before: number; after: number },
    private readonly substitute: Substitute,
  ) {
    const { shape } = transfer.homeOf(bodies.after);
    if (shape === null)
      throw new InputError(`${transfer.to.file.name}: the file defines no product, so it cannot hold PMI.`);
    this.shape = `#${shape}`;
    const [was, is] = [from.unitsAt(bodies.before), transfer.to.unitsAt(bodies.after)];
    this.sameUnits = Math.abs(was.length / is.length - 1) < 1e-9 && Math.abs(was.angle / is.angle - 1) < 1e-6;
    const toModel = compose(from.brep.bodies[bodies.before].placements[0], scaling(was.length));
    this.frame = compose(transfer.intoPart(bodies.after, was.length), toModel);
  }

  /** The context for copied geometry. */
  get context(): Ref {
    const own = this.from.parts.homes.get(this.bodies.before)?.context;
    return own === undefined || this.sameUnits
      ? `#${this.transfer.homeOf(this.bodies.after).context}`
      : this.plainCopy(own);
  }

  /** What stands for a record in the after file. Each is copied once. */
  refer(id: number): Ref {
    const known = this.copies.get(id);
    if (known) return known;
    const record = this.from.index.record(id);
    if (/^PRODUCT(_DEFINITION\w*)?$/.test(record.type)) return this.shape;
    if (hasPart(record, /^GLOBAL_UNIT_ASSIGNED_CONTEXT$/)) return this.context;
    const ref = this.substitute(record) ?? this.moved(record) ?? this.plainCopy(id);
    this.copies.set(id, ref);
    return ref;
  }

  /** A record's text, referring to what `instead` gives for some records, and to copies of the others. */
  text(id: number, instead: ReadonlyMap<number, Ref> = new Map()): string {
    return recordText(this.from.file, id, (other) => instead.get(other) ?? this.refer(other));
  }

  /** A copy that is shared with nothing. */
  copy(id: number, instead?: ReadonlyMap<number, Ref>): Ref {
    return this.transfer.out.add(this.text(id, instead));
  }

  private plainCopy(id: number): Ref {
    return (
      this.copies.get(id) ??
      this.transfer.out.reserve((ref) => {
        this.copies.set(id, ref);
        return this.text(id);
      })
    );
  }

  /** Construction geometry follows its part where that has moved. */
  private moved(record: StepRecord): Ref | undefined {
    const { frame, transfer } = this;
    if (frame.every((value, at) => Math.abs(value - IDENTITY[at]) < 1e-12)) return undefined;
    if (record.type === 'AXIS2_PLACEMENT_3D')
      return transfer.out.axes(new Space({ length: 1, angle: 1 }, frame).placement(record), record.name);
    const coordinates = record.type === 'CARTESIAN_POINT' || record.type === 'DIRECTION' ? record.numbers(1) : [];
    if (coordinates.length !== 3) return undefined;
    return record.type === 'DIRECTION'
      ? transfer.out.direction(transformDirection(frame, coordinates as Vec3))
      : transfer.out.point(transformPoint(frame, coordinates as Vec3), record.name);
  }
}
