/** Schemas for values in any letter case, with spaces around them, and as numbers or as text. */
import { z } from 'zod';
import { column, fromColumns, type Mat4 } from '../../base/transform';
import { across, cross, distance, unit } from '../../base/vector';
import { MAX_LENGTH } from '../types';

export type Warn = (message: string) => void;

/** A rotation typed with three decimals is this far from exact. */
const ROUNDED = 2e-3;
/** One that is nearer to exact than this stays as it is, so that saving and opening change nothing. */
const EXACT = 1e-11;

const folded = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');

/** `others` lists, for each word, its other spellings. */
function dictionary(words: readonly string[], others: Partial<Record<string, string[]>>): Map<string, string> {
  return new Map(words.flatMap((word) => [word, ...(others[word] ?? [])].map((spelling) => [folded(spelling), word])));
}

export const text = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z.string('must be text').trim().min(1, 'is empty'),
);

export function oneOf<const Word extends string>(
  words: readonly Word[],
  others: Partial<Record<Word, string[]>> = {},
): z.ZodType<Word> {
  const known = dictionary(words, others);
  return z.preprocess(
    (value) => known.get(folded(String(value))) ?? value,
    z.enum(words, { error: ({ input }) => `is ${JSON.stringify(input)}, and must be one of ${words.join(', ')}` }),
  );
}

export const flag = oneOf(['true', 'false'], { true: ['yes', '1'], false: ['no', '0'] }).transform(
  (word) => word === 'true',
);

export const recordNumber = z.preprocess(
  (value) => (typeof value === 'string' && /^\s*#?\s*\d+\s*$/.test(value) ? Number(value.replace('#', '')) : value),
  z.int('must be a record number, such as 17').nonnegative('must be a record number, such as 17'),
);

export function decimalNumber(warn: Warn, limit = MAX_LENGTH): z.ZodType<number> {
  const read = (value: unknown): unknown => {
    const digits =
      typeof value === 'string' &&
      /^\s*([-+−]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(?:mm|°|deg(?:rees?)?)?\s*$/i.exec(value)?.[1];
    if (!digits) return value;
    const number = Number(digits.replace(',', '.').replace('−', '-'));
    if (/^\D?[1-9]\d{0,2},\d{3}$/.test(digits)) warn(`${digits} is read as ${number}; write thousands without a comma`);
    return number;
  };
  return z.preprocess(
    read,
    z.number('must be a number').refine((value) => Math.abs(value) <= limit, 'is too large'),
  );
}

/** An object whose keys may be spelled in other ways. Null counts as absent, and an unknown key earns a warning. */
export function fields<Shape extends z.ZodRawShape>(
  warn: Warn,
  shape: Shape,
  others: Partial<Record<keyof Shape & string, string[]>> = {},
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const known = dictionary(Object.keys(shape), others);
  const respell = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    const respelled: Record<string, unknown> = {};
    for (const [given, item] of Object.entries(value)) {
      const key = known.get(folded(given));
      if (!key) warn(`the field ${JSON.stringify(given)} means nothing here and is ignored`);
      else if (item !== null && (!(key in respelled) || folded(given) === folded(key))) respelled[key] = item;
    }
    return respelled;
  };
  return z.preprocess(respell, z.object(shape, 'must be an object in braces'));
}

/** Column-major, or row-major where the numbers show it. Null when it scales, shears or mirrors. */
function rigid(numbers: number[], byRows: boolean): Mat4 | null {
  const any = (positions: number[]): boolean => positions.some((position) => numbers[position] !== 0);
  const transposed = any([3, 7, 11]) || (byRows && !any([12, 13, 14]));
  const m = transposed ? numbers.map((_, at) => numbers[4 * (at % 4) + Math.floor(at / 4)]) : numbers;
  const x = unit(column(m, 0));
  const y = unit(across(column(m, 1), x));
  const exact = fromColumns(x, y, cross(x, y), column(m, 3));
  const error = Math.max(...m.map((value, at) => Math.abs(value - exact[at])), Math.abs(distance(x, y) - Math.SQRT2));
  return error > ROUNDED ? null : error > EXACT ? exact : m;
}

export function placement(number: z.ZodType<number>): z.ZodType<Mat4> {
  return z.array(z.unknown(), 'must be a list of 16 numbers').transform((items, context) => {
    const numbers = z.array(number).length(16).safeParse(items.flat()).data;
    const matrix = numbers && rigid(numbers, Array.isArray(items[0]));
    if (matrix) return matrix;
    const message = numbers
      ? 'must only turn and shift, without scaling or mirroring'
      : 'must be a list of 16 numbers, with decimal points';
    context.issues.push({ code: 'custom', message, input: items });
    return z.NEVER;
  });
}
