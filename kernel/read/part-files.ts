/** Where the parts of an assembly are looked for: in its own folder, or in its zip, and nowhere else. */
import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { readInputFile } from '../files/input';
import type { ZipEntry } from '../files/zip';

/** Paths count from the folder or the zip, with forward slashes. */
export interface PartFiles {
  /** The path as it is spelled there; undefined if there is no such file. */
  find(path: string): Promise<string | undefined>;
  read(path: string): Promise<Uint8Array>;
}

const folded = (name: string): string => name.normalize('NFC').toLowerCase();

function spelling(wanted: string, names: readonly string[]): string | undefined {
  const alike = names.filter((name) => folded(name) === folded(wanted));
  return names.includes(wanted) ? wanted : alike.length === 1 ? alike[0] : undefined;
}

/**
 * The places that a reference in the file `from` may mean. A full path, an address or a path that climbs out belongs to
 * its author's machine, so only its last name counts, beside `from`.
 */
export function placesOf(given: string, from: string): string[] {
  const written = given.replaceAll('\\', '/');
  const folder = posix.dirname(from);
  const joined = posix.join(folder, written);
  const isInside = !written.startsWith('/') && !written.includes(':') && !joined.startsWith('../');
  return [...(isInside ? [joined] : []), posix.join(folder, posix.basename(written).replace(/^.*:/, ''))];
}

/** Each step goes by the folder's own listing, and a link that leads out of the folder is no file of it. */
export function filesInFolder(folder: string): PartFiles {
  const listings = new Map<string, Promise<string[]>>();
  const listing = (path: string): Promise<string[]> => {
    const names = listings.get(path) ?? readdir(path).catch(() => []);
    listings.set(path, names);
    return names;
  };
  const staysInside = async (path: string): Promise<boolean> => {
    const way = relative(await realpath(folder), await realpath(path));
    return way.split(sep)[0] !== '..' && !isAbsolute(way);
  };
  return {
    async find(path) {
      const steps: string[] = [];
      for (const step of path.split('/')) {
        const name = spelling(step, await listing(join(folder, ...steps)));
        if (name === undefined || !(await staysInside(join(folder, ...steps, name)).catch(() => false)))
          return undefined;
        steps.push(name);
      }
      return (await stat(join(folder, ...steps))).isFile() ? steps.join('/') : undefined;
    },
    read: (path) => readInputFile(join(folder, path)),
  };
}

export function filesInZip(entries: readonly ZipEntry[]): PartFiles {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  return {
    find: async (path) => (byName.has(path) ? path : spelling(path, [...byName.keys()])),
    read: async (path) => (byName.get(path) as ZipEntry).read(),
  };
}
