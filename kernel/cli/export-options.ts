/** The flags of `compare` that hand the after model on to other tools. */
import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { attachmentMatchesOf } from '../compare/attachments/of-comparison';
import type { Comparison } from '../compare/review/comparison';
import type { ExportKind, ExportOptions } from '../output/export/kinds';

export interface ExportFlags extends ExportOptions, Partial<Record<ExportKind, string>> {}

export function addExportOptions(command: Command): Command {
  return command
    .option('--carry', 'with --step: append the PMI, colours, layers, sets and UUIDs that the after model lacks')
    .option('--plain-ids', 'write IDs without blanks or remarks, as Netgen needs; refuses while questions are open')
    .option('--gmsh <file>', 'write a gmsh include with a list for each face name, layer and set')
    .option('--freecad <file>', 'write the FreeCAD macro that swaps the after model in; it reads the --json map');
}

export function checkExportFlags({ carry, plainIds, step, stepBefore }: ExportFlags): void {
  if (carry && step === undefined)
    throw new InputError('--carry writes into the after model, so it needs --step FILE.');
  if (plainIds && step === undefined && stepBefore === undefined)
    throw new InputError('--plain-ids needs --step FILE or --step-before FILE.');
}

/** Whether `--carry` left something behind that awaits the user's word. */
export const carryAwaitsReview = (comparison: Comparison, flags: ExportFlags): boolean =>
  flags.carry === true && attachmentMatchesOf(comparison).some(({ carry }) => carry === 'review');
