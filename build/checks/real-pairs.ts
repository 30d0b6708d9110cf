/** Holds what can be said of real pairs without a truth. Usage: real-pairs.ts RESULTS, with `batch` output in its subfolders. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sum } from '../../kernel/base/collections';
import { InputError } from '../../kernel/base/errors';
import type { Side } from '../../kernel/base/pair';
import { runScript } from '../script';

/** Percent of the faces that await review in the median revision. */
const MOST_IN_REVIEW = 8;

/** What became of faces that were once misjudged, by their record numbers. Model-labelled, from their surfaces and places. */
const KNOWN: { pair: string; says: string; holds: (of: (side: Side, record: number) => FaceMatch) => boolean }[] = [
  {
    pair: 'misjudged/so-arm-base',
    says: '#12760 stays on its own cylinder',
    holds: (of) => of('before', 12760) === of('after', 11293),
  },
  {
    pair: 'misjudged/so-arm-base',
    says: 'two mirror-image blends fare alike',
    holds: (of) => of('before', 12743).relation === of('before', 12467).relation,
  },
  {
    pair: 'misjudged/s1-mainbody-back-catia-v5-proe',
    says: 'the dome loses no face',
    holds: (of) => [422, 549, 757].every((record) => of('before', record).relation === 'regrouped'),
  },
  {
    pair: 'revisions/asm-koch-leader-arm',
    says: 'the ledge #24714 is no piece of #23343',
    holds: (of) => of('before', 23343) !== of('after', 24714),
  },
  { pair: 'revisions/nist-ctc-01', says: '#383 is the same', holds: (of) => of('before', 383).relation === 'same' },
];

interface FaceMatch {
  kind: string;
  relation: string;
  status: string;
  before: { stepId: number | null }[];
  after: { stepId: number | null }[];
}

interface PairFigures {
  name: string;
  faces: number;
  alone: number;
  review: number;
  asks: boolean;
}

const facesIn = (matches: FaceMatch[]): number => sum(matches, ({ before, after }) => before.length + after.length);

const matchesIn = (path: string): FaceMatch[] => JSON.parse(readFileSync(path, 'utf8')).matches;

function figuresOf(folder: string): PairFigures[] {
  const pairs = readdirSync(folder).map((file) => {
    const matches = matchesIn(join(folder, file));
    const all = matches.filter(({ kind }) => kind === 'face');
    const faces = facesIn(all);
    const alone = facesIn(all.filter(({ relation }) => relation === 'added' || relation === 'deleted'));
    const review = (100 * facesIn(all.filter(({ status }) => status === 'review'))) / faces;
    return {
      name: basename(file, '.json'),
      faces,
      alone,
      review,
      asks: matches.some(({ status }) => status === 'review'),
    };
  });
  if (pairs.length === 0) throw new InputError(`${folder} holds no results.`);
  for (const { name, faces, alone, review } of pairs)
    console.log(`${name.padEnd(44)}${faces} faces, ${alone} added or deleted, ${review.toFixed(1)}% to review`);
  return pairs;
}

function knownFaults(results: string): string[] {
  return KNOWN.flatMap(({ pair, says, holds }) => {
    const matches = matchesIn(join(results, `${pair}.json`));
    const matchOf = (side: Side, record: number): FaceMatch => {
      const match = matches.find((each) => each[side].some(({ stepId }) => stepId === record));
      if (!match) throw new InputError(`${pair}: the ${side} model has no #${record}.`);
      return match;
    };
    return holds(matchOf) ? [] : [`${pair}: it is no longer true that ${says}.`];
  });
}

runScript(async () => {
  const [results] = process.argv.slice(2);
  if (!results) throw new InputError('Give the folder that holds revisions/, misjudged/, same-part/ and round-trips/.');
  const [revisions, misjudged, samePart, roundTrips] = ['revisions', 'misjudged', 'same-part', 'round-trips'].map(
    (set) => figuresOf(join(results, set)),
  );
  const shares = [...revisions, ...misjudged].map(({ review }) => review).sort((a, b) => a - b);
  const median = (shares[(shares.length - 1) >> 1] + shares[shares.length >> 1]) / 2;
  console.log(
    `Revisions: ${median.toFixed(1)}% to review in the median pair, ${Math.max(...shares).toFixed(1)}% at most\n`,
  );
  const faults = [
    ...(median > MOST_IN_REVIEW ? ['Too many faces of the revisions await review.'] : []),
    ...[...samePart, ...roundTrips].flatMap(({ name, alone }) =>
      alone > 0 ? [`${name}: faces are added or deleted.`] : [],
    ),
    ...roundTrips.flatMap(({ name, asks }) => (asks ? [`${name}: a round trip raises a question.`] : [])),
    ...knownFaults(results),
  ];
  if (faults.length > 0) throw new InputError(faults.join('\n'));
});
