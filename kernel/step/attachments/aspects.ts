/** PMI reaches geometry only through shape aspects. This follows them to their faces, edges and construction items. */
import { flood, groupByKeys } from '../../base/collections';
import { referencesIn, type StepRecord } from '../record';
import { declared, hasPart, type RecordIndex } from './records';

const RELATIONSHIP = /^(SHAPE_ASPECT(_DERIVING)?_RELATIONSHIP|FEATURE_FOR_DATUM_TARGET_RELATIONSHIP)$/;
export const USAGE =
  /^(GEOMETRIC_ITEM_SPECIFIC|CHAIN_BASED_GEOMETRIC_ITEM_SPECIFIC|ITEM_IDENTIFIED_REPRESENTATION)_USAGE$/;
export const DIMENSION = /^(DIRECTED_)?(DIMENSIONAL|ANGULAR)_(SIZE|LOCATION)(_WITH_\w+)?$/;

export const isDatum = (record: StepRecord): boolean => hasPart(record, /^(COMMON_)?DATUM$/);
/** One record may be both a dimension and the datum feature that it measures. */
export const isFeatureDimension = (record: StepRecord): boolean =>
  hasPart(record, DIMENSION) && hasPart(record, /DATUM_FEATURE$/);
export const isProductShape = (record: StepRecord): boolean => record.type === 'PRODUCT_DEFINITION_SHAPE';

/** A tie from an aspect to one that it is made of or derived from, or from a datum to a feature or a target. */
export interface Tie {
  relationship: StepRecord;
  owner: StepRecord;
  member: StepRecord;
}

/** The one or two aspects that a dimension measures, and the words for what it measures. */
export function dimensionParts(index: RecordIndex, record: StepRecord): { ends: StepRecord[]; name: string } {
  // These subtypes are datum features too, whose four attributes come first.
  const skip = record.type.endsWith('_WITH_DATUM_FEATURE') ? 4 : 0;
  if (hasPart(record, /_SIZE(_|$)/)) {
    const size = declared(record, 'DIMENSIONAL_SIZE');
    return { ends: index.referred(size, skip), name: size.text(skip + 1) };
  }
  const location = declared(record, 'SHAPE_ASPECT_RELATIONSHIP');
  return { ends: [2, 3].flatMap((at) => index.referred(location, skip + at)), name: location.text(skip) };
}

export class Aspects {
  readonly usagesOf: (id: number) => StepRecord[];
  readonly propertiesOf: (id: number) => StepRecord[];
  /** The links from a property to its representations. */
  readonly linksOf: (id: number) => StepRecord[];
  private ties?: Map<number, Tie[]>;

  constructor(readonly index: RecordIndex) {
    this.usagesOf = index.referrers(USAGE, 2);
    this.propertiesOf = index.referrers(/^PROPERTY_DEFINITION$/, 2);
    this.linksOf = index.referrers(/^(SHAPE|PROPERTY)_DEFINITION_REPRESENTATION$/, 0);
  }

  isAspect(record: StepRecord): boolean {
    return record.type !== 'PROPERTY_DEFINITION' && this.shapeOf(record) !== undefined;
  }

  /** The product shape that an aspect is of. */
  shapeOf(aspect: StepRecord): StepRecord | undefined {
    return this.index.referred(declared(aspect, 'SHAPE_ASPECT'), 2).find(isProductShape);
  }

  tiesOf(id: number): Tie[] {
    this.ties ??= groupByKeys(
      this.index.all(RELATIONSHIP).flatMap((record) => this.tie(record)),
      ({ owner }) => [owner.id],
    );
    return this.ties.get(id) ?? [];
  }

  /** A tolerance may be stated on a dimension or a relationship, and then means their aspects. */
  aspectsMeant(target: StepRecord): StepRecord[] {
    if (hasPart(target, DIMENSION)) return dimensionParts(this.index, target).ends;
    if (RELATIONSHIP.test(target.type)) return [2, 3].flatMap((at) => this.index.referred(target, at));
    return isProductShape(target) || this.isAspect(target) ? [target] : [];
  }

  /** These aspects, and all that they are made of. */
  within(roots: StepRecord[]): StepRecord[] {
    const membersOf = (id: number): StepRecord[] => {
      const record = this.index.record(id);
      const measured = isFeatureDimension(record) ? dimensionParts(this.index, record).ends : [];
      return [...measured, ...this.tiesOf(id).map(({ member }) => member)];
    };
    const ids = flood(
      roots.map(({ id }) => id),
      (id) => membersOf(id).map((member) => member.id),
    );
    return [...ids].map((id) => this.index.record(id));
  }

  /** The records that an aspect itself stands on. Before AP242, a representation of its own listed them. */
  itemsOf(aspect: StepRecord): number[] {
    if (isProductShape(aspect)) return [];
    const usages = this.usagesOf(aspect.id);
    this.index.understand(...usages);
    const used = usages.flatMap((usage) => referencesIn(usage.values[4]));
    const listed = this.representationsOf(aspect).filter(({ type }) => /^(\w+_)?SHAPE_REPRESENTATION$/.test(type));
    return used.length > 0 ? used : listed.flatMap((representation) => referencesIn(representation.values[1]));
  }

  /** The representations that give a datum target its place and size. */
  parametersOf(aspect: StepRecord): StepRecord[] {
    const representations = isProductShape(aspect) ? [] : this.representationsOf(aspect);
    return representations.filter(({ type }) => type === 'SHAPE_REPRESENTATION_WITH_PARAMETERS');
  }

  private representationsOf(aspect: StepRecord): StepRecord[] {
    const properties = this.propertiesOf(aspect.id).filter((property) => !/validation/i.test(property.text(0)));
    return properties.flatMap(({ id }) => this.linksOf(id)).flatMap((link) => this.index.referred(link, 1));
  }

  private tie(relationship: StepRecord): Tie[] {
    const sides = declared(relationship, 'SHAPE_ASPECT_RELATIONSHIP');
    const [[relating], [related]] = [2, 3].map((at) => this.index.referred(sides, at));
    if (!relating || !related || hasPart(relationship, DIMENSION)) return [];
    const upward =
      (isDatum(related) && !isDatum(relating)) ||
      (relationship.type === 'FEATURE_FOR_DATUM_TARGET_RELATIONSHIP' && hasPart(related, /DATUM_TARGET/));
    return [{ relationship, owner: upward ? related : relating, member: upward ? relating : related }];
  }
}
