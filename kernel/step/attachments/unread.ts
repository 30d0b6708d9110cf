/** Counts what a file attaches to its geometry, and that no reader has understood. */
import { groupBy } from '../../base/collections';
import type { Unread } from '../../model/attachments/types';
import type { StepRecord } from '../record';
import { DIMENSION, USAGE } from './aspects';
import { hasPart, inWords } from './records';
import type { AttachmentSource } from './source';
import { GROUPING, LAYER, STYLED_ITEM } from './styles';
import { TOLERANCE } from './tolerances';

/** Records that state a requirement, or a part of one. */
const REQUIREMENT = new RegExp(
  [
    DIMENSION,
    TOLERANCE,
    /^(COMMON_)?DATUM$|^PLUS_MINUS_TOLERANCE$|^DIMENSIONAL_CHARACTERISTIC|^TOLERANCE_ZONE(_WITH_DATUM)?$|_ZONE_DEFINITION$/,
    /^GEOMETRIC_TOLERANCE_\w+$|_TOLERANCE$|TOLERANCE_TABLE$|^SURFACE_TEXTURE|^DIMENSION_RELATED|WELD|^THREAD|_HOLE(_OCCURRENCE|_DEFINITION)?$/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

interface Finding {
  id: number;
  what: string;
  matters: boolean;
}

function propertyFinding({ index, aspects }: AttachmentSource, property: StepRecord): Finding[] {
  const { id } = property;
  if (/validation/i.test(property.text(0))) return [{ id, what: 'validation value', matters: false }];
  const [subject] = index.referred(property, 2);
  const representations = aspects.linksOf(id).flatMap((link) => index.referred(link, 1));
  // A shape is the geometry of its aspect, and was read as that.
  if (!subject || representations.every((representation) => hasPart(representation, /SHAPE_REPRESENTATION/))) return [];
  if (/surface.(condition|texture)/i.test(property.text(0))) return [{ id, what: 'surface texture', matters: true }];
  const onPart = /^PRODUCT_DEFINITION/.test(subject.type);
  return [{ id, what: onPart ? 'part attribute' : 'feature attribute', matters: false }];
}

export function countUnread(source: AttachmentSource, undrawn: number[]): Unread[] {
  const { index } = source;
  const left = (pattern: RegExp): StepRecord[] => index.all(pattern).filter(({ id }) => !index.understood.has(id));
  const each = (pattern: RegExp, what: string): Finding[] =>
    left(pattern).map(({ id }) => ({ id, what, matters: false }));
  const typeOf = (record: StepRecord): string => record.parts.find(({ type }) => REQUIREMENT.test(type))?.type ?? '';
  const findings: Finding[] = [
    ...left(REQUIREMENT).map((record) => ({ id: record.id, what: `${inWords(typeOf(record))} record`, matters: true })),
    ...left(/^PROPERTY_DEFINITION$/).flatMap((property) => propertyFinding(source, property)),
    ...each(USAGE, 'unused feature reference'),
    ...left(STYLED_ITEM)
      .filter(({ type }) => type)
      .map(({ id }) => ({ id, what: 'curve, point or surface style', matters: false })),
    ...each(LAYER, 'faceless layer assignment'),
    ...each(GROUPING, 'faceless group'),
    ...each(/^CAMERA_MODEL_D3/, 'saved view'),
    ...each(/^SURFACE_STYLE_TRANSPARENT$/, 'transparency setting'),
    ...[...index.damaged].map((id) => ({ id, what: 'damaged record', matters: true })),
    ...undrawn.map((id) => ({ id, what: 'undrawable annotation item', matters: false })),
  ];
  return [...groupBy(findings, ({ what }) => what).values()].map((group) => {
    const [{ what, id, matters }] = group;
    return { what, count: group.length, example: id, matters };
  });
}
