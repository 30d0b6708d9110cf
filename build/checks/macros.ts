/** Replays TransCAD's macros against their closed-form results, and writes each back. Usage: macros.ts SHARED */
import { join } from 'node:path';
import { InputError } from '../../kernel/base/errors';
import { contentOf, featuresOf } from '../../kernel/history/macro/features';
import { parseMacro, readMacro, writeMacro } from '../../kernel/history/macro/xml';
import { volumeOf } from '../../kernel/output/report/names';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import { runScript } from '../script';

const EXPECTED: Record<string, [volume: number, faces: number]> = {
  'A1-1': [839_269.91, 8],
  'A1-2': [559_849.7, 8],
  'A2-Bolt': [5703.98, 10],
  'A2-Plate': [687_862.83, 12],
};
/** mm³. The volumes are given to two decimals. */
const ROUNDING = 0.005;

runScript(async () => {
  const shared = process.argv[2];
  if (!shared) throw new InputError('Usage: macros.ts SHARED');
  for (const [name, [volume, faces]] of Object.entries(EXPECTED)) {
    const source = await readSource(join(shared, 'real', 'macros', `${name}.xml`));
    const { brep } = await loadModel(source, { mesh: false, rendition: false });
    console.log(`${name}: volume ${volumeOf(brep).toFixed(2)}, ${brep.faces.length} faces`);
    if (Math.abs(volumeOf(brep) - volume) > ROUNDING || brep.faces.length !== faces)
      throw new InputError(`${name} should have a volume of ${volume} and ${faces} faces.`);
    const macro = readMacro(source);
    const [read, written] = [macro, parseMacro(writeMacro(macro), name)].map((each) =>
      featuresOf(each).map(contentOf).join(),
    );
    if (read !== written) throw new InputError(`${name} is not written back as it was read.`);
  }
});
