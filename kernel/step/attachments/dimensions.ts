import { distinct } from '../../base/collections';
import { type Attachment, type DimensionValue, plainAttachment } from '../../model/attachments/types';
import { dimensionLabel } from '../../model/attachments/wording';
import type { StepRecord } from '../record';
import { dimensionParts } from './aspects';
import { isMeasure, type Measure, measureOf } from './measures';
import { hasPart, type RecordIndex } from './records';
import type { AttachmentSource } from './source';

const REMARKS = new Map([
  ['theoretical', 'basic'],
  ['auxiliary', 'reference'],
]);
/** Where a file does not say how many decimals it shows, a nominal is taken to be rounded to no fewer than these. */
const FEWEST_DECIMALS = 2;

/** The records that give dimensions their values point at the dimensions. */
export interface ValueLinks {
  representations(dimension: number): StepRecord[];
  tolerances(dimension: number): StepRecord[];
}

export const valueLinks = (index: RecordIndex): ValueLinks => ({
  representations: index.referrers(/^DIMENSIONAL_CHARACTERISTIC_REPRESENTATION$/, 0),
  tolerances: index.referrers(/^PLUS_MINUS_TOLERANCE$/, 1),
});

/** The measures and notes that state a dimension's value. */
export function valueItems(index: RecordIndex, links: ValueLinks, dimension: number): StepRecord[] {
  return links
    .representations(dimension)
    .flatMap((link) => index.referred(link, 1))
    .flatMap((representation) => index.referred(representation, 1))
    .flatMap((item) =>
      /^(COMPOUND_REPRESENTATION_ITEM|VALUE_RANGE)$/.test(item.type) ? index.referred(item, 1) : [item],
    );
}

function roundingOf({ value, unit }: Measure, qualifiers: StepRecord[]): number {
  const format = qualifiers.find(({ type }) => type === 'VALUE_FORMAT_TYPE_QUALIFIER')?.text(0);
  const written = String(Number((value / unit).toFixed(6))).split('.')[1]?.length ?? 0;
  const shown = Number(/\.(\d+)/.exec(format ?? '')?.[1] ?? FEWEST_DECIMALS);
  return 0.5 * unit * 10 ** -Math.max(written, shown);
}

function statedValue(index: RecordIndex, items: StepRecord[], angular: boolean): DimensionValue {
  const value: DimensionValue = {
    nominal: null,
    lower: null,
    upper: null,
    limits: 'none',
    remarks: [],
    angular,
    rounding: 0,
  };
  for (const item of items) {
    if (item.type === 'DESCRIPTIVE_REPRESENTATION_ITEM') value.remarks.push(item.text(1));
    if (!isMeasure(item)) continue;
    const measure = measureOf(item);
    const qualified = item.part('QUALIFIED_REPRESENTATION_ITEM');
    const qualifiers = qualified ? index.referred(qualified, 0) : [];
    const limit = (['lower', 'upper'] as const).find((end) => item.name.toLowerCase().startsWith(end));
    value.angular = measure.angular;
    if (limit) Object.assign(value, { [limit]: measure.value, limits: 'range' });
    else Object.assign(value, { nominal: measure.value, rounding: roundingOf(measure, qualifiers) });
    value.remarks.push(...qualifiers.filter(({ type }) => type === 'TYPE_QUALIFIER').map((type) => type.text(0)));
  }
  return {
    ...value,
    remarks: distinct(value.remarks.map((remark) => REMARKS.get(remark) ?? remark))
      .filter(Boolean)
      .sort(),
  };
}

function withTolerance(value: DimensionValue, range: StepRecord): DimensionValue {
  if (range.type === 'LIMITS_AND_FITS') {
    const [letter, grade] = [range.text(0), range.text(2).replace(/^IT/i, '')];
    return { ...value, limits: 'fit', fit: /\d/.test(letter) ? letter : `${letter}${grade}` };
  }
  // Some exporters write the upper offset first.
  const [lower, upper] = [0, 1]
    .map((at) => (value.nominal ?? 0) + measureOf(range.follow(at)).value)
    .sort((a, b) => a - b);
  return { ...value, lower, upper, limits: value.limits === 'fit' ? 'fit' : 'offsets' };
}

export function readDimension(source: AttachmentSource, links: ValueLinks, record: StepRecord): Attachment {
  const { index } = source;
  const { ends, name } = dimensionParts(index, record);
  if (ends.length === 0) throw record.fault('measures nothing');
  const tolerances = links.tolerances(record.id);
  const stated = statedValue(index, valueItems(index, links, record.id), hasPart(record, /^ANGULAR/));
  const value = tolerances.map((tolerance) => tolerance.follow(0)).reduce(withTolerance, stated);
  index.understand(...tolerances, ...links.representations(record.id));
  const type = value.angular
    ? 'angle'
    : name
        .trim()
        .toLowerCase()
        .replace(/^linear distance/, 'distance') || 'dimension';
  return {
    ...plainAttachment(`dimension #${record.id}`, 'dimension', type, dimensionLabel(type, value)),
    ...source.placeOfAspects(ends),
    records: [record.id],
    value,
    ...(ends.length === 2 && { ends: [source.placeOfAspects([ends[0]]).on, source.placeOfAspects([ends[1]]).on] }),
  };
}
