/** The report's table of the dimensions, tolerances, datums and other attachments that differ. */
import { groupBy } from '../../../base/collections';
import { SIDES } from '../../../base/pair';
import { counted } from '../../../base/wording';
import { titleOf } from '../../../compare/attachments/changes';
import { attachmentMatchesOf } from '../../../compare/attachments/of-comparison';
import type { AttachmentMatch } from '../../../compare/attachments/types';
import type { Comparison } from '../../../compare/review/comparison';
import { type Attachment, isPmi } from '../../../model/attachments/types';
import { unreadText } from '../../../model/attachments/wording';
import { ENTITY_KINDS } from '../../../model/brep/types';
import { unreadOf } from '../attachments';
import { entitiesText, type Material } from './entries';
import { type Content, html, type Markup } from './markup';
import { withModifiers } from './words';

/** Some five pages. The match map lists the rest. */
const ROWS = 150;

/** What asks most of the reader comes first. */
const STANDINGS = {
  changed: 'Changed',
  stale: 'No longer fits',
  lost: 'Missing, and lost',
  review: 'Missing; needs review',
  added: 'Added',
  repoint: 'Missing; re-pointed by the reviewer',
  drop: 'Missing; dropped by the reviewer',
  ok: 'Missing; can be carried',
  same: 'Same',
};
type Standing = keyof typeof STANDINGS;
const ORDER = Object.keys(STANDINGS) as Standing[];

function standingOf({ status, carry, decision, measured }: AttachmentMatch): Standing {
  if (status === 'missing') return decision ?? carry ?? 'review';
  return status === 'same' && measured ? 'stale' : status;
}

function row(material: Material, match: AttachmentMatch): Markup {
  const side = match.after ? 'after' : 'before';
  const item = match[side] as Attachment;
  const entities = ENTITY_KINDS.map((kind) =>
    entitiesText(material, { kind, before: [], after: [], [side]: item.on[kind] }, side),
  );
  const place = entities.filter(Boolean).join('; ') || (item.bodies.length > 0 ? 'a whole body' : '–');
  return html`<tr><td><bdi>${withModifiers(titleOf(item))}</bdi></td><td>${STANDINGS[standingOf(match)]}
    ${match.details.length > 0 && html`<div class="quiet">${withModifiers(match.details.join(' '))}</div>`}</td>
    <td>${place}${side === 'before' && place !== '–' && html` <span class="quiet">(before)</span>`}</td></tr>\n`;
}

/** Nothing where the files hold only colours and layers that need no attention. */
export function attachmentTable(material: Material, comparison: Comparison): Content {
  const matches = attachmentMatchesOf(comparison);
  const unread = unreadOf(comparison);
  const isOfDesign = (match: AttachmentMatch): boolean => isPmi(match) || match.kind === 'set';
  if (
    !matches.some((match) => isOfDesign(match) || match.decision) &&
    !SIDES.some((side) => unread[side].some(({ matters }) => matters))
  )
    return null;
  const listed = matches
    .filter((match) => standingOf(match) !== 'same' && (isOfDesign(match) || match.decision))
    .sort((a, b) => ORDER.indexOf(standingOf(a)) - ORDER.indexOf(standingOf(b)));
  const tallies = [...groupBy(matches, ({ kind }) => kind)].map(([kind, ofKind]) => {
    const statuses = [...groupBy(ofKind, ({ status }) => status)].map(([status, { length }]) =>
      length === ofKind.length ? status : `${length} ${status}`,
    );
    return `${counted(ofKind.length, kind)} (${statuses.join(', ')})`;
  });
  return [
    tallies.length > 0 && html`<p>${tallies.join('; ')}.</p>`,
    SIDES.map(
      (side) =>
        unread[side].length > 0 &&
        html`<p class="${unread[side].some(({ matters }) => matters) ? 'caution' : 'quiet'}">Not compared in the ${side} model: ${unread[side].map(unreadText).join(', ')}.</p>`,
    ),
    listed.length > 0 &&
      html`<table class="attachments"><thead><tr><th>Attachment</th><th>In the after model</th><th>On</th></tr></thead>
      <tbody>${listed.slice(0, ROWS).map((match) => row(material, match))}</tbody></table>`,
    listed.length > ROWS && html`<p class="quiet">The match map lists the other ${listed.length - ROWS}.</p>`,
  ];
}
