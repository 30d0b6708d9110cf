/** Dimensions as they are written on a drawing. */
import { counted, decimal } from '../../base/wording';
import type { DimensionValue, Unread } from './types';

/** A ten-thousandth of an inch is 0.00254 mm. */
const DECIMALS = 5;
const PREFIXES: Record<string, string> = {
  diameter: 'Ø',
  radius: 'R',
  'spherical diameter': 'SØ',
  'spherical radius': 'SR',
};

export const amountText = (value: number): string => decimal(value, DECIMALS);

function offsetText(offset: number): string {
  const size = amountText(Math.abs(offset));
  return size === '0' ? size : `${offset > 0 ? '+' : '−'}${size}`;
}

/** "Ø6", "60°". */
export const sizeText = (type: string, { angular }: DimensionValue, size: number): string =>
  `${Object.hasOwn(PREFIXES, type) ? PREFIXES[type] : ''}${amountText(size)}${angular ? '°' : ''}`;

function limitsText({ nominal, lower, upper, limits, fit }: DimensionValue): string {
  if (limits === 'fit') return fit ?? '';
  if (lower === null || upper === null) {
    if (lower !== null) return `min ${amountText(lower)}`;
    return upper === null ? '' : `max ${amountText(upper)}`;
  }
  if (nominal === null) return `${amountText(lower)} to ${amountText(upper)}`;
  const [below, above] = [amountText(nominal - lower), amountText(upper - nominal)];
  return below === above ? `±${above}` : `${offsetText(upper - nominal)}/${offsetText(lower - nominal)}`;
}

/** "Ø6 +0.1/0". A range and offsets that allow the same sizes read the same. */
export function valueText(type: string, value: DimensionValue): string {
  const nominal = value.nominal === null ? '' : sizeText(type, value, value.nominal);
  const remarks = value.remarks.length > 0 ? `(${value.remarks.join(', ')})` : '';
  return [nominal, limitsText(value), remarks].filter(Boolean).join(' ');
}

export const dimensionLabel = (type: string, value: DimensionValue): string =>
  `${type} ${valueText(type, value)}`.trim();

/** The same limits about another nominal. */
export function withNominal(value: DimensionValue, nominal: number): DimensionValue {
  const shift = nominal - (value.nominal ?? nominal);
  const shifted = (limit: number | null): number | null => (limit === null ? null : limit + shift);
  return { ...value, nominal, lower: shifted(value.lower), upper: shifted(value.upper) };
}

export const unreadText = ({ what, count, example }: Unread): string =>
  `${counted(count, what)} (${count > 1 ? 'such as ' : ''}#${example})`;
