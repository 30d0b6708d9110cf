/** Holds what can be said of real pairs without a truth. Usage: real-pairs.ts RESULTS, with `batch` output in its subfolders. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sum } from '../../kernel/base/collections';
import { InputError } from '../../kernel/base/errors';
import { runScript } from '../script';

/** Percent of the faces that await review: in the median revision, and in any. */
const MOST_IN_REVIEW = { median: 2, worst: 15 };

interface FaceMatch {
  kind: string;
  relation: string;
  status: string;
  before: unknown[];
  after: unknown[];
}

interface PairFigures {
  name: string;
  faces: number;
  alone: number;
  review: number;
}

const facesIn = (matches: FaceMatch[]): number => sum(matches, ({ before, after }) => before.length + after.length);

function figuresOf(folder: string): PairFigures[] {
  const pairs = readdirSync(folder).map((file) => {
    const { matches }: { matches: FaceMatch[] } = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    const all = matches.filter(({ kind }) => kind === 'face');
    const faces = facesIn(all);
    const alone = facesIn(all.filter(({ relation }) => relation === 'added' || relation === 'deleted'));
    const review = (100 * facesIn(all.filter(({ status }) => status === 'review'))) / faces;
    return { name: basename(file, '.json'), faces, alone, review };
  });
  if (pairs.length === 0) throw new InputError(`${folder} holds no results.`);
  for (const { name, faces, alone, review } of pairs)
    console.log(`${name.padEnd(44)}${faces} faces, ${alone} added or deleted, ${review.toFixed(1)}% to review`);
  return pairs;
}

runScript(async () => {
  const [results] = process.argv.slice(2);
  if (!results) throw new InputError('Give the folder that holds revisions/ and same-part/.');
  const shares = figuresOf(join(results, 'revisions'))
    .map(({ review }) => review)
    .sort((a, b) => a - b);
  const median = (shares[(shares.length - 1) >> 1] + shares[shares.length >> 1]) / 2;
  const worst = Math.max(...shares);
  console.log(`Revisions: ${median.toFixed(1)}% to review in the median pair, ${worst.toFixed(1)}% at most\n`);
  const unequal = figuresOf(join(results, 'same-part')).filter(({ alone }) => alone > 0);
  if (median > MOST_IN_REVIEW.median || worst > MOST_IN_REVIEW.worst)
    throw new InputError('Too many faces of the revisions await review.');
  if (unequal.length > 0) throw new InputError(`Faces are added or deleted in ${unequal.map(({ name }) => name)}.`);
});
