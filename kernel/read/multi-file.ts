/** Joins an assembly and the files of its parts into one STEP text, so that nothing else needs to know of them. */
import { createHash } from 'node:crypto';
import { dirname, posix } from 'node:path';
import { groupBy } from '../base/collections';
import { InputError } from '../base/errors';
import { LIMITS, megabytes } from '../base/limits';
import { IDENTITY } from '../base/transform';
import { detectFormat } from '../files/formats';
import type { ModelSource } from '../files/types';
import { unpack, visibleEntries } from '../files/unpack';
import { openZip } from '../files/zip';
import { partsElsewhere } from '../step/contents';
import { Products } from '../step/describe/products';
import { StepEditor } from '../step/edit/editor';
import { addComponent, graft, mergeProduct, type ProductRecords, productRecords } from '../step/edit/products';
import type { ExternalPart } from '../step/external';
import { StepFile } from '../step/file';
import { filesInFolder, filesInZip, type PartFiles, placesOf } from './part-files';

const STEP_FILE = /\.(step|stp|stpz|p21)$/i;

async function locate(documents: ExternalPart[], from: string, files: PartFiles): Promise<string | undefined> {
  for (const given of documents.flatMap(({ paths }) => paths).filter((path) => STEP_FILE.test(path))) {
    for (const place of placesOf(given, from)) {
      const found = await files.find(place);
      if (found !== undefined && found !== from) return found;
    }
  }
  return undefined;
}

const stubsOf = (file: StepFile): Map<number, ExternalPart[]> =>
  groupBy(partsElsewhere(file), (part) => part.definition);

function stepFileOf(name: string, content: Uint8Array): StepFile {
  const bytes = unpack(name, content);
  if (detectFormat(name, bytes) !== 'step') throw new InputError(`${name}: a part of an assembly must be a STEP file.`);
  return new StepFile(name, bytes);
}

class Joiner {
  readonly editor: StepEditor;
  /** The content of each file that was joined, by its path. */
  readonly contents = new Map<string, Uint8Array>();
  private readonly products = new Map<string, ProductRecords>();
  private size: number;

  constructor(
    private readonly root: StepFile,
    private readonly files: PartFiles,
  ) {
    this.editor = new StepEditor(root);
    this.size = root.text.written.length;
  }

  /** `trail` holds the paths of the files that lead to `file`, its own last. */
  async fill(file: StepFile, offset: number, trail: string[]): Promise<void> {
    for (const [definition, documents] of stubsOf(file)) {
      const path = await locate(documents, trail[trail.length - 1], this.files);
      const stub = productRecords(file, definition, offset);
      if (path === undefined || !stub) continue;
      if (trail.includes(path) || trail.length > LIMITS.nesting)
        throw new InputError(`${this.root.name}: the assembly contains itself, through ${path}.`);
      const known = this.products.get(path);
      if (known) mergeProduct(this.editor, stub, known);
      else if (!(await this.join(stub, [...trail, path]))) continue;
      this.editor.remove(documents.map(({ document }) => document + offset));
    }
  }

  /** False for a file without a product, which cannot be placed. */
  private async join(stub: ProductRecords, trail: string[]): Promise<boolean> {
    const { editor } = this;
    const path = trail[trail.length - 1];
    const content = await this.files.read(path);
    const file = stepFileOf(`${this.root.name}: ${path}`, content);
    this.size += file.text.written.length;
    if (this.size > LIMITS.unpackedBytes)
      throw new InputError(
        `${this.root.name}: with its parts it exceeds the limit of ${megabytes(LIMITS.unpackedBytes)}.`,
      );
    const roots = new Products(file).roots.filter(({ definition = 0 }) => productRecords(file, definition));
    if (roots.length === 0) return false;
    const offset = editor.include(file);
    this.contents.set(path, content);
    await this.fill(file, offset, trail);
    // A root that is itself only a reference has been given another shape by now.
    const parts = roots.map(
      ({ definition = 0 }) =>
        [...this.products.values()].find((product) => product.definition === definition + offset) ??
        (productRecords(file, definition, offset) as ProductRecords),
    );
    if (parts.length > 1)
      for (const [at, part] of parts.entries()) addComponent(editor, stub, part, roots[at].name, IDENTITY);
    this.products.set(path, parts.length > 1 ? stub : graft(editor, stub, parts[0]));
    return true;
  }
}

/** Its hash covers the parts too, so that a change in any of them shows. */
async function joined(source: ModelSource, path: string, files: PartFiles): Promise<ModelSource> {
  const root = new StepFile(source.name, source.bytes);
  const joiner = new Joiner(root, files);
  await joiner.fill(root, 0, [path]);
  if (joiner.contents.size === 0) return source;
  const hash = createHash('sha256').update(source.sha256);
  for (const content of joiner.contents.values()) hash.update(content);
  const companions = Object.fromEntries(joiner.contents);
  return { ...source, bytes: joiner.editor.finish(), sha256: hash.digest('hex'), companions };
}

/** The STEP file at `path`, with those of its parts that are in its folder. */
export function withPartFiles(source: ModelSource, path: string): Promise<ModelSource> {
  return joined(source, source.name, filesInFolder(dirname(path)));
}

/** The assembly in a zip: the one file that refers to others and that none refers to. Undefined if there is none. */
export async function zippedAssembly(
  name: string,
  content: Uint8Array,
  path: string,
): Promise<ModelSource | undefined> {
  const entries = visibleEntries(openZip(name, content)).filter((entry) => STEP_FILE.test(entry.name));
  if (entries.length < 2) return undefined;
  if (entries.reduce((sum, { size }) => sum + size, 0) > LIMITS.unpackedBytes)
    throw new InputError(`${name}: the file unpacks to more than the limit of ${megabytes(LIMITS.unpackedBytes)}.`);
  const files = filesInZip(entries);
  const [holders, held] = [new Set<string>(), new Set<string | undefined>()];
  for (const entry of entries) {
    for (const documents of stubsOf(stepFileOf(`${name}: ${entry.name}`, entry.read())).values()) {
      holders.add(entry.name);
      held.add(await locate(documents, entry.name, files));
    }
  }
  const [root, another] = [...holders].filter((holder) => !held.has(holder));
  if (root === undefined || another !== undefined) return undefined;
  const bytes = unpack(posix.basename(root), await files.read(root));
  const sha256 = createHash('sha256').update(content).digest('hex');
  const source: ModelSource = { name, path, format: 'step', bytes, sha256, companions: {} };
  return { ...source, bytes: (await joined(source, root, files)).bytes };
}
