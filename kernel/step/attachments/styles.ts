/** Colours, layers and groups of faces and bodies. */
import { groupBy } from '../../base/collections';
import { type Attachment, plainAttachment, targetCount } from '../../model/attachments/types';
import { referencesIn, type StepRecord } from '../record';
import { attempt, type RecordIndex } from './records';
import type { AttachmentSource } from './source';

export const STYLED_ITEM = /^((CONTEXT_DEPENDENT_)?OVER_RIDING_)?STYLED_ITEM$/;
export const LAYER = /^PRESENTATION_LAYER_ASSIGNMENT$/;
export const GROUPING = /^APPLIED_GROUP_ASSIGNMENT$/;
/** The description of a layer that holds a face set. Open CASCADE reads layers, and no groups. */
export const FACE_SET_LAYER = 'face set';

const NAMED_COLOURS = new Map(
  Object.entries({
    red: 'ff0000',
    green: '00ff00',
    blue: '0000ff',
    yellow: 'ffff00',
    magenta: 'ff00ff',
    cyan: '00ffff',
    black: '000000',
    white: 'ffffff',
  }),
);
/** From a style assignment down to a colour. */
const SURFACE_STYLE =
  /^(PRESENTATION_STYLE_\w+|SURFACE_STYLE_(USAGE|FILL_AREA|RENDERING\w*)|SURFACE_SIDE_STYLE|FILL_AREA_STYLE(_COLOUR)?)$/;
const CURVE_STYLE = /^(PRESENTATION_STYLE_\w+|CURVE_STYLE)$/;
const DEEPEST_STYLE = 8;

function colourIn(index: RecordIndex, record: StepRecord, through: RegExp, depth = 0): string | undefined {
  if (record.type === 'DRAUGHTING_PRE_DEFINED_COLOUR') return NAMED_COLOURS.get(record.text(0).toLowerCase());
  if (record.type === 'COLOUR_RGB') {
    const bytes = [1, 2, 3].map((at) => Math.round(255 * Math.min(1, Math.max(0, record.number(at)))));
    return bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
  }
  if (!through.test(record.type) || depth > DEEPEST_STYLE) return undefined;
  const inner = record.values.flatMap((_, at) => index.referred(record, at));
  // The fill is the colour; a rendering only stands in for it.
  inner.sort((a, b) => Number(a.type.includes('RENDERING')) - Number(b.type.includes('RENDERING')));
  for (const next of inner) {
    const colour = colourIn(index, next, through, depth + 1);
    if (colour) return colour;
  }
  return undefined;
}

/** One attachment for each colour of bodies, and one for each colour of single faces and edges. */
export function readColours(source: AttachmentSource): Attachment[] {
  const { index, parts } = source;
  const byItem = new Map<number, string>();
  const styled = index.all(STYLED_ITEM).filter(({ type }) => type && !type.startsWith('CONTEXT'));
  // An overriding style has one attribute more, and so comes last and wins.
  for (const record of [...styled].sort((a, b) => a.values.length - b.values.length))
    attempt(() => {
      const item = record.reference(2);
      const [entity] = parts.entitiesIn(item);
      if (!entity || entity.kind === 'vertex') return;
      const through = entity.kind === 'face' ? SURFACE_STYLE : CURVE_STYLE;
      const colour = index
        .referred(record, 1)
        .map((style) => colourIn(index, style, through))
        .find(Boolean);
      if (!colour) return;
      byItem.set(item, `#${colour}`);
      index.understand(record);
    });
  const groups = groupBy(
    byItem,
    ([item, colour]) => `${parts.wholeBody(item) === undefined ? '' : 'body '}colour ${colour}`,
  );
  return [...groups].map(([label, items]) => ({
    ...plainAttachment(label, 'colour', items[0][1], label),
    ...source.placeOfItems(items.map(([item]) => item)),
  }));
}

/** Layers and groups that hold faces, edges or bodies. Assignments of one name are one attachment. */
export function readCollections(source: AttachmentSource): Attachment[] {
  const { index } = source;
  // Some exporters put the styled item on a layer in place of its face.
  const unstyled = (id: number): number[] =>
    index.file.offsets.has(id) && STYLED_ITEM.test(index.record(id).type)
      ? referencesIn(index.record(id).values[2])
      : [id];
  const assignments = [
    ...index.all(LAYER).map((record) => ({
      record,
      kind: record.text(1) === FACE_SET_LAYER ? ('set' as const) : ('layer' as const),
      name: record.text(0) || record.text(1),
      items: referencesIn(record.values[2]).flatMap(unstyled),
    })),
    ...index.all(GROUPING).map((record) => ({
      record,
      kind: 'set' as const,
      name: index.referred(record, 0)[0]?.text(0) ?? '',
      items: referencesIn(record.values[1]).flatMap((id) => {
        const member = index.file.offsets.has(id) ? index.record(id) : undefined;
        if (!member || !source.aspects.isAspect(member)) return [id];
        return source.aspects.within([member]).flatMap((aspect) => source.aspects.itemsOf(aspect));
      }),
    })),
  ];
  return [...groupBy(assignments, ({ kind, name }) => `${kind} ${name}`.trim())].flatMap(([label, group]) => {
    const place = source.placeOfItems(group.flatMap(({ items }) => items));
    if (targetCount(place.on) + place.bodies.length === 0) return [];
    const records = group.map(({ record }) => record);
    index.understand(...records);
    const [{ kind, name }] = group;
    return [
      { ...plainAttachment(label, kind, name, label), ...place, aids: 0, name, records: records.map(({ id }) => id) },
    ];
  });
}
