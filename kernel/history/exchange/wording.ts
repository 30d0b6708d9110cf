import { counted } from '../../base/wording';
import { METHOD_LABELS, METHODS, type Method } from '../geometry-command/methods';
import { largestOf } from '../geometry-command/verification';
import type { Attempt, ExchangeReport, FeatureReport } from './types';

/** "12,345.7 mm³", with more decimals for a sliver. */
export function volumeText(volume: number): string {
  const digits = Math.abs(volume) < 100 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 1 };
  return `${volume.toLocaleString('en', digits).replace('-', '−')} mm³`;
}

/** A relative deviation. Below 1e-12 it is only rounding. */
export const deviationText = (deviation: number): string =>
  deviation < 1e-12 ? '< 1e-12' : deviation.toExponential(0);

export const sizeText = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;

export const geometryText = ({ faces, bytes }: { faces: number; bytes: number }): string =>
  `${counted(faces, 'face')}, ${sizeText(bytes)}`;

export const formText = (form: FeatureReport['travelled']): string =>
  Object.hasOwn(METHOD_LABELS, form) ? METHOD_LABELS[form as Method] : form;

export const REASON_LABELS: Record<NonNullable<FeatureReport['reason']>, string> = {
  hidden: 'hidden',
  unsupported: 'not supported',
  failed: 'failed verification',
  kept: 'geometry already',
  restored: 'swapped back',
};

export const attemptText = ({ form, problem }: Attempt): string => `fell back from ${formText(form)}: ${problem}`;

export function outcomeText({ features, deviation }: ExchangeReport): string {
  const count = (forms: readonly string[]): number =>
    features.filter(({ travelled }) => forms.includes(travelled)).length;
  return `${count(['parametric'])} parametric, ${count(METHODS)} as geometry. Verified, with a relative deviation of ${deviationText(largestOf(deviation))}.`;
}
