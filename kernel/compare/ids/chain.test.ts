/** Whole chains on real STEP text and the real matcher. */

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderExports } from '../../output/export/render';
import { stampNames } from '../../step/stamp';
import { compareBreps } from '../compare';
import { brepsOf, openQuestions } from '../review/comparison';
import { approve, override, reject } from '../review/decisions';
import { startReview, takeStep } from '../review/history';
import { ancestorsOf, parseIdentity } from './format';
import { stampedAfter } from './next';
import { boreOf, facesAt, modelOf, plateRevisions } from './testing/revisions';

const raw = await plateRevisions();
const text = (bytes) => Buffer.from(bytes).toString('latin1');
const everyEntity = ({ brep }) => [...brep.faces, ...brep.edges, ...brep.vertices];
const idsOf = (model) => everyEntity(model).map(({ name }) => parseIdentity(name).id);
const reviewOf = (before, after) => startReview({ before, after }, compareBreps(brepsOf({ before, after })));
const matchOf = (review, side, face) =>
  review.matching.matches.find(
    (m) => m.kind === 'face' && m[side].includes(review.models[side].brep.faces.indexOf(face)),
  );

async function exportOf(review) {
  const [before, after] = renderExports(review, [
    { kind: 'stepBefore', path: '' },
    { kind: 'step', path: '' },
  ]);
  return { before: await modelOf(before.data), after: await modelOf(after.data) };
}

async function named(bytes, pick) {
  const names = pick((await modelOf(bytes)).brep).map(([entity, name]) => [entity.stepId, name]);
  return modelOf(stampNames(bytes, new Map(names)));
}

test('IDs last from A to D, and D alone leads back to A', async () => {
  const { before: a, after: b } = await exportOf(
    reviewOf(await named(raw.a, (brep) => [[boreOf(brep, 3), 'INLET']]), await modelOf(raw.b)),
  );
  const { before: sameB, after: c } = await exportOf(reviewOf(b, await modelOf(raw.c)));
  const { after: d } = await exportOf(reviewOf(c, await modelOf(raw.d)));
  expect(text(sameB.source.bytes)).toBe(text(b.source.bytes));
  expect(boreOf(d.brep, 4).name).toBe('INLET');
  expect(facesAt(d.brep, 0)[0].name).toBe(facesAt(a.brep, 0)[0].name);

  const top = parseIdentity(facesAt(d.brep, 10)[0].name);
  expect(top.parents).toEqual(
    facesAt(b.brep, 10)
      .map(({ name }) => parseIdentity(name).id)
      .sort(),
  );
  expect(top.earlier).toEqual([facesAt(a.brep, 10)[0].name]);
  const retired = idsOf(a).filter((id) => !idsOf(b).includes(id));
  expect(retired).toContain(boreOf(a.brep, 2).name);
  expect([...idsOf(c), ...idsOf(d)].filter((id) => retired.includes(id))).toEqual([]);
  for (const model of [a, b, c, d]) expect(new Set(idsOf(model)).size).toBe(everyEntity(model).length);
});

test('Next revision gives the IDs that a chain of files gives', async () => {
  const first = reviewOf(await modelOf(raw.a), await modelOf(raw.b));
  const c = await modelOf(raw.c);
  const direct = await exportOf(reviewOf(stampedAfter(first.models, first.matching), c));
  const byFile = await exportOf(reviewOf((await exportOf(first)).after, c));
  expect(text(direct.before.source.bytes)).toBe(text(byFile.before.source.bytes));
  expect(text(direct.after.source.bytes)).toBe(text(byFile.after.source.bytes));
});

test('any name survives, and nothing but names changes', async () => {
  const name = `O'Brien \\ "入口" ü 🔩`;
  const windows = Buffer.from(
    `\uFEFF${text(raw.b).replace('DATA;', "DATA; /* it's kept */").replaceAll('\n', '\r\n')}`,
  );
  const before = await named(raw.a, (brep) => [[boreOf(brep, 3), name]]);
  const { after } = await exportOf(reviewOf(before, await modelOf(windows)));
  expect(boreOf(after.brep, 4).name).toBe(name);
  const written = text(after.source.bytes);
  expect(written).toContain(String.raw`'O''Brien \\ "\X2\516553E3\X0\"`);
  expect(written.replace(/(ADVANCED_FACE|EDGE_CURVE|VERTEX_POINT)\('(?:[^']|'')*'/g, "$1(''")).toBe(text(windows));
  const { after: clean } = await exportOf(reviewOf(before, await modelOf(raw.b)));
  expect(idsOf(after)).toEqual(idsOf(clean));
});

test('a UUID is evidence, and its record survives', async () => {
  const withUuid = async (bytes, radius) => {
    const { stepId } = boreOf((await modelOf(bytes)).brep, radius);
    const record = `#9000=V5_UUID_ATTRIBUTE('0b7c1f0e-5a52-5c1e-9d6b-3f1c2a7e8d90',UUID_SET_ITEM((#${stepId})));`;
    return { record, model: await modelOf(Buffer.from(text(bytes).replace(/ENDSEC;\s*END-ISO/, `${record}\n$&`))) };
  };
  const [a, c] = [await withUuid(raw.a, 2), await withUuid(raw.c, 1.5)];
  const review = reviewOf(a.model, c.model);
  const match = matchOf(review, 'before', boreOf(a.model.brep, 2));
  expect(match).toBe(matchOf(review, 'after', boreOf(c.model.brep, 1.5)));
  expect(match.reasons.join()).toContain('UUID');
  expect(text((await exportOf(review)).after.source.bytes)).toContain(c.record);
});

test('an ID on a plainly different face awaits review, and again after an export, until it is decided', async () => {
  const a = await named(raw.a, (brep) => [[boreOf(brep, 2), 'SEAT']]);
  const b = await named(raw.b, (brep) => [[facesAt(brep, 7)[0], 'SEAT']]);
  const review = reviewOf(a, b);
  expect(matchOf(review, 'before', boreOf(a.brep, 2)).status).toBe('review');
  const { before, after } = await exportOf(review);
  expect(facesAt(after.brep, 7)[0].name).toContain('SEAT');
  expect(matchOf(reviewOf(before, after), 'before', boreOf(before.brep, 2)).status).toBe('review');
});

test('a doubtful match does not come back as certain', async () => {
  const review = reviewOf(await modelOf(raw.a), await modelOf(raw.b));
  const doubted = matchOf(review, 'before', boreOf(review.models.before.brep, 3));
  const matches = review.matching.matches.map((match) => (match === doubted ? { ...match, status: 'review' } : match));
  const { before, after } = await exportOf({ ...review, matching: { ...review.matching, matches } });
  const again = reviewOf(before, after);
  const asked = matchOf(again, 'after', boreOf(after.brep, 4));
  expect(asked).toMatchObject({ relation: 'modified', status: 'review' });
  const settled = await exportOf(takeStep(again, { type: 'do', patch: approve(again, [asked.id], { time: '' }) }));
  expect(boreOf(after.brep, 4).name).toBe(`${boreOf(settled.after.brep, 4).name} [unconfirmed]`);
});

test('decisions govern the export, and comparing the exports does not silently undo them', async () => {
  const [a, c] = [await modelOf(raw.a), await modelOf(raw.c)];
  const [small, drilled] = [a.brep.faces.indexOf(boreOf(a.brep, 2)), c.brep.faces.indexOf(boreOf(c.brep, 1.5))];
  let review = reviewOf(a, c);
  const decide = (patch) => takeStep(review, { type: 'do', patch });
  review = decide(override(review, { kind: 'face', before: [small], after: [drilled] }, { time: '' }));
  review = decide(reject(review, [matchOf(review, 'before', boreOf(a.brep, 3)).id], { time: '' }));
  const { before, after } = await exportOf(review);
  expect(boreOf(after.brep, 1.5).name).toBe(boreOf(before.brep, 2).name);
  expect(idsOf(before)).not.toContain(boreOf(after.brep, 4).name);

  const again = reviewOf(before, after);
  expect(matchOf(again, 'before', boreOf(before.brep, 2)).after).toEqual([drilled]);
  const rejected = matchOf(again, 'before', boreOf(before.brep, 3));
  expect(rejected.relation === 'deleted' || rejected.status === 'review').toBe(true);
});

test('exports of version 1 are read, and minted, as they always were', async () => {
  const fixture = (name) => modelOf(readFileSync(join(import.meta.dirname, 'fixtures', name)));
  const [a, d] = [await fixture('version-1-a.step'), await fixture('version-1-d.step')];
  const top = parseIdentity(facesAt(d.brep, 10)[0].name);
  expect(ancestorsOf(top)).toEqual(['F319-1T6BRQZ', 'F612-1T6BRQZ', 'F213-1DVA42C']);
  const again = reviewOf(a, d);
  expect(matchOf(again, 'after', facesAt(d.brep, 0)[0])).toMatchObject({ origin: 'id', status: 'auto' });
  expect(matchOf(again, 'after', boreOf(d.brep, 4))).toMatchObject({ origin: 'id', status: 'review' });

  const blanked = everyEntity(a)
    .filter(({ name }) => /^[FEV]\d+-1\w+$/.test(name))
    .map(({ stepId }) => [stepId, '']);
  const original = await modelOf(stampNames(a.source.bytes, new Map(blanked)));
  expect(idsOf((await exportOf(reviewOf(original, original))).before)).toEqual(idsOf(a));
});

test('two doubts about IDs are two questions, whichever model is the before one', async () => {
  const [a, d] = await Promise.all(
    ['a', 'd'].map((name) => modelOf(readFileSync(join(import.meta.dirname, 'fixtures', `version-1-${name}.step`)))),
  );
  for (const review of [reviewOf(a, d), reviewOf(d, a)]) expect(openQuestions(review.matching)).toHaveLength(2);
});
