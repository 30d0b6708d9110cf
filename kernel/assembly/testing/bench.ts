/** Assemblies of real files in a scratch folder, opened and revised as the command line does it. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import type { Mat4 } from '../../base/transform';
import { compareBreps } from '../../compare/compare';
import { assignIds } from '../../compare/ids/assign';
import { namesOf, persistentNames } from '../../compare/ids/lookup';
import type { Model } from '../../model/brep/model';
import { shapeBuilders } from '../../occt/testing/shapes';
import { loadModel } from '../../read/load';
import { readSource } from '../../read/source';
import { stampedStep } from '../../step/named-records';
import { readAssembly } from '../file/read';
import { assemblyText } from '../file/write';
import { replaceComponents } from '../revise';
import { componentOf, type Solved, solveAssembly } from '../solving';

export const load = async (path: string): Promise<Model> =>
  loadModel(await readSource(path), { mesh: false, rendition: true });

export async function makeBench() {
  const folder = mkdtempSync(join(tmpdir(), 'namesake-assembly-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const shapes = await shapeBuilders();
  let count = 0;
  const write = (name: string, data: string | Uint8Array): string => {
    writeFileSync(join(folder, name), data);
    return join(folder, name);
  };
  const file = (data: Uint8Array, name = `part-${++count}.step`) => load(write(name, data));
  const open = async (path: string) => {
    const { assembly, ...rest } = await readAssembly(path, { load });
    return { ...(await solveAssembly(assembly)), ...rest };
  };
  const document = (components: object[], constraints: object[], name = `assembly-${++count}.json`): string =>
    write(name, JSON.stringify({ format: 'namesake-assembly', version: 1, components, constraints }));
  return {
    folder,
    shapes,
    write,
    file,
    open,
    document,
    part: (shape, name?: string) => file(shapes.stepBytes(shape), name),
    /** The model as its export with IDs reads back: on its own, or as the revision after `before`. */
    stamped(model: Model, before?: Model) {
      const models = before && { before: before.brep, after: model.brep };
      const names = models ? namesOf(assignIds(models, compareBreps(models)).after) : persistentNames(model.brep);
      return file(stampedStep(model, names));
    },
    assemble: (components: object[], constraints: object[]) => open(document(components, constraints)),
    async replace({ assembly }: Solved, id: string, model: Model, placing?) {
      const replaced = await replaceComponents(assembly, [id], model, compareBreps, placing);
      return { ...(await solveAssembly(replaced.assembly)), remarks: replaced.remarks };
    },
    save: ({ assembly }: Solved, name = `saved-${++count}.json`): string =>
      write(name, assemblyText(assembly, join(folder, name))),
    overwrite: (model: Model, by: Model) => write(model.source.name, readFileSync(join(folder, by.source.name))),
  };
}

export const statuses = ({ outcomes }: Solved): string[] => outcomes.map(({ status }) => status);

export function expectAt({ assembly }: Solved, id: string, expected: Mat4): void {
  const rounded = (matrix: Mat4) =>
    matrix.map((value, at) => (Math.abs(value - expected[at]) < 1e-7 ? expected[at] : value));
  expect(rounded(componentOf(assembly, id).matrix)).toEqual(expected);
}
