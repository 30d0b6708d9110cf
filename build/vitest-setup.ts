import { bundleNodePrograms } from './bundle-node';

/** Tests use the real kernel, worker and bin, so those are built first. */
export async function setup(): Promise<void> {
  await bundleNodePrograms();
}
