/** The units that lengths are shown in. Everything is computed and stored in mm. */
import { decimal } from './wording';

export interface Unit {
  symbol: string;
  /** In mm. */
  size: number;
  /** Enough to show about a thousandth of a millimetre. */
  decimals: number;
}

export const UNITS = {
  mm: { symbol: 'mm', size: 1, decimals: 3 },
  inch: { symbol: 'in', size: 25.4, decimals: 4 },
} satisfies Record<string, Unit>;

const MOST_DECIMALS = 7;

/** Without its symbol. A length too small for the unit's decimals gets two digits. */
export function lengthNumber(length: number, unit: Unit = UNITS.mm): string {
  const size = Math.abs(length) / unit.size;
  const decimals = Math.max(unit.decimals, size > 0 ? 1 - Math.floor(Math.log10(size)) : 0);
  const text = (length / unit.size).toFixed(Math.min(MOST_DECIMALS, decimals)).replace(/\.?0+$/, '');
  return text === '-0' ? '0' : text;
}

export const lengthText = (length: number, unit: Unit = UNITS.mm): string =>
  `${lengthNumber(length, unit)} ${unit.symbol}`;

/** Of an area (`power` 2) or a volume (3), without its symbol. */
export function amountNumber(amount: number, power: 2 | 3, unit: Unit = UNITS.mm): string {
  const value = amount / unit.size ** power;
  return decimal(value, value < 100 ? unit.decimals : unit.decimals - 2);
}

export const amountSymbol = (power: 2 | 3, unit: Unit = UNITS.mm): string => `${unit.symbol}${power === 2 ? '²' : '³'}`;

export function positionText(point: readonly number[], unit: Unit = UNITS.mm): string {
  return `(${point.map((value) => decimal(value / unit.size, unit.decimals)).join(', ')})`;
}

const TYPED_LENGTH = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?) *(mm|in|")?$/;

/** The mm that a typed length stands for: with a decimal point or comma, in `unit` unless it names its own. */
export function lengthIn(text: string, unit: Unit = UNITS.mm): number | null {
  const [, number, symbol] = TYPED_LENGTH.exec(text.trim().toLowerCase().replace(',', '.').replace('−', '-')) ?? [];
  const length = Number(number) * (symbol ? UNITS[symbol === 'mm' ? 'mm' : 'inch'] : unit).size;
  return Number.isFinite(length) ? length : null;
}
