import { basename } from 'node:path';
import { compareBreps } from '../../kernel/compare/compare';
import { assignIds } from '../../kernel/compare/ids/assign';
import type { Brep } from '../../kernel/model/brep/types';
import { meshBrep } from '../../kernel/model/meshing/brep';
import { readSource } from '../../kernel/read/source';
import { describeBodies } from '../../kernel/step/describe/brep';
import { readStructure } from '../../kernel/step/describe/structure';
import { StepFile } from '../../kernel/step/file';
import { filesOf, pairsOf, printTable, type Row, type Settings, timed, type Verdict } from './measure';

/** Each stage for both files of a STEP pair, on one thread. */
export async function benchStages(settings: Settings): Promise<Verdict[]> {
  const rows: Row[] = [];
  for (const folder of pairsOf(settings)) {
    const spent: Record<string, number> = {};
    const stage = <T>(name: string, work: () => T): T => {
      const { result, ms } = timed(work);
      spent[name] = (spent[name] ?? 0) + ms;
      return result;
    };
    const breps: Brep[] = [];
    for (const path of Object.values(filesOf(folder))) {
      const start = performance.now();
      const { name, bytes, format } = await readSource(path);
      if (format !== 'step') continue;
      spent.Read = (spent.Read ?? 0) + performance.now() - start;
      const file = stage('Scan', () => new StepFile(name, bytes));
      const { brep, paths, trimmedSurfaces } = stage('Describe', () =>
        describeBodies(file, readStructure(file).bodies),
      );
      stage('Mesh', () => meshBrep(brep, paths, trimmedSurfaces));
      breps.push(brep);
    }
    if (breps.length < 2) continue;
    const models = { before: breps[0], after: breps[1] };
    const matching = stage('Match', () => compareBreps(models));
    stage('IDs', () => assignIds(models, matching));
    rows.push({ Pair: basename(folder), ...spent });
  }
  if (rows.length > 0) printTable('Stages in ms, both files on one thread', rows);
  return [];
}
