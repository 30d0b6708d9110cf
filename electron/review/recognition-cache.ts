/**
 * What recognition found in the models that were opened lately, so that reopening a session does not wait for it.
 * It stays out of the session file, where it would outlive the rules that made it.
 */
import { webcrypto } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import { z } from 'zod';
import { runtimeFile } from '../../kernel/base/runtime';
import type { Recognition } from '../../kernel/compare/recognition/types';
import { unpackAndKeep } from '../../kernel/compare/review/packing';
import { modifiedAt } from '../../kernel/output/session/file';
import { unpackChecked } from '../../kernel/output/session/format';
import { Slot } from '../autosave/slot';

/** Both sides of every recent file, and some to spare. */
const KEPT = 30;

const cachedSchema = z.object({ features: z.array(z.unknown()) });

/** Unlike `createHash`, it works on another thread. */
async function digestOf(bytes: Uint8Array): Promise<string> {
  return Buffer.from(await webcrypto.subtle.digest('SHA-1', bytes as Uint8Array<ArrayBuffer>)).toString('hex');
}

/** The digest of the code that recognises. Its file's time would not do, as installers set that to a constant. */
let rules: Promise<string> | undefined;

async function prune(folder: string): Promise<void> {
  const paths = (await readdir(folder)).map((name) => join(folder, name));
  paths.sort((a, b) => (modifiedAt(b) ?? 0) - (modifiedAt(a) ?? 0));
  await Promise.all(paths.slice(KEPT).map((path) => rm(path, { force: true })));
}

export async function cachedRecognition(
  packedBrep: Uint8Array,
  recognise: (packedBrep: Uint8Array) => Promise<Uint8Array>,
): Promise<Recognition> {
  const folder = join(app.getPath('userData'), 'recognition');
  rules ??= readFile(runtimeFile('worker.cjs')).then(digestOf);
  const key = `${await rules}-${await digestOf(packedBrep)}`;
  // A cache that cannot be written costs only time, so nobody is told.
  const slot = new Slot(join(folder, key), () => {});
  const stored = await slot.read();
  const known = stored instanceof Uint8Array && unpackChecked(stored, cachedSchema);
  if (known) return known as Recognition;
  const packed = await recognise(packedBrep);
  slot
    .write(packed)
    .then(() => slot.stop())
    .then(() => prune(folder))
    .catch(() => {});
  return unpackAndKeep(packed) as Recognition;
}
