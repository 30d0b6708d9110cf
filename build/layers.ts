/** The rules for what may import what inside `kernel/`. `layers.test.ts` holds the source to them. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { flood } from '../kernel/base/collections';

/** From the bottom up. A folder imports only from those before it. */
export const LAYERS = [
  'base',
  'files',
  'model',
  'step',
  'occt',
  'history',
  'read',
  'compare',
  'assembly',
  'output',
  'worker',
  'cli',
];

/** By file, what it imports. Paths start inside `kernel/` and have no extension. */
export type Imports = Map<string, string[]>;

/** Tests and their helpers may use any layer, to build their inputs. */
const isSource = (path: string): boolean => path.endsWith('.ts') && !/\.test\.ts$|(^|\/)testing\//.test(path);

/** Imports of types count too: they tie two folders together for the reader as much as any other. */
export function readImports(kernel: string): Imports {
  const paths = readdirSync(kernel, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll(sep, '/'));
  return new Map(
    paths.filter(isSource).map((path) => {
      const found = readFileSync(join(kernel, path), 'utf8').matchAll(
        /\b(?:from |import |import\()'(\.[^']*)(?<!\.json)'/g,
      );
      return [path.slice(0, -'.ts'.length), [...found].map(([, to]) => posix.join(posix.dirname(path), to))];
    }),
  );
}

function upwardImports(imports: Imports): string[] {
  const layerOf = (path: string): number => (path.includes('/') ? LAYERS.indexOf(path.split('/')[0]) : -1);
  return [...imports].flatMap(([file, targets]) =>
    layerOf(file) < 0
      ? [`${file} is in no layer`]
      : targets
          .filter((target) => layerOf(target) < 0 || layerOf(target) > layerOf(file))
          .map((target) => `${file} imports ${target}, which is not below it`),
  );
}

/** The two entries of one folder that an import joins. That of a subfolder ends in a slash. */
function siblingsOf(file: string, target: string): [string, string] {
  const [from, to] = [file, target].map((path) => path.split(/(?<=\/)/));
  const depth = from.findIndex((name, index) => name !== to[index]) + 1;
  return [from.slice(0, depth).join(''), to.slice(0, depth).join('')];
}

function importsOnCycles(imports: Imports): string[] {
  const links = [...imports].flatMap(([file, targets]) =>
    targets.map((target) => ({ file, target, ends: siblingsOf(file, target) })),
  );
  const uses = new Map<string, Set<string>>();
  for (const { ends } of links) uses.set(ends[0], (uses.get(ends[0]) ?? new Set<string>()).add(ends[1]));
  return links
    .filter(({ ends }) => ends.some((end) => end.endsWith('/')))
    .filter(({ ends: [from, to] }) => flood([to], (entry) => uses.get(entry) ?? []).has(from))
    .map(({ file, target, ends: [from, to] }) => `${file} imports ${target}, and ${to} leads back to ${from}`);
}

/** Each breach of the rules, in words. */
export function breaches(imports: Imports): string[] {
  const upward = upwardImports(imports);
  return upward.length > 0 ? upward : importsOnCycles(imports);
}
