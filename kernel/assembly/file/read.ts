import { stat } from 'node:fs/promises';
import { basename, dirname, parse, resolve } from 'node:path';
import { groupByKeys } from '../../base/collections';
import { InputError } from '../../base/errors';
import { LIMITS, megabytes } from '../../base/limits';
import { compose } from '../../base/transform';
import { MODEL_EXTENSIONS } from '../../files/formats';
import { readInputFile } from '../../files/input';
import { locateFile } from '../../files/locate';
import { decodeText } from '../../files/text';
import { MIRROR } from '../../model/brep/mirror';
import type { Model } from '../../model/brep/model';
import { chosenPart, namedPart, partsOf, wholePart } from '../parts';
import { flipped } from '../rules';
import { misfitOf, placedDatums } from '../solving';
import { type Assembly, type Component, type Constraint, ENDS, type Part, type Reference } from '../types';
import { bindReferences } from './binding';
import { type Fixing, parseAssembly, type StoredComponent, type StoredFile, type StoredReference } from './document';
import { unpackIds } from './ids';
import { isEmpty } from './selectors';

export interface Loader {
  load(path: string): Promise<Model>;
  /** Another file for a component whose own is missing. */
  substitute?(component: StoredComponent): Promise<string | undefined>;
}

export interface Opened {
  assembly: Assembly;
  fixings: Fixing[];
  warnings: string[];
  /** What the file's author got wrong. The constraints concerned are open or in conflict, and can be mended. */
  mistakes: string[];
}

export const isModelPath = (path: string): boolean =>
  [...MODEL_EXTENSIONS, 'zip'].includes(parse(path).ext.slice(1).toLowerCase());

export function partIn(model: Model, { part: choice, sha256 }: Omit<StoredFile, 'file'>): Part {
  if (!choice) return wholePart(model);
  const part = (sha256 ?? model.source.sha256) === model.source.sha256 ? chosenPart(model, choice) : undefined;
  const found = part ?? namedPart(model, choice.name);
  if (found) return found;
  const names = partsOf(model).map(({ part }) => part.choice?.name || 'one without a name');
  throw new InputError(
    `${model.source.name}: it has no single part "${choice.name}"; its parts are ${names.join(', ')}.`,
  );
}

async function loadComponents(
  stored: StoredComponent[],
  tables: string[],
  path: string,
  loader: Loader,
  warn: (text: string) => void,
): Promise<Component[]> {
  const paths = new Map<string, string>();
  for (const entry of stored) {
    const { id, file } = entry;
    if (paths.has(file)) continue;
    const used = locateFile(dirname(path), file) ?? (await loader.substitute?.(entry));
    if (!used) throw new InputError(`${path}: the component "${id}" needs ${file}, and there is no such file.`);
    paths.set(file, used);
  }
  const loads = [...new Set(paths.values())].map(async (found) => [found, await loader.load(found)] as const);
  const models = new Map(await Promise.all(loads));
  const unpacked = new Map<string, Component['ids']>();
  const components: Component[] = [];
  for (const entry of stored) {
    const { id, fixed, previous, sha256, within, instance } = entry;
    const matrix = entry.mirrored ? compose(entry.matrix, MIRROR) : entry.matrix;
    const part = partIn(models.get(paths.get(entry.file) ?? '') as Model, entry);
    const component: Component = {
      id,
      part,
      fixed,
      matrix,
      ...(within && { within }),
      ...(instance !== undefined && { instance }),
    };
    components.push(component);
    for (const warning of part.warnings) warn(warning);
    if (sha256 && sha256 !== part.digest) {
      warn(`${part.source.name} has changed since the assembly was saved.`);
      continue;
    }
    if (entry.ids !== undefined) {
      const key = `${entry.ids} ${entry.file} ${entry.part?.faces}`;
      if (!unpacked.has(key)) unpacked.set(key, unpackIds(part.brep, tables[entry.ids] ?? ''));
      component.ids = unpacked.get(key);
      if (!component.ids)
        warn(`${path}: the IDs that "${id}" inherited cannot be read, so it has those of its own file.`);
    }
    if (previous) {
      const found = locateFile(dirname(path), previous.file) ?? resolve(dirname(path), previous.file);
      component.previous = { path: found, digest: previous.sha256 ?? '', choice: previous.part, pose: previous.pose };
    }
  }
  return components;
}

/** Undefined, with a warning, when the file is no longer the one that the components' `instance` numbers count in. */
async function loadOrigin(
  { file, sha256 }: StoredFile,
  path: string,
  loader: Loader,
  warn: (text: string) => void,
): Promise<Part | undefined> {
  const found = locateFile(dirname(path), file);
  const origin = found ? wholePart(await loader.load(found)) : undefined;
  if (origin && origin.digest === sha256) return origin;
  warn(`${basename(file)} has ${origin ? 'changed' : 'gone'}, so an export cannot keep its tree and properties.`);
  return undefined;
}

/** Loads each file once, so that the origin and the components that come from it share their parts. */
function loadingOnce(loader: Loader): Loader {
  const models = new Map<string, Promise<Model>>();
  const load = (path: string): Promise<Model> => {
    const model = models.get(path) ?? loader.load(path);
    models.set(path, model);
    return model;
  };
  return { ...loader, load };
}

/** Opens the text of an assembly file, whose paths count from `path`. The result is not solved yet. */
export async function openAssemblyText(text: string, path: string, given: Loader): Promise<Opened> {
  const loader = loadingOnce(given);
  const { document, fixings, warnings } = parseAssembly(text, path);
  const warn = (warning: string): void => void warnings.push(warning);
  const components = await loadComponents(document.components, document.ids, path, loader, warn);
  const origin = document.origin && (await loadOrigin(document.origin, path, loader, warn));
  const references = groupByKeys(
    document.constraints.flatMap(({ a, b }) => [a, b]),
    ({ component }) => [component],
  );
  const bound = new Map<StoredReference, Reference>();
  components.forEach(({ id, part }, position) => {
    const [stored, { sha256 = part.digest }] = [references.get(id) ?? [], document.components[position]];
    for (const [at, reference] of bindReferences(part, stored, sha256 !== part.digest).entries())
      bound.set(stored[at], reference);
  });

  const assembly: Assembly = {
    name: document.name || parse(basename(path)).name,
    components,
    constraints: [],
    ...(origin && { origin }),
  };
  const mistakes: string[] = [];
  for (const stored of document.constraints) {
    const { id, a, b, flip, inferred, play, ...rule } = stored;
    const constraint: Constraint = {
      id,
      rule,
      a: bound.get(a) as Reference,
      b: bound.get(b) as Reference,
      ...(inferred && { inferred }),
      ...(play && { play }),
    };
    const datums = flip && placedDatums(assembly, constraint);
    assembly.constraints.push({ ...constraint, rule: (datums && flipped(rule, ...datums)) || rule });
    const faults = ENDS.map((end) => {
      if (isEmpty(stored[end])) return stored[end].status ? null : `"${end}" needs a "stepId" or a "name"`;
      // A name can vanish with a revision. A record number that nobody has seen to exist is a slip.
      const slip = constraint[end].status === 'lost' && !stored[end].seen && !stored[end].name;
      return slip ? constraint[end].reason : null;
    });
    const fault = faults.find(Boolean) ?? (a.seen && b.seen ? null : misfitOf(assembly, constraint));
    if (fault) mistakes.push(`${path}: constraint ${id}: ${fault}.`);
  }
  return { assembly, fixings, warnings: [...new Set(warnings)], mistakes };
}

export async function readAssembly(path: string, loader: Loader): Promise<Opened> {
  const size = (await stat(path).catch(() => null))?.size ?? 0;
  if (size > LIMITS.assemblyBytes) {
    throw new InputError(
      `${path}: the file is ${megabytes(size)}; the limit for an assembly file is ${megabytes(LIMITS.assemblyBytes)}.`,
    );
  }
  return openAssemblyText(decodeText(await readInputFile(path)), path, loader);
}
