/** The flags that `compare` and `batch` share. */
import { type Command, InvalidArgumentError } from 'commander';
import { lengthIn } from '../base/units';
import type { MatchOptions, MatchSettings } from '../compare/matching/types';

export interface CompareFlags {
  tolerance?: number;
  askBelow?: number;
  expectEqual?: boolean;
  strict?: boolean;
  body?: string;
  align: boolean;
}

/** With a decimal point or a decimal comma. */
const numberIn = (text: string): number =>
  /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text.replace(',', '.')) : Number.NaN;

function length(text: string): number {
  const value = lengthIn(text);
  if (value === null || value <= 0) throw new InvalidArgumentError('Give a length in mm above 0, such as 0.01.');
  return value;
}

function probability(text: string): number {
  const value = text.endsWith('%') ? numberIn(text.slice(0, -1)) / 100 : numberIn(text);
  if (!(value <= 1)) throw new InvalidArgumentError('Give a probability from 0 to 1, such as 0.95 or 95%.');
  return value;
}

export function addCompareOptions(command: Command): Command {
  return command
    .option(
      '--tolerance <mm>',
      "what counts as the same (default: the files' stated uncertainty); measures the deviation",
      length,
    )
    .option('--expect-equal', 'exit with 1 unless the models are equal within the tolerance')
    .option(
      '--ask-below <probability>',
      'put a match to review when it is less likely than this to be right',
      probability,
    )
    .option('--strict', 'exit with 1 when a match awaits review or a face cannot be read')
    .option('--body <name>', 'the body of a FreeCAD document to compare')
    .option('--no-align', 'compare the models where they stand');
}

export const wantsVerdict = ({ tolerance, expectEqual }: CompareFlags): boolean =>
  tolerance !== undefined || expectEqual === true;

/** Only those that are given. */
export function settingsOf({ tolerance, askBelow }: CompareFlags): MatchSettings {
  return { ...(tolerance !== undefined && { tolerance }), ...(askBelow !== undefined && { threshold: askBelow }) };
}

export const matchOptionsOf = (flags: CompareFlags): MatchOptions => ({ align: flags.align, ...settingsOf(flags) });
