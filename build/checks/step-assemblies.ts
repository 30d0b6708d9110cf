/**
 * `npx tsx build/checks/step-assemblies.ts ../shared [NAME]`: real STEP assemblies, with their mates inferred.
 *
 * Solving must move nothing. Then parts are replaced by themselves, exported alone in another pose: nothing may move,
 * fail or interfere, and the export must read back with the same tree, every body in its place, and its properties.
 */
import { deepStrictEqual, ok } from 'node:assert';
import { join } from 'node:path';
import { baselineAfter } from '../../kernel/assembly/baseline';
import { assemblyOfModel } from '../../kernel/assembly/edits';
import { effectsOf } from '../../kernel/assembly/effects';
import { inferMates, withMates } from '../../kernel/assembly/infer';
import { componentsNamed, partNameOf, replaceComponents } from '../../kernel/assembly/revise';
import { extentOf, solveAssembly } from '../../kernel/assembly/solving';
import { assemblyStep } from '../../kernel/assembly/step/export';
import { exportAssembly } from '../../kernel/assembly/step/save';
import { type Assembly, type Component, EMPTY_ASSEMBLY } from '../../kernel/assembly/types';
import { distinct, sum } from '../../kernel/base/collections';
import { compose, rotation, translation } from '../../kernel/base/transform';
import { distance } from '../../kernel/base/vector';
import { compareBreps } from '../../kernel/compare/compare';
import { centreOfNode, descendantsOf, productTreeOf } from '../../kernel/compare/products/nodes';
import { sourceOfBytes } from '../../kernel/files/input';
import type { Model } from '../../kernel/model/brep/model';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import { StepFile } from '../../kernel/step/file';
import { runScript } from '../script';

const FILES = [
  'same-part/as1-ug-proe/before.step',
  'same-part/as1-ug-proe/after.step',
  'same-part/as1-ug-opencascade/after.step',
  'misjudged/dm1-ideas-opencascade/before.step',
  'round-trips/repeated-parts/before.step',
  'multi-file/s1-c5-214/s1-c5-214.stp',
  'multi-file/s1-tu-203/s1-tu-203.stp',
  'oddities/asks-about-itself.step',
  'revisions/asm-koch-leader-arm/before.step',
];
/** Of each assembly: its largest part, its most used and its smallest. */
function chosenParts(assembly: Assembly): string[] {
  const names = [...assembly.components]
    .sort((a, b) => extentOf(b.part.brep).size - extentOf(a.part.brep).size)
    .map((component) => partNameOf(assembly, component));
  const uses = (name: string): number => names.filter((other) => other === name).length;
  return distinct([names[0], [...names].sort((a, b) => uses(b) - uses(a))[0], names[names.length - 1]]);
}

const ELSEWHERE = compose(translation([31, -17, 8]), rotation([1, 2, 3], 0.7));
/** In mm. */
const SAME_CENTRE = 1e-3;

const loadBytes = (bytes: Uint8Array, mesh: boolean): Promise<Model> =>
  loadModel(sourceOfBytes('revision.step', bytes), { mesh, rendition: false });
const cpuSeconds = (): number => sum(Object.values(process.cpuUsage()), (micros) => micros / 1e6);
const propertiesIn = (bytes: Uint8Array): number => new StepFile('', bytes).idsOf('PROPERTY_DEFINITION').length;

/** The failures of one replacement, in words. */
async function replaceBySelf(model: Model, assembly: Assembly, name: string): Promise<string[]> {
  const ids = componentsNamed(assembly, name);
  const { part } = assembly.components.find(({ id }) => id === ids[0]) as Component;
  const alone = assemblyStep({
    ...EMPTY_ASSEMBLY,
    components: [{ id: 'alone', part, fixed: true, matrix: ELSEWHERE }],
  });
  const replaced = (await replaceComponents(assembly, ids, await loadBytes(alone, true), compareBreps)).assembly;
  const solved = await solveAssembly(replaced);
  const baseline = baselineAfter(undefined, assembly.components, replaced.components) ?? [];
  const { moves, interferences, gaps } = effectsOf(baseline, solved.assembly.components);
  const { bytes, warnings } = exportAssembly(solved.assembly);
  const [before, after] = [model, await loadBytes(bytes, false)].map(({ brep }) =>
    descendantsOf(productTreeOf(brep)).filter(({ kind }) => kind !== 'body'),
  );
  const astray = before.filter(
    (node) =>
      !after.some(
        (other) => other.name === node.name && distance(centreOfNode(node), centreOfNode(other)) < SAME_CENTRE,
      ),
  );
  const counts = {
    moved: moves.length,
    'failed mates': solved.outcomes.filter(({ status }) => status !== 'ok').length,
    interferences: interferences.length,
    gaps: gaps.length,
    'export warnings': warnings.length,
    'products astray': astray.length + Math.abs(before.length - after.length),
    'properties lost': Math.max(0, propertiesIn(model.source.bytes) - propertiesIn(bytes)),
  };
  return Object.entries(counts).flatMap(([what, count]) => (count > 0 ? `${name}: ${count} ${what}` : []));
}

runScript(async () => {
  const [shared = '../shared', only = ''] = process.argv.slice(2);
  const failures: string[] = [];
  for (const file of FILES.filter((name) => name.includes(only))) {
    const model = await loadModel(await readSource(join(shared, 'real', file)), { mesh: true, rendition: false });
    const start = cpuSeconds();
    const placed = assemblyOfModel(model);
    const { assembly, outcomes, degreesOfFreedom } = await solveAssembly(withMates(placed, inferMates(placed)));
    const seconds = cpuSeconds() - start;
    deepStrictEqual(assembly.components, placed.components, `${file}: solving moved something`);
    ok(outcomes.length > 0 && outcomes.every(({ status }) => status === 'ok'), `${file}: no mate, or one that fails`);
    const names = chosenParts(assembly);
    const found: string[] = [];
    for (const name of names) found.push(...(await replaceBySelf(model, assembly, name)));
    const counts = `${placed.components.length} components, ${outcomes.length} mates, ${degreesOfFreedom} free`;
    console.log(`${file}: ${counts}, ${seconds.toFixed(2)} s; ${names.length} replaced; ${found.join('; ') || 'ok'}`);
    failures.push(...found);
  }
  deepStrictEqual(failures, []);
});
