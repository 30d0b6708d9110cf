/** Checks that the text and the kernel describe every STEP file under the given folders alike. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadKernel } from '../../kernel/occt/kernel';
import { readSource } from '../../kernel/read/source';
import { StepFile } from '../../kernel/step/file';
import { disagreements } from '../../kernel/step/testing/agreement';

async function main(folders: string[]): Promise<void> {
  const oc = await loadKernel();
  const paths = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => /\.(step|stp|stpz)$/i.test(path))
    .sort();
  let failed = 0;
  for (const path of paths) {
    const { name, bytes } = await readSource(path);
    const found = disagreements(oc, new StepFile(name, bytes));
    if (found.length === 0) continue;
    failed++;
    console.log(`${path}\n  ${found.join('\n  ')}`);
  }
  console.log(`The text and the kernel agree on ${paths.length - failed} of ${paths.length} STEP files.`);
  if (failed > 0 || paths.length === 0) process.exitCode = 1;
}

void main(process.argv.slice(2));
