/** Scores the history-free matcher against names from edited macros: `npm run accuracy`. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { Command } from 'commander';
import fc from 'fast-check';
import { InputError } from '../../kernel/base/errors';
import { plural, pointText } from '../../kernel/base/wording';
import { entityLabel } from '../../kernel/compare/changes/labels';
import { compareBreps } from '../../kernel/compare/compare';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { loadKernel } from '../../kernel/occt/kernel';
import { FAMILIES } from '../parts/families';
import { runScript } from '../script';
import { revisionsOf, type TruePair, truePair } from './pairs';
import { scoreOf, type Verdict, verdictsOf } from './score';

interface Flags {
  pairs: number;
  seed: number;
  write?: string;
  read?: string;
  list?: boolean;
  minCorrect?: number;
  maxSilent?: number;
}

async function generate({ pairs, seed }: Flags): Promise<TruePair[]> {
  const oc = await loadKernel();
  return FAMILIES.flatMap((part, number) =>
    fc
      .sample(revisionsOf(part), { numRuns: pairs, seed: 1000 * seed + number, unbiased: true })
      .flatMap((revision, index) => {
        const name = `${part.name}-${seed}-${index + 1}`;
        const pair = truePair(oc, part, revision, name);
        if (!pair) console.error(`${name} is left out: the kernel cannot build it.`);
        return pair ?? [];
      }),
  );
}

function listFaults(pair: TruePair, verdicts: readonly Verdict[]): void {
  const faults = verdicts.filter(({ kind, correct }) => kind === 'face' && !correct);
  if (faults.length > 0) console.log(`${pair.name}: ${pair.edits.join(', ')}`);
  for (const { side, index, review, found, truth } of faults) {
    const brep = pair.models[side];
    const face = `${entityLabel(brep, { kind: 'face', index })} at ${pointText(brep.faces[index].centroid)}`;
    console.log(`  ${review ? 'review' : 'SILENT'} ${side} ${index}, ${face}: got [${found}], true [${truth}]`);
  }
}

function printRow(title: string, cells: (string | number)[]): void {
  console.log(title.padEnd(12) + cells.map((cell) => String(cell).padStart(9)).join(''));
}

function printScore(title: string, verdicts: readonly Verdict[]): void {
  const { count, correct, silent, review } = scoreOf(verdicts);
  printRow(title, [count, ...[correct, silent, review].map((share) => share.toFixed(2))]);
}

async function run(flags: Flags): Promise<void> {
  const { read, write } = flags;
  const pairs: TruePair[] = read
    ? readdirSync(read).map((file) => deserialize(readFileSync(join(read, file))))
    : await generate(flags);
  if (write) mkdirSync(write, { recursive: true });
  const scored = pairs.map((pair) => {
    if (write) writeFileSync(join(write, `${pair.name}.v8`), serialize(pair));
    const verdicts = verdictsOf(pair, compareBreps(pair.models));
    if (flags.list) listFaults(pair, verdicts);
    return { family: pair.family, verdicts };
  });
  const ofKind = (kind: string, family?: string): Verdict[] =>
    scored
      .filter((each) => !family || each.family === family)
      .flatMap(({ verdicts }) => verdicts.filter((each) => each.kind === kind));
  printRow(`${pairs.length} pairs`, ['entities', 'correct%', 'silent%', 'review%']);
  for (const kind of ENTITY_KINDS) printScore(plural(kind), ofKind(kind));
  console.log('Faces by family');
  for (const family of new Set(scored.map((each) => each.family))) printScore(`  ${family}`, ofKind('face', family));
  const { correct, silent } = scoreOf(ofKind('face'));
  if (!(correct >= (flags.minCorrect ?? 0) && silent <= (flags.maxSilent ?? 100)))
    throw new InputError('The faces fall short of the bounds that were asked for.');
}

runScript(async () => {
  await new Command('accuracy')
    .option('--pairs <count>', 'pairs for each family', Number, 10)
    .option('--seed <number>', 'which pairs', Number, 1)
    .option('--write <folder>', 'keep the pairs and their truth, in the format of v8.serialize')
    .option('--read <folder>', 'score kept pairs and generate none')
    .option('--list', 'list every face that is not correct')
    .option('--min-correct <percent>', 'fail when fewer faces are correct', Number)
    .option('--max-silent <percent>', 'fail when more faces are silently wrong', Number)
    .action(run)
    .parseAsync();
});
