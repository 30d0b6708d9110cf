import { SIDES } from '../../../base/pair';
import type { Verdict } from '../../../compare/deviation/types';
import { type Comparison, choicesOf } from '../../../compare/review/comparison';
import { defaultPartName } from '../../../compare/review/title-block';
import { type Content, html, type Markup } from './markup';
import { SIDE_TITLES, timeText } from './words';

export function partNameOf(comparison: Comparison): string {
  const { brep, source } = comparison.models.after;
  return choicesOf(comparison).partName || defaultPartName(brep, source.name);
}

function cell(title: string, content: Content, style = ''): Markup {
  return html`<div class="${style}"><dt>${title}</dt><dd>${content}</dd></div>`;
}

/** As on a drawing. `standing` says how far the review has come. */
export function titleBlock(comparison: Comparison, verdict: Verdict | null, standing: Content, date: Date): Markup {
  const revisions = SIDES.map((side) => {
    const { name, sha256 } = comparison.models[side].source;
    return cell(SIDE_TITLES[side], html`<bdi>${name}</bdi> <code class="quiet">${sha256.slice(0, 8)}</code>`, 'half');
  });
  const finding = verdict
    ? html`<b>${verdict.headline}</b>${verdict.details.map((detail) => html`<p>${detail}</p>`)}`
    : 'None: the deviation was not measured.';
  return html`<header><dl class="title-block">
    ${cell('Revision comparison of', html`<h1 dir="auto">${partNameOf(comparison)}</h1>`, 'half')}
    ${cell('Reviewer', html`<bdi>${choicesOf(comparison).reviewer || '–'}</bdi>`)}
    ${cell('Date', timeText(date.toISOString()).replace(/:\d\d UTC/, ' UTC'))}
    ${revisions}
    ${cell('Verdict', finding, `whole verdict ${verdict?.outcome ?? 'unknown'}`)}
    ${cell('Review', standing, 'whole')}
    </dl></header>`;
}
