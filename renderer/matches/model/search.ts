import { entityLabel } from '../../../kernel/compare/changes/labels';
import type { Match } from '../../../kernel/compare/matching/types';
import { entitiesOf, perKind } from '../../../kernel/model/brep/topology';
import type { Brep, EntityKind, PerKind } from '../../../kernel/model/brep/types';
import type { ReviewIndex } from './review-index';
import { entityNumber } from './wording';

const texts = new WeakMap<Brep, PerKind<string[]>>();

/** What a keyboard can type stands for what a drawing shows: "-z" finds "−Z", and "d6" finds "Ø6". */
const folded = (text: string): string => text.toLowerCase().replaceAll('−', '-').replace(/[ø⌀∅]/g, 'd');

/** Label, number, name and part. Kept, because wording 30,000 edges anew would hold up every key press. */
export function entityText(brep: Brep, kind: EntityKind, index: number): string {
  let ofModel = texts.get(brep);
  if (!ofModel) {
    ofModel = perKind((each) => new Array<string>(entitiesOf(brep, each).length));
    texts.set(brep, ofModel);
  }
  const known = ofModel[kind][index];
  if (known !== undefined) return known;
  const { name, body } = entitiesOf(brep, kind)[index];
  const part = brep.bodies.length > 1 ? brep.bodies[body].name : '';
  ofModel[kind][index] = folded(
    `${entityLabel(brep, { kind, index })} ${entityNumber(brep, kind, index)} ${name} ${part}`,
  );
  return ofModel[kind][index];
}

/** Every word must be found. "#17" is that record alone, and not #170. */
export function wordsOf(query: string): string[] {
  return (folded(query).match(/\S+/g) ?? []).map((word) => (/^#\d+$/.test(word) ? `${word} ` : word));
}

export const textHas = (text: string, words: readonly string[]): boolean =>
  words.every((word) => folded(text).includes(word));

export function matchHas({ breps, review }: ReviewIndex, match: Match, words: readonly string[]): boolean {
  const note = review.decisions.get(match.id)?.note;
  return words.every(
    (word) =>
      match.before.some((index) => entityText(breps.before, match.kind, index).includes(word)) ||
      match.after.some((index) => entityText(breps.after, match.kind, index).includes(word)) ||
      match.relation.startsWith(word) ||
      match.status.startsWith(word) ||
      (!!note && folded(note).includes(word)),
  );
}
