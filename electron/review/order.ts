import { basename } from 'node:path';

const EARLIER = new Set(['before', 'old']);
const LATER = new Set(['after', 'new']);

/** -1 for a name that calls itself the earlier revision, 1 for the later, else 0. */
function claim(path: string): number {
  const words = basename(path)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/\P{L}+/u);
  return Number(words.some((word) => LATER.has(word))) - Number(words.some((word) => EARLIER.has(word)));
}

/** Dialogs and drops give files in no useful order, and the alphabet puts "after" first and "v10" before "v9". */
export function inRevisionOrder(paths: readonly string[]): string[] {
  return [...paths].sort((a, b) => claim(a) - claim(b) || a.localeCompare(b, 'en', { numeric: true }));
}
