import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { plateReview, stateOf } from '../../kernel/compare/review/testing/plate';
import { DamagedSessionError } from '../../kernel/output/session/container';
import { writeSession } from '../../kernel/output/session/file';
import { WorkerPool } from '../../kernel/worker/pool';
import { readSessionAside } from './session-reading';

const folder = mkdtempSync(join(tmpdir(), 'namesake-aside-'));
const path = join(folder, 'large.namesake');
const pool = new WorkerPool({ size: 1 });
afterAll(async () => {
  await pool.close();
  rmSync(folder, { recursive: true });
});
const read = () => readSessionAside(pool, path, { signal: new AbortController().signal, onProgress() {} });

/** Random bytes do not compress, so they make it large enough for a worker. */
async function largeReview() {
  const review = await plateReview();
  review.models.after.source.bytes = randomBytes(2 ** 21);
  return review;
}

test('a large session opens as it was saved', async () => {
  const review = await largeReview();
  await writeSession(path, review);
  const opened = await read();
  expect(JSON.stringify(stateOf(opened))).toBe(JSON.stringify(stateOf(review)));
  expect(opened.models.after.brep).toEqual(review.models.after.brep);
  expect(opened.models.after.mesh).toEqual(review.models.after.mesh);
});

test('a large session is refused when a bit has flipped, or its matches leave an entity out', async () => {
  const review = await largeReview();
  await writeSession(path, { ...review, matching: { ...review.matching, matches: review.matching.matches.slice(1) } });
  await expect(read()).rejects.toBeInstanceOf(DamagedSessionError);

  await writeSession(path, review);
  const bytes = readFileSync(path);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(path, bytes);
  await expect(read()).rejects.toThrow('large.namesake: this session file is damaged (a checksum does not agree).');
});
