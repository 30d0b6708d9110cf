import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { summariseChanges } from '../../../compare/changes/summary';
import { compareBreps } from '../../../compare/compare';
import { assignIds } from '../../../compare/ids/assign';
import { boreOf, modelOf, plateRevisions } from '../../../compare/ids/testing/revisions';
import { NO_CHOICES } from '../../../compare/review/choices';
import { brepsOf } from '../../../compare/review/comparison';
import { editedSummary } from '../../../compare/review/edited-summary';
import { withDeviation } from '../verdict';
import { reportHtml } from './page';
import { TONES } from './palette';

const HOSTILE = `<img src=x onerror="alert('1')">&`;
const ESCAPED = '&lt;img src=x onerror=&quot;alert(&#39;1&#39;)&quot;&gt;&amp;';

const raw = await plateRevisions();
const models = { before: await modelOf(raw.a, `A${HOSTILE}.step`, true), after: await modelOf(raw.b, 'B.step', true) };
boreOf(models.before.brep, 3).name = `bore${HOSTILE}`;
models.after.warnings.push(`warning${HOSTILE}`);
const matching = compareBreps(brepsOf(models));
for (const match of matching.matches) match.status = 'auto';
const find = (kind, relation) => matching.matches.find((match) => match.kind === kind && match.relation === relation);
Object.assign(find('edge', 'modified'), { status: 'review', confidence: 0.61, reasons: [`reason${HOSTILE}`] });
const decided = Object.assign(find('face', 'split'), { status: 'approved' });
const decision = { matchId: decided.id, action: 'approved', time: '2031-02-03T04:05:06.789Z', note: `note${HOSTILE}` };
const computed = editedSummary(summariseChanges(brepsOf(models), matching), []);
const holes = computed.find(({ text }) => text.includes('Ø6 → Ø8'));
const other = computed.find((line) => line !== holes);
const lineEdits = [
  { ...holes.edit, text: 'Ø6 → Ø8 for M8' },
  { ...other.edit, struck: true },
  { key: 'own', original: null, text: `line${HOSTILE}`, struck: false },
];
const choices = {
  ...NO_CHOICES,
  reviewer: `reviewer${HOSTILE}`,
  partName: `part${HOSTILE}`,
  lineEdits,
  faceSets: [{ name: `set${HOSTILE}`, before: decided.before, after: [] }],
};
const comparison = { models, matching, choices, decisions: new Map([[decided.id, decision]]) };
const identities = assignIds(brepsOf(models), matching);
const page = reportHtml(withDeviation(comparison, { map: true }), identities, new Date(0));
const section = (id) => page.split(`<section id="${id}">`)[1].split('</section>')[0];

test('holds the changes, the questions, the decisions and the hashes', () => {
  expect(section('changes')).toContain('Ø6 → Ø8');
  expect(section('questions')).toMatch(/1 edge modified.*61% (confidence|likely).*<path class="edge"/s);
  expect(section('decisions')).toMatch(/Approved.*2031-02-03 04:05:06 UTC.*note&lt;.*split 1 → 2/s);
  for (const bytes of [raw.a, raw.b])
    expect(section('inputs')).toContain(createHash('sha256').update(bytes).digest('hex'));
  expect(page).toContain('>1 open question<');
});

test("follows the reviewer's edits, and says that they are edits", () => {
  expect(page.toLowerCase()).not.toContain(other.text.toLowerCase());
  expect(section('summary')).toMatch(/Ø6 → Ø8.*line&lt;.*added by the reviewer.*struck 1 line/s);
  expect(section('summary')).toMatch(/for M8<.{20,40}>reworded by/);
});

test('leads with the title block and the verdict, and maps the deviation', () => {
  expect(page.split('</header>')[0]).toMatch(
    /<h1.*part&lt;.*reviewer&lt;.*1970-01-01 00:00 UTC.*B\.step.*Different: deviates/s,
  );
  expect(section('deviation')).toMatch(/<img.*<text[^>]*>M<\/text>.*less material/s);
});

test('says what becomes of each attachment', () => {
  expect(section('attachments')).toMatch(/1 set \(missing\).*set&lt;.*can be carried.*plane \+Z/s);
});

test('keeps the IDs to the appendix', () => {
  const { id } = identities.before.face[decided.before[0]];
  expect(section('ids')).toContain(id);
  expect(page.split('<section id="ids">')[0]).not.toContain(id);
});

test("has the workbench's colours", () => {
  const tokens = readFileSync(join(__dirname, '../../../../renderer/theme/tokens.css'), 'utf8');
  for (const [tone, { colour }] of Object.entries(TONES)) {
    const token = { same: 'model', pointed: 'selected' }[tone] ?? tone;
    expect(tokens.match(`--${token}: #(\\w+)`)[1], tone).toBe(Buffer.from(colour).toString('hex'));
  }
});

test('shows both revisions, from two sides, with numbers', () => {
  const head = page.slice(page.indexOf('id="overview"')).split('<section')[0];
  const pictures = [...head.matchAll(/src="data:image\/png;base64,([^"]+)"/g)].map(([, data]) => data);
  expect(new Set(pictures).size).toBe(4);
  expect(head).toMatch(/<text[^>]*>1<\/text>/);
});

test('text from files and users stays text', () => {
  for (const source of ['A', 'bore', 'warning', 'reason', 'note', 'line', 'reviewer', 'part', 'set'])
    expect(page).toContain(source + ESCAPED);
  expect(page).not.toContain('<img src=x');
});

test('needs nothing else', () => {
  const targets = [...page.matchAll(/\b(?:src|href)="(.{0,5})/g)].map(([, start]) => start);
  expect(targets.filter((start) => start !== 'data:' && !start.startsWith('#'))).toEqual([]);
  expect(page).not.toMatch(/<script|<link|url\(|@import/);
});
