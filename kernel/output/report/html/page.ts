/** The report for a supplier: one file with no script and nothing to fetch. */
import { version } from '../../../../package.json';
import { type Pair, SIDES } from '../../../base/pair';
import { counted, plural } from '../../../base/wording';
import { type Change, summariseChanges } from '../../../compare/changes/summary';
import type { Identities } from '../../../compare/ids/assign';
import type { Matching } from '../../../compare/matching/types';
import { brepsOf, type Comparison, openQuestions } from '../../../compare/review/comparison';
import type { Model } from '../../../model/brep/model';
import { entitiesOf } from '../../../model/brep/topology';
import { ENTITY_KINDS } from '../../../model/brep/types';
import { countRelations, RELATIONS } from '../wording';
import {
  capitalised,
  changeEntries,
  decisionEntries,
  type Material,
  questionEntries,
  subjectOf,
  timeText,
} from './entries';
import { Figures, type Overview } from './figures';
import { type Content, html, type Markup } from './markup';
import { TONES, type Tone } from './palette';
import { STYLE } from './style';

/** More balloons than this would bury the model. */
const CALLOUTS = 16;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const TITLES: Pair<string> = { before: 'Before', after: 'After' };
const FORMATS = { step: 'STEP', iges: 'IGES', brep: 'BREP', macro: 'Macro' };

const isOfPlace = ({ bodies }: Change): boolean => bodies !== undefined && SIDES.every((side) => bodies[side] !== null);

function overviewFigures(overview: Overview): Markup {
  return html`<div class="pair">${SIDES.map(
    (side) =>
      html`<figure><figcaption><b>${TITLES[side]}</b> ${overview.direction}</figcaption>${overview[side]}</figure>`,
  )}</div>`;
}

function legend({ tones }: Figures): Markup {
  const used = new Set([...tones.before, ...tones.after]);
  const keys = (Object.keys(TONES) as Tone[]).filter((tone) => used.has(tone));
  return html`<p class="legend">${keys.map((tone) => html`<span><span class="swatch ${tone}"></span>${TONES[tone].meaning}</span>`)}</p>`;
}

function countTable(matching: Matching): Markup {
  const counts = countRelations(matching);
  const heads = RELATIONS.map((relation) => html`<th>${capitalised(relation)}</th>`);
  const rows = ENTITY_KINDS.map(
    (kind) => html`<tr><th>${capitalised(plural(kind))}</th>
      ${RELATIONS.map((relation) => html`<td>${counts[kind][relation] || '–'}</td>`)}</tr>`,
  );
  return html`<table class="counts"><thead><tr><th>Matches</th>${heads}</tr></thead><tbody>${rows}</tbody></table>`;
}

function volumeText({ brep }: Model): string {
  const volume = brep.bodies.reduce((sum, body) => sum + body.volume * body.placements.length, 0);
  return volume > 0 ? `${volume.toLocaleString('en', { maximumSignificantDigits: 6 })} mm³` : 'no closed body';
}

function inputTable(models: Pair<Model>): Markup {
  const row = (title: string, cell: (model: Model) => Content): Markup =>
    html`<tr><th>${title}</th>${SIDES.map((side) => html`<td>${cell(models[side])}</td>`)}</tr>`;
  const warned = SIDES.some((side) => models[side].warnings.length > 0);
  return html`<table class="inputs"><thead><tr><th></th>${SIDES.map((side) => html`<th>${TITLES[side]}</th>`)}</tr></thead><tbody>
    ${row('File', ({ source }) => `${source.name} (${FORMATS[source.format]})`)}
    ${row('Holds', ({ brep }) => ENTITY_KINDS.map((kind) => counted(entitiesOf(brep, kind).length, kind)).join(', '))}
    ${row('Volume', volumeText)}
    ${row('SHA-256', ({ source }) => html`<code>${source.sha256}</code>`)}
    ${warned && row('Warnings', ({ warnings }) => warnings.map((warning) => html`<p>${warning}</p>`))}
    </tbody></table>`;
}

function section(id: string, title: string, entries: Markup[], lead: string, none: string): Markup {
  return html`<section id="${id}"><h2>${title}</h2><p class="quiet">${entries.length > 0 ? lead : none}</p>${entries}</section>`;
}

export function reportHtml(comparison: Comparison, identities: Pair<Identities>, date: Date): string {
  const { models, matching } = comparison;
  const material: Material = {
    models: brepsOf(models),
    matching,
    identities,
    figures: new Figures(models, matching),
    matches: new Map(matching.matches.map((match) => [match.id, match])),
  };
  // Changes of shape get the balloons and close-ups before parts that only stand elsewhere.
  const changes = summariseChanges(material.models, matching).sort((a, b) => +isOfPlace(a) - +isOfPlace(b));
  const questions = questionEntries(material, openQuestions(matching));
  const decisions = decisionEntries(material, [...(comparison.decisions?.values() ?? [])]);
  const subjects = changes
    .slice(0, CALLOUTS)
    .map((change, position) => ({ label: `${position + 1}`, matches: subjectOf(material, change) }));
  const title = `${models.before.source.name} → ${models.after.source.name}`;
  const open = html`<a href="#questions">${counted(questions.length, 'open question')}</a>`;

  return html`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title><style>${STYLE}</style></head><body>
    <header><p class="quiet">Revision comparison, ${timeText(date.toISOString())}</p><h1>${title}</h1>
    <p class="verdict${questions.length > 0 && ' open'}"><a href="#changes">${counted(changes.length, 'change')}</a>,
    <a href="#decisions">${counted(decisions.length, 'decision')}</a> and
    <b>${questions.length > 0 ? open : 'no open questions'}</b>.</p></header>
    ${material.figures.overviews(subjects).map(overviewFigures)}${legend(material.figures)}
    ${matching.alignment && html`<p class="quiet">The after model is shown laid onto the before model.</p>`}
    ${countTable(matching)}
    ${section('changes', 'Changes', changeEntries(material, changes), 'Numbered as in the pictures above. Close-ups show before on the left and after on the right.', 'No face changed.')}
    ${section('questions', 'Open questions', questions, 'Nobody has confirmed these matches. Their IDs are marked “unconfirmed” in an export.', 'None.')}
    ${section('decisions', 'Decisions', decisions, 'Made in the review, oldest first.', 'None. Every match is automatic.')}
    <section id="inputs"><h2>Inputs</h2>${inputTable(models)}</section>
    <footer>Made with Namesake ${version}. Lengths are in mm. A number such as #17 is the entity’s record in its STEP file;
    a line ends with its persistent ID.</footer>
    </body></html>\n`.source;
}
