import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../kernel/base/errors';
import { type Pair, SIDES } from '../../kernel/base/pair';
import { readSource } from '../../kernel/read/source';
import { type Cost, costOf } from './measure';

const FREECAD = process.env.FREECADCMD ?? 'freecadcmd';
const READ_AND_MESH = `import os, resource, Part
for side in ("BEFORE", "AFTER"):
    Part.read(os.environ[side]).tessellate(0.1)
used = resource.getrusage(resource.RUSAGE_SELF)
print("COST", 1000 * (used.ru_utime + used.ru_stime), used.ru_maxrss / 1024, flush=True)
`;

export function freecadVersion(): string {
  const { stdout, error } = spawnSync(FREECAD, ['--version'], { encoding: 'utf8' });
  if (error) throw new InputError(`${FREECAD} does not run. Set FREECADCMD, or give --no-freecad.`);
  return /FreeCAD [\d.]+/.exec(stdout)?.[0] ?? 'FreeCAD';
}

/** Gives a function that runs a whole FreeCAD process, which only reads and meshes both files. */
export async function freecadRunner(files: Pair<string>, scratch: string): Promise<() => Cost> {
  const script = join(scratch, 'read-and-mesh.py');
  writeFileSync(script, READ_AND_MESH);
  const env: NodeJS.ProcessEnv = {};
  for (const side of SIDES) {
    // Unpacked beforehand, since `Part.read` goes by the extension.
    const { bytes, format } = await readSource(files[side]);
    const plain = join(scratch, `${side}.${format}`);
    writeFileSync(plain, bytes);
    env[side.toUpperCase()] = plain;
  }
  return () => costOf(FREECAD, [script], env);
}
