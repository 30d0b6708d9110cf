/**
 * Writes the shape aspects through which carried PMI reaches the after model's faces.
 *
 * A usage names one item, and an aspect has one usage. So an aspect whose face was split becomes a composite with a
 * member for each piece, and a composite whose faces were merged becomes a plain aspect again.
 */
import { groupBy } from '../../../base/collections';
import { type Targets, targetCount } from '../../../model/attachments/types';
import { isFeatureDimension } from '../../../step/attachments/aspects';
import { declared, hasPart } from '../../../step/attachments/records';
import { quoted } from '../../../step/edit/records';
import type { StepRecord } from '../../../step/record';
import type { Ref } from './appendix';
import type { Copier } from './copier';
import type { Item } from './transfer';

/** The aspects that say no more than which items they hold, and so can take whichever form fits. */
const PLAIN = /^(SHAPE_ASPECT|COMPOSITE_(GROUP_)?SHAPE_ASPECT|DATUM_FEATURE)$/;

interface Form {
  name: string;
  description: string;
  defining: boolean;
  composite: boolean;
  group: boolean;
  datumFeature: boolean;
}

const UNNAMED: Form = {
  name: '',
  description: '',
  defining: true,
  composite: false,
  group: false,
  datumFeature: false,
};

export class Features {
  private readonly aids = new Map<number, Item>();
  private construction?: Ref;

  /** `datumMembers` are the features and targets of the datums that are carried as they are. */
  constructor(
    private readonly copier: Copier,
    private readonly datumMembers: ReadonlySet<number>,
  ) {}

  /** A new aspect on these entities of the after model. */
  fresh(on: Targets, datumFeature = false): Ref {
    return this.plain({ ...UNNAMED, datumFeature }, this.copier.transfer.itemsOn(on), []);
  }

  /** A new aspect of these. */
  joined(members: Ref[]): Ref {
    const ref = this.copier.transfer.out.add(this.aspectText({ ...UNNAMED, composite: true }));
    for (const member of members) this.tie(ref, member);
    return ref;
  }

  /** The counterpart of an aspect of the before file, with all that it is made of. */
  carry(aspect: StepRecord): Ref {
    const { transfer, from } = this.copier;
    const known = transfer.carried.get(aspect.id);
    if (known) return known;
    const isMember = this.datumMembers.has(aspect.id);
    const isDimension = isFeatureDimension(aspect);
    const isPlain =
      isDimension ||
      aspect.parts.every(({ type }) => PLAIN.test(type)) ||
      (!isMember && hasPart(aspect, /DATUM_TARGET/));
    const ties = from.aspects.tiesOf(aspect.id);
    if (!isPlain) {
      const ref = transfer.out.reserve((own) => {
        transfer.carried.set(aspect.id, own);
        return this.copier.text(aspect.id);
      });
      this.carryUsages(aspect, ref);
      for (const { relationship } of ties) this.copier.refer(relationship.id);
      this.carryParameters(aspect);
      return ref;
    }
    const attributes = declared(aspect, 'SHAPE_ASPECT');
    // Members that have come to stand on the same items are one.
    const byItems = groupBy(ties, ({ member }) =>
      this.itemsOf(from.aspects.within([member]))
        .map(({ ref }) => ref)
        .sort()
        .join(),
    );
    const members = [...byItems].flatMap(([items, [{ member }]]) => (items ? member : []));
    const isLoop = members.some((member) => from.aspects.within([member]).includes(aspect));
    const isFlat = members.length < 2 || isDimension || isLoop;
    const form: Form = {
      name: attributes.text(0),
      description: attributes.text(1),
      defining: attributes.flag(3),
      composite: false,
      group: hasPart(aspect, /^COMPOSITE_GROUP/),
      datumFeature: isMember,
    };
    const ref = this.plain(
      form,
      this.itemsOf(isFlat ? from.aspects.within([aspect]) : [aspect]),
      isFlat ? [] : members,
    );
    transfer.carried.set(aspect.id, ref);
    return ref;
  }

  /** Puts the copy of an aspect on the counterparts of the items that the aspect itself uses. */
  carryUsages(aspect: StepRecord, copy: Ref): void {
    this.use(copy, this.itemsOf([aspect]));
  }

  /** Writes the representation that holds the copied construction geometry. */
  finish(): void {
    const { transfer, bodies } = this.copier;
    if (!this.construction) return;
    const items = [...this.aids.values()].map(({ ref }) => ref);
    transfer.out.rewrite(
      this.construction,
      `CONSTRUCTIVE_GEOMETRY_REPRESENTATION('supplemental geometry',(${items}),${this.copier.context})`,
    );
    const { representation } = transfer.homeOf(bodies.after);
    transfer.out.add(
      `CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP('supplemental geometry','',#${representation},${this.construction})`,
    );
  }

  private itemsOf(aspects: StepRecord[]): Item[] {
    const { transfer, from } = this.copier;
    const items = aspects
      .flatMap((aspect) => from.aspects.itemsOf(aspect))
      .flatMap((id) => {
        const { on, bodies, aids } = from.placeOfItems([id]);
        const { counterparts } = transfer;
        const isMarker = on.face.length === 1 && counterparts.isMissingMarker(on.face[0]);
        if (aids > 0 || isMarker) return this.aid(id);
        return transfer.itemsOn(targetCount(on) > 0 ? counterparts.settled(on) : on, counterparts.bodiesAfter(bodies));
      });
    return [...new Map(items.map((item) => [item.ref, item])).values()];
  }

  private aid(id: number): Item {
    this.construction ??= this.copier.transfer.out.add('');
    const item = this.aids.get(id) ?? { ref: this.copier.refer(id), representation: this.construction };
    this.aids.set(id, item);
    return item;
  }

  /** The place and size of a datum target. */
  private carryParameters(aspect: StepRecord): void {
    const { aspects, index } = this.copier.from;
    for (const link of aspects.propertiesOf(aspect.id).flatMap(({ id }) => aspects.linksOf(id)))
      if (index.referred(link, 1).some(({ type }) => type === 'SHAPE_REPRESENTATION_WITH_PARAMETERS'))
        this.copier.refer(link.id);
  }

  private aspectText({ name, description, defining, composite, group, datumFeature }: Form): string {
    const isGroup = composite && group;
    const attributes = `(${quoted(name)},${quoted(description)},${this.copier.shape},.${defining || datumFeature ? 'T' : 'F'}.)`;
    if (composite && datumFeature)
      return `(${isGroup ? 'COMPOSITE_GROUP_SHAPE_ASPECT()' : ''}COMPOSITE_SHAPE_ASPECT()DATUM_FEATURE()SHAPE_ASPECT${attributes})`;
    if (composite) return `COMPOSITE_${isGroup ? 'GROUP_' : ''}SHAPE_ASPECT${attributes}`;
    return `${datumFeature ? 'DATUM_FEATURE' : 'SHAPE_ASPECT'}${attributes}`;
  }

  private plain(form: Form, items: Item[], members: StepRecord[]): Ref {
    const composite = items.length + members.length > 1;
    const ref = this.copier.transfer.out.add(
      this.aspectText({ ...form, composite, group: form.group && members.length > 1 }),
    );
    this.use(ref, items, composite);
    for (const member of members) this.tie(ref, this.copier.refer(member.id));
    return ref;
  }

  private use(aspect: Ref, items: Item[], throughMembers = items.length > 1): void {
    for (const item of items) {
      if (throughMembers) this.tie(aspect, this.plain(UNNAMED, [item], []));
      else
        this.copier.transfer.out.add(
          `GEOMETRIC_ITEM_SPECIFIC_USAGE('','',${aspect},${item.representation},${item.ref})`,
        );
    }
  }

  tie(relating: Ref, related: Ref): void {
    this.copier.transfer.out.add(`SHAPE_ASPECT_RELATIONSHIP('','',${relating},${related})`);
  }
}
