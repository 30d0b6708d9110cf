/** Writes colours, layers and sets onto the after model. */
import { groupBy } from '../../../base/collections';
import { isUserSet } from '../../../compare/attachments/compare';
import type { AttachmentMatch } from '../../../compare/attachments/types';
import { bodyOf } from '../../../model/attachments/place';
import { type Attachment, isPmi, noTargets } from '../../../model/attachments/types';
import { FACE_SET_LAYER } from '../../../step/attachments/styles';
import { quoted } from '../../../step/edit/records';
import { type Appendix, type Ref, rounded } from './appendix';
import type { Transfer } from './transfer';

function styleOf(out: Appendix, rgb: string, ofCurve: boolean): Ref {
  const channels = [1, 3, 5].map((at) => rounded(Number.parseInt(rgb.slice(at, at + 2), 16) / 255, 9));
  const colour = out.share(`COLOUR_RGB('',${channels})`);
  const chain = ofCurve
    ? [
        (inner: Ref) =>
          `CURVE_STYLE('',${out.share("DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')")},POSITIVE_LENGTH_MEASURE(0.1),${inner})`,
      ]
    : [
        (inner: Ref) => `FILL_AREA_STYLE_COLOUR('',${inner})`,
        (inner: Ref) => `FILL_AREA_STYLE('',(${inner}))`,
        (inner: Ref) => `SURFACE_STYLE_FILL_AREA(${inner})`,
        (inner: Ref) => `SURFACE_SIDE_STYLE('',(${inner}))`,
        (inner: Ref) => `SURFACE_STYLE_USAGE(.BOTH.,${inner})`,
      ];
  return out.share(`PRESENTATION_STYLE_ASSIGNMENT((${chain.reduce((inner, wrap) => out.share(wrap(inner)), colour)}))`);
}

function writeCollection({ out, from }: Transfer, item: Attachment, refs: Ref[]): void {
  const isGroup = !isUserSet(item) && from?.index.record(item.records[0]).type === 'APPLIED_GROUP_ASSIGNMENT';
  if (isGroup) out.add(`APPLIED_GROUP_ASSIGNMENT(${out.add(`GROUP(${quoted(item.name)},'')`)},(${refs}))`);
  else
    out.add(
      `PRESENTATION_LAYER_ASSIGNMENT(${quoted(item.name)},${quoted(item.kind === 'set' ? FACE_SET_LAYER : '')},(${refs}))`,
    );
}

/** Each goes onto those of its faces whose matches are settled, even while others await review. */
export function carryStyles(transfer: Transfer, matches: readonly AttachmentMatch[]): void {
  const { out } = transfer;
  const styled: { ref: Ref; context: number }[] = [];
  for (const { before: item, landing } of matches) {
    const items = item && landing && !isPmi(item) ? transfer.itemsOn(landing.on, landing.bodies) : [];
    if (!item || !landing || items.length === 0) continue;
    out.needStyles();
    if (item.kind !== 'colour') {
      writeCollection(
        transfer,
        item,
        items.map(({ ref }) => ref),
      );
      continue;
    }
    const { context } = transfer.homeOf(bodyOf(transfer.to.brep, landing) ?? 0);
    const edges = new Set(transfer.itemsOn({ ...noTargets(), edge: landing.on.edge }).map(({ ref }) => ref));
    for (const { ref } of items)
      styled.push({
        ref: out.add(`STYLED_ITEM('color',(${styleOf(out, item.type, edges.has(ref))}),${ref})`),
        context,
      });
  }
  for (const [context, group] of groupBy(styled, (each) => each.context))
    out.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${group.map(({ ref }) => ref)}),#${context})`);
}
