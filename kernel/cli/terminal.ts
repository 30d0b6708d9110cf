export const EXIT_NEEDS_REVIEW = 1;
export const EXIT_BAD_INPUT = 2;
/** In place of an output's file name. */
export const STANDARD_OUTPUT = '-';

/** Names from files may hold control characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** A message may quote a name from a file, which can be a million characters long. */
const shortened = (text: string): string => text.replace(/(?<!\S)(\S{2000})\S+/g, '$1…');

export function printProblem(message: string): void {
  process.stderr.write(`namesake: ${printable(shortened(message.trim()))}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printProblem(`warning: ${warning}`);
}
