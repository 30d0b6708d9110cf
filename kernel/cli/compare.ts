import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { mapPair, type Pair, SIDES } from '../base/pair';
import { counted } from '../base/wording';
import { compareBreps } from '../compare/compare';
import { unreadFacesOf } from '../compare/deviation/measure';
import { NO_CHOICES } from '../compare/review/choices';
import { brepsOf, type Comparison, choicesOf, comparisonOfReview, openQuestions } from '../compare/review/comparison';
import { startReview, takeStep } from '../compare/review/history';
import { type Rematch, rematchDelta, rematchOptions } from '../compare/review/rematch';
import { checkOutputs, type Output, writeOutputs } from '../files/write';
import { inputPathsOf } from '../output/export/inputs';
import { EXPORT_KINDS } from '../output/export/kinds';
import { type ExportTarget, renderExports } from '../output/export/render';
import { reportText } from '../output/report/text';
import { comparisonVerdict, withDeviation } from '../output/report/verdict';
import { isSessionFile, readSession } from '../output/session/file';
import { encodeSession } from '../output/session/format';
import { compareFiles } from './compare-files';
import { addCompareOptions, type CompareFlags, matchOptionsOf, settingsOf, wantsVerdict } from './compare-options';
import { addExportOptions, carryAwaitsReview, checkExportFlags, type ExportFlags } from './export-options';
import { showProgress } from './progress';
import { EXIT_NEEDS_REVIEW, print, printProblem, printWarnings, STANDARD_OUTPUT } from './terminal';

interface Flags extends CompareFlags, ExportFlags {
  session?: string;
}

const isPrinted = (flags: Flags): boolean =>
  [...EXPORT_KINDS, 'session' as const].every((kind) => flags[kind] === undefined);

/** What a person reads leads with the verdict. What a script reads has it only when asked, since it takes time. */
const needsDeviation = (flags: Flags): boolean => wantsVerdict(flags) || isPrinted(flags) || flags.html !== undefined;

async function compareModels(paths: Pair<string>, flags: Flags): Promise<Comparison> {
  const forSession = flags.session !== undefined;
  const mesh = forSession || flags.html !== undefined;
  const stamped = { before: flags.stepBefore, after: flags.step };
  const rendition = forSession || needsDeviation(flags);
  const loads = mapPair((side) => ({ mesh, rendition: rendition || stamped[side] !== undefined }));
  const comparison = await compareFiles(paths, loads, matchOptionsOf(flags), flags.body);
  return { ...comparison, choices: { ...NO_CHOICES, ...settingsOf(flags) } };
}

/** A session is exported with its decisions. Another tolerance or threshold matches the rest again. */
async function compareSession(path: string, flags: Flags): Promise<Comparison> {
  if (!(await isSessionFile(path)))
    throw new InputError(`Give two models, before and after, or one session; ${path} is no session.`);
  if (flags.session !== undefined || !flags.align) {
    throw new InputError(`${path} is already matched, so --session and --no-align do not apply to it.`);
  }
  const review = await readSession(path);
  const chosen = settingsOf(flags);
  if (Object.keys(chosen).length === 0) return comparisonOfReview(review);
  const how: Rematch = { label: 'match again', align: review.align, swap: false, chosen };
  const matching = compareBreps(brepsOf(review.models), rematchOptions(review, how));
  return comparisonOfReview(takeStep(review, { type: 'do', patch: rematchDelta(review, how, matching) }));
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
  checkExportFlags(flags);
  const targets = EXPORT_KINDS.flatMap((kind): ExportTarget[] => {
    const path = flags[kind];
    return path === undefined ? [] : [{ kind, path }];
  });
  const paths = [...targets.map(({ path }) => path), ...(flags.session === undefined ? [] : [flags.session])];
  const files = paths.filter((path) => path !== STANDARD_OUTPUT);
  if (paths.length - files.length > 1) throw new InputError('Only one output can go to standard output.');
  await checkOutputs(files, [first, second ?? null]);
  if (flags.session !== undefined) await protectDecisions(flags.session);

  const matched = await (second === undefined
    ? compareSession(first, flags)
    : compareModels({ before: first, after: second }, flags));
  const { models, matching } = matched;
  printWarnings(SIDES.flatMap((side) => models[side].warnings));
  const isMeasured = needsDeviation(flags) || choicesOf(matched).tolerance !== null;
  const comparison = isMeasured ? withDeviation(matched, { map: flags.html !== undefined }, showProgress) : matched;

  const exports = targets.length > 0 ? renderExports(comparison, targets, showProgress, flags) : [];
  printWarnings(exports.flatMap(({ warnings }) => warnings));
  const outputs: Output[] = [...exports];
  if (flags.session !== undefined) {
    const review = startReview(models, matching, flags.align, settingsOf(flags));
    outputs.push({ path: flags.session, data: await encodeSession(review) });
  }
  const inputs = [first, models.before.source, models.after.source, ...inputPathsOf([models.before, models.after])];
  await writeOutputs(
    outputs.filter(({ path }) => path !== STANDARD_OUTPUT),
    inputs,
  );
  for (const { path, data } of outputs) if (path === STANDARD_OUTPUT) process.stdout.write(data);
  if (isPrinted(flags)) print(reportText(comparison));
  conclude(comparison, flags);
}

/** Sets the exit code, and says why where no printed summary does. */
function conclude(comparison: Comparison, flags: Flags): void {
  const verdict = comparisonVerdict(comparison);
  if (flags.expectEqual && !verdict?.equal) {
    process.exitCode = EXIT_NEEDS_REVIEW;
    if (!isPrinted(flags)) printProblem(`${verdict?.headline}.`);
  }
  if (flags.strict && SIDES.some((side) => unreadFacesOf(comparison.models[side]) > 0))
    process.exitCode = EXIT_NEEDS_REVIEW;
  if (flags.strict && carryAwaitsReview(comparison, flags)) process.exitCode = EXIT_NEEDS_REVIEW;
  const open = openQuestions(comparison.matching).length;
  if (open === 0) return;
  if (flags.strict) process.exitCode = EXIT_NEEDS_REVIEW;
  const stamps = flags.step !== undefined || flags.stepBefore !== undefined;
  if (stamps || (flags.strict && !isPrinted(flags))) {
    printWarnings([`${counted(open, 'open question')}${stamps ? '; the IDs in doubt are marked “unconfirmed”' : ''}.`]);
  }
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('match two revisions, or export a saved session; without an output it prints a summary')
    .usage('BEFORE AFTER [options] | SESSION [options]')
    .argument('<before>', 'the earlier model (STEP, IGES, BREP, FreeCAD or macro), or a session')
    .argument('[after]', 'the later model')
    .option('--json <file>', 'write the match map as JSON; "-" is standard output')
    .option('--csv <file>', 'write the match map as CSV')
    .option('--html <file>', 'write a report with pictures')
    .option('--step <file>', 'write the after model as STEP with persistent IDs')
    .option('--step-before <file>', 'write the before model as STEP with persistent IDs')
    .option('--session <file>', 'write a session to review in the workbench');
  addCompareOptions(addExportOptions(command)).action(compare);
}
