import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { OpenCascadeInstance } from 'opencascade.js/dist/opencascade.full.js';
import { messageOf } from '../base/errors';
import { runtimeFile, tuneNode20 } from '../base/runtime';

export type Kernel = OpenCascadeInstance;

const V8_FLAGS = [
  // By default threads share one copy of the kernel's machine code, and patch and free it while others run it.
  '--no-wasm-native-module-cache-enabled',
  // Freeing code has a compiler thread post a task to the worker, which Node 20 does not guard against the worker's end.
  '--no-wasm-code-gc',
  // Ten times the default, under which optimising the kernel takes longer than a read of a few hundred faces.
  '--wasm-tiering-budget=18000000',
];

let started: Promise<Kernel> | undefined;
let running: Kernel | undefined;

/** Starts the kernel once per thread. */
export function loadKernel(): Promise<Kernel> {
  started ??= start();
  return started;
}

/** After a trap the kernel's memory cannot be trusted; the next `loadKernel` starts another. */
export function discardKernel(): void {
  started = undefined;
  running = undefined;
}

async function start(): Promise<Kernel> {
  tuneNode20(V8_FLAGS.join(' '));
  const glue = runtimeFile('kernel/opencascade.cjs');
  const create: (settings: object) => Promise<Kernel> = createRequire(glue)(glue);
  const silent = (): void => {};
  const wasmBinary = readFileSync(runtimeFile('kernel/opencascade.wasm'));
  running = await create({ wasmBinary, print: silent, printErr: silent });
  return running;
}

/** The size that this thread's kernel memory has grown to. */
export function kernelHeapBytes(): number {
  return (running as { HEAPU8: Uint8Array } | undefined)?.HEAPU8.length ?? 0;
}

/** Kernel exceptions arrive as pointers. */
export function kernelMessage(oc: Kernel, error: unknown): string {
  if (typeof error !== 'number') return messageOf(error);
  return oc.OCJS.getStandard_FailureData(error).GetMessageString() || 'the geometry kernel failed';
}

/** Runs kernel work on a file, and words a failure inside the kernel as a fault of that file. */
export async function withKernel<T>(fileName: string, work: (oc: Kernel) => T): Promise<T> {
  const oc = await loadKernel();
  try {
    return work(oc);
  } catch (error) {
    if (typeof error !== 'number' && !(error instanceof WebAssembly.RuntimeError)) throw error;
    // No `InputError`, so that the worker is replaced: the kernel's memory can no longer be trusted.
    throw new Error(`${fileName}: the geometry kernel failed on this file (${kernelMessage(oc, error)}).`);
  }
}
