import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';
import { rotation } from '../base/transform';
import { boreOf, facesAt, modelOf, plateRevisions } from '../compare/ids/testing/revisions';
import { reject } from '../compare/review/decisions';
import { takeStep } from '../compare/review/history';
import { shapeBuilders } from '../occt/testing/shapes';
import { readSession, writeSession } from '../output/session/file';
import { stampNames } from '../step/stamp';

const folder = mkdtempSync(join(tmpdir(), 'namesake compare ü-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name), 'utf8');

function compare(line) {
  const env = { ...process.env, DISPLAY: '' };
  const words = [runtimeFile('cli.cjs'), 'compare', ...line.split(' ')];
  return spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8', env });
}

const raw = await plateRevisions();
for (const [name, bytes] of Object.entries(raw)) writeFileSync(at(`${name}.step`), bytes);

test('without an output it prints a summary', () => {
  const { status, stdout, stderr } = compare('b.step c.step --strict');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^b\.step → c\.step\n/);
  expect(stdout).toMatch(/^faces +9 +2 +0 +0 +0 +1 +0$/m);
  expect(stdout).toMatch(/^Changes\n( {2}.*\n)* {2}.*added/m);
  expect(stdout).toContain('No open questions.');
});

test('writes every output, and exports a session with its decisions', async () => {
  const flags = '--json m.json --csv m.csv --html r.html --step b.stpZ --step-before a-ids.step --session s.namesake';
  expect(compare(`a.step b.step ${flags}`)).toMatchObject({ status: 0, stdout: '' });
  const report = JSON.parse(read('m.json'));
  expect(report).toMatchObject({ format: 'namesake-match', version: 1 });
  const files = { before: readFileSync(at('a-ids.step')), after: gunzipSync(readFileSync(at('b.stpZ'))) };
  for (const [side, bytes] of Object.entries(files)) {
    const { faces, edges, vertices } = (await modelOf(bytes)).brep;
    const written = [...faces, ...edges, ...vertices].map(({ stepId, name }) => `${stepId} ${name.split(' ')[0]}`);
    const listed = report.matches.flatMap((match) => match[side].map(({ stepId, id }) => `${stepId} ${id}`));
    expect(listed.sort()).toEqual(written.sort());
  }
  expect(read('m.csv')).toContain(',face,split,');
  expect(read('r.html')).toContain(report.inputs.after.sha256);

  const review = await readSession(at('s.namesake'));
  const split = review.matching.matches.find(({ kind, relation }) => kind === 'face' && relation === 'split');
  const signature = { time: '2031-01-01T00:00:00.000Z', note: 'New faces' };
  await writeSession(at('s.namesake'), takeStep(review, { type: 'do', patch: reject(review, [split.id], signature) }));
  const rerun = compare('a.step b.step --session s.namesake');
  expect([rerun.status, rerun.stderr]).toEqual([2, expect.stringMatching(/it holds \d decisions/)]);
  expect(compare('s.namesake --step b.step').stderr).toContain('it is an input');
  const decided = JSON.parse(compare('s.namesake --json -').stdout).matches.filter((match) => match.decision);
  expect(new Set(decided.map(({ relation }) => relation))).toEqual(new Set(['added', 'deleted']));
  expect(decided[0].decision).toEqual({ action: 'rejected', ...signature });
});

test('an open question is told, and fails only --strict', async () => {
  const [a, b] = [(await modelOf(raw.a)).brep, (await modelOf(raw.b)).brep];
  writeFileSync(at('a-seat.step'), stampNames(raw.a, new Map([[boreOf(a, 2).stepId, 'SEAT']])));
  writeFileSync(at('b-seat.step'), stampNames(raw.b, new Map([[facesAt(b, 7)[0].stepId, 'SEAT']])));
  expect(compare('a-seat.step b-seat.step')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\d open question/),
  });
  const strict = compare('a-seat.step b-seat.step --strict --step seat.step');
  expect([strict.status, strict.stderr]).toEqual([1, expect.stringMatching(/warning: \d open question/)]);
  expect(existsSync(at('seat.step'))).toBe(true);
});

test('--no-align compares the models where they stand', async () => {
  const s = await shapeBuilders();
  const part = s.cut(s.box([0, 0, 0], [30, 20, 10]), s.cylinder([7, 6, 4], 2, 9));
  writeFileSync(at('flat.step'), s.stepBytes(part));
  writeFileSync(at('turned.step'), s.stepBytes(s.transformed(part, rotation([1, 2, 3], 1, [90, 0, 0]))));
  const [aligned, standing] = ['', ' --no-align'].map((flag) =>
    JSON.parse(compare(`flat.step turned.step --json -${flag}`).stdout),
  );
  expect([aligned.alignment.length, standing.alignment]).toEqual([16, null]);
  expect(aligned.matches.every(({ relation }) => relation === 'same')).toBe(true);
  expect(standing.matches.some(({ relation }) => relation === 'same')).toBe(false);
});

test.each([
  ['a.step missing.step --json x.json', 'missing.step: there is no such file'],
  ['a.step b.step --json x.json --step ./a.step', 'inputs are never overwritten'],
  ['a.step b.step --json x.json --csv x.json', 'given for two outputs'],
  ['a.step b.step --json - --csv -', 'Only one output'],
  ['a.step --json x.json', 'Give two models'],
  ['a.step b.step --jsno x.json', 'unknown option'],
])('compare %s exits with 2 and one line', (line, cause) => {
  const { status, stdout, stderr } = compare(line);
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(cause)]]);
  expect(existsSync(at('x.json'))).toBe(false);
  expect(read('a.step')).toBe(Buffer.from(raw.a).toString());
});
