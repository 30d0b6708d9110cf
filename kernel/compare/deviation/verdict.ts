/** Whether two models are equal within a tolerance, and the words for it. */
import { type Pair, SIDES } from '../../base/pair';
import { amountNumber, amountSymbol, lengthText, positionText, type Unit } from '../../base/units';
import { counted, decimal, percentChange } from '../../base/wording';
import type { Brep } from '../../model/brep/types';
import type { Deviation, FacePoint, Outcome, Verdict } from './types';

/** mm. Many files state an uncertainty far below the digits that they write. */
const LEAST_DEFAULT_TOLERANCE = 0.001;
/** mm. Rounding alone must not tip a deviation that equals the tolerance over it. */
const ROUNDING = 1e-7;
/** A smaller change of scale is rounding in the alignment. */
const NOTICEABLE_SCALE = 1e-6;

/** The greater of the two files' stated uncertainties, to two digits. */
export function defaultTolerance(models: Pair<Brep & { uncertainty?: number | null }>): number {
  const stated = SIDES.map((side) => models[side].uncertainty ?? 0);
  return Number(Math.max(LEAST_DEFAULT_TOLERANCE, ...stated).toPrecision(2));
}

/** False for a deviation that is not known. */
export const exceeds = (deviation: number, tolerance: number): boolean => Math.abs(deviation) > tolerance + ROUNDING;

export const deviationText = (length: number, unit?: Unit): string => lengthText(length, unit);

/** "+0.3 mm", "−2 mm". */
export function signedDeviationText(length: number, unit?: Unit): string {
  const text = lengthText(Math.abs(length), unit);
  return text.startsWith('0 ') ? text : `${length > 0 ? '+' : '−'}${text}`;
}

export interface VerdictContext {
  /** How many dimensions, tolerances and datums changed or are missing. */
  changedPmi?: number;
  /** Names a face: "Ø6 bore #17". */
  faceText?: (place: FacePoint) => string;
  unit?: Unit;
}

function amountText(name: string, { before, after }: Pair<number | null>, power: 2 | 3, unit?: Unit): string[] {
  if (before === null || after === null) return [];
  const [from, to] = [before, after].map((value) => amountNumber(value, power, unit));
  const symbol = amountSymbol(power, unit);
  if (from === to) return [`${name} ${from} ${symbol} in both.`];
  const share = before > 0 ? percentChange(before, after) : '';
  const amount = `${after > before ? '+' : '−'}${amountNumber(Math.abs(after - before), power, unit)} ${symbol}`;
  return [`${name} ${from} → ${to} ${symbol} (${/[1-9]/.test(share) ? share : amount}).`];
}

function placeText({ greatest, max }: Deviation, { faceText, unit }: VerdictContext): string[] {
  if (!greatest) return [];
  const face = faceText ? `, on ${faceText(greatest)}` : '';
  return [
    `Greatest deviation ${lengthText(max, unit)} at ${positionText(greatest.point, unit)} of the ${greatest.side} model${face}.`,
  ];
}

export function verdictOf(deviation: Deviation, tolerance: number, context: VerdictContext = {}): Verdict {
  const { max, scale, mirrored, unknownFaces } = deviation;
  const { changedPmi = 0, unit } = context;
  const isScaled = Math.abs(scale - 1) > NOTICEABLE_SCALE;
  const unknown = unknownFaces.before + unknownFaces.after;
  const incomplete = SIDES.filter((side) => unknownFaces[side] > 0);
  const deviates = exceeds(max, tolerance);
  const within = `within ${lengthText(tolerance, unit)}`;
  // The hole that an unknown face leaves looks like a deviation, so with one the distance proves nothing.
  const differences = [
    mirrored && 'a mirror image',
    isScaled && `scaled ${scale > 1 ? `×${decimal(scale, 6)}` : `÷${decimal(1 / scale, 6)}`}`,
    deviates && unknown === 0 && `deviates by up to ${lengthText(max, unit)}`,
    changedPmi > 0 && `${counted(changedPmi, 'PMI item')} changed`,
  ].filter(Boolean);
  const outcome: Outcome = differences.length > 0 ? 'different' : unknown > 0 ? 'unknown' : 'equal';
  const headlines: Record<Outcome, string> = {
    equal: `Equal ${within}`,
    different: `Different: ${differences.join(', ')}`,
    unknown: `No verdict: ${incomplete.length > 1 ? 'both models are' : `the ${incomplete[0]} model is`} incomplete`,
  };
  const details = [
    ...incomplete.map(
      (side) =>
        `At least ${counted(unknownFaces[side], 'face')} of the ${side} model could not be read; a deviation there may be false.`,
    ),
    ...(outcome === 'different' && !deviates && unknown === 0
      ? [`The shapes agree ${within}${mirrored || isScaled ? ' once that is undone' : ''}.`]
      : []),
    ...placeText(deviation, context),
    ...(deviation.aligned && !mirrored && !isScaled
      ? ['The after model stands elsewhere, and was aligned first.']
      : []),
    ...amountText('Volume', deviation.volume, 3, unit),
    ...amountText('Area', deviation.area, 2, unit),
    ...(deviates ? [`The tolerance is ${lengthText(tolerance, unit)}.`] : []),
  ];
  return { outcome, equal: outcome === 'equal', tolerance, max, headline: headlines[outcome], details };
}
