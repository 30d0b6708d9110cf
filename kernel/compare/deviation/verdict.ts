/** Whether two models are equal within a tolerance, and the words for it. */
import { type Pair, SIDES } from '../../base/pair';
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

/** To a thousandth of a millimetre, or to two digits where that would hide them. */
export function deviationText(length: number): string {
  const size = Math.abs(length);
  return `${decimal(length, size > 0 && size < 0.01 ? Math.min(7, 1 - Math.floor(Math.log10(size))) : 3)} mm`;
}

/** "+0.3 mm", "−2 mm". */
export function signedDeviationText(length: number): string {
  const text = deviationText(Math.abs(length));
  return text === '0 mm' ? text : `${length > 0 ? '+' : '−'}${text}`;
}

export interface VerdictContext {
  /** How many dimensions, tolerances and datums changed or are missing. */
  changedPmi?: number;
  /** Names a face: "Ø6 bore #17". */
  faceText?: (place: FacePoint) => string;
}

function amountText(name: string, { before, after }: Pair<number | null>, unit: string): string[] {
  if (before === null || after === null) return [];
  const [from, to] = [before, after].map((value) => decimal(value, value < 100 ? 3 : 1));
  if (from === to) return [`${name} ${from} ${unit} in both.`];
  const share = before > 0 ? percentChange(before, after) : '';
  return [`${name} ${from} → ${to} ${unit}${/[1-9]/.test(share) ? ` (${share})` : ''}.`];
}

function placeText({ greatest, max }: Deviation, { faceText }: VerdictContext): string[] {
  if (!greatest) return [];
  const point = greatest.point.map((value) => decimal(value, 2)).join(', ');
  const face = faceText ? `, on ${faceText(greatest)}` : '';
  return [`Greatest deviation ${deviationText(max)} at (${point}) of the ${greatest.side} model${face}.`];
}

export function verdictOf(deviation: Deviation, tolerance: number, context: VerdictContext = {}): Verdict {
  const { max, scale, mirrored, unknownFaces } = deviation;
  const { changedPmi = 0 } = context;
  const isScaled = Math.abs(scale - 1) > NOTICEABLE_SCALE;
  const unknown = unknownFaces.before + unknownFaces.after;
  const deviates = exceeds(max, tolerance);
  const within = `within ${deviationText(tolerance)}`;
  // The hole that an unknown face leaves looks like a deviation, so with one the distance proves nothing.
  const differences = [
    mirrored && 'a mirror image',
    isScaled && `scaled ${scale > 1 ? `×${decimal(scale, 6)}` : `÷${decimal(1 / scale, 6)}`}`,
    deviates && unknown === 0 && `deviates by up to ${deviationText(max)}`,
    changedPmi > 0 && `${counted(changedPmi, 'PMI item')} changed`,
  ].filter(Boolean);
  const outcome: Outcome = differences.length > 0 ? 'different' : unknown > 0 ? 'unknown' : 'equal';
  const headlines: Record<Outcome, string> = {
    equal: `Equal ${within}`,
    different: `Different: ${differences.join(', ')}`,
    unknown: `No verdict: ${counted(unknown, 'face')} could not be read`,
  };
  const details = [
    ...SIDES.filter((side) => unknownFaces[side] > 0).map(
      (side) => `The ${side} model has ${counted(unknownFaces[side], 'unknown face')}; a deviation there may be false.`,
    ),
    ...(outcome === 'different' && !deviates && unknown === 0
      ? [`The shapes agree ${within}${mirrored || isScaled ? ' once that is undone' : ''}.`]
      : []),
    ...(deviates ? [`The tolerance is ${deviationText(tolerance)}.`] : []),
    ...placeText(deviation, context),
    ...amountText('Volume', deviation.volume, 'mm³'),
    ...amountText('Area', deviation.area, 'mm²'),
  ];
  return { outcome, equal: outcome === 'equal', tolerance, max, headline: headlines[outcome], details };
}
