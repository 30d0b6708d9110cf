/** Geometric tolerances, read as the cells of their feature control frames, and the datums that they cite. */
import { distinct } from '../../base/collections';
import { bodyOf } from '../../model/attachments/place';
import { type Attachment, plainAttachment } from '../../model/attachments/types';
import { amountText } from '../../model/attachments/wording';
import type { Attributes, StepRecord } from '../record';
import { isDatum } from './aspects';
import { isMeasure, measureOf } from './measures';
import { declared, enumerationsIn, hasPart, inWords, type RecordIndex } from './records';
import type { AttachmentSource } from './source';

const CHARACTERISTIC =
  /^(ANGULARITY|CIRCULAR_RUNOUT|COAXIALITY|CONCENTRICITY|CYLINDRICITY|FLATNESS|LINE_PROFILE|PARALLELISM|PERPENDICULARITY|POSITION|ROUNDNESS|STRAIGHTNESS|SURFACE_PROFILE|SYMMETRY|TOTAL_RUNOUT)_TOLERANCE$/;
export const TOLERANCE = new RegExp(
  `${CHARACTERISTIC.source}|^GEOMETRIC_TOLERANCE(_WITH_\\w+)?$|^\\w+_GEOMETRIC_TOLERANCE$`,
);

const MODIFIERS: Record<string, string> = {
  MAXIMUM_MATERIAL_REQUIREMENT: 'Ⓜ',
  MAXIMUM_MATERIAL_CONDITION: 'Ⓜ',
  LEAST_MATERIAL_REQUIREMENT: 'Ⓛ',
  LEAST_MATERIAL_CONDITION: 'Ⓛ',
  REGARDLESS_OF_FEATURE_SIZE: 'Ⓢ',
  RECIPROCITY_REQUIREMENT: 'Ⓡ',
  FREE_STATE: 'Ⓕ',
  TANGENT_PLANE: 'Ⓣ',
  COMMON_ZONE: 'CZ',
  STATISTICAL_TOLERANCE: 'ST',
  SEPARATE_REQUIREMENT: 'SEP REQT',
};
const ZONE_PREFIXES = new Map([
  ['cylindrical or circular', 'Ø'],
  ['cylindrical', 'Ø'],
  ['within a cylinder', 'Ø'],
  ['within a circle', 'Ø'],
  ['spherical', 'SØ'],
  ['within a sphere', 'SØ'],
]);
const SCOPES = { ALL_AROUND_SHAPE_ASPECT: 'all around', BETWEEN_SHAPE_ASPECT: 'between' };

/** The records that add to a tolerance point at it. */
export interface ZoneLinks {
  zones(tolerance: number): StepRecord[];
  definitions(zone: number): StepRecord[];
  /** The relationships in which a tolerance is the lower frame of a composite, or the like. */
  relationships(tolerance: number): StepRecord[];
}

export const zoneLinks = (index: RecordIndex): ZoneLinks => ({
  zones: index.referrers(/^TOLERANCE_ZONE(_WITH_DATUM)?$/, 4),
  definitions: index.referrers(/_ZONE_DEFINITION$/, 0),
  relationships: index.referrers(/^GEOMETRIC_TOLERANCE_RELATIONSHIP$/, 3),
});

export const datumKey = (id: number): string => `datum #${id}`;
const modifiersIn = (value: Attributes['values'][number] | undefined): string[] =>
  enumerationsIn(value)
    .map((modifier) => MODIFIERS[modifier] ?? inWords(modifier))
    .sort();
const amountAt = (attributes: Attributes, at: number): string => amountText(measureOf(attributes.follow(at)).value);

function letterOf(datum: StepRecord): string {
  const letter = datum.type ? datum.text(4) : declared(datum, 'DATUM').text(0);
  return letter.trim() || declared(datum, 'SHAPE_ASPECT').text(0).trim() || '?';
}

/** "B Ⓜ", "A-B". The datums that it meets are added to `cited`. */
function referenceText(index: RecordIndex, reference: StepRecord, cited: StepRecord[]): string {
  if (isDatum(reference)) {
    cited.push(reference);
    return letterOf(reference);
  }
  // Before AP242, a reference was a precedence, a datum and perhaps a modifier.
  const [baseAt, modifiersAt] = /^DATUM_REFERENCE_/.test(reference.type) ? [4, 5] : [1, 2];
  const bases = index
    .referred(reference, baseAt)
    .filter((base) => isDatum(base) || (base.type === 'DATUM_REFERENCE_ELEMENT' && reference.type !== base.type));
  if (bases.length === 0) throw reference.fault('cites no datum');
  const valued = index
    .referred(reference, modifiersAt)
    .map((modifier) => `${modifiersIn(modifier.values[0])} ${amountAt(modifier, 1)}`);
  const letters = bases.map((base) => referenceText(index, base, cited)).join('-');
  return [letters, ...modifiersIn(reference.values[modifiersAt]), ...valued].join(' ');
}

/** The attributes that a subtype adds: its part of a complex record, or what follows the common four in a simple one. */
function added(record: StepRecord, type: string): { attributes: Attributes; at: number } | undefined {
  const attributes = record.part(type);
  return attributes && { attributes, at: record.type ? 4 : 0 };
}

function datumCells(index: RecordIndex, record: StepRecord, cited: StepRecord[]): string[] {
  const part = record.type ? undefined : record.part('GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE');
  const listed = part
    ? part.followAll(0)
    : record.type && Array.isArray(record.values[4])
      ? index.referred(record, 4)
      : [];
  const precedence = ({ values }: StepRecord): number => (typeof values[0] === 'number' ? values[0] : 0);
  return listed
    .sort((a, b) => precedence(a) - precedence(b))
    .flatMap((entry) => (entry.type === 'DATUM_SYSTEM' ? entry.followAll(4) : [entry]))
    .map((reference) => referenceText(index, reference, cited));
}

function perUnitText(record: StepRecord): string {
  const unit = added(record, 'GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT');
  if (!unit) return '';
  const first = amountAt(unit.attributes, unit.at);
  const area = record.part('GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT');
  if (!area) return `/${first}`;
  return area.values[0] === 'CIRCULAR' ? `/Ø${first}` : `/${first}×${area.isSet(1) ? amountAt(area, 1) : first}`;
}

function definitionText(index: RecordIndex, definition: StepRecord): string {
  if (definition.type === 'PROJECTED_ZONE_DEFINITION') return `Ⓟ${amountAt(definition, 3)}`;
  if (definition.type === 'NON_UNIFORM_ZONE_DEFINITION') return 'non-uniform';
  const [angle] = index
    .referred(definition, 2)
    .flatMap((orientation) => index.referred(orientation, 0))
    .filter(isMeasure);
  return angle && measureOf(angle).value !== 0 ? `at ${amountText(measureOf(angle).value)}°` : '';
}

function zoneCell(index: RecordIndex, links: ZoneLinks, record: StepRecord): string {
  const tolerance = declared(record, 'GEOMETRIC_TOLERANCE');
  const zones = links.zones(record.id);
  const definitions = zones.flatMap(({ id }) => links.definitions(id));
  index.understand(...zones, ...definitions);
  const form = zones[0]?.tryFollow(5)?.text(0).toLowerCase() ?? '';
  const size = tolerance.isSet(2)
    ? `${ZONE_PREFIXES.get(form) ?? ''}${amountAt(tolerance, 2)}${perUnitText(record)}`
    : '';
  const modifiers = ['GEOMETRIC_TOLERANCE_WITH_MODIFIERS', 'MODIFIED_GEOMETRIC_TOLERANCE'].flatMap((type) => {
    const part = added(record, type);
    return part ? modifiersIn(part.attributes.values[part.at]) : [];
  });
  const amount = (type: string, prefix: string): string => {
    const part = added(record, type);
    return part ? `${prefix}${amountAt(part.attributes, part.attributes.values.length - 1)}` : '';
  };
  return [
    size,
    ...modifiers,
    amount('UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE', 'Ⓤ'),
    ...definitions.map((definition) => definitionText(index, definition)),
    amount('GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE', 'max '),
  ]
    .filter(Boolean)
    .join(' ');
}

export function readTolerance(source: AttachmentSource, links: ZoneLinks, record: StepRecord): Attachment {
  const { index, aspects } = source;
  const tolerance = declared(record, 'GEOMETRIC_TOLERANCE');
  const characteristic = record.parts.find(({ type }) => CHARACTERISTIC.test(type))?.type;
  const type = characteristic ? inWords(characteristic.replace(/_TOLERANCE$/, '')) : 'tolerance';
  const targets = aspects.aspectsMeant(tolerance.follow(3));
  if (targets.length === 0) throw record.fault('is a tolerance of nothing');
  const cited: StepRecord[] = [];
  const frame = [zoneCell(index, links, record), ...datumCells(index, record, cited)];
  const relationships = links.relationships(record.id);
  index.understand(...relationships);
  const remarks = [
    ...Object.entries(SCOPES).flatMap(([part, words]) => (targets.some((target) => target.part(part)) ? words : [])),
    ...distinct(relationships.map((relationship) => relationship.text(0).replace(/ tolerance$/, ''))).filter(Boolean),
  ];
  const label = `${type} ${frame.join(' | ')}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`;
  return {
    ...plainAttachment(`tolerance #${record.id}`, 'tolerance', type, label),
    ...source.placeOfAspects(targets),
    name: tolerance.text(0),
    records: [record.id],
    frame,
    cites: distinct(cited.map(({ id }) => datumKey(id))),
  };
}

/** "A1 circle Ø10". */
function targetText({ aspects, index }: AttachmentSource, letter: string, target: StepRecord): string {
  const number = (target.type ? target.text(4) : declared(target, 'DATUM_TARGET').text(0)).trim();
  const parameters = aspects.parametersOf(target).flatMap((representation) => index.referred(representation, 1));
  const sizes = parameters.filter(isMeasure).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const size = sizes
    .map((item) => `${/diameter/i.test(item.name) ? 'Ø' : ''}${amountText(measureOf(item).value)}`)
    .join('×');
  const name = number.startsWith(letter) ? number : `${letter}${number}`;
  return [name, declared(target, 'SHAPE_ASPECT').text(1), size].filter(Boolean).join(' ');
}

export function readDatum(source: AttachmentSource, record: StepRecord): Attachment {
  const letter = letterOf(record);
  const members = source.aspects.tiesOf(record.id).map(({ member }) => member);
  const targets = members
    .filter((member) => hasPart(member, /DATUM_TARGET/))
    .map((target) => targetText(source, letter, target));
  const label = `datum ${letter}${targets.length > 0 ? ` (targets ${targets.sort().join(', ')})` : ''}`;
  const place = source.placeOfAspects([record]);
  const parameters = members.flatMap((member) => source.aspects.parametersOf(member)).map(({ id }) => id);
  return {
    ...plainAttachment(datumKey(record.id), 'datum', letter, label),
    ...place,
    ...(parameters.length > 0 && { targetPoints: source.pointsIn(parameters, bodyOf(source.brep, place) ?? 0) }),
    name: members.length > 0 ? declared(members[0], 'SHAPE_ASPECT').text(0) : '',
    records: [record.id],
  };
}
