import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../bundle-node';
import { type Cost, costOfScript, medianCost, printTable, type Settings, type Verdict } from './measure';

const START = `require(process.argv[1])({ wasmBinary: require('node:fs').readFileSync(process.argv[2]) }).then(() => process.exit(0));`;

export function costOfKernelStart(runs: number, glue: string = join(DIST, 'kernel/opencascade.cjs')): Cost {
  const wasm = join(DIST, 'kernel/opencascade.wasm');
  return medianCost(Array.from({ length: runs }, () => costOfScript(START, [glue, wasm])));
}

/** A process that only starts the kernel, with our glue code and with the package's own. */
export async function benchKernel({ runs, scratch }: Settings): Promise<Verdict[]> {
  const stockGlue = join(scratch, 'stock.cjs');
  const source = readFileSync(require.resolve('opencascade.js/dist/opencascade.full.js'), 'utf8');
  writeFileSync(stockGlue, source.replace('export default Module;', 'module.exports=Module;'));
  const loaders = { Patched: costOfKernelStart(runs), Stock: costOfKernelStart(runs, stockGlue) };
  printTable(
    'Kernel start-up, whole process',
    Object.entries(loaders).map(([Loader, cost]) => ({
      Loader,
      'Wall ms': cost.wallMs,
      'CPU ms': cost.cpuMs,
      'Peak MB': cost.peakMb,
    })),
  );
  const value = loaders.Patched.wallMs / loaders.Stock.wallMs;
  return [{ work: 'Kernel start-up against the stock loader', value, unit: '×', most: 0.35 }];
}
