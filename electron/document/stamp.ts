import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { modifiedAt } from '../../kernel/output/session/file';

/**
 * What a file was when we last read or wrote it: its time of modification, or the SHA-256 of its content. Null when
 * that is not known, so that any file there counts as someone else's.
 */
export type Stamp = number | string | null;

async function digestOf(path: string): Promise<string | null> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(path)) hash.update(chunk);
    return hash.digest('hex');
  } catch {
    return null;
  }
}

/** Take it before the file is read, so that a save in between is noticed. */
export const stampOf = (path: string): Stamp => modifiedAt(path);

/** A file that has gone has not changed: saving there loses nobody's work. */
export async function hasChanged(path: string, stamp: Stamp): Promise<boolean> {
  const now = typeof stamp === 'string' ? await digestOf(path) : stampOf(path);
  return now !== null && now !== stamp;
}
