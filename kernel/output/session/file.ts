import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { LIMITS } from '../../base/limits';
import { SIDES } from '../../base/pair';
import type { Review } from '../../compare/review/types';
import { readInputFile } from '../../files/input';
import { writeOutput } from '../../files/write';
import { startsAsSession } from './container';
import { decodeSession, encodeSession, type SessionOptions } from './format';

export const SESSION_EXTENSION = 'namesake';

/** By its extension, or by its first bytes when it goes by another name. */
export async function isSessionFile(path: string): Promise<boolean> {
  if (path.toLowerCase().endsWith(`.${SESSION_EXTENSION}`)) return true;
  const file = await open(path).catch(() => null);
  const start = await file?.read(Buffer.alloc(32), 0, 32, 0).catch(() => null);
  await file?.close();
  return Boolean(start && startsAsSession(start.buffer));
}

export async function readSession(path: string): Promise<Review> {
  return decodeSession(basename(path), await readInputFile(path, LIMITS.sessionBytes));
}

/** Writes the whole file or leaves the old one, and never overwrites one of the two models. */
export async function writeSession(path: string, review: Review, options?: SessionOptions): Promise<void> {
  const inputs = SIDES.flatMap((side) => [review.models[side].source.path, review.models[side].source]);
  await writeOutput(path, await encodeSession(review, options), inputs);
}

/** In ms; null when the file cannot be reached. */
export function modifiedAt(path: string): number | null {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return null;
  }
}
