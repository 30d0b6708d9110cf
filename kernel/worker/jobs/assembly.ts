import type { Baseline } from '../../assembly/baseline';
import type { Effects } from '../../assembly/effects';
import { inferMates } from '../../assembly/infer';
import type { Problem } from '../../assembly/solver/problem';
import { type Solution, solve } from '../../assembly/solver/solve';
import { type Exported, exportAssembly } from '../../assembly/step/save';
import type { Assembly, Component, Constraint } from '../../assembly/types';
import type { JobTable } from '../protocol';

export const assemblyJobs = {
  solveAssembly: (problem: Problem): Solution => solve(problem),
  inferMates: (assembly: Assembly): Constraint[] => inferMates(assembly),
  assemblyEffects: async ({
    baseline,
    components,
  }: {
    baseline: Baseline;
    components: Component[];
  }): Promise<Effects> => (await import('../../assembly/effects')).effectsOf(baseline, components),
  exportAssembly: (assembly: Assembly): Exported => exportAssembly(assembly),
} satisfies JobTable;
