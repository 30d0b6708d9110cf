/** Reads what the user types for the tolerance and the threshold. Null asks for the default. */
import { InputError } from '../../../kernel/base/errors';
import { lengthIn, type Unit } from '../../../kernel/base/units';

/** Drops the noise that multiplying leaves in the last digits. */
const tidy = (value: number): number => Number(value.toPrecision(12));

/** In mm. */
export function toleranceIn(text: string, unit?: Unit): number | null {
  if (text.trim() === '') return null;
  const tolerance = lengthIn(text.replace(/^\s*±/, ''), unit);
  if (tolerance !== null && tolerance > 0) return tidy(tolerance);
  throw new InputError(`“${text}” is no tolerance. Type a length above zero, such as 0.01 mm or 0.001 in.`);
}

/** From 0 to 1. */
export function thresholdIn(text: string): number | null {
  if (text.trim() === '') return null;
  const percent = Number(/^(\d+\.?\d*) *%?$/.exec(text.trim().replace(',', '.'))?.[1]);
  if (percent <= 100) return tidy(percent / 100);
  throw new InputError(`“${text}” is no threshold. Type a percentage from 0 to 100.`);
}
