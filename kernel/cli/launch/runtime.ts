import { homedir } from 'node:os';
import { join } from 'node:path';

/** An Electron that runs the app whose folder is its first argument. */
export interface Runtime {
  kind: 'official' | 'test';
  version: string;
  /** The unpacked distribution. */
  folder: string;
  executable: string;
}

export type Log = (line: string) => void;

/** Outside the checkout, so that every clone and `npm ci` finds the same downloads. */
export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'namesake');
}

export function describeRuntime({ kind, version }: Runtime): string {
  return kind === 'official' ? `official Electron ${version}` : `the test runtime, Electron ${version}`;
}

export const isRoot = (): boolean => process.getuid?.() === 0;

/** DBG_TERMINATE_PROCESS, STATUS_CONTROL_C_EXIT and STATUS_DLL_INIT_FAILED_LOGOFF. */
const SHUTDOWN_CODES = [0x40010004, 0xc000013a, 0xc000026b];

/** Whether Windows ended a process with this exit code because it shut down, signed out or closed the console. */
export const isShutdown = (exitCode: number | null): boolean => SHUTDOWN_CODES.includes((exitCode ?? 0) >>> 0);

/** Chromium refuses to start its sandbox as root. */
export const sandboxSwitches = (): string[] => (isRoot() ? ['--no-sandbox'] : []);

/** Editors built on Electron leave a variable in their terminals that would make ours run as plain Node. */
export function appEnvironment(): Record<string, string> {
  const { ELECTRON_RUN_AS_NODE: _, ...environment } = process.env;
  return environment as Record<string, string>;
}
