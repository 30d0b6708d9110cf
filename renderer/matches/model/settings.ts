/** Reads what the user types for the tolerance and the threshold. Null asks for the default. */
import { InputError } from '../../../kernel/base/errors';

const MM_PER_UNIT = new Map([
  ['', 1],
  ['mm', 1],
  ['um', 0.001],
  ['µm', 0.001],
  ['μm', 0.001],
  ['in', 25.4],
  ['"', 25.4],
]);

/** A number with a decimal point or comma, and whatever follows it. */
function quantityIn(text: string): [value: number, unit: string] {
  const [, number, unit = ''] = /^±?\s*((?:\d+[.,]?\d*|[.,]\d+)(?:e-?\d+)?)\s*(.*)$/.exec(text.toLowerCase()) ?? [];
  return [Number(number?.replace(',', '.')), unit];
}

/** In mm. */
export function toleranceIn(text: string): number | null {
  if (text.trim() === '') return null;
  const [value, unit] = quantityIn(text.trim());
  const tolerance = value * (MM_PER_UNIT.get(unit) ?? Number.NaN);
  if (tolerance > 0 && Number.isFinite(tolerance)) return Number(tolerance.toPrecision(12));
  throw new InputError(`“${text}” is no tolerance. Type a length above zero, such as 0.01, 5 µm or 0.001 in.`);
}

/** From 0 to 1. */
export function thresholdIn(text: string): number | null {
  if (text.trim() === '') return null;
  const [value, unit] = quantityIn(text.trim());
  if (value <= 100 && (unit === '' || unit === '%')) return Number((value / 100).toPrecision(12));
  throw new InputError(`“${text}” is no threshold. Type a percentage from 0 to 100.`);
}
