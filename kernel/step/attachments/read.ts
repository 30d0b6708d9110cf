/** Everything that a STEP file attaches to its model. A faulty record costs only itself, and is counted as unread. */
import { type Attachment, type Attachments, type Drawing, NO_ATTACHMENTS } from '../../model/attachments/types';
import type { Model } from '../../model/brep/model';
import type { Brep } from '../../model/brep/types';
import { StepFile } from '../file';
import type { StepRecord } from '../record';
import { DIMENSION } from './aspects';
import { readDimension, valueLinks } from './dimensions';
import { Drawings } from './drawings';
import { Associations, assignCallouts, readDrawnNotes, readTextNote } from './notes';
import { attempt } from './records';
import { AttachmentSource } from './source';
import { readCollections, readColours } from './styles';
import { readDatum, readTolerance, TOLERANCE, zoneLinks } from './tolerances';
import { countUnread } from './unread';

function readAttachments(file: StepFile, brep: Brep): Attachments {
  const source = new AttachmentSource(file, brep);
  const { index } = source;
  const readEach = (pattern: RegExp, read: (record: StepRecord) => Attachment | null): Attachment[] =>
    index.all(pattern).flatMap((record) => {
      const found = attempt(() => read(record));
      if (found) index.understand(record);
      return found ?? [];
    });
  const [values, zones, associations] = [valueLinks(index), zoneLinks(index), new Associations(source)];
  const pmi = [
    ...readEach(/^(COMMON_)?DATUM$/, (record) => readDatum(source, record)),
    ...readEach(TOLERANCE, (record) => readTolerance(source, zones, record)),
    ...readEach(DIMENSION, (record) => readDimension(source, values, record)),
    ...readEach(/^PROPERTY_DEFINITION$/, (record) => readTextNote(source, associations, record)),
  ];
  const undrawn: number[] = [];
  const drawn = attempt(() => {
    assignCallouts(source, associations, pmi);
    return readDrawnNotes(source, associations, pmi, undrawn);
  });
  const items = [
    ...pmi,
    ...(drawn ?? []),
    ...(attempt(() => readCollections(source)) ?? []),
    ...(attempt(() => readColours(source)) ?? []),
  ];
  return { items, unread: countUnread(source, undrawn) };
}

const known = new WeakMap<Brep, Attachments>();

/** Read from the model's own bytes when first asked for, so that no stored session has to hold them. */
export function attachmentsOf({ source, brep }: Pick<Model, 'source' | 'brep'>): Attachments {
  if (source.format !== 'step') return NO_ATTACHMENTS;
  const found = known.get(brep) ?? readAttachments(new StepFile(source.name, source.bytes), brep);
  known.set(brep, found);
  return found;
}

/** The graphic PMI of a model, by the key of the attachment that it shows. */
export function drawingsOf(model: Pick<Model, 'source' | 'brep'>): Map<string, Drawing> {
  const drawn = attachmentsOf(model).items.filter(({ callouts }) => callouts.length > 0);
  if (drawn.length === 0) return new Map();
  const drawings = new Drawings(new AttachmentSource(new StepFile(model.source.name, model.source.bytes), model.brep));
  return new Map(
    drawn.flatMap((item) => {
      const drawing = attempt(() => drawings.of(item).drawing);
      return drawing ? [[item.key, drawing] as const] : [];
    }),
  );
}
