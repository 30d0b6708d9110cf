import type { Assembly } from '../types';
import { assemblyStep } from './export';
import { keptStep } from './keep';

export interface Exported {
  bytes: Uint8Array;
  warnings: string[];
}

/** An assembly that came as STEP is written as an edit of that file; any other as a new file of one level. */
export function exportAssembly(assembly: Assembly): Exported {
  const { origin, components } = assembly;
  if (!origin || components.length === 0) return { bytes: assemblyStep(assembly), warnings: [] };
  const warning = `${origin.source.name} places its parts in a way that cannot be edited, so the export has one level, and no properties or PMI.`;
  return keptStep(assembly, origin) ?? { bytes: assemblyStep(assembly), warnings: [warning] };
}
