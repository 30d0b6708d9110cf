#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../base/errors';
import { addAssembleCommand } from './assemble';
import { addBatchCommand } from './batch';
import { addBuildCommand } from './build';
import { addCompareCommand } from './compare';
import { addExchangeCommand } from './exchange';
import { addImportCommand } from './import';
import { addNamesCommand } from './names';
import { addOpenCommand } from './open';
import { startProgress } from './progress';
import { addRecogniseCommand } from './recognise';
import { EXIT_BAD_INPUT, printProblem } from './terminal';
import { startTimeLimit, timeoutOption } from './time-limit';

const COMMANDS: ((program: Command) => void)[] = [
  addOpenCommand,
  addCompareCommand,
  addBatchCommand,
  addNamesCommand,
  addBuildCommand,
  addImportCommand,
  addRecogniseCommand,
  addExchangeCommand,
  addAssembleCommand,
];

/** The workbench runs until it is closed, and a batch limits and reports each of its pairs. */
const UNSUPERVISED = ['open', 'batch'];

/** Gives the commands a time limit and a line of progress. Returns a function that ends both. */
function supervise(program: Command): () => void {
  const endings: (() => void)[] = [];
  for (const command of program.commands.filter((each) => !UNSUPERVISED.includes(each.name())))
    command.addOption(timeoutOption()).hook('preAction', () => {
      endings.push(startProgress(), startTimeLimit(command.args.join(', '), command.opts().timeout));
    });
  return () => {
    for (const end of endings) end();
  };
}

async function main(): Promise<void> {
  const program = new Command('namesake')
    .description('Match faces, edges and vertices across CAD revisions and export them with persistent IDs.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => printProblem(text.replace(/^error: /, '').replace(/\s*\n\(/, ' (')) });
  for (const addCommand of COMMANDS) addCommand(program);
  const endSupervision = supervise(program);
  await program.parseAsync().finally(endSupervision);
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
