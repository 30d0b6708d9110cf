/** Copies datums, dimensions, tolerances and notes with all their values, and points them at the after model. */

import type { AttachmentMatch, Landing } from '../../../compare/attachments/types';
import { bodyOf } from '../../../model/attachments/place';
import { type Attachment, isPmi } from '../../../model/attachments/types';
import { DIMENSION, dimensionParts, isDatum, isFeatureDimension } from '../../../step/attachments/aspects';
import { valueItems, valueLinks } from '../../../step/attachments/dimensions';
import { Drawings } from '../../../step/attachments/drawings';
import { isMeasure, measureOf } from '../../../step/attachments/measures';
import { Associations } from '../../../step/attachments/notes';
import { declared, hasPart } from '../../../step/attachments/records';
import type { AttachmentSource } from '../../../step/attachments/source';
import { TOLERANCE, zoneLinks } from '../../../step/attachments/tolerances';
import { quoted } from '../../../step/edit/records';
import type { StepRecord } from '../../../step/record';
import { type Ref, rounded, schemaOf } from './appendix';
import { Copier } from './copier';
import { DraughtingModel } from './drawings';
import { Features } from './features';
import type { Transfer } from './transfer';

interface Job {
  item: Attachment;
  landing: Landing;
  /** Whether the user chose its faces, so that its aspects are made anew. */
  repointed: boolean;
}

/** A tolerance may stand on a dimension, and cites datums. */
const ORDER = ['datum', 'dimension', 'tolerance', 'note'];

/** What is looked up in the before file, once for all parts. */
const lookupsOf = (from: AttachmentSource) => ({
  values: valueLinks(from.index),
  zones: zoneLinks(from.index),
  associations: new Associations(from),
  drawings: new Drawings(from),
});

/** Writes the PMI of one body. Each method gives the records that its drawing shows. */
class PmiWriter {
  private readonly copier: Copier;
  private readonly features: Features;
  private readonly draughting: DraughtingModel;

  constructor(
    private readonly transfer: Transfer,
    private readonly from: AttachmentSource,
    private readonly lookups: ReturnType<typeof lookupsOf>,
    bodies: Copier['bodies'],
    datumMembers: ReadonlySet<number>,
  ) {
    this.copier = new Copier(transfer, from, bodies, (record) => this.substitute(record));
    this.features = new Features(this.copier, datumMembers);
    this.draughting = new DraughtingModel(transfer, bodies.after);
  }

  write(job: Job): void {
    const { item, landing } = job;
    const record = this.from.index.record(item.records[0]);
    const shown =
      item.strokeLength === undefined
        ? this[item.kind as 'datum' | 'dimension' | 'tolerance' | 'note'](record, job)
        : this.drawnNote(record, job);
    const drawing = landing.drawn ? this.lookups.drawings.of(item).drawing : null;
    if (drawing)
      this.draughting.add(
        drawing,
        item.name,
        item.kind === 'datum' ? 'datum' : item.type.replace(/^drawn /, ''),
        shown,
      );
  }

  finish(): void {
    this.features.finish();
    this.draughting.finish();
  }

  private substitute(record: StepRecord): Ref | undefined {
    const { aspects } = this.from;
    const isDatumFeature = isFeatureDimension(record);
    if (!isDatumFeature && (isDatum(record) || hasPart(record, DIMENSION) || hasPart(record, TOLERANCE))) {
      // What stands on a dimension that stays behind stands on its features.
      const meant = (): Ref[] =>
        (hasPart(record, DIMENSION) ? aspects.aspectsMeant(record) : []).map(({ id }) => this.copier.refer(id));
      return this.transfer.carried.get(record.id) ?? (isDatum(record) ? undefined : this.oneAspect(meant()));
    }
    return aspects.isAspect(record) ? this.features.carry(record) : undefined;
  }

  private oneAspect(aspects: Ref[]): Ref {
    return aspects.length > 1 ? this.features.joined(aspects) : (aspects[0] ?? this.copier.shape);
  }

  /** For a re-pointed attachment: a new aspect in the place of the one that `attribute` names. */
  private repointing({ repointed, landing }: Job, old: StepRecord[]): Map<number, Ref> {
    return new Map(
      repointed ? old.map(({ id }, at) => [id, this.features.fresh(landing.ends?.[at] ?? landing.on)]) : [],
    );
  }

  private datum(record: StepRecord, { repointed, landing }: Job): Ref[] {
    const { carried } = this.transfer;
    const ref = this.copier.refer(record.id);
    carried.set(record.id, ref);
    if (repointed) {
      const feature = this.features.fresh(landing.on, true);
      this.features.tie(feature, ref);
      return [feature];
    }
    const ties = this.from.aspects.tiesOf(record.id);
    this.features.carryUsages(record, ref);
    for (const { relationship } of ties) this.copier.refer(relationship.id);
    return ties.length > 0 ? ties.map(({ member }) => this.copier.refer(member.id)) : [ref];
  }

  /** The measures of a dimension whose nominal has another value now. Limits that are stated as sizes move with it. */
  private resized(record: StepRecord, { item, landing }: Job): Map<number, Ref> {
    if (landing.nominal === undefined) return new Map();
    const shift = landing.nominal - (item.value?.nominal ?? 0);
    const measures = valueItems(this.from.index, this.lookups.values, record.id).filter(isMeasure);
    return new Map(
      measures.map((measure) => {
        const { value, unit } = measureOf(measure);
        const text = this.copier
          .text(measure.id)
          .replace(/(_MEASURE\()[^()]*/, `$1${rounded((value + shift) / unit, 10)}`);
        return [measure.id, this.transfer.out.add(text)];
      }),
    );
  }

  private dimension(record: StepRecord, job: Job): Ref[] {
    const { copier, transfer, lookups, from } = this;
    const { ends, name } = dimensionParts(from.index, record);
    const instead = this.repointing(job, ends);
    let ref: Ref;
    if (isFeatureDimension(record)) {
      // The dimension and the datum feature are written apart, since either may be carried without the other.
      const aspects = ends.map(({ id }) => instead.get(id) ?? copier.refer(id));
      ref = transfer.out.add(
        aspects.length > 1
          ? `DIMENSIONAL_LOCATION(${quoted(name)},'',${aspects})`
          : `DIMENSIONAL_SIZE(${aspects},${quoted(name)})`,
      );
    } else {
      ref = copier.copy(record.id, instead);
      transfer.carried.set(record.id, ref);
    }
    const own = new Map([[record.id, ref]]);
    const measures = this.resized(record, job);
    for (const link of lookups.values.representations(record.id))
      for (const { id } of from.index.referred(link, 1)) own.set(id, copier.copy(id, measures));
    for (const link of [...lookups.values.representations(record.id), ...lookups.values.tolerances(record.id)])
      copier.copy(link.id, own);
    return [ref];
  }

  private tolerance(record: StepRecord, job: Job): Ref[] {
    const { copier, transfer, lookups, from } = this;
    const target = from.index.referred(declared(record, 'GEOMETRIC_TOLERANCE'), 3);
    const ref = copier.copy(record.id, this.repointing(job, target));
    transfer.carried.set(record.id, ref);
    for (const zone of lookups.zones.zones(record.id)) {
      // A zone may list other tolerances, which need not be carried.
      const others = new Map(from.index.referred(zone, 4).map(({ id }) => [id, ref]));
      const copy = transfer.out.add(copier.text(zone.id, others).replace(/\((#\d+)(,\1)+\)/, '($1)'));
      for (const { id } of lookups.zones.definitions(zone.id)) copier.copy(id, new Map([[zone.id, copy]]));
    }
    return [ref];
  }

  private note(property: StepRecord, job: Job): Ref[] {
    const ref = this.copier.copy(property.id, this.repointing(job, this.from.index.referred(property, 2)));
    this.transfer.carried.set(property.id, ref);
    for (const { id } of this.from.aspects.linksOf(property.id)) this.copier.copy(id, new Map([[property.id, ref]]));
    return [ref];
  }

  private drawnNote(callout: StepRecord, { item, landing, repointed }: Job): Ref[] {
    const { out } = this.transfer;
    const subjects = this.lookups.associations
      .subjectsOf(callout.id)
      .flatMap((subject) => this.from.aspects.aspectsMeant(subject));
    const aspects = repointed ? [this.features.fresh(landing.on)] : subjects.map(({ id }) => this.copier.refer(id));
    if (item.label === item.type) return aspects;
    const property = out.add(`PROPERTY_DEFINITION('semantic text','',${this.oneAspect(aspects)})`);
    const text = out.add(`DESCRIPTIVE_REPRESENTATION_ITEM(${quoted(item.name)},${quoted(item.label)})`);
    out.add(
      `PROPERTY_DEFINITION_REPRESENTATION(${property},${out.add(`REPRESENTATION('',(${text}),${this.copier.context})`)})`,
    );
    return [property];
  }
}

export function carryPmi(transfer: Transfer, from: AttachmentSource, matches: readonly AttachmentMatch[]): void {
  const { carried, out } = transfer;
  const jobs = matches
    .flatMap(({ before: item, landing, carry, decision }): Job[] =>
      item && landing && carry === 'ok' && isPmi(item) ? [{ item, landing, repointed: decision === 'repoint' }] : [],
    )
    .sort((a, b) => ORDER.indexOf(a.item.kind) - ORDER.indexOf(b.item.kind));
  if (jobs.length === 0) return;
  out.needAp242(schemaOf(from.file));
  // What the after model has of its own is referred to where it is.
  for (const { before, after, kind } of matches)
    if (before && after && (kind === 'datum' || kind === 'tolerance'))
      carried.set(before.records[0], `#${after.records[0]}`);
  const own = new Set(carried.keys());
  const datumMembers = new Set(
    jobs.flatMap(({ item, repointed }) =>
      item.kind === 'datum' && !repointed ? from.aspects.tiesOf(item.records[0]).map(({ member }) => member.id) : [],
    ),
  );
  const lookups = lookupsOf(from);
  const writers = new Map<number, PmiWriter>();
  for (const job of jobs) {
    const bodies = { before: bodyOf(from.brep, job.item) ?? 0, after: bodyOf(transfer.to.brep, job.landing) ?? 0 };
    const writer = writers.get(bodies.after) ?? new PmiWriter(transfer, from, lookups, bodies, datumMembers);
    writers.set(bodies.after, writer);
    writer.write(job);
  }
  for (const writer of writers.values()) writer.finish();
  for (const relationship of from.index.all(/^GEOMETRIC_TOLERANCE_RELATIONSHIP$/)) {
    const ids = [2, 3].flatMap((at) => from.index.referred(relationship, at)).map(({ id }) => id);
    if (ids.length === 2 && ids.every((id) => carried.has(id)) && !ids.every((id) => own.has(id)))
      out.add(
        `GEOMETRIC_TOLERANCE_RELATIONSHIP(${quoted(relationship.text(0))},${quoted(relationship.text(1))},${ids.map((id) => carried.get(id))})`,
      );
  }
}
