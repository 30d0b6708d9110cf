import { randomBytes } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../base/errors';

/** The files that a command read. Null stands for a model that never was on disk. */
export type InputPaths = readonly (string | null)[];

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

const cannotWrite = (path: string, reason: string): InputError =>
  Object.assign(new InputError(`Cannot write ${path}: ${reason}.`), { reason });

/** Why a write failed, in plain words and without the path: "the disk is full". */
export function writeFailureCause(error: unknown): string {
  const { reason, code = '' } = error as { reason?: string; code?: string };
  return reason ?? CAUSES[code] ?? messageOf(error);
}

async function writing<T>(path: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw cannotWrite(path, writeFailureCause(error));
  }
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

/** Whether any of `paths` is the file at `path`, however it is spelled. */
export async function isAmong(path: string, paths: InputPaths): Promise<boolean> {
  const identities = await Promise.all(paths.filter((other) => other !== null).map(identityOf));
  return identities.includes(await identityOf(path));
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

/** Writes every output beside its destination before it replaces any, so that a full disk leaves the old set whole. */
export async function writeOutputs(outputs: readonly Output[], inputs: InputPaths): Promise<void> {
  await checkOutputs(
    outputs.map((output) => output.path),
    inputs,
  );
  const drafts: string[] = [];
  const commits: { path: string; commit: () => Promise<void> }[] = [];
  try {
    for (const { path, data } of outputs) {
      const existing = await statOf(path);
      if (existing && !existing.isFile()) {
        // A pipe or a device, such as /dev/stdout, is written to and not replaced.
        commits.push({ path, commit: () => writeFile(path, data) });
        continue;
      }
      const destination = await destinationOf(path);
      const draft = join(dirname(destination), `.namesake-${randomBytes(6).toString('hex')}.tmp`);
      drafts.push(draft);
      await writing(path, () => writeDurably(draft, data, existing ? Number(existing.mode) : undefined));
      commits.push({ path, commit: () => rename(draft, destination) });
    }
    for (const { path, commit } of commits) await writing(path, commit);
  } finally {
    await Promise.allSettled(drafts.map((draft) => rm(draft, { force: true })));
  }
}

/** Writes the whole file or leaves the old one, and never overwrites one of `inputs`. */
export function writeOutput(path: string, data: Output['data'], inputs: InputPaths): Promise<void> {
  return writeOutputs([{ path, data }], inputs);
}
