import type { z } from 'zod';

/** A request from the window. The main process checks its input against the schema before any handler sees it. */
export interface Command<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  /** Carries the type only. */
  output?: Output;
}

export type Commands = Record<string, Command>;
export type OutputOf<C> = C extends Command<z.ZodType, infer Output> ? Output : never;

/** `command(z.object({ … })).returns<Result>()`; use `z.void()` for no input. A result is anything `pack` takes. */
export function command<Schema extends z.ZodType>(
  input: Schema,
): { returns<Output = void>(): Command<Schema, Output> } {
  return { returns: () => ({ input }) };
}

export type Handlers<Of extends Commands> = {
  [Name in keyof Of]: (input: z.output<Of[Name]['input']>) => OutputOf<Of[Name]> | Promise<OutputOf<Of[Name]>>;
};
