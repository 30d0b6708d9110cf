import { counted, decimal, millimetres } from '../base/wording';
import type { Freedom } from './solver/freedom';
import type { Rule } from './types';

/** "distance 5 mm". */
export function ruleText({ type, value = 0 }: Rule): string {
  if (type === 'distance') return `distance ${millimetres(value)}`;
  return type === 'angle' ? `angle ${decimal(value)}°` : type;
}

export function freedomText(fixed: boolean, { slides, turns }: Freedom): string {
  if (fixed) return 'fixed';
  if (slides + turns === 0) return 'fully constrained';
  if (slides + turns === 6) return 'free';
  return [slides > 0 && counted(slides, 'slide'), turns > 0 && counted(turns, 'turn')].filter(Boolean).join(', ');
}

export const degreesOfFreedomText = (count: number): string => `${counted(count, 'degree')} of freedom`;
