import type { Problem } from '../../assembly/solver/problem';
import { type Solution, solve } from '../../assembly/solver/solve';
import { assemblyStep } from '../../assembly/step/export';
import type { Assembly } from '../../assembly/types';
import type { JobTable } from '../protocol';

export const assemblyJobs = {
  solveAssembly: (problem: Problem): Solution => solve(problem),
  exportAssembly: (assembly: Assembly): Uint8Array => assemblyStep(assembly),
} satisfies JobTable;
