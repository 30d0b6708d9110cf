import { readFileSync } from 'node:fs';
import { runtimeFile } from '../../../base/runtime';

/** The same for every comparison: it reads the match map, so no name from a file ever stands in its code. */
export const freecadMacro = (): Uint8Array => readFileSync(runtimeFile('kernel/Namesake.FCMacro'));
