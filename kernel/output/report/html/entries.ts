/** The report's lists: changes, open questions and decisions. */

import { distinct, groupByKeys } from '../../../base/collections';
import { SIDES, type Side } from '../../../base/pair';
import { counted } from '../../../base/wording';
import { differences } from '../../../compare/changes/differences';
import { alignedLabel } from '../../../compare/changes/labels';
import { changeStatus } from '../../../compare/changes/status';
import type { Change } from '../../../compare/changes/summary';
import {
  type BrepPair,
  type Correspondence,
  isUnchanged,
  type Match,
  type Matching,
} from '../../../compare/matching/types';
import { openQuestions } from '../../../compare/review/comparison';
import type { EditedLine } from '../../../compare/review/edited-summary';
import { partFaces } from '../../../compare/review/part-faces';
import { confidenceText } from '../../../compare/review/probability';
import type { Decision } from '../../../compare/review/types';
import { entitiesOf } from '../../../model/brep/topology';
import { relationText } from '../wording';
import type { Figures, Subject } from './figures';
import { type Content, html, type Markup } from './markup';
import { toneOf } from './palette';
import { capitalised, timeText, withModifiers } from './words';

export interface Material {
  models: BrepPair;
  matching: Matching;
  figures: Figures;
  matches: ReadonlyMap<string, Match>;
}

/** In each list, so that the report of a redesigned part still fits in an e-mail. Later entries are text alone. */
const CLOSE_UPS = 30;
/** The match map lists the rest. */
const MATCHES_SHOWN = 4;
export const ENTITIES_SHOWN = 4;

const ACTIONS: Record<Decision['action'], string> = {
  approved: 'Approved',
  rejected: 'Rejected',
  overridden: 'Overridden',
  noted: 'Note',
};

function matchesOf({ matches }: Material, ids: string[]): Match[] {
  return ids.flatMap((id) => matches.get(id) ?? []);
}

/** What a change speaks of, without the faces that it only trimmed. */
function subjectOf(material: Material, change: Change): Correspondence[] {
  const { ownIds, matchIds, bodies } = change;
  return bodies ? [partFaces(material.models, change)] : matchesOf(material, ownIds.length > 0 ? ownIds : matchIds);
}

/** "Ø6 bore #17, #21", sized as they are once the models are aligned. */
export function entitiesText({ models, matching }: Material, match: Correspondence, side: Side): string {
  const { kind, [side]: indices } = match;
  const labels = indices.slice(0, ENTITIES_SHOWN).map((index) => alignedLabel(models, matching, side, { kind, index }));
  const shown = labels.map((label, at) => {
    const { stepId } = entitiesOf(models[side], kind)[indices[at]];
    if (stepId === null) return label;
    return label === labels[at - 1] ? `#${stepId}` : `${label} #${stepId}`;
  });
  return shown.join(', ') + (indices.length > shown.length ? ` and ${indices.length - shown.length} more` : '');
}

function matchLine(material: Material, match: Match): Markup {
  const { models, matching } = material;
  const sides = SIDES.map((side) => entitiesText(material, match, side))
    .filter(Boolean)
    .join(' → ');
  const tone = isUnchanged(match) ? 'pointed' : toneOf(models, matching, match);
  const what = [relationText(match), ...(match.relation === 'modified' ? differences(models, matching, match) : [])];
  return html`<li><span class="swatch ${tone}"></span>${sides}: <span class="quiet">${what.join(', ')}</span></li>`;
}

function matchList(material: Material, matches: Match[], limit: number): Markup {
  const more = matches.length - limit;
  return html`<ul>${matches.slice(0, limit).map((match) => matchLine(material, match))}
    ${more > 0 && html`<li class="quiet">and ${more} more</li>`}</ul>`;
}

export interface Entry extends Subject {
  title: Content;
  /** Follows the title, quietly. */
  aside?: string;
  body?: Content;
  matches: Match[];
}

export function entryList(material: Material, entries: Entry[], limit = MATCHES_SHOWN): Markup[] {
  return entries.map((entry, position) => {
    const { label, title, aside, body, matches, subject } = entry;
    const pictures = subject.length > 0 && position < CLOSE_UPS && material.figures.closeUp(entry);
    const long = Math.min(matches.length, limit) > 3 * MATCHES_SHOWN;
    return html`<div class="entry${!pictures && ' plain'}${long && ' long'}"><span class="number">${label}</span>
      <div><h3>${title}</h3>${aside && html`<p>${aside}</p>`}${body}${matchList(material, matches, limit)}</div>
      ${pictures && html`<div class="pair">${pictures.before}${pictures.after}</div>`}</div>\n`;
  });
}

/** The reader can tell the reviewer's words from those that were checked against the models. */
function lineTitle({ text, change, edit, outdated }: EditedLine<Change>, matching: Matching): Content {
  return [
    edit.text === null
      ? withModifiers(capitalised(text))
      : html`<bdi>${text}</bdi> <span class="tag">${change ? 'reworded' : 'added'} by the reviewer</span>`,
    outdated && html` <span class="flag">written for an earlier summary</span>`,
    change && changeStatus(change, matching) === 'review' && html` <span class="flag">awaits review</span>`,
  ];
}

export function changeEntries(material: Material, lines: EditedLine<Change>[]): Entry[] {
  return lines.map((line, position): Entry => {
    const { change, edit } = line;
    return {
      label: `${position + 1}`,
      title: lineTitle(line, material.matching),
      aside: edit.text === null && change?.detail ? capitalised(change.detail) : undefined,
      matches: !change || change.bodies ? [] : matchesOf(material, distinct([...change.ownIds, ...change.matchIds])),
      subject: change ? subjectOf(material, change) : [],
      copies: change?.copies,
    };
  });
}

export function questionEntries(matching: Matching): Entry[] {
  return openQuestions(matching).map((matches, position): Entry => {
    const weakest = matches.reduce((a, b) => (b.confidence < a.confidence ? b : a));
    const proposals = [...groupByKeys(matches, ({ kind, relation }) => [`${kind} ${relation}`]).values()].map(
      (alike) =>
        `${counted(alike.length, alike[0].kind)} ${alike[0].relation === 'same' ? 'unchanged' : alike[0].relation}`,
    );
    return {
      label: `Q${position + 1}`,
      title: `Proposed: ${proposals.join(', ')}`,
      body: html`<p>${[confidenceText(matching, weakest), ...weakest.reasons].join('; ')}.</p>`,
      matches,
      subject: matches,
    };
  });
}

/** Oldest first. What was decided in one step, such as a bulk approval, is one entry that lists every match. */
export function decisionEntries(material: Material, decisions: Decision[]): Entry[] {
  const inOrder = [...decisions].sort((a, b) => a.time.localeCompare(b.time));
  const steps = [...groupByKeys(inOrder, ({ time, note }) => [`${time} ${note}`]).values()];
  return steps.map((step, position): Entry => {
    const [{ time, note }] = step;
    const matches = matchesOf(
      material,
      step.map(({ matchId }) => matchId),
    );
    const actions = distinct(step.map(({ action }) => ACTIONS[action])).join(', ');
    return {
      label: `D${position + 1}`,
      title: html`${actions} <time class="quiet" datetime="${time}">${timeText(time)}</time>`,
      body: note !== '' && html`<p class="note" dir="auto">${note}</p>`,
      matches,
      subject: matches,
    };
  });
}
