/** A fault in what the user gave us. Its message is shown as it is, so it names the file and the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

export class CancelledError extends Error {
  override name = 'CancelledError';
  constructor() {
    super('Cancelled.');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
