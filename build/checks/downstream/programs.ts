/** What the checks of other programs share: finding them, running them, and a folder to work in. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../kernel/base/errors';
import { DIST } from '../../bundle-node';

export interface Outcome {
  status: number | null;
  stdout: string;
  /** Both streams. */
  output: string;
}

export function run(command: string, args: string[], env: Record<string, string> = {}): Outcome {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  return { status, stdout, output: stdout + stderr };
}

export function programAt(variable: 'FREECADCMD' | 'GMSH' | 'OCC_PYTHON'): string {
  const path = process.env[variable];
  if (!path) throw new InputError(`Set ${variable} to the program's path.`);
  return path;
}

/** The built command line. It has to succeed. */
export function namesake(...args: string[]): void {
  const { status, output } = run(process.execPath, [join(DIST, 'cli.cjs'), ...args]);
  if (status !== 0) throw new InputError(`namesake ${args.join(' ')}\n${output}`);
}

export async function inScratchFolder(work: (at: (name: string) => string) => Promise<void> | void): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'namesake-check-'));
  try {
    await work((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
