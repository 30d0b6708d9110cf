import { Worker } from 'node:worker_threads';
import { afterEach, beforeEach, expect, type MockInstance, test, vi } from 'vitest';
import { CancelledError, InputError } from '../base/errors';
import { sourceOfBytes } from '../files/input';
import { bytesOf, PIN } from '../step/testing/files';
import { WorkerPool } from './pool';

const options = { mesh: true, rendition: false };
const job = (text = PIN) => ({ source: sourceOfBytes('pin.step', bytesOf(text)), options });
let pool: WorkerPool;
let posted: MockInstance;

beforeEach(() => {
  pool = new WorkerPool({ size: 1 });
  posted = vi.spyOn(Worker.prototype, 'postMessage');
});
afterEach(async () => {
  vi.restoreAllMocks();
  await pool.close();
});

const facesLoaded = async () => (await pool.run('loadModel', job())).brep.faces.length;
const workersUsed = () => new Set(posted.mock.contexts).size;

test('a bad file fails its job with an InputError, and the worker lives on', async () => {
  const error = await pool.run('loadModel', job(PIN.slice(0, 400))).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^pin.step: the file is cut short/);
  expect(await facesLoaded()).toBe(3);
  expect(workersUsed()).toBe(1);
});

test('a worker killed mid-job fails that job alone, and says so', async () => {
  const killed = pool.run('loadModel', job());
  const queued = facesLoaded();
  void posted.mock.contexts[0].terminate();
  await expect(killed).rejects.toThrow('The geometry worker stopped before it had finished: it was ended.');
  expect(await queued).toBe(3);
  expect(workersUsed()).toBe(2);
});

test('a job deep in the kernel can be cancelled, and so can one that waits', async () => {
  const [running, waiting] = [new AbortController(), new AbortController()];
  const inKernel = PIN.replace("#133=PLANE('',#134);", "#133=OFFSET_SURFACE('',#141,5.,.F.);#141=PLANE('',#20);");
  const onProgress = ({ stage }) => stage.startsWith('Healing') && running.abort();
  const first = pool.run('loadModel', job(inKernel), { signal: running.signal, onProgress });
  const second = pool.run('loadModel', job(), { signal: waiting.signal });
  waiting.abort();
  await expect(second).rejects.toBeInstanceOf(CancelledError);
  await expect(first).rejects.toBeInstanceOf(CancelledError);
  expect(await facesLoaded()).toBe(3);
  expect(workersUsed()).toBe(2);
});

test('after an unforeseen failure the worker is replaced', async () => {
  await expect(pool.run('loadModel', { source: null, options })).rejects.toThrow(/null/);
  expect(await facesLoaded()).toBe(3);
  expect(workersUsed()).toBe(2);
});

test('closing cancels what runs and what waits', async () => {
  const results = Promise.allSettled([facesLoaded(), facesLoaded()]);
  await pool.close();
  expect((await results).map((result) => result.reason?.name)).toEqual(['CancelledError', 'CancelledError']);
  await expect(facesLoaded()).rejects.toBeInstanceOf(CancelledError);
});

test('an idle worker that holds much memory is ended, unless jobs have an affinity to it', async () => {
  const ended = [];
  const launch = ({ replied }) => ({
    send: ({ input }) => setImmediate(() => replied({ type: 'done', output: null, heapBytes: 0, processBytes: input })),
    keepAlive() {},
    end: async () => ended.push(true),
  });
  const pool = new WorkerPool({ size: 1, launch, idleBytes: 100 });
  const holding = (bytes, options?) => pool.run('formatOf', bytes, options).then(() => ended.length);
  expect([await holding(100), await holding(101), await holding(101, { affinity: 'kept' })]).toEqual([0, 1, 1]);
});
