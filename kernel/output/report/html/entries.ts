/** The report's lists: changes, open questions and decisions. */

import { distinct, groupByKeys } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { counted } from '../../../base/wording';
import { differences } from '../../../compare/changes/differences';
import type { Change } from '../../../compare/changes/summary';
import type { Identities } from '../../../compare/ids/assign';
import type { BrepPair, Correspondence, Match, Matching } from '../../../compare/matching/types';
import type { Decision } from '../../../compare/review/types';
import { confidenceText, entityText, relationText } from '../wording';
import type { Figures } from './figures';
import { type Content, html, type Markup } from './markup';
import { toneOf } from './palette';

export interface Material {
  models: BrepPair;
  matching: Matching;
  identities: Pair<Identities>;
  figures: Figures;
  matches: ReadonlyMap<string, Match>;
}

/** In each list, so that the report of a redesigned part still fits in an e-mail. Later entries are text alone. */
const CLOSE_UPS = 30;
/** The match map lists the rest. */
const MATCHES_SHOWN = 4;
const ENTITIES_SHOWN = 4;

const ACTIONS: Record<Decision['action'], string> = {
  approved: 'Approved',
  rejected: 'Rejected',
  overridden: 'Overridden',
  noted: 'Note',
};

export const capitalised = (text: string): string =>
  text.replace(/^[a-z]+\b(?![\w.-])/, (word) => word[0].toUpperCase() + word.slice(1));
export const timeText = (iso: string): string => `${iso.slice(0, 19).replace('T', ' ')} UTC`;

function matchesOf({ matches }: Material, ids: string[]): Match[] {
  return ids.flatMap((id) => matches.get(id) ?? []);
}

/** What a change speaks of, without the faces that it only trimmed. */
export function subjectOf(material: Material, { ownIds, matchIds, bodies }: Change): Correspondence[] {
  if (!bodies) return matchesOf(material, ownIds.length > 0 ? ownIds : matchIds);
  const faces = mapPair((side) => material.models[side].bodies[bodies[side] ?? -1]?.faces ?? []);
  return [{ kind: 'face', ...faces }];
}

function matchLine({ models, matching, identities }: Material, match: Match): Markup {
  const sides = SIDES.filter((side) => match[side].length > 0).map((side, position) => {
    const shown = match[side].slice(0, ENTITIES_SHOWN).map((index) => entityText(models[side], match.kind, index));
    const more = match[side].length - shown.length;
    return [position > 0 && ' → ', shown.join(', '), more > 0 && ` and ${more} more`];
  });
  const named = match.before.length > 0 ? 'before' : 'after';
  const id = match[named].length === 1 && html` <code>${identities[named][match.kind][match[named][0]].id}</code>`;
  const tone = match.relation === 'same' ? 'pointed' : toneOf(models, matching, match);
  const what = [relationText(match), ...(match.relation === 'modified' ? differences(models, matching, match) : [])];
  return html`<li><span class="swatch ${tone}"></span>${sides}: <span class="quiet">${what.join(', ')}</span>${id}</li>`;
}

function matchList(material: Material, matches: Match[], limit: number): Markup {
  const more = matches.length - limit;
  return html`<ul>${matches.slice(0, limit).map((match) => matchLine(material, match))}
    ${more > 0 && html`<li class="quiet">and ${more} more</li>`}</ul>`;
}

interface Entry {
  label: string;
  title: Content;
  body?: Content;
  matches: Match[];
  /** What the close-ups show, if not the matches. */
  subject?: Correspondence[];
}

function entryList(material: Material, entries: Entry[], limit = MATCHES_SHOWN): Markup[] {
  return entries.map(({ label, title, body, matches, subject = matches }, position) => {
    const pictures = subject.length > 0 && position < CLOSE_UPS && material.figures.closeUp(subject, `Item ${label}`);
    const long = Math.min(matches.length, limit) > 3 * MATCHES_SHOWN;
    return html`<div class="entry${!pictures && ' plain'}${long && ' long'}"><span class="number">${label}</span>
      <div><h3>${title}</h3>${body}${matchList(material, matches, limit)}</div>
      ${pictures && html`<div class="pair">${pictures.before}${pictures.after}</div>`}</div>\n`;
  });
}

export function changeEntries(material: Material, changes: Change[]): Markup[] {
  const entries = changes.map((change, position): Entry => {
    const open = matchesOf(material, change.matchIds).some((match) => match.status === 'review');
    return {
      label: `${position + 1}`,
      title: [capitalised(change.text), open && html` <span class="flag">awaits review</span>`],
      matches: change.bodies ? [] : matchesOf(material, distinct([...change.ownIds, ...change.matchIds])),
      subject: subjectOf(material, change),
    };
  });
  return entryList(material, entries);
}

export function questionEntries(material: Material, questions: Match[][]): Markup[] {
  const entries = questions.map((matches, position): Entry => {
    const weakest = matches.reduce((a, b) => (b.confidence < a.confidence ? b : a));
    const proposals = [...groupByKeys(matches, ({ kind, relation }) => [`${kind} ${relation}`]).values()].map(
      (alike) =>
        `${counted(alike.length, alike[0].kind)} ${alike[0].relation === 'same' ? 'unchanged' : alike[0].relation}`,
    );
    return {
      label: `Q${position + 1}`,
      title: `Proposed: ${proposals.join(', ')}`,
      body: html`<p>${[`${confidenceText(weakest)} confident`, ...weakest.reasons].join('; ')}.</p>`,
      matches,
    };
  });
  return entryList(material, entries);
}

/** Oldest first. What was decided in one step, such as a bulk approval, is one entry that lists every match. */
export function decisionEntries(material: Material, decisions: Decision[]): Markup[] {
  const inOrder = [...decisions].sort((a, b) => a.time.localeCompare(b.time));
  const steps = [...groupByKeys(inOrder, ({ time, note }) => [`${time} ${note}`]).values()];
  const entries = steps.map((step, position): Entry => {
    const [{ time, note }] = step;
    const actions = distinct(step.map(({ action }) => ACTIONS[action])).join(', ');
    return {
      label: `D${position + 1}`,
      title: html`${actions} <time class="quiet" datetime="${time}">${timeText(time)}</time>`,
      body: note !== '' && html`<p class="note" dir="auto">${note}</p>`,
      matches: matchesOf(
        material,
        step.map(({ matchId }) => matchId),
      ),
    };
  });
  return entryList(material, entries, Infinity);
}
