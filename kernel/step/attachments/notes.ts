/** Notes with text, annotations that are only drawn, and the ties between graphic PMI and what it shows. */
import { distinct, flood, groupByKeys } from '../../base/collections';
import { type Attachment, plainAttachment } from '../../model/attachments/types';
import { referencesIn, type StepRecord } from '../record';
import { isDatum } from './aspects';
import { CALLOUT, Drawings, OCCURRENCE, strokeLength } from './drawings';
import { declared, hasPart } from './records';
import type { AttachmentSource } from './source';

const ASSOCIATION = /^DRAUGHTING_MODEL_ITEM_ASSOCIATION(_WITH_PLACEHOLDER)?$/;

const oneLine = (lines: string[]): string =>
  lines
    .filter((line) => line !== '/n')
    .join(' ')
    .replace(/\\w/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();

function noteOf(
  source: AttachmentSource,
  record: StepRecord,
  type: string,
  label: string,
  subjects: StepRecord[],
): Attachment {
  const targets = subjects.flatMap((subject) => source.aspects.aspectsMeant(subject));
  const place = targets.length > 0 ? source.placeOfAspects(targets) : { bodies: [...source.brep.bodies.keys()] };
  return { ...plainAttachment(`note #${record.id}`, 'note', type, label), ...place, records: [record.id] };
}

/** Which callout shows which record. */
export class Associations {
  private readonly byDefinition: (id: number) => StepRecord[];
  private readonly byCallout: (id: number) => StepRecord[];

  constructor(private readonly source: AttachmentSource) {
    this.byDefinition = source.index.referrers(ASSOCIATION, 2);
    this.byCallout = source.index.referrers(ASSOCIATION, 4);
  }

  calloutsOf(definition: number): number[] {
    const callouts = this.byDefinition(definition).flatMap((association) => this.source.index.referred(association, 4));
    return distinct(callouts.map(({ id }) => id));
  }

  subjectsOf(callout: number): StepRecord[] {
    return this.byCallout(callout).flatMap((association) => this.source.index.referred(association, 2));
  }
}

/** A note is a property with text, which is either called so or is shown by a callout. */
export function readTextNote(
  source: AttachmentSource,
  associations: Associations,
  property: StepRecord,
): Attachment | null {
  const { index, aspects } = source;
  if (property.text(0).toLowerCase() !== 'semantic text' && associations.calloutsOf(property.id).length === 0)
    return null;
  const items = aspects
    .linksOf(property.id)
    .flatMap((link) => index.referred(link, 1))
    .flatMap((representation) => index.referred(representation, 1))
    .filter(({ type }) => type === 'DESCRIPTIVE_REPRESENTATION_ITEM');
  const text = oneLine(items.map((item) => item.text(1)));
  return text
    ? { ...noteOf(source, property, 'note', text, index.referred(property, 2)), name: items[0].text(0) }
    : null;
}

/** Gives each attachment its callouts. A datum's symbol is tied to its feature, as the frames that apply there are. */
export function assignCallouts(source: AttachmentSource, associations: Associations, items: Attachment[]): void {
  const others = items.filter(({ kind }) => kind !== 'datum');
  for (const item of others) item.callouts = associations.calloutsOf(item.records[0]);
  const taken = new Set(others.flatMap(({ callouts }) => callouts));
  for (const datum of items.filter(({ kind }) => kind === 'datum')) {
    const features = source.aspects
      .tiesOf(datum.records[0])
      .map(({ member }) => member)
      .filter((member) => !isDatum(member));
    const shown = [datum.records[0], ...features.map(({ id }) => id)].flatMap((id) => associations.calloutsOf(id));
    datum.callouts = distinct(shown).filter((callout) => !taken.has(callout));
  }
  for (const item of items) item.name ||= item.callouts.length > 0 ? source.index.record(item.callouts[0]).name : '';
}

function literalText({ index }: AttachmentSource, callout: StepRecord): string {
  const inner = (record: StepRecord): StepRecord[] =>
    hasPart(record, CALLOUT) || hasPart(record, /^(ANNOTATION_TEXT_OCCURRENCE|COMPOSITE_TEXT\w*)$/)
      ? referencesIn(record.parts)
          .filter((id) => index.file.offsets.has(id))
          .map((id) => index.record(id))
      : [];
  return oneLine(
    [...flood([callout], inner)]
      .filter(({ type }) => type.startsWith('TEXT_LITERAL'))
      .map((literal) => literal.text(1)),
  );
}

/** The annotations that show no PMI that was read. `skipped` collects the records that cannot be drawn. */
export function readDrawnNotes(
  source: AttachmentSource,
  associations: Associations,
  known: Attachment[],
  skipped: number[],
): Attachment[] {
  const { index } = source;
  const contentsOf = (callout: StepRecord): StepRecord[] =>
    index.referred(declared(callout, 'DRAUGHTING_CALLOUT'), callout.type ? 1 : 0);
  const callouts = index.all(CALLOUT);
  const held = new Set(callouts.flatMap(contentsOf).map(({ id }) => id));
  const shown = new Set(known.flatMap((item) => item.callouts));
  // An exporter may write a placeholder and its drawing as two callouts of one name, and tie only one to the PMI.
  const namesakes = groupByKeys(known, ({ callouts }) => callouts.map((id) => index.record(id).name).filter(Boolean));
  const drawings = new Drawings(source);
  const loose = [...callouts, ...index.all(OCCURRENCE).filter(({ id }) => !held.has(id))].filter(
    ({ id }) => !shown.has(id),
  );
  return loose.flatMap((callout) => {
    const subjects = associations.subjectsOf(callout.id);
    const twins = subjects.length === 0 ? namesakes.get(callout.name) : undefined;
    if (twins?.length === 1) {
      twins[0].callouts.push(callout.id);
      return [];
    }
    const [occurrence] = hasPart(callout, CALLOUT) ? contentsOf(callout) : [callout];
    const [geometry] = occurrence ? index.referred(declared(occurrence, 'STYLED_ITEM'), occurrence.type ? 2 : 1) : [];
    const type = `drawn ${geometry?.name.trim() || 'annotation'}`;
    const text = literalText(source, callout);
    const note = {
      ...noteOf(source, callout, type, text || type, subjects),
      name: callout.name,
      callouts: [callout.id],
    };
    const found = drawings.of(note);
    skipped.push(...found.skipped);
    return found.drawing || text ? [{ ...note, strokeLength: found.drawing ? strokeLength(found.drawing) : 0 }] : [];
  });
}
