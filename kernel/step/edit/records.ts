/** The text of records: copies of a file's own, and new ones for products and their placements. */
import { column, IDENTITY, isReflection, type Mat4 } from '../../base/transform';
import { scale } from '../../base/vector';
import { escapeString } from '../escapes';
import type { StepFile } from '../file';
import { Tokens } from '../tokens';

/** Where new records go. */
export interface RecordSink {
  /** Returns the reference to the new record. */
  add(text: string): string;
  /** The number that the next record will have. */
  readonly nextNumber: number;
}

/** References to what an assembly needs of a product in order to place it, or to place others in it. */
export interface Placeable {
  definition: string;
  representation: string;
  /** The axes at its own origin. */
  origin: string;
}

/** A record of capitals and numbers, whose only strings are empty. Nearly all geometry is so. */
const PLAIN = /^(?:[ #-&(-.0-:A-Z_]|(?<=[(,] *)''(?= *[,)]))*$/;

export const quoted = (text: string): string => `'${escapeString(text)}'`;
export const numberOf = (reference: string): number => Number(reference.slice(1));

/** Part 21 wants a point in every real, and a capital E. */
export const real = (value: number): string =>
  Math.abs(value) < 1e-15
    ? '0.'
    : String(value)
        .toUpperCase()
        .replace(/^(-?\d+)(?=E|$)/, '$1.');

/** Just after the record's semicolon, in the joined text. */
export function recordEnd(file: StepFile, id: number): number {
  const tokens = new Tokens(file.text.joined, file.offsets.get(id));
  tokens.skipStatement();
  return tokens.at;
}

/** Above this length a record would overflow the stack of the test for `PLAIN`. */
const SHORT_RECORD = 2000;

/** In plain ASCII, without comments or spaces. `name` takes the place of the record's name attribute. */
export function recordText(file: StepFile, id: number, referenceTo: (id: number) => string, name?: string): string {
  const { joined } = file.text;
  const written = joined.slice(file.offsets.get(id), recordEnd(file, id) - 1);
  if (name === undefined && written.length < SHORT_RECORD && PLAIN.test(written))
    return written.replace(/ +|#(\d+)/g, (_, number) => (number ? referenceTo(Number(number)) : ''));
  const tokens = new Tokens(joined, file.offsets.get(id));
  const nameAt = name === undefined ? undefined : file.record(id).namePart.at;
  let text = '';
  for (tokens.peek(); joined[tokens.at] !== ';'; tokens.peek()) {
    const record = tokens.recordNumber();
    if (record !== undefined) text += referenceTo(record);
    else if (joined[tokens.at] === "'") text += quoted(file.decode(tokens.string()));
    else text += joined[tokens.at++].toUpperCase();
    if (tokens.at !== nameAt) continue;
    tokens.value();
    text += quoted(name ?? '');
  }
  return text;
}

/** Axes cannot mirror, so a reflection is written as an operator. `unit` is the mm in one unit of length. */
export function writePlacement(sink: RecordSink, matrix: Mat4 = IDENTITY, unit = 1): string {
  const direction = (index: number): string => sink.add(`DIRECTION('',(${column(matrix, index).map(real)}))`);
  const point = sink.add(`CARTESIAN_POINT('',(${scale(column(matrix, 3), 1 / unit).map(real)}))`);
  return sink.add(
    isReflection(matrix)
      ? `CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',${direction(0)},${direction(1)},${point},1.,${direction(2)})`
      : `AXIS2_PLACEMENT_3D('',${point},${direction(2)},${direction(0)})`,
  );
}

/** The record that relates the shapes of a child and its parent. `place` is what `writePlacement` made of `matrix`. */
export function relationText(
  sink: RecordSink,
  parent: Placeable,
  child: Placeable,
  place: string,
  matrix: Mat4,
): string {
  const transformation = isReflection(matrix)
    ? place
    : sink.add(`ITEM_DEFINED_TRANSFORMATION('','',${child.origin},${place})`);
  return (
    `(REPRESENTATION_RELATIONSHIP('','',${child.representation},${parent.representation})` +
    `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${transformation})SHAPE_REPRESENTATION_RELATIONSHIP())`
  );
}

/** Makes `child` a component of `parent`, which `relation` places. */
export function writeUsage(
  sink: RecordSink,
  parent: Placeable,
  child: Placeable,
  name: string,
  relation: string,
): void {
  const usage = sink.add(
    `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${sink.nextNumber}',${quoted(name)},'',${parent.definition},${child.definition},$)`,
  );
  const shape = sink.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`);
  sink.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${shape})`);
}
