/** Each desk is put through the same tests. */
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { approve } from '../../kernel/compare/review/decisions';
import { pack } from '../../kernel/compare/review/packing';
import { fixtureBytes } from '../../kernel/compare/review/testing/plate';
import { setSuppressed } from '../../kernel/history/macro/edit';
import { featuresOf } from '../../kernel/history/macro/features';
import { readSession } from '../../kernel/output/session/file';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import { JOBS } from '../../kernel/worker/jobs';
import { AssemblyDesk } from '../areas/assembly/desk';
import { AssemblyFiles } from '../areas/assembly/files';
import { HistoryDesk } from '../areas/history/desk';
import { HistoryFiles } from '../areas/history/files';
import { Slot } from '../autosave/slot';
import { AutosaveStore } from '../autosave/store';
import { Desk } from '../review/desk';
import { saveSession } from '../review/saving';
import { stampOf } from './stamp';

const SAMPLES = join(__dirname, '../../samples');
let folder: string;
/** What the user will press or choose, and what they were asked. */
let answers: string[];
let asked: string[];
let failures: string[];
const at = (...names: string[]) => join(folder, ...names);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'namesake-document-'));
  [answers, asked, failures] = [[], [], []];
  cpSync(join(SAMPLES, 'assembly'), folder, { recursive: true });
  cpSync(join(SAMPLES, 'k1-angle/before.xml'), at('angle.xml'));
  writeFileSync(at('plate.namesake'), fixtureBytes());
});
afterEach(() => rmSync(folder, { recursive: true, force: true }));

function answer(question: string) {
  asked.push(question);
  return answers.shift();
}
const task = (_stage, work) => work({ signal: new AbortController().signal, onProgress() {} });
const context: never = {
  dialogs: { ask: async ({ message }) => answer(message), saveFile: async ({ title }) => answer(title) },
  autosaveSlot: (name) => new Slot(at('data', name), (cause) => failures.push(cause)),
  loadModel: async (path) => loadModel(await readSource(path), { mesh: false, rendition: false }),
  pool: { run: async (name, input) => JOBS[name](input) },
  emit() {},
  task,
  tasks: { run: task },
  recent: { add() {} },
  samplesFolder: SAMPLES,
};

/** Each starts a desk as the app does. `size` counts what `edit` adds one to. */
async function reviewDesk() {
  const store = new AutosaveStore(at('data'), () => {});
  await store.load();
  const desk = new Desk(store);
  desk.listen({ statusChanged: () => desk.status.autosaveError && failures.push(desk.status.autosaveError) });
  return {
    document: () => desk.document(),
    size: () => desk.review.decisions.size,
    open: async (path) => desk.show(await readSession(path), { path, stamp: stampOf(path) }, async () => {}),
    async recover() {
      const [{ id, sessionPath: path, sessionStamp: stamp }] = store.entries;
      await desk.show(await store.restore(id), { path, stamp, recovers: id }, async () => {});
    },
    edit() {
      const { id } = desk.review.matching.matches.find((match) => match.status === 'auto');
      desk.take({ type: 'do', patch: approve(desk.review, [id], { time: new Date().toISOString() }) });
    },
    undo: () => desk.take({ type: 'undo' }),
    redo: () => desk.take({ type: 'redo' }),
    save: () => saveSession({ ...context, desk }),
  };
}

async function historyDesk() {
  const desk = new HistoryDesk(context);
  const files = new HistoryFiles(context, desk, null);
  await desk.ready;
  const active = () => featuresOf(desk.current.macro).filter(({ suppressed }) => !suppressed);
  return {
    document: () => desk.require(),
    size: () => -active().length,
    open: (path) => files.open(path),
    recover() {},
    edit: () => desk.edit('suppressing', setSuppressed(desk.current.macro, active().at(-1), true)),
    undo: () => desk.undo(),
    redo: () => desk.redo(),
    save: () => files.save(),
  };
}

async function assemblyDesk() {
  const desk = new AssemblyDesk(context);
  const files = new AssemblyFiles(context, desk);
  await desk.inTurn(() => {});
  return {
    document: () => desk.require(),
    size: () => -desk.solved.assembly.constraints.length,
    open: (path) => files.open(path),
    recover: () => files.restore(),
    edit: () => desk.edit('Delete', (assembly) => ({ ...assembly, constraints: assembly.constraints.slice(1) })),
    undo: () => desk.undo(),
    redo: () => desk.redo(),
    save: () => files.save(),
  };
}

describe.each([
  ['plate.namesake', reviewDesk],
  ['angle.xml', historyDesk],
  ['idler.json', assemblyDesk],
])('%s', (name, start) => {
  async function edited() {
    const desk = await start();
    await desk.open(at(name));
    const opened = desk.size();
    await desk.edit();
    return { desk, opened };
  }
  async function sizeIn(path: string) {
    rmSync(at('data'), { recursive: true, force: true });
    const desk = await start();
    await desk.open(path);
    return desk.size();
  }

  test('undo and redo walk the edits, and it is saved exactly at the edit that was saved', async () => {
    const { desk, opened } = await edited();
    const standing = () => [desk.size() - opened, desk.document().unsaved];
    expect(standing()).toEqual([1, true]);
    expect(await desk.save()).toBe(true);
    for (const [action, expected] of [
      ['redo', [1, false]],
      ['undo', [0, true]],
      ['redo', [1, false]],
      ['edit', [2, true]],
      ['undo', [1, false]],
      ['undo', [0, true]],
      ['edit', [1, true]],
      ['redo', [1, true]],
    ] as const) {
      await desk[action]();
      expect([action, standing()]).toEqual([action, expected]);
    }
    await desk.save();
    expect(asked).toEqual([]);
    expect(await sizeIn(at(name))).toBe(opened + 1);
  });

  test('after a crash it comes back unsaved, and saves to its file without a question', async () => {
    const { opened } = await edited();
    const desk = await start();
    await desk.recover();
    expect(desk.document().status).toMatchObject({ path: at(name), unsaved: true });
    await desk.save();
    expect(asked).toEqual([]);
    expect(await sizeIn(at(name))).toBe(opened + 1);
  });

  test.each([false, true])('it asks before it replaces what someone else saved (recovered: %s)', async (crashed) => {
    let { desk, opened } = await edited();
    appendFileSync(at(name), '\n');
    const theirs = readFileSync(at(name));
    if (crashed) {
      desk = await start();
      await desk.recover();
    }
    answers = ['Cancel'];
    expect(await desk.save()).toBe(false);
    expect(asked).toEqual([`${name} has changed since you opened it.`]);
    expect(readFileSync(at(name)).equals(theirs)).toBe(true);

    const destination = at(crashed ? name : `mine-${name}`);
    answers = crashed ? ['Replace'] : ['Save As…', destination];
    await desk.save();
    expect(readFileSync(at(name)).equals(theirs)).toBe(!crashed);
    expect(desk.document().status).toMatchObject({ path: destination, unsaved: false });
    expect(await sizeIn(destination)).toBe(opened + 1);
  });

  test('a failing autosave is reported, and catches up by itself', async () => {
    const { desk, opened } = await edited();
    rmSync(at('data'), { recursive: true });
    writeFileSync(at('data'), 'a file in the way');
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    try {
      await desk.edit();
      expect(failures).not.toEqual([]);
      rmSync(at('data'));
      vi.runOnlyPendingTimers();
    } finally {
      vi.useRealTimers();
    }
    await vi.waitFor(
      async () => {
        if (start === reviewDesk) expect(desk.document().journal.error).toBeNull();
        const later = await start();
        await later.recover();
        expect(later.size()).toBe(opened + 2);
      },
      { timeout: 60_000 },
    );
  });
});

describe('an autosave of the first release', () => {
  function leave(slot: string, value: object) {
    mkdirSync(at('data'));
    writeFileSync(at('data', slot), pack(value));
  }

  test('brings a macro back', async () => {
    const { name, path, sha256, bytes: original } = await readSource(at('angle.xml'));
    const edited = readFileSync(join(SAMPLES, 'k1-angle/after.xml'));
    leave('history', { name, path, sha256, original, edited, companions: {}, originalCompanions: {} });
    await (await historyDesk()).save();
    expect(asked).toEqual([]);
    expect(readFileSync(path).equals(edited)).toBe(true);
  });

  test('brings an assembly back, and asks before saving, as it cannot tell who wrote the file last', async () => {
    const path = at('idler.json');
    leave('assembly', { name: 'idler', path, text: readFileSync(path, 'utf8') });
    const desk = await assemblyDesk();
    await desk.recover();
    answers = ['Replace'];
    expect(await desk.save()).toBe(true);
    expect(asked).toEqual(['idler.json has changed since you opened it.']);
  });
});
