/**
 * Imports the bodies of FreeCAD documents, and makes the same edits in Namesake and in FreeCAD 1.1, which `FREECADCMD`
 * names. It fails unless 95% arrive with the stored volume, 80% of the features are parametric and 85% of the edits agree.
 *
 *     tsx build/checks/freecad.ts [--features] [--edits N] [DOCUMENT | FOLDER]...
 *
 * `--features` adds a body that FreeCAD builds for each feature and option; `ONLY` in the environment chooses among
 * them by a regular expression. `--edits` is the most for each body.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ascending, sum } from '../../kernel/base/collections';
import { InputError, messageOf } from '../../kernel/base/errors';
import { bodiesOf } from '../../kernel/history/freecad/contents';
import { type FreecadDocument, readDocument } from '../../kernel/history/freecad/document';
import { importDocument } from '../../kernel/history/freecad/import';
import { numberProperty } from '../../kernel/history/freecad/properties';
import type { Import } from '../../kernel/history/freecad/types';
import { featuresOf } from '../../kernel/history/macro/features';
import { numberOf, textOf } from '../../kernel/history/macro/fields';
import { applySettings } from '../../kernel/history/macro/settings';
import type { Macro, MacroNode } from '../../kernel/history/macro/types';
import { parseMacro, writeMacro } from '../../kernel/history/macro/xml';
import { Replayer } from '../../kernel/history/replay/replay';
import { problemOf } from '../../kernel/history/replay/step';
import { volumePropertiesOf } from '../../kernel/history/solids/measure';
import { loadKernel } from '../../kernel/occt/kernel';
import { scoped } from '../../kernel/occt/scope';
import { readSource } from '../../kernel/read/source';
import { runScript } from '../script';

const BOUNDS = { imported: 0.95, parametric: 0.8, edits: 0.85 };
const SAME_VOLUME = 1e-6;
/** FreeCAD integrates by the kernel's quick rule, which errs by this much on trimmed curved faces. */
const QUICK_ERROR = 1e-4;

/** By FreeCAD's type: a property, and the children of the command that are in proportion to it. */
const PARAMETERS: [type: RegExp, property: string, children: (command: MacroNode) => string[]][] = [
  [
    /Pad|Pocket/,
    'Length',
    (command) => (textOf(command, 'start_condition') === 'Dimension' ? halves(command, 'depth') : []),
  ],
  [/Revolution|Groove/, 'Angle', (command) => halves(command, 'angle')],
  [/Hole/, 'Diameter', () => ['radius']],
  [/Fillet/, 'Radius', () => ['radius']],
  [/Chamfer/, 'Size', () => ['length']],
  [/Draft/, 'Angle', () => ['draft_angle']],
  [/Thickness/, 'Value', () => ['inner_thickness', 'outer_thickness']],
  [/tive(Box|Cylinder|Prism)/, 'Height', () => ['start_depth']],
];

const halves = (command: MacroNode, what: string): string[] =>
  textOf(command, `start_${what}`) === textOf(command, `end_${what}`)
    ? [`start_${what}`, `end_${what}`]
    : [`start_${what}`];

interface Edit {
  object: string;
  property: string;
  factor: number;
  settings: string[];
}

interface Job {
  path: string;
  body: string;
  edits: Edit[];
  imported?: Import;
  seconds: number;
}

interface PeerResult {
  stored: number;
  recomputed: number | null;
  seconds: number;
  volumes: (number | null)[];
}

/** Spread evenly from the first feature on, and smaller and larger by turns. */
function editsOf(document: FreecadDocument, { macro, report }: Import, count: number): Edit[] {
  const commands = new Map(featuresOf(macro).map(({ name, command }) => [name, command]));
  const all = report.features.flatMap(({ name, type, object, as }, index): Edit[] => {
    const [command, source] = [commands.get(name), document.objects.get(object)];
    const [, property, childrenOf] = PARAMETERS.find(([types]) => types.test(type)) ?? [];
    if (as !== 'parametric' || !command || !source || !property || !childrenOf) return [];
    const factor = index % 2 === 0 && numberProperty(source, property) !== 360 ? 1.15 : 0.85;
    const settings = childrenOf(command).map((child) => `${name}.${child}=${numberOf(command, child) * factor}`);
    return settings.length > 0 ? [{ object, property, factor, settings }] : [];
  });
  return all.filter((_, index) => index % Math.ceil(all.length / count) === 0);
}

async function jobsOf(path: string, editCount: number): Promise<Job[]> {
  const source = await readSource(path);
  const document = readDocument(source);
  const jobs: Job[] = [];
  for (const { name: body } of bodiesOf(document)) {
    const start = process.cpuUsage();
    const imported = await importDocument({ ...source, body }, 'part.xml').catch(
      (error) => void console.log(messageOf(error)),
    );
    const seconds = sum(Object.values(process.cpuUsage(start)), (time) => time / 1e6);
    jobs.push({ path, body, imported, seconds, edits: imported ? editsOf(document, imported, editCount) : [] });
  }
  return jobs;
}

function runFreecad(script: string, variables: Record<string, string>): void {
  const program = process.env.FREECADCMD;
  if (!program) throw new InputError('Set FREECADCMD to the freecadcmd of FreeCAD 1.1.');
  const env = { ...process.env, ...variables, PYTHONDONTWRITEBYTECODE: '1' };
  execFileSync(program, [join(__dirname, '..', 'freecad', script)], { env, stdio: 'ignore' });
}

function askFreecad(jobs: Job[], scratch: string): PeerResult[] {
  const [JOBS, OUT] = ['jobs.json', 'results.json'].map((name) => join(scratch, name));
  writeFileSync(JOBS, JSON.stringify(jobs.map(({ path, body, edits }) => ({ path, body, edits }))));
  runFreecad('edit.py', { JOBS, OUT });
  return JSON.parse(readFileSync(OUT, 'utf8'));
}

interface Tally {
  imported: boolean[];
  parametric: boolean[];
  edits: boolean[];
  /** Edits at which the replay stopped, which count as not agreeing. */
  stopped: number;
  /** Edits that FreeCAD itself fails on, which do not count. */
  unanswered: number;
  errors: number[];
  ratios: number[];
}

async function judge({ path, body, edits, imported, seconds }: Job, peer: PeerResult, tally: Tally): Promise<void> {
  if (!imported) return void tally.imported.push(false);
  const [oc, title] = [await loadKernel(), `${basename(path)} ${body}`];
  scoped((own) => {
    const replayer = own(new Replayer(oc));
    /** The relative error by the better of the two rules of integration, or why the replay stopped. */
    const errorOf = (macro: Macro, expected: number): number | string => {
      const last = replayer.replay(featuresOf(macro), imported.files).steps.at(-1);
      if (!last?.state.solid || last.status === 'failed') return (last && problemOf(last)?.message) ?? 'no solid';
      const quick = own(new oc.GProp_GProps_1());
      oc.BRepGProp.VolumeProperties_1(last.state.solid.shape, quick, false, false, false);
      const error = Math.abs(quick.Mass() / expected - 1);
      if (error <= SAME_VOLUME || error > QUICK_ERROR) return error;
      return Math.min(error, Math.abs(volumePropertiesOf({ oc, own }, last.state.solid.shape).volume / expected - 1));
    };
    const agrees = (error: number | string, what: string, limit: number): boolean => {
      const isSame = typeof error === 'number' && error <= limit;
      if (!isSame)
        console.log(`${title}, ${what}: ${typeof error === 'number' ? `off by ${error.toExponential(1)}` : error}`);
      return isSame;
    };
    const macro = parseMacro(writeMacro(imported.macro), title);
    const error = errorOf(macro, peer.stored);
    tally.imported.push(agrees(error, 'as imported', SAME_VOLUME));
    if (typeof error === 'number') tally.errors.push(error);
    for (const { name, as, reason } of imported.report.features) {
      tally.parametric.push(as === 'parametric');
      if (reason) console.log(`${title}, ${name} is geometry: ${reason}`);
    }
    // Where FreeCAD 1.1 does not rebuild the stored solid even without an edit, it is no reference.
    if (peer.recomputed === null || Math.abs(peer.recomputed / peer.stored - 1) > QUICK_ERROR)
      return console.log(`${title}: FreeCAD does not rebuild it as it was saved`);
    tally.ratios.push(seconds / peer.seconds);
    if (imported.report.features.length >= 10)
      console.log(
        `${title}: ${imported.report.features.length} features in ${seconds.toFixed(1)} s; FreeCAD ${peer.seconds.toFixed(1)} s`,
      );
    for (const [index, { settings }] of edits.entries()) {
      const expected = peer.volumes[index];
      tally.unanswered += Number(expected === null);
      if (expected === null) continue;
      const outcome = errorOf(applySettings(macro, settings, title), expected);
      tally.edits.push(agrees(outcome, settings[0], SAME_VOLUME));
      tally.stopped += Number(typeof outcome === 'string');
    }
  });
}

function conclude(tally: Tally): void {
  const spread = (values: number[], text: (value: number) => string): string => {
    const sorted = ascending(values);
    return sorted.length === 0
      ? 'none'
      : `median ${text(sorted[sorted.length >> 1])}, worst ${text(sorted[sorted.length - 1])}`;
  };
  const share = (key: keyof typeof BOUNDS): string => `${tally[key].filter(Boolean).length} of ${tally[key].length}`;
  console.log(
    `Bodies with the stored volume: ${share('imported')}; error ${spread(tally.errors, (each) => each.toExponential(0))}`,
  );
  console.log(`Parametric features: ${share('parametric')}`);
  console.log(
    `Edits with FreeCAD's volume: ${share('edits')}; ${tally.stopped} stopped the replay; FreeCAD failed on ${tally.unanswered} more`,
  );
  console.log(`CPU time over FreeCAD's recompute: ${spread(tally.ratios, (each) => each.toFixed(1))}`);
  for (const key of ['imported', 'parametric', 'edits'] as const) {
    if (!(tally[key].filter(Boolean).length / tally[key].length >= BOUNDS[key]))
      throw new InputError(`${key}: ${share(key)} is below ${100 * BOUNDS[key]}%.`);
  }
}

runScript(async () => {
  const options = { features: { type: 'boolean' }, edits: { type: 'string', default: '2' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const paths = positionals.flatMap((path) =>
    statSync(path).isDirectory()
      ? readdirSync(path)
          .filter((name) => /\.fcstd$/i.test(name))
          .map((name) => resolve(path, name))
      : resolve(path),
  );
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-freecad-'));
  try {
    if (values.features) {
      runFreecad('features.py', { OUT: scratch });
      paths.push(...readdirSync(scratch).map((name) => join(scratch, name)));
    }
    await loadKernel();
    const jobs: Job[] = [];
    for (const path of paths) jobs.push(...(await jobsOf(path, Number(values.edits))));
    const tally: Tally = { imported: [], parametric: [], edits: [], stopped: 0, unanswered: 0, errors: [], ratios: [] };
    for (const [index, peer] of askFreecad(jobs, scratch).entries()) await judge(jobs[index], peer, tally);
    conclude(tally);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
