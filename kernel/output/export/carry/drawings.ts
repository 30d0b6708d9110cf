/** Writes graphic PMI anew from its strokes, since the after model may stand elsewhere and be in other units. */
import { compose, type Mat4, transformPoint } from '../../../base/transform';
import type { Vec3 } from '../../../base/vector';
import type { Drawing } from '../../../model/attachments/types';
import { quoted } from '../../../step/edit/records';
import { type Appendix, type Ref, rounded } from './appendix';
import type { Transfer } from './transfer';

/** A drawing is held in single precision. */
const DIGITS = 8;

/** The distinct points as a list of coordinates, and the number in it of each of the given points. */
function coordinates(
  out: Appendix,
  points: Float32Array,
  frame: Mat4,
): { list: Ref; count: number; numbers: number[] } {
  const known = new Map<string, number>();
  const numbers: number[] = [];
  for (let at = 0; at < points.length; at += 3) {
    const text = `(${transformPoint(frame, [...points.subarray(at, at + 3)] as Vec3).map((value) => rounded(value, DIGITS))})`;
    if (!known.has(text)) known.set(text, known.size + 1);
    numbers.push(known.get(text) as number);
  }
  return { list: out.add(`COORDINATES_LIST('',${known.size},(${[...known.keys()]}))`), count: known.size, numbers };
}

function tessellation(out: Appendix, { segments, triangles }: Drawing, frame: Mat4): Ref[] {
  const items: Ref[] = [];
  if (segments.length > 0) {
    const { list, numbers } = coordinates(out, segments, frame);
    const strips: number[][] = [];
    for (let at = 0; at < numbers.length; at += 2) {
      if (strips.at(-1)?.at(-1) === numbers[at]) strips[strips.length - 1].push(numbers[at + 1]);
      else strips.push(numbers.slice(at, at + 2));
    }
    items.push(out.add(`TESSELLATED_CURVE_SET('',${list},(${strips.map((strip) => `(${strip})`)}))`));
  }
  if (triangles.length > 0) {
    const { list, count, numbers } = coordinates(out, triangles, frame);
    const strips = Array.from({ length: numbers.length / 3 }, (_, at) => `(${numbers.slice(3 * at, 3 * at + 3)})`);
    items.push(out.add(`COMPLEX_TRIANGULATED_SURFACE_SET('',${list},${count},(),(),(${strips}),())`));
  }
  return items;
}

/** The draughting model of one part of the after file. */
export class DraughtingModel {
  private readonly items: Ref[] = [];
  private model?: Ref;

  constructor(
    private readonly transfer: Transfer,
    private readonly body: number,
  ) {}

  /** `type` is the exchange name of what is drawn, such as "flatness". `shows` are the records that it stands for. */
  add(drawing: Drawing, name: string, type: string, shows: Ref[]): void {
    const { transfer, body } = this;
    const { out } = transfer;
    const { length } = transfer.to.unitsAt(body);
    const frame = transfer.intoPart(body, length);
    const [font, colour] = [
      out.share("DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')"),
      out.share("DRAUGHTING_PRE_DEFINED_COLOUR('black')"),
    ];
    const pen = out.share(`CURVE_STYLE('',${font},POSITIVE_LENGTH_MEASURE(${rounded(0.25 / length, 3)}),${colour})`);
    const style = out.share(`PRESENTATION_STYLE_ASSIGNMENT((${pen}))`);
    const geometry = out.add(`TESSELLATED_GEOMETRIC_SET(${quoted(type)},(${tessellation(out, drawing, frame)}))`);
    const occurrence = out.add(`TESSELLATED_ANNOTATION_OCCURRENCE(${quoted(name)},(${style}),${geometry})`);
    const callout = out.add(`DRAUGHTING_CALLOUT(${quoted(name)},(${occurrence}))`);
    if (drawing.plane) {
      const plane = out.add(`PLANE('',${out.axes(compose(frame, drawing.plane))})`);
      const unstyled = out.share('PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))');
      this.items.push(out.add(`ANNOTATION_PLANE(${quoted(name)},(${unstyled}),${plane},(${callout}))`));
    } else this.items.push(callout);
    this.model ??= out.add('');
    for (const shown of shows)
      out.add(
        `DRAUGHTING_MODEL_ITEM_ASSOCIATION('PMI representation to presentation link','',${shown},${this.model},${callout})`,
      );
  }

  finish(): void {
    if (this.model)
      this.transfer.out.rewrite(
        this.model,
        `DRAUGHTING_MODEL('',(${this.items}),#${this.transfer.homeOf(this.body).context})`,
      );
  }
}
