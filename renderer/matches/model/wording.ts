import { SIDES, type Side } from '../../../kernel/base/pair';
import { counted, fromTo, plural } from '../../../kernel/base/wording';
import { alignedLabel } from '../../../kernel/compare/changes/labels';
import {
  type BrepPair,
  type Correspondence,
  isUnchanged,
  type Match,
  type Relation,
} from '../../../kernel/compare/matching/types';
import { nounOf } from '../../../kernel/compare/recognition/describe';
import { featureOfFace } from '../../../kernel/compare/recognition/recognise';
import { entitiesOf } from '../../../kernel/model/brep/topology';
import type { Brep, EntityKind } from '../../../kernel/model/brep/types';
import type { ReviewIndex } from './review-index';

export const RELATION_NAMES: Record<Relation, string> = {
  modified: 'Modified',
  split: 'Split',
  merged: 'Merged',
  regrouped: 'Regrouped',
  added: 'Added',
  deleted: 'Deleted',
  same: 'Same',
};
/** In the order of the list. */
export const RELATIONS = Object.keys(RELATION_NAMES) as Relation[];

/** Faces that only write the same geometry another way, such as with other seams, are shown as the same. */
export const shownRelation = (match: Match): Relation => (isUnchanged(match) ? 'same' : match.relation);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const matchCount = (count: number): string =>
  `${count.toLocaleString('en')} ${count === 1 ? 'match' : 'matches'}`;

/** Keeps a size such as "10 × 4 mm" on one line. */
export const unbroken = (text: string): string =>
  text.replace(/ (?=×|mm\b|deep|high|faces|more|places|→)|(?<=×|\bin) /g, '\u00a0');

/** "Slot added: 116 × 6" as its two parts. A colon inside a part's quoted name divides nothing. */
export function headAndDetail(text: string): [head: string, detail?: string] {
  const colon = text.indexOf(': ', text.lastIndexOf('”'));
  return colon < 0 ? [text] : [text.slice(0, colon), text.slice(colon + 2)];
}

/** What approving the matches says yes to. */
export function questionText(matches: readonly Match[]): string {
  const [{ kind, relation, before, after }] = matches;
  const areAll = (...relations: Relation[]): boolean => matches.every((match) => relations.includes(match.relation));
  const subject = matches.length === 1 ? `Is this ${kind}` : `Are these ${plural(kind)}`;
  if (areAll('added')) return `${subject} new?`;
  if (areAll('deleted')) return `${subject} gone?`;
  if (areAll('added', 'deleted')) return `Are the old ${plural(kind)} gone, and these new?`;
  if (areAll('same', 'modified')) return `${subject} the same in both?`;
  if (matches.length > 1) return 'Are these matches right?';
  const source = relation === 'split' ? `this ${kind}` : `these ${counted(before.length, kind)}`;
  return `Did ${source} become ${after.length === 1 ? 'one' : `these ${after.length}`}?`;
}

/** "Split 1 → 2". */
export function relationText({ relation, before, after, unchanged }: Match): string {
  const isMany = before.length > 1 || after.length > 1;
  if (unchanged && isMany) return `Same, written as ${before.length} → ${after.length}`;
  return isMany ? `${RELATION_NAMES[relation]} ${before.length} → ${after.length}` : RELATION_NAMES[relation];
}

/** The entity's record in the STEP file, or else its place in the model. */
export function entityNumber(brep: Brep, kind: EntityKind, index: number): string {
  const { stepId } = entitiesOf(brep, kind)[index];
  return stepId === null ? `${kind[0].toUpperCase()}${index + 1}` : `#${stepId}`;
}

const MAX_NUMBERS = 3;

/** "#17 → #45, #88". */
export function numbersText(breps: BrepPair, item: Correspondence): string {
  return SIDES.filter((side) => item[side].length > 0)
    .map((side) => {
      const shown = item[side].slice(0, MAX_NUMBERS).map((index) => entityNumber(breps[side], item.kind, index));
      return shown.join(', ') + (item[side].length > MAX_NUMBERS ? ', …' : '');
    })
    .join(' → ');
}

function sideLabel({ breps, review }: ReviewIndex, item: Correspondence, side: Side): string {
  const { kind, [side]: entities } = item;
  const labels = new Set(entities.map((index) => alignedLabel(breps, review.matching, side, { kind, index })));
  if (labels.size > 1) return counted(entities.length, kind);
  return [...labels].map((label) => (entities.length > 1 ? `${entities.length} × ${label}` : label)).join();
}

/** "Ø6 bore → Ø8 bore", or one label where both sides have the same. */
export function matchTitle(index: ReviewIndex, item: Correspondence): string {
  const [before, after] = SIDES.map((side) => sideLabel(index, item, side));
  return capitalised(before && after && before !== after ? fromTo(before, after) : before || after);
}

/** How many of a group's matches are read for its title. */
const TITLE_SAMPLE = 200;

/** "4 × Ø5 bore → Ø6 bore", "Pocket, 6 faces", or "Plane +Z and 7 more". */
export function groupTitle(index: ReviewIndex, matches: readonly Match[]): string {
  const titles = new Set(matches.slice(0, TITLE_SAMPLE).map((match) => matchTitle(index, match)));
  if (matches.length === 1) return [...titles][0];
  if (titles.size === 1 && matches.length <= TITLE_SAMPLE) return `${matches.length} × ${[...titles][0]}`;
  const feature = commonFeature(index.breps, matches.slice(0, TITLE_SAMPLE));
  if (feature) return `${capitalised(feature)}, ${counted(matches.length, matches[0].kind)}`;
  return `${[...titles][0]} and ${(matches.length - 1).toLocaleString('en')} more`;
}

/** The kind of feature that most of the faces belong to. */
function commonFeature(breps: BrepPair, matches: readonly Match[]): string | undefined {
  const nouns = matches.map(({ kind, before, after }) => {
    const feature = kind === 'face' && (featureOfFace(breps.after)[after[0]] ?? featureOfFace(breps.before)[before[0]]);
    return feature ? nounOf(feature) : undefined;
  });
  return nouns.find((noun) => 2 * nouns.filter((other) => other === noun).length > nouns.length);
}

/** "3 modified, 1 added". */
export function relationTally(matches: readonly Match[]): string {
  return RELATIONS.map(
    (relation) => [matches.filter((match) => shownRelation(match) === relation).length, relation] as const,
  )
    .filter(([count]) => count > 0)
    .map((entry) => entry.join(' '))
    .join(', ');
}
