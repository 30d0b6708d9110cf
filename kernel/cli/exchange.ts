import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../base/errors';
import { checkOutputs, writeOutputs } from '../files/write';
import { exchangeMacro } from '../history/exchange/exchange';
import { outputsOf, reportOutput } from '../history/exchange/files';
import { readProfile } from '../history/exchange/profile';
import { reportText } from '../history/exchange/report-text';
import type { ExchangeOptions } from '../history/exchange/types';
import { METHODS, type Method } from '../history/geometry-command/methods';
import { inputPathsOf } from '../output/export/inputs';
import { readSource } from '../read/source';
import { asMacro, BODY_OPTION } from './edited-model';
import { showProgress } from './progress';
import { print, printWarnings } from './terminal';

interface Flags {
  asGeometry?: string[];
  method: Method;
  minimal?: boolean;
  profile?: string;
  restore?: string[];
  from?: string;
  out?: string;
  json?: string;
  body?: string;
}

async function optionsOf({
  asGeometry = [],
  method,
  minimal = false,
  profile,
  restore,
  from,
}: Flags): Promise<ExchangeOptions> {
  if (!restore !== (from === undefined)) throw new InputError('--restore and --from go together.');
  if (minimal && method !== 'faces') throw new InputError('--minimal applies to --method faces only.');
  // An unset shell variable would otherwise send out what was meant to be hidden.
  if (asGeometry.some((list) => /^[\s,]*$/.test(list))) throw new InputError('--as-geometry names no feature.');
  return {
    hide: asGeometry,
    method,
    minimal,
    profile: profile === undefined ? null : await readProfile(profile),
    restore: restore && from !== undefined ? { names: restore, from: await readSource(from) } : undefined,
  };
}

async function exchange(path: string, flags: Flags): Promise<void> {
  const { out, json } = flags;
  const [source, options] = [await asMacro({ ...(await readSource(path)), body: flags.body }), await optionsOf(flags)];
  const macros = [source, options.restore?.from ?? source].map((each) => ({ source: each }));
  const inputs = [...inputPathsOf(macros), flags.profile ?? null];
  await checkOutputs(
    [out, json].filter((each) => each !== undefined),
    inputs,
  );
  const result = await exchangeMacro(source, options, basename(out ?? path), showProgress);
  const outputs = out === undefined ? [] : outputsOf(result, out);
  await writeOutputs([...outputs, ...(json === undefined ? [] : [reportOutput(result.report, json)])], inputs);
  printWarnings(result.report.warnings);
  print(reportText(result.report));
  print(
    out === undefined
      ? 'No macro is written without --out.'
      : `Wrote ${outputs
          .map((output) => output.path)
          .reverse()
          .join(', ')}.`,
  );
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addExchangeCommand(program: Command): void {
  program
    .command('exchange')
    .description('write a macro in which some features travel as fixed geometry')
    .argument('<macro>')
    .option('--as-geometry <features>', 'hide these features: A,B one by one, A..C as one run', collect)
    .addOption(new Option('--method <method>', 'the rewrite to try first').choices(METHODS).default('faces'))
    .option('--minimal', 'send the minimal face cover, not the symbolic one')
    .option('--profile <file>', 'JSON that lists the commands the receiver supports')
    .option('--restore <features>', 'swap these geometric features back for parametric ones', collect)
    .option('--from <macro>', 'the macro that has those parametric features')
    .option('--out <file>', 'the macro to write; its geometry goes beside it in STEP')
    .option('--json <file>', 'write the report as JSON')
    .option(...BODY_OPTION)
    .action(exchange);
}
