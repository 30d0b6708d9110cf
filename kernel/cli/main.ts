#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../base/errors';
import { addAssembleCommand } from './assemble';
import { addBatchCommand } from './batch';
import { addBuildCommand } from './build';
import { addCompareCommand } from './compare';
import { addExchangeCommand } from './exchange';
import { addNamesCommand } from './names';
import { addOpenCommand } from './open';
import { addRecogniseCommand } from './recognise';
import { EXIT_BAD_INPUT, printProblem } from './terminal';

const COMMANDS: ((program: Command) => void)[] = [
  addOpenCommand,
  addCompareCommand,
  addBatchCommand,
  addNamesCommand,
  addBuildCommand,
  addRecogniseCommand,
  addExchangeCommand,
  addAssembleCommand,
];

async function main(): Promise<void> {
  const program = new Command('namesake')
    .description('Match faces, edges and vertices across CAD revisions and export them with persistent IDs.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => printProblem(text.replace(/^error: /, '').replace(/\s*\n\(/, ' (')) });
  for (const addCommand of COMMANDS) addCommand(program);
  await program.parseAsync();
}

// A reader that stops early, as `head` does, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    return;
  }
  printProblem(process.env.NAMESAKE_DEBUG && error instanceof Error ? String(error.stack) : messageOf(error));
  process.exitCode = EXIT_BAD_INPUT;
});
