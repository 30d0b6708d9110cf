import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { mapPair, type Pair, SIDES } from '../base/pair';
import { counted } from '../base/wording';
import { type Comparison, comparisonOfReview, openQuestions } from '../compare/review/comparison';
import { startReview } from '../compare/review/history';
import { checkOutputs, type Output, writeOutputs } from '../files/write';
import { inputPathsOf } from '../output/export/inputs';
import { EXPORT_KINDS, type ExportKind } from '../output/export/kinds';
import { type ExportTarget, renderExports } from '../output/export/render';
import { reportText } from '../output/report/text';
import { isSessionFile, readSession } from '../output/session/file';
import { encodeSession } from '../output/session/format';
import { compareFiles } from './compare-files';
import { EXIT_NEEDS_REVIEW, print, printWarnings, STANDARD_OUTPUT } from './terminal';

interface Flags extends Partial<Record<ExportKind, string>> {
  session?: string;
  strict?: boolean;
  align: boolean;
}

function compareModels(paths: Pair<string>, flags: Flags): Promise<Comparison> {
  const forSession = flags.session !== undefined;
  const mesh = forSession || flags.html !== undefined;
  const stamped = { before: flags.stepBefore, after: flags.step };
  const loads = mapPair((side) => ({ mesh, rendition: forSession || stamped[side] !== undefined }));
  return compareFiles(paths, loads, { align: flags.align });
}

/** A session is exported as it stands, with its decisions. */
async function compareSession(path: string, flags: Flags): Promise<Comparison> {
  if (!(await isSessionFile(path)))
    throw new InputError(`Give two models, before and after, or one session; ${path} is no session.`);
  if (flags.session !== undefined || !flags.align) {
    throw new InputError(`${path} is already matched, so --session and --no-align do not apply to it.`);
  }
  return comparisonOfReview(await readSession(path));
}

/** A script that runs again must not wipe out the review that someone has done in the meantime. */
async function protectDecisions(path: string): Promise<void> {
  if (!existsSync(path) || !(await isSessionFile(path))) return;
  const held = (await readSession(path).catch(() => null))?.decisions.size ?? 0;
  if (held === 0) return;
  throw new InputError(
    `Cannot write ${path}: it holds ${counted(held, 'decision')}. Export them with \`namesake compare ${path}\`, or choose another name.`,
  );
}

async function compare(first: string, second: string | undefined, flags: Flags): Promise<void> {
  const targets = EXPORT_KINDS.flatMap((kind): ExportTarget[] => {
    const path = flags[kind];
    return path === undefined ? [] : [{ kind, path }];
  });
  const paths = [...targets.map(({ path }) => path), ...(flags.session === undefined ? [] : [flags.session])];
  const files = paths.filter((path) => path !== STANDARD_OUTPUT);
  if (paths.length - files.length > 1) throw new InputError('Only one output can go to standard output.');
  await checkOutputs(files, [first, second ?? null]);
  if (flags.session !== undefined) await protectDecisions(flags.session);

  const comparison = await (second === undefined
    ? compareSession(first, flags)
    : compareModels({ before: first, after: second }, flags));
  const { models, matching } = comparison;
  printWarnings(SIDES.flatMap((side) => models[side].warnings));

  const outputs: Output[] = targets.length > 0 ? renderExports(comparison, targets) : [];
  if (flags.session !== undefined) {
    outputs.push({ path: flags.session, data: await encodeSession(startReview(models, matching, flags.align)) });
  }
  const inputs = [first, ...inputPathsOf([models.before, models.after])];
  await writeOutputs(
    outputs.filter(({ path }) => path !== STANDARD_OUTPUT),
    inputs,
  );
  for (const { path, data } of outputs) if (path === STANDARD_OUTPUT) process.stdout.write(data);
  if (outputs.length === 0) print(reportText(comparison));

  const open = openQuestions(matching).length;
  if (open === 0) return;
  if (flags.strict) process.exitCode = EXIT_NEEDS_REVIEW;
  const stamps = flags.step !== undefined || flags.stepBefore !== undefined;
  if (stamps || (flags.strict && outputs.length > 0)) {
    printWarnings([`${counted(open, 'open question')}${stamps ? '; the IDs in doubt are marked “unconfirmed”' : ''}.`]);
  }
}

export function addCompareCommand(program: Command): void {
  program
    .command('compare')
    .description('match two revisions, or export a saved session; without an output it prints a summary')
    .usage('BEFORE AFTER [options] | SESSION [options]')
    .argument('<before>', 'the earlier model (STEP, IGES, BREP or macro), or a session')
    .argument('[after]', 'the later model')
    .option('--json <file>', 'write the match map as JSON; "-" is standard output')
    .option('--csv <file>', 'write the match map as CSV')
    .option('--html <file>', 'write a report with pictures')
    .option('--step <file>', 'write the after model as STEP with persistent IDs')
    .option('--step-before <file>', 'write the before model as STEP with persistent IDs')
    .option('--session <file>', 'write a session to review in the workbench')
    .option('--strict', 'exit with 1 when a match awaits review')
    .option('--no-align', 'compare the models where they stand')
    .action(compare);
}
