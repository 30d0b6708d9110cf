/**
 * What recognition found in the models that were opened lately, so that reopening a session does not wait for it.
 * It stays out of the session file, where it would outlive the rules that made it.
 */
import { createHash } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import type { Brep } from '../../kernel/brep/types';
import type { Recognition } from '../../kernel/recognition/types';
import { packOnce } from '../../kernel/review/packing';
import { runtimeFile } from '../../kernel/runtime';
import { modifiedAt } from '../../kernel/session/file';
import { version } from '../../package.json';
import { fileSlot } from '../autosave/slot';

/** Both sides of every recent file, and some to spare. */
const KEPT = 30;

async function prune(folder: string): Promise<void> {
  const paths = (await readdir(folder)).map((name) => join(folder, name));
  paths.sort((a, b) => (modifiedAt(b) ?? 0) - (modifiedAt(a) ?? 0));
  await Promise.all(paths.slice(KEPT).map((path) => rm(path, { force: true })));
}

export async function cachedRecognition(brep: Brep, recognise: () => Promise<Recognition>): Promise<Recognition> {
  const folder = join(app.getPath('userData'), 'recognition');
  const build = `${version} ${modifiedAt(runtimeFile('worker.cjs'))}`;
  const key = createHash('sha1').update(build).update(packOnce(brep)).digest('hex');
  // A cache that cannot be written costs only time, so nobody is told.
  const slot = fileSlot(join(folder, key), () => {});
  const known = (await slot.read()) as Partial<Recognition> | undefined;
  if (Array.isArray(known?.features)) return known as Recognition;
  const recognition = await recognise();
  slot
    .write(recognition)
    .then(() => prune(folder))
    .catch(() => {});
  return recognition;
}
