/** Lets an import outlive a crash of the geometry kernel: it starts again on a fresh one, and avoids what crashed. */
import { discardKernel, withKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import type { Workspace } from '../solids/shapes';

/** Each costs a new kernel and the work so far. */
const MOST_CRASHES = 4;

export class Crashes {
  private readonly keys = new Set<string>();

  get count(): number {
    return this.keys.size;
  }

  /** Gives `instead` if the work under this key has crashed before. */
  avoiding<T>(key: string, work: () => T, instead: T): T {
    if (this.keys.has(key)) return instead;
    try {
      return work();
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) this.keys.add(key);
      throw error;
    }
  }
}

export async function despiteCrashes<T>(fileName: string, work: (space: Workspace, crashes: Crashes) => T): Promise<T> {
  const crashes = new Crashes();
  for (let known = 0; ; known = crashes.count) {
    try {
      return await withKernel(fileName, (oc) => scoped((own) => work({ oc, own }, crashes)));
    } catch (error) {
      if (crashes.count === known || crashes.count > MOST_CRASHES) throw error;
      discardKernel();
    }
  }
}
