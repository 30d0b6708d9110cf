import { bundleNodePrograms } from './bundle-node';

bundleNodePrograms().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
