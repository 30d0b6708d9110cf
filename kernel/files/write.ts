import { createHash, randomBytes } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { open, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve, win32 } from 'node:path';
import { InputError, messageOf } from '../base/errors';
import { Replacement, waitUntilFree } from './replace';
import type { ModelSource } from './types';

/** A session keeps no folders, so its inputs are known by their names and contents. */
type KnownByContent = Pick<ModelSource, 'name' | 'sha256' | 'companions'>;

/** The files that a command read. Null stands for a model that never was on disk. */
export type InputPaths = readonly (string | null | KnownByContent)[];

export interface Output {
  path: string;
  data: string | Uint8Array;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EFBIG: 'the disk takes no file of that size',
  ENAMETOOLONG: 'the name is too long',
};

const cannotWrite = (path: string, reason: string, aftermath = ''): InputError =>
  Object.assign(new InputError(`Cannot write ${path}: ${reason}. ${aftermath}`.trim()), { reason });

/** Why a write failed, in plain words and without the path: "the disk is full". */
export function writeFailureCause(error: unknown): string {
  const { reason, code = '' } = error as { reason?: string; code?: string };
  return reason ?? CAUSES[code] ?? messageOf(error);
}

const statOf = (path: string): Promise<BigIntStats | null> => stat(path, { bigint: true }).catch(() => null);

/** Where a write would land, past symbolic links. */
async function destinationOf(path: string): Promise<string> {
  const folder = await realpath(dirname(path)).catch(() => resolve(dirname(path)));
  return realpath(path).catch(() => join(folder, basename(path)));
}

/** Equal for every spelling of one file: links, relative paths, another letter case on a disk that ignores it. */
async function identityOf(path: string): Promise<string> {
  const stats = await statOf(path);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : destinationOf(path);
}

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

async function holds(path: string, { name, sha256, companions }: KnownByContent): Promise<boolean> {
  const isNamed = (given: string): boolean => win32.basename(given).toLowerCase() === basename(path).toLowerCase();
  const imported = Object.keys(companions).filter(isNamed);
  const digests = [...(isNamed(name) ? [sha256] : []), ...imported.map((given) => digestOf(companions[given]))];
  if (digests.length === 0 || !(await statOf(path))?.isFile()) return false;
  return digests.includes(await readFile(path).then(digestOf, () => ''));
}

/** Whether any of `inputs` is the file at `path`, however it is spelled. */
export async function isAmong(path: string, inputs: InputPaths): Promise<boolean> {
  const identity = await identityOf(path);
  const isIt = async (input: InputPaths[number]): Promise<boolean> =>
    typeof input === 'string' ? (await identityOf(input)) === identity : input !== null && holds(path, input);
  return (await Promise.all(inputs.map(isIt))).includes(true);
}

/** Refuses outputs that cannot or must not be written. Call it before long work, so that a slip costs no time. */
export async function checkOutputs(paths: readonly string[], inputs: InputPaths): Promise<void> {
  for (const [position, path] of paths.entries()) {
    if (path === '') throw new InputError('An output file name is empty.');
    if (await isAmong(path, inputs)) throw cannotWrite(path, 'it is an input, and inputs are never overwritten');
    const existing = await statOf(path);
    if (existing?.isDirectory() || /[/\\]$/.test(path)) throw cannotWrite(path, 'it is a folder');
    if (existing && !existing.isFile()) continue;
    if (await isAmong(path, paths.slice(0, position))) throw cannotWrite(path, 'it is given for two outputs');
    if (!(await statOf(dirname(path)))?.isDirectory()) throw cannotWrite(path, CAUSES.ENOENT);
  }
}

async function writeDurably(path: string, data: Output['data'], mode: number | undefined): Promise<void> {
  const file = await open(path, 'wx', mode);
  try {
    await file.writeFile(data);
    await file.sync();
  } finally {
    await file.close();
  }
}

const hiddenBeside = (path: string, ending: string): string =>
  join(dirname(path), `.namesake-${randomBytes(6).toString('hex')}.${ending}`);

let setsBeingWritten = 0;

/** While it is true, ending the process could leave old and new files mixed. */
export const isWriting = (): boolean => setsBeingWritten > 0;

async function aftermathOf(replacements: Replacement[], count: number): Promise<string> {
  const stuck = (await Promise.all(replacements.map((replacement) => replacement.undo()))).filter(Boolean);
  if (stuck.length > 0) return stuck.join(' ');
  return count > 1 ? `None of the ${count} files was written.` : '';
}

/** Writes all of the outputs or none: each is drafted beside its destination, and a failure puts the old ones back. */
export async function writeOutputs(outputs: readonly Output[], inputs: InputPaths): Promise<void> {
  await checkOutputs(
    outputs.map((output) => output.path),
    inputs,
  );
  const files: { path: string; replacement: Replacement }[] = [];
  const streams: Output[] = [];
  let path = '';
  setsBeingWritten++;
  try {
    for (const output of outputs) {
      ({ path } = output);
      const existing = await statOf(path);
      // A pipe or a device, such as /dev/stdout, is written to and not replaced. That cannot be undone, so it is last.
      if (existing && !existing.isFile()) {
        streams.push(output);
        continue;
      }
      const destination = await destinationOf(path);
      const draft = hiddenBeside(destination, 'tmp');
      files.push({ path, replacement: new Replacement(draft, destination, existing !== null) });
      if (existing) await waitUntilFree(destination);
      await writeDurably(draft, output.data, existing ? Number(existing.mode) : undefined);
    }
    for (const [position, file] of files.entries()) {
      ({ path } = file);
      const isLast = position === outputs.length - 1;
      await file.replacement.commit(isLast ? null : hiddenBeside(file.replacement.destination, 'old'));
    }
    for (const stream of streams) {
      ({ path } = stream);
      await writeFile(path, stream.data);
    }
    await Promise.allSettled(files.map(({ replacement }) => replacement.forgetOld()));
  } catch (error) {
    const replacements = files.map((file) => file.replacement);
    throw cannotWrite(path, writeFailureCause(error), await aftermathOf(replacements, outputs.length));
  } finally {
    await Promise.allSettled(files.map(({ replacement }) => rm(replacement.draft, { force: true })));
    setsBeingWritten--;
  }
}

/** Writes the whole file or leaves the old one, and never overwrites one of `inputs`. */
export function writeOutput(path: string, data: Output['data'], inputs: InputPaths): Promise<void> {
  return writeOutputs([{ path, data }], inputs);
}
