import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { approve } from '../../kernel/compare/review/decisions';
import { fixtureBytes, plateReview, stateOf } from '../../kernel/compare/review/testing/plate';
import { BASE_FILE, JOURNAL_FILE } from '../autosave/entry';
import { appendRecord, recordsOf } from '../autosave/journal';
import { AutosaveStore } from '../autosave/store';
import { Desk } from './desk';

let folder: string;
let root: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'namesake-autosave-'));
  root = join(folder, 'autosave');
});
afterEach(() => rmSync(folder, { recursive: true, force: true }));

async function restart() {
  const store = new AutosaveStore(root, () => {});
  await store.load();
  return store;
}

async function openDesk() {
  const desk = new Desk(await restart());
  await desk.show(await plateReview(), {}, async () => {});
  return desk;
}

function approveOne(desk: Desk) {
  const { id } = desk.review.matching.matches.find((match) => match.status === 'auto');
  desk.take({ type: 'do', patch: approve(desk.review, [id], { time: new Date().toISOString() }) });
}

test('a journal cut at any byte gives its whole records, and the next append mends it', () => {
  const path = join(folder, 'journal');
  const texts = ['first', '', 'the third'];
  const ends = [0];
  for (const text of texts) ends.push(appendRecord(path, ends.at(-1), Buffer.from(text)));
  const whole = readFileSync(path);
  for (let cut = 0; cut <= whole.length; cut++)
    expect(recordsOf(whole.subarray(0, cut)).map(String)).toEqual(texts.filter((_, index) => ends[index + 1] <= cut));
  writeFileSync(path, whole.subarray(0, -2));
  appendRecord(path, ends[2], Buffer.from('x'));
  expect(recordsOf(readFileSync(path)).map(String)).toEqual(['first', '', 'x']);
});

test('every step is on disk the moment it is taken, undo history included', async () => {
  const desk = await openDesk();
  approveOne(desk);
  approveOne(desk);
  desk.take({ type: 'undo' });
  const store = await restart();
  expect(store.entries).toMatchObject([{ crashed: true, unsaved: true, decisions: 1 }]);
  const restored = await store.restore(store.entries[0].id);
  expect(stateOf(restored)).toEqual(stateOf(desk.review));
  expect([restored.undo, restored.redo]).toEqual([desk.review.undo, desk.review.redo]);
});

test('a restored review takes the place of the one it came from, and is still unsaved', async () => {
  approveOne(await openDesk());
  const store = await restart();
  const [{ id }] = store.entries;
  const desk = new Desk(store);
  await desk.show(await store.restore(id), { recovers: id }, async () => {});
  await desk.close();
  expect((await restart()).entries).toMatchObject([{ crashed: false, unsaved: true, decisions: 1 }]);
  expect(readdirSync(root)).not.toContain(id);
});

test('a review without decisions leaves nothing behind, and a saved one leaves one copy', async () => {
  await (await openDesk()).close();
  expect(readdirSync(root)).toEqual([]);
  const sessionPath = join(folder, 'plate.namesake');
  for (const _ of [1, 2]) {
    const desk = await openDesk();
    approveOne(desk);
    await desk.save(desk.reviewId, sessionPath);
    expect(desk.status.unsaved).toBe(false);
    desk.take({ type: 'undo' });
    expect(desk.status.unsaved).toBe(true);
    desk.take({ type: 'redo' });
    await desk.close();
  }
  expect((await restart()).entries).toMatchObject([{ unsaved: false, sessionPath }]);
});

test('what cannot be read is left alone, unless it never had a journal', async () => {
  for (const name of ['later', 'damaged', 'unborn']) mkdirSync(join(root, name), { recursive: true });
  writeFileSync(join(root, 'later', 'journal-2'), 'of a later release');
  writeFileSync(join(root, 'damaged', JOURNAL_FILE), 'its first record is damaged');
  expect((await restart()).entries).toEqual([]);
  expect(readdirSync(root)).toEqual(['damaged', 'later']);
});

test('a journal of the first release is recovered, with its undo history', async () => {
  mkdirSync(join(root, 'old'), { recursive: true });
  writeFileSync(join(root, 'old', BASE_FILE), fixtureBytes());
  writeFileSync(join(root, 'old', JOURNAL_FILE), readFileSync(join(__dirname, '../autosave/fixtures/journal-1')));
  const store = await restart();
  expect(store.entries).toMatchObject([{ id: 'old', crashed: true, unsaved: true, decisions: 3 }]);
  const desk = new Desk(store);
  await desk.show(await store.restore('old'), { recovers: 'old' }, async () => {});
  const notes = () => [...desk.review.decisions.values()].map(({ note }) => note).slice(1);
  expect(notes()).toEqual(['one', 'two']);
  desk.take({ type: 'redo' });
  expect(notes()).toEqual(['one', 'two', 'undone']);
});
