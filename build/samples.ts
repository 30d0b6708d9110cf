/** Writes the samples that ship with the product: `npm run samples`. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SIDES } from '../kernel/base/pair';
import { compose, IDENTITY, type Mat4, rotation, translation } from '../kernel/base/transform';
import { featuresOf } from '../kernel/history/macro/features';
import type { MacroBuilder } from '../kernel/history/macro/testing/builder';
import { withTitle } from '../kernel/history/macro/title';
import { movedSolid } from '../kernel/history/replay/geometry';
import { Replayer } from '../kernel/history/replay/replay';
import { problemOf } from '../kernel/history/replay/step';
import { type Kernel, loadKernel } from '../kernel/occt/kernel';
import { scoped } from '../kernel/occt/scope';
import { writeStep } from '../kernel/occt/write-step';
import { ROOT } from './bundle-node';
import { SAMPLES } from './parts/samples';
import { runScript } from './script';

/** As a supplier's file would be: without names, and for `pose` in another coordinate system. */
function asStep(oc: Kernel, part: MacroBuilder, title: string, pose: Mat4): Uint8Array {
  return scoped((own) => {
    const last = own(new Replayer(oc)).replay(featuresOf(part.macro()), {}).steps.at(-1);
    const problem = last && problemOf(last);
    if (problem || !last?.state.solid) throw new Error(`${title}: ${problem?.message}`);
    return withTitle(
      writeStep(oc, movedSolid({ oc, own }, { shape: last.state.solid.shape, faces: [] }, pose).shape),
      title,
    );
  });
}

const ELSEWHERE = compose(translation([120, 40, 0]), rotation([1, 0, 0], Math.PI / 2));

runScript(async () => {
  const oc = await loadKernel();
  const index = SAMPLES.map((sample) => {
    const { id, title, description, format } = sample;
    mkdirSync(join(ROOT, 'samples', id), { recursive: true });
    const files = SIDES.map((side) => {
      const file = `${id}/${side}.${format}`;
      const pose = sample.moved && side === 'after' ? ELSEWHERE : IDENTITY;
      writeFileSync(
        join(ROOT, 'samples', file),
        format === 'xml' ? sample[side].xml() : asStep(oc, sample[side], title, pose),
      );
      return file;
    });
    return { id, title, description, files };
  });
  const path = join(ROOT, 'samples', 'index.json');
  // The index also lists samples that are made elsewhere, and its order is that of the start screen.
  const listed = JSON.parse(readFileSync(path, 'utf8')) as typeof index;
  const entries = new Map([...listed, ...index].map((entry) => [entry.id, entry]));
  writeFileSync(path, `${JSON.stringify([...entries.values()], null, 2)}\n`);
});
