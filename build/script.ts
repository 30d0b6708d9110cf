import { InputError } from '../kernel/base/errors';

/** Runs the body of a build script; a failure is printed and sets the exit code. */
export function runScript(body: () => Promise<void>): void {
  body().catch((error: unknown) => {
    console.error(error instanceof InputError ? error.message : error);
    process.exit(1);
  });
}
