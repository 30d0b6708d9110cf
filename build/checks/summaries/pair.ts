/** Judges the summary in one match map. */
import { mapPair, type Pair, SIDES } from '../../../kernel/base/pair';
import { IDENTITY, type Mat4 } from '../../../kernel/base/transform';
import type { Model } from '../../../kernel/model/brep/model';
import { judge, type Line } from './claims';
import { editFaults, type Truth, toldParameters } from './recipes';
import { Solid } from './solid';

/** As much of the match map as is read here. */
export interface MatchMap {
  alignment: Mat4 | null;
  matches: ({ kind: string; relation: string } & Pair<{ stepId: number }[]>)[];
  changes: { text: string; detail?: string; matches: number[]; own: number[]; status: string }[];
}

export interface JudgedLine {
  text: string;
  kind: string;
  faults: string[];
  /** It says without a question that a feature came or went, whose faces the history has in both revisions. */
  isAgainstHistory: boolean;
  /** Whether it fails once its numbers are falsified; null if it has none that are checked. */
  isFalsifiable: boolean | null;
}

export interface JudgedPair {
  lines: JudgedLine[];
  /** Of the summary as a whole. */
  faults: string[];
  parameters: Map<string, boolean>;
}

/** Makes each size a third larger, and each volume twice as large. Counts and places stay. */
const falsified = (text: string): string =>
  text.replace(
    /(?<=[ØR:→×] ?|(?:moved|offset|tilted|turned|about|,) )\d+(?:\.\d+)?(?![\d.]| faces?| gone| altered| moved)( [mc]m³)?/g,
    (found, unit = '') => `${(Number.parseFloat(found) * (unit ? 2 : 1.337)).toFixed(3)}${unit}`,
  );

export function judgePair(map: MatchMap, truth: Truth, models: Pair<Pick<Model, 'brep' | 'mesh'>>): JudgedPair {
  const solids = mapPair((side) => new Solid(models[side], (side === 'after' && map.alignment) || IDENTITY));
  const facesAt = (place: number): Line['own'][number] =>
    mapPair((side) => map.matches[place][side].map(({ stepId }) => solids[side].face(stepId)));
  const held = map.changes.flatMap(({ matches }) => matches);
  const changed = map.matches.flatMap(({ kind, relation }, place) =>
    kind === 'face' && relation !== 'same' ? place : [],
  );
  const told = map.changes.filter(({ text }) => !/^(whole model|part|body) /.test(text));
  const ofShape = told.filter(({ text }) => !text.includes('change of shape'));
  const lasting = mapPair(
    (side) =>
      new Set(
        truth.faces.flatMap(([before, after]) =>
          before.length > 0 && after.length > 0 ? { before, after }[side] : [],
        ),
      ),
  );
  const lines = told.map(({ text, detail, own, matches, status }): JudgedLine => {
    const line = {
      text: text.replace(/ \((part|body) .*\)$/, ''),
      detail,
      own: own.map(facesAt),
      all: matches.map(facesAt),
      isAlone: ofShape.length === 1,
    };
    const { kind, faults } = judge(line, solids);
    const stays = SIDES.flatMap((side) =>
      line.own.flatMap((match) => match[side].map(({ stepId }) => lasting[side].has(stepId))),
    );
    const wrong = falsified(line.text);
    return {
      text,
      kind,
      faults,
      isAgainstHistory: kind === 'came or went' && status === 'auto' && 2 * stays.filter(Boolean).length > stays.length,
      isFalsifiable: wrong === line.text ? null : judge({ ...line, text: wrong }, solids).faults.length > 0,
    };
  });
  const isCovered = held.length === changed.length && new Set([...held, ...changed]).size === changed.length;
  const summary = map.changes.map(({ text, detail }) => `${text} ${detail}`).join('\n');
  return {
    lines,
    faults: [
      ...(isCovered ? [] : ['not every changed face is in exactly one line']),
      ...editFaults(
        truth,
        ofShape.map(({ text }) => text),
      ),
    ],
    parameters: toldParameters(truth, summary),
  };
}

const percent = (part: number, whole: number): string =>
  whole === 0 ? 'none' : `${part} of ${whole}, ${((100 * part) / whole).toFixed(1)}%`;

/** Prints the faults and the figures, and returns the shares that the check has bars for. */
export function report(pairs: Map<string, JudgedPair>): Record<'true' | 'sound' | 'told' | 'falsifiable', number> {
  for (const [name, { lines, faults }] of pairs) {
    for (const fault of faults) console.log(`${name}: ${fault}`);
    for (const { text, faults, isAgainstHistory } of lines) {
      if (faults.length > 0) console.log(`${name}: “${text}”: ${faults.join('; ')}`);
      if (isAgainstHistory) console.log(`${name}: “${text}”: the history has these faces in both revisions`);
    }
  }
  const judged = [...pairs.values()];
  const lines = judged.flatMap((pair) => pair.lines);
  const parameters = judged.flatMap((pair) => [...pair.parameters.values()]);
  const numeric = lines.filter(({ isFalsifiable }) => isFalsifiable !== null);
  const figures = {
    true: [lines.filter(({ faults }) => faults.length === 0).length, lines.length, 'lines that the solids bear out'],
    sound: [
      judged.filter(({ faults }) => faults.length === 0).length,
      judged.length,
      'summaries that are whole and fit their edits',
    ],
    told: [parameters.filter(Boolean).length, parameters.length, 'changed parameters whose amount is told'],
    falsifiable: [
      numeric.filter(({ isFalsifiable }) => isFalsifiable).length,
      numeric.length,
      'lines that fail with falsified numbers',
    ],
  } as const;
  for (const [part, whole, what] of Object.values(figures)) console.log(`${percent(part, whole).padEnd(22)}${what}`);
  console.log(`${percent(lines.filter(({ kind }) => kind === 'plain').length, lines.length).padEnd(22)}plain lines`);
  console.log(
    `${percent(lines.filter((line) => line.isAgainstHistory).length, lines.length).padEnd(22)}lines against the history`,
  );
  const share = (key: keyof typeof figures): number => figures[key][0] / figures[key][1];
  return { true: share('true'), sound: share('sound'), told: share('told'), falsifiable: share('falsifiable') };
}
