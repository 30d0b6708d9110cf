import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { SIDES } from '../../base/pair';
import { summariseChanges } from '../../compare/changes/summary';
import { NO_CHOICES } from '../../compare/review/choices';
import { brepsOf } from '../../compare/review/comparison';
import { takeStep } from '../../compare/review/history';
import { pack, unpack } from '../../compare/review/packing';
import { expectEachEntityOnce, fixtureBytes, holeAt, matchHolding } from '../../compare/review/testing/plate';
import { joinSections, openSections } from './container';
import { decodeSession, encodeSession } from './format';

const decode = (bytes) => decodeSession('plate.namesake', bytes);

/** Resolves to the review, or to null when it is refused as it should be. */
const decodeOrRefuse = (bytes) =>
  decode(bytes).catch((error) => {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^plate\.namesake: /);
    return null;
  });

test('a session of format version 1 opens whole', async () => {
  const review = await decode(fixtureBytes());
  for (const side of SIDES) {
    const { bytes, sha256 } = review.models[side].source;
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(sha256);
  }
  expect(review.models.before.brep.bodies[0].volume).toBeCloseTo(60 * 40 * 8 - 2 * Math.PI * 9 * 8, 0);
  expect(review.models.after.brep.faces).toHaveLength(12);
  const hole = matchHolding(review, 'before', holeAt(review, 'before', 15));
  expect(hole).toMatchObject({ status: 'approved', after: [holeAt(review, 'after', 15)] });
  expect([...review.decisions.values()]).toEqual([
    { matchId: hole.id, action: 'approved', time: '2026-01-02T03:04:05.000Z', note: 'Ø8 per drawing 図面' },
  ]);
  const redone = takeStep(review, { type: 'redo' });
  expect(matchHolding(redone, 'before', holeAt(review, 'before', 45)).relation).toBe('deleted');
  expect(takeStep(review, { type: 'undo' }).decisions.size).toBe(0);
});

test('a session of format version 1 has no choices, and one of version 2 opens with all of its own', async () => {
  expect((await decode(fixtureBytes())).choices).toEqual(NO_CHOICES);
  const review = await decode(fixtureBytes(2));
  expect(review.choices).toEqual({
    tolerance: 0.05,
    threshold: 0.95,
    reviewer: 'Prüfung 検図',
    partName: 'Plate 4711',
    lineEdits: [
      { key: 'holes', original: '2 holes Ø6 → Ø8', text: 'Holes opened for M8', struck: false },
      { key: 'slot', original: 'slot added', text: null, struck: true },
      { key: 'own', original: null, text: 'Material unchanged', struck: false },
    ],
    faceSets: [{ name: 'FIXED', before: [holeAt(review, 'before', 15)], after: [] }],
    attachments: {
      before: [
        { key: '#1', action: 'drop', time: '2026-01-02T03:04:05.000Z' },
        {
          key: '#2',
          action: 'repoint',
          faces: [holeAt(review, 'after', 45)],
          edges: [],
          time: '2026-01-02T03:04:05.000Z',
        },
      ],
      after: [],
    },
  });
  expect(review.undo.reduce((now) => takeStep(now, { type: 'undo' }), review).choices).toEqual(NO_CHOICES);
});

test.each(['/home/someone/project x/', 'C:\\Users\\someone\\'])(
  'a session does not tell of the folder %s',
  async (folder) => {
    const review = await decode(fixtureBytes());
    const { after } = review.models;
    const located = {
      ...after,
      source: { ...after.source, path: `${folder}b.step` },
      warnings: [`${folder}c.step is missing`],
    };
    const whole = { ...review, models: { ...review.models, after: located } };
    const passedOn = await decode(await encodeSession(whole));
    expect(Buffer.from(pack(passedOn)).includes('someone')).toBe(false);
    expect(passedOn.models.after.warnings).toEqual(['c.step is missing']);
    expect((await decode(await encodeSession(whole, { keepFolders: true }))).models.after).toEqual(located);
  },
);

test('saving again changes nothing, and keeps fields that a later release added', async () => {
  const review = await decode(fixtureBytes());
  const later = { ...review, matching: { ...review.matching, added: 'later' } };
  expect(await decode(await encodeSession(later, { keepFolders: true }))).toEqual(later);
});

test('each kind of wrong file is named', async () => {
  const text = fixtureBytes().toString('latin1');
  const refusal = (changed) => expect(decode(Buffer.from(changed, 'latin1'))).rejects;
  await refusal('').toThrow(/it is empty/);
  await refusal('ISO-10303-21;').toThrow(/does not begin as a session/);
  await refusal(text.slice(0, -1)).toThrow(/cut short/);
  await refusal(text.replaceAll('\n', '\r\n')).toThrow(/copied as text/);
  await refusal(text.replace('session 1', 'session 3')).toThrow(/version 3, which needs a newer Namesake/);
});

test('changed, lost or inserted bytes are refused, or change nothing', async () => {
  const good = fixtureBytes();
  const whole = pack(await decode(good));
  const place = fc.oneof(fc.nat(500), fc.nat(good.length - 1));
  await fc.assert(
    fc.asyncProperty(place, fc.nat(3), fc.uint8Array({ maxLength: 3 }), async (at, lost, inserted) => {
      const review = await decodeOrRefuse(Buffer.concat([good.subarray(0, at), inserted, good.subarray(at + lost)]));
      if (review) expect(Buffer.compare(pack(review), whole)).toBe(0);
    }),
    { seed: 1, numRuns: 200 },
  );
});

/** Walks down by `path` and puts `value` there. */
function tamper(node, [turn, ...path], value) {
  const keys = Object.keys(node);
  const key = keys[turn % keys.length];
  const child = node[key];
  if (path.length > 0 && child && typeof child === 'object' && Object.keys(child).length > 0)
    tamper(child, path, value);
  else node[key] = value;
}

test.each(['normals', 'points', 'faces'])('a model with an edge that has lost its %s is refused', async (field) => {
  const review = await decode(fixtureBytes());
  const brep = structuredClone(review.models.before.brep);
  brep.edges[0][field] = [];
  const models = { ...review.models, before: { ...review.models.before, brep } };
  await expect(decode(await encodeSession({ ...review, models }))).rejects.toThrow('entities that it lacks');
});

test('wrong contents behind right checksums are refused, or give a review that holds together', async () => {
  const read = openSections('', fixtureBytes());
  const sections = new Map();
  for (const { name } of JSON.parse(fixtureBytes().toString('latin1').split('\n')[1]).sections)
    sections.set(name, await read(name));
  const section = fc.constantFrom('review', 'review', 'matching', 'before/brep', 'after/mesh', 'after/model');
  const value = fc.oneof(fc.nat(30), fc.constantFrom(-1, 1e9, 0.5, '', null, undefined, true, [], [0], [99], {}));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(section, fc.array(fc.nat(), { minLength: 3, maxLength: 7 }), value, async (name, path, wrong) => {
      const content = unpack(sections.get(name).slice());
      tamper(content, path, wrong);
      const review = await decodeOrRefuse(await joinSections(new Map([...sections, [name, pack(content)]])));
      outcomes.add(review === null);
      if (!review) return;
      for (const moved of [review, takeStep(review, { type: 'undo' }), takeStep(review, { type: 'redo' })])
        expectEachEntityOnce(moved);
      summariseChanges(brepsOf(review.models), review.matching);
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(outcomes.size).toBe(2);
});
