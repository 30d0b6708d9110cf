/** The report for a supplier: one file with no script and nothing to fetch. */
import { version } from '../../../../package.json';
import type { Pair } from '../../../base/pair';
import { isReflection } from '../../../base/transform';
import { counted } from '../../../base/wording';
import type { Identities } from '../../../compare/ids/assign';
import type { Matching } from '../../../compare/matching/types';
import { brepsOf, type Comparison } from '../../../compare/review/comparison';
import { summaryLines } from '../summary';
import { comparisonVerdict, toleranceOf } from '../verdict';
import { countTable, idTable, inputTable } from './appendix';
import { attachmentTable } from './attachments';
import { deviationFigures } from './deviation';
import { changeEntries, decisionEntries, type Entry, entryList, type Material, questionEntries } from './entries';
import { Figures, figurePair } from './figures';
import { type Content, html, type Markup } from './markup';
import { TONES, type Tone } from './palette';
import { STYLE } from './style';
import { partNameOf, titleBlock } from './title-block';

/** More balloons than this would bury the model. */
const CALLOUTS = 16;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function legend({ tones }: Figures): Markup {
  const used = new Set(['same', ...tones.before.values(), ...tones.after.values()]);
  const keys = (Object.keys(TONES) as Tone[]).filter((tone) => used.has(tone));
  return html`<p class="legend">${keys.map((tone) => html`<span><span class="swatch ${tone}"></span>${TONES[tone].meaning}</span>`)}</p>`;
}

function alignmentNote({ alignment }: Matching): Content {
  if (!alignment) return null;
  return isReflection(alignment)
    ? html`<p><span class="flag">The after model is a mirror image of the before model.</span> It is shown mirrored back.</p>`
    : html`<p class="quiet">The after model is shown laid onto the before model.</p>`;
}

function section(id: string, title: string, lead: string, content: Content): Markup {
  return html`<section id="${id}"><h2>${title}</h2>${lead && html`<p class="quiet">${lead}</p>`}${content}</section>`;
}

function summarySection(changes: Entry[], struck: number): Markup {
  const lines = changes.map(
    ({ label, title, aside }) =>
      html`<li><span class="number">${label}</span><span><span>${title}</span>${aside && html` <span class="quiet">${aside}</span>`}</span></li>\n`,
  );
  return section('summary', 'Summary of changes', changes.length + struck === 0 ? 'No face changed.' : '', [
    html`<ol class="summary">${lines}</ol>`,
    struck > 0 && html`<p class="quiet">The reviewer struck ${counted(struck, 'line')} from this summary.</p>`,
  ]);
}

/** How far the review has come, with links to the sections that hold something. */
function standingOf({ models }: Comparison, questions: number, decisions: number): Markup {
  const warnings = models.before.warnings.length + models.after.warnings.length;
  return html`${questions > 0 ? html`<a class="flag" href="#questions">${counted(questions, 'open question')}</a>` : 'No open questions'},
    ${decisions > 0 ? html`<a href="#decisions">${counted(decisions, 'decision')}</a>` : 'no decisions'}.
    ${warnings > 0 && html`<a class="flag" href="#inputs">Reading the files gave ${counted(warnings, 'warning')}.</a>`}`;
}

export function reportHtml(comparison: Comparison, identities: Pair<Identities>, date: Date): string {
  const { models, matching } = comparison;
  const figures = new Figures(models, matching);
  const material: Material = {
    models: brepsOf(models),
    matching,
    figures,
    matches: new Map(matching.matches.map((match) => [match.id, match])),
  };
  const lines = summaryLines(comparison);
  const changes = changeEntries(
    material,
    lines.filter(({ edit }) => !edit.struck),
  );
  const pictured = changes.filter(({ subject }) => subject.length > 0);
  const questions = questionEntries(matching);
  const decisions = decisionEntries(material, [...(comparison.decisions?.values() ?? [])]);
  const ids = idTable(material, identities, [...changes, ...questions, ...decisions]);
  const deviation =
    comparison.deviation && deviationFigures(figures.whole, comparison.deviation, toleranceOf(comparison));
  const attachments = attachmentTable(material, comparison);
  const listed = (id: string, title: string, lead: string, entries: Entry[], limit?: number): Content =>
    entries.length > 0 && section(id, title, lead, entryList(material, entries, limit));

  return html`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${partNameOf(comparison)}: ${models.before.source.name} → ${models.after.source.name}</title>
    <style>${STYLE}</style></head><body>
    ${titleBlock(comparison, comparisonVerdict(comparison), standingOf(comparison, questions.length, decisions.length), date)}
    ${summarySection(changes, lines.length - changes.length)}
    <div id="overview">${figures.overviews(pictured.slice(0, CALLOUTS)).map(figurePair)}${legend(figures)}${alignmentNote(matching)}</div>
    ${deviation && section('deviation', 'Deviation', '', deviation)}
    ${listed('changes', 'The changes in detail', 'Close-ups show before on the left and after on the right.', pictured)}
    ${attachments && section('attachments', 'PMI and other attachments', '', attachments)}
    ${listed('questions', 'Open questions', 'Nobody has confirmed these matches. Their IDs are marked “unconfirmed” in an export.', questions)}
    ${listed('decisions', 'Decisions', 'Made in the review, oldest first.', decisions, Infinity)}
    ${section('inputs', 'Appendix A: the files and their matches', '', [inputTable(models), countTable(matching)])}
    ${ids && section('ids', 'Appendix B: persistent IDs', 'Of the entities that the items above speak of.', ids)}
    <footer>Made with Namesake ${version}. Lengths are in mm. A number such as #17 is the entity’s record in its STEP file.</footer>
    </body></html>\n`.source;
}
