/** STEP assemblies of simple parts, opened and revised as the command line does it. */
import { translation } from '../../base/transform';
import { compareBreps } from '../../compare/compare';
import { sourceOfBytes } from '../../files/input';
import { shapeBuilders } from '../../occt/testing/shapes';
import { loadModel } from '../../read/load';
import { baselineAfter } from '../baseline';
import { assemblyOfModel } from '../edits';
import { effectsOf } from '../effects';
import { inferMates, withMates } from '../infer';
import { componentsNamed, replaceComponents } from '../revise';
import { type Solved, solveAssembly } from '../solving';
import { groupOf, nestedStep, type Product, partOf } from './nested';

export const at = (x: number, y: number, z: number) => translation([x, y, z]);
export const loadBytes = (bytes: Uint8Array, name = 'part.step') =>
  loadModel(sourceOfBytes(name, bytes), { mesh: true, rendition: true });

export async function openStep(content: Product | Uint8Array): Promise<Solved> {
  const assembly = assemblyOfModel(
    await loadBytes(content instanceof Uint8Array ? content : nestedStep(content), 'top.step'),
  );
  return solveAssembly(withMates(assembly, inferMates(assembly)));
}

export async function replaced({ assembly }: Solved, name: string, model) {
  const next = (await replaceComponents(assembly, componentsNamed(assembly, name), model, compareBreps)).assembly;
  const solved = await solveAssembly(next);
  const baseline = baselineAfter(undefined, assembly.components, next.components) ?? [];
  return { ...solved, effects: effectsOf(baseline, solved.assembly.components) };
}

/** Two clamps on a plate. Each is a block with a bolt through it, a nut under the plate, and a tag that touches nothing. */
export async function clampBench() {
  const s = await shapeBuilders();
  const model = (shape) => loadBytes(s.stepBytes(shape));
  const part = async (name: string, shape) => partOf(name, await model(shape));
  const plateOf = ({ thickness = 10, holes = [20, 70] } = {}) =>
    s.cut(
      s.box([0, 0, 0], [100, 40, thickness]),
      s.box([95, 35, -1], [6, 6, 30]),
      ...holes.map((x) => s.cylinder([x, 20, -1], 3.3, 30)),
    );
  const boltOf = ({ radius = 3, length = 32 } = {}) =>
    s.fuse(s.cylinder([0, 0, 0], 5, 4), s.cylinder([0, 0, -length], radius, length));
  const plate = await part('plate', plateOf());
  const block = await part('block', s.cut(s.box([-10, -12, 0], [20, 24, 8]), s.cylinder([0, 0, -1], 3.3, 10)));
  const bolt = await part('bolt', boltOf());
  const nut = await part('nut', s.cut(s.box([-5, -5, -4], [10, 10, 4]), s.cylinder([0, 0, -5], 3, 6)));
  const tag = await part('tag', s.box([0, 0, 0], [3, 2, 1]));
  const clamp = groupOf('clamp', [block], [bolt, at(0, 0, 8)], [tag, at(6, 0, 20)]);
  const bolted = groupOf('clamp', [block], [bolt, at(0, 0, 8)], [tag, at(6, 0, 20)], [nut, at(0, 0, -10)]);
  const top = (held: Product) => groupOf('top', [plate], [held, at(20, 20, 10)], [held, at(70, 20, 10)]);
  return { s, model, part, plateOf, boltOf, plate, block, bolt, nut, tag, clamp, bolted, top };
}
