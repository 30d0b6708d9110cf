import type { Kernel } from './kernel';

/** In the kernel's own file system, which is in memory. */
const SCRATCH = 'scratch';

/** Lets the kernel read `bytes` as a file. */
export function withKernelFile<T>(oc: Kernel, bytes: Uint8Array, read: (path: string) => T): T {
  oc.FS.writeFile(SCRATCH, bytes);
  try {
    return read(SCRATCH);
  } finally {
    oc.FS.unlink(SCRATCH);
  }
}

/** What the kernel writes as a file. */
export function captureKernelFile(oc: Kernel, write: (path: string) => void): Uint8Array {
  return withKernelFile(oc, new Uint8Array(), (path) => {
    write(path);
    return oc.FS.readFile(path, { encoding: 'binary' });
  });
}
