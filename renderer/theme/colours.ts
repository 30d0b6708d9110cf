import { useSyncExternalStore } from 'react';
import type { Relation } from '../../kernel/compare/matching/types';

/** A token of tokens.css, which follows the theme, or a model's own colour as `#rrggbb`. */
export type Colour =
  | Relation
  | 'retrimmed'
  | 'moved'
  | 'model'
  | 'edge'
  | 'cut'
  | 'ghost'
  | `${'selected' | 'hovered'}${'' | '-line'}`
  | 'accent'
  | 'ok'
  | 'warning'
  | 'danger'
  | `series-${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8}`
  | `#${string}`;

export type Rgb = [red: number, green: number, blue: number];

/** Colours that tell categories apart, also to the colour-blind. */
export const SERIES: readonly Colour[] = ([1, 2, 3, 4, 5, 6, 7, 8] as const).map((n) => `series-${n}` as const);

export const cssOf = (colour: Colour): string => (colour.startsWith('#') ? colour : `var(--${colour})`);

const darkQuery = (): MediaQueryList => window.matchMedia('(prefers-color-scheme: dark)');
const resolved = new Map<Colour, Rgb>();
let resolvedTheme = '';

function currentTheme(): string {
  const theme = darkQuery().matches ? 'dark' : 'light';
  if (theme !== resolvedTheme) resolved.clear();
  resolvedTheme = theme;
  return theme;
}

function onThemeChange(listener: () => void): () => void {
  const query = darkQuery();
  query.addEventListener('change', listener);
  return () => query.removeEventListener('change', listener);
}

export const useTheme = (): string => useSyncExternalStore(onThemeChange, currentTheme);

/** Bytes, in the theme that `useTheme` last gave. */
export function rgbOf(colour: Colour): Rgb {
  if (colour.startsWith('#')) return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16) || 0) as Rgb;
  let rgb = resolved.get(colour);
  if (!rgb) {
    const sample = document.body.appendChild(document.createElement('i'));
    sample.style.color = cssOf(colour);
    rgb = (getComputedStyle(sample).color.match(/\d+/g) ?? []).slice(0, 3).map(Number) as Rgb;
    sample.remove();
    resolved.set(colour, rgb);
  }
  return rgb;
}
