import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError, messageOf } from '../base/errors';
import { LIMITS, megabytes } from '../base/limits';
import { detectFormat, refuseNative } from './formats';
import type { ModelSource } from './types';
import { unpack } from './unpack';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'you have no permission to read it',
  EPERM: 'you have no permission to read it',
  EBUSY: 'another program has locked the file',
};

export const readFailure = (path: string, error: unknown): InputError =>
  new InputError(`${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`);

/** The bytes of any input file, within the size limit, or an `InputError` that says why not. */
export async function readInputFile(path: string, limit: number = LIMITS.fileBytes): Promise<Uint8Array> {
  try {
    const found = await stat(path);
    if (found.isDirectory()) throw new InputError(`${path}: this is a folder, not a file.`);
    if (found.size > limit) {
      refuseNative(basename(path));
      throw new InputError(`${path}: the file is ${megabytes(found.size)}; the limit is ${megabytes(limit)}.`);
    }
    return await readFile(path);
  } catch (error) {
    throw error instanceof InputError ? error : readFailure(path, error);
  }
}

/** A source for a file's content, packed or not. */
export function sourceOfBytes(name: string, content: Uint8Array, path: string | null = null): ModelSource {
  const bytes = unpack(name, content);
  const sha256 = createHash('sha256').update(content).digest('hex');
  return { name, path, format: detectFormat(name, bytes), bytes, sha256, companions: {} };
}
