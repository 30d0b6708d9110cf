import type { Pair } from '../../../base/pair';
import { type Content, html } from './markup';

export const SIDE_TITLES: Pair<string> = { before: 'Before', after: 'After' };

/** Leaves a file's or a part's name as it is. */
export const capitalised = (text: string): string =>
  text.replace(/^[a-z-]+\b(?![\w.-])/, (word) => word[0].toUpperCase() + word.slice(1));

export const timeText = (iso: string): string => `${iso.slice(0, 19).replace('T', ' ')} UTC`;

/** Many fonts lack the circled letters of a tolerance's modifiers, so the page draws the circle. */
export const withModifiers = (text: string): Content =>
  text
    .split(/([Ⓐ-Ⓩ])/)
    .map((piece, at) => (at % 2 ? html`<span class="modifier">${piece.normalize('NFKC')}</span>` : piece));
