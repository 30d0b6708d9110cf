import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, parse, resolve, win32 } from 'node:path';

const folded = (name: string): string => name.normalize('NFC').toLowerCase();

/** The path as the disk spells it, where that differs only in letter case and only one entry fits. */
function onDisk(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = dirname(path) === path ? undefined : onDisk(dirname(path));
  try {
    const alike = folder ? readdirSync(folder).filter((name) => folded(name) === folded(basename(path))) : [];
    return folder && alike.length === 1 ? join(folder, alike[0]) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Finds a file that another file in `folder` refers to, also when the path was written on Windows. A full path belongs
 * to its author's machine, so the bare name in `folder` is tried after it.
 */
export function locateFile(folder: string, given: string): string | undefined {
  const path = given.replace(/\\/g, '/');
  const full = resolve(folder, path);
  // Merely looking at another network path would make Windows sign in to its host.
  const foreign = path.startsWith('//') && parse(full).root !== parse(resolve(folder)).root;
  return (
    (foreign ? undefined : onDisk(full)) ??
    (win32.isAbsolute(path) ? onDisk(resolve(folder, basename(path))) : undefined)
  );
}
