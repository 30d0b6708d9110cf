import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';

/** A file of the built product (`worker.cjs`, `kernel/…`), whether we run bundled, packaged or from source. */
export function runtimeFile(name: string): string {
  // Threads and wasm cannot load from inside an asar archive.
  const bundled = __dirname.replace(`app.asar${sep}`, `app.asar.unpacked${sep}`);
  return join(existsSync(join(bundled, 'worker.cjs')) ? bundled : join(__dirname, '..', '..', 'dist'), name);
}
