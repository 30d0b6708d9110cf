/** The effects of a replacement in words, with like effects on one line. */
import { groupBy, runsOf } from '../base/collections';
import { norm } from '../base/vector';
import { decimal, moveText } from '../base/wording';
import type { Effects, Gap, Interference, Move } from './effects';
import type { Component } from './types';

export interface EffectLine {
  kind: 'move' | 'reshaped' | 'interference' | 'gap';
  text: string;
  /** The components that it speaks of. */
  components: string[];
}

type Member = Pick<Component, 'id' | 'within'>;

/** How many names a line spells out. */
const NAMED = 8;
/** In mm: a shift that would print as zero. */
const UNSEEN = 5e-4;

/** "bolt-1 to bolt-6" for three or more that are numbered in a row. */
function inRuns(names: readonly string[]): string[] {
  const split = (name: string): string[] => /^(.*-)(\d+)$/.exec(name)?.slice(1) ?? [name, '0'];
  return [...groupBy(names, (name) => split(name)[0]).values()]
    .flatMap((alike) =>
      runsOf(
        alike,
        (name) => Number(split(name)[1]),
        () => 1,
      ),
    )
    .flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run));
}

function listText(all: readonly string[]): string {
  const names = inRuns(all);
  const shown = names.length > NAMED ? [...names.slice(0, NAMED - 1), `${names.length - NAMED + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

/** A sub-assembly stands for its members when all of them are meant. */
function highestNames(ids: readonly string[], all: readonly Member[]): string[] {
  const meant = new Set(ids);
  const partly = new Set(all.flatMap(({ id, within = [] }) => (meant.has(id) ? [] : within)));
  const names = all
    .filter(({ id }) => meant.has(id))
    .map(({ id, within }) => within?.find((one) => !partly.has(one)) ?? id);
  return [...new Set(names)];
}

function moveWords({ shift, turn }: Move): string {
  const moved = norm(shift) > UNSEEN ? `moved ${moveText(shift)}` : '';
  return turn > 0 ? `turned ${decimal(turn, 2)}°${moved && ` and ${moved}`}` : moved || 'moved less than 0.001 mm';
}

const depthWords = ({ depth }: Interference): string => `about ${Number(depth.toPrecision(2))} mm deep`;

const LOST: Record<Gap['contact'], string> = {
  planes: 'faces that touched no longer meet',
  tangent: 'surfaces that touched no longer meet',
  seated: 'one is no longer seated in the other',
  shaft: 'the shaft no longer sits in its hole',
  holes: 'holes that were in line no longer meet',
};

function gapWords({ contact, distance }: Gap): string {
  if (distance === undefined) return LOST[contact];
  return `${decimal(distance)} mm ${contact === 'planes' ? 'between faces that touched' : 'all round a fit that was tight'}`;
}

function pairLines<Item extends Gap | Interference>(
  kind: 'interference' | 'gap',
  items: Item[],
  words: (item: Item) => string,
): EffectLine[] {
  return [...groupBy(items, words)].map(([how, alike]) => ({
    kind,
    text: `New ${kind}, ${how}: ${listText([...new Set(alike.map(({ components }) => components.join(' ↔ ')))])}`,
    components: [...new Set(alike.flatMap(({ components }) => components))],
  }));
}

/** The problems come first. */
export function effectLines({ moves, reshaped, interferences, gaps }: Effects, all: readonly Member[]): EffectLine[] {
  const moved = [...groupBy(moves, moveWords)].map(([how, alike]): EffectLine => {
    const components = alike.map(({ component }) => component);
    return { kind: 'move', text: `${listText(highestNames(components, all))} ${how}`, components };
  });
  const members = all.filter(({ within }) => within?.some((group) => reshaped.includes(group))).map(({ id }) => id);
  const apart: EffectLine = {
    kind: 'reshaped',
    text: `${listText(reshaped)} could not move as ${reshaped.length > 1 ? 'wholes' : 'a whole'}`,
    components: members,
  };
  return [
    ...pairLines('interference', interferences, depthWords),
    ...pairLines('gap', gaps, gapWords),
    ...moved,
    ...(reshaped.length > 0 ? [apart] : []),
  ];
}

export const isProblem = ({ kind }: EffectLine): boolean => kind === 'interference' || kind === 'gap';
