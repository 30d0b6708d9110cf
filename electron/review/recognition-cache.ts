/**
 * What recognition found in the models that were opened lately, so that reopening a session does not wait for it.
 * It stays out of the session file, where it would outlive the rules that made it.
 */
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { writeOutput } from '../../kernel/export/write';
import type { Recognition } from '../../kernel/recognition/types';
import { unpackAndKeep } from '../../kernel/review/packing';
import { runtimeFile } from '../../kernel/runtime';
import { modifiedAt } from '../../kernel/session/file';
import { version } from '../../package.json';

/** Both sides of every recent file, and some to spare. */
const KEPT = 30;

async function prune(folder: string): Promise<void> {
  const paths = (await readdir(folder)).map((name) => join(folder, name));
  paths.sort((a, b) => (modifiedAt(b) ?? 0) - (modifiedAt(a) ?? 0));
  await Promise.all(paths.slice(KEPT).map((path) => rm(path, { force: true })));
}

async function readCached(path: string): Promise<Recognition | null> {
  const known = await readFile(path)
    .then((bytes) => unpackAndKeep(bytes) as Partial<Recognition> | null)
    .catch(() => null);
  return Array.isArray(known?.features) ? (known as Recognition) : null;
}

async function store(path: string, packed: Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeOutput(path, packed, []);
  await prune(dirname(path));
}

export async function cachedRecognition(
  packedBrep: Uint8Array,
  recognise: (packedBrep: Uint8Array) => Promise<Uint8Array>,
): Promise<Recognition> {
  const build = `${version} ${modifiedAt(runtimeFile('worker.cjs'))}`;
  const key = createHash('sha1').update(build).update(packedBrep).digest('hex');
  const path = join(app.getPath('userData'), 'recognition', key);
  const known = await readCached(path);
  if (known) return known;
  const packed = await recognise(packedBrep);
  // A cache that cannot be written costs only time, so nobody is told.
  store(path, packed).catch(() => {});
  return unpackAndKeep(packed) as Recognition;
}
