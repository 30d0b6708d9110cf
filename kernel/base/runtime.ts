import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';

/** Sets V8 flags for the whole process. Other versions of V8 name them otherwise, or need none of them. */
export function tuneNode20(flags: string): void {
  if (process.versions.v8.startsWith('11.3.') && !process.versions.electron) setFlagsFromString(flags);
}

/** A file of the built product (`worker.cjs`, `kernel/…`), whether we run bundled, packaged or from source. */
export function runtimeFile(name: string): string {
  // Threads and wasm cannot load from inside an asar archive.
  const bundled = __dirname.replace(`app.asar${sep}`, `app.asar.unpacked${sep}`);
  return join(existsSync(join(bundled, 'worker.cjs')) ? bundled : join(__dirname, '..', '..', 'dist'), name);
}
