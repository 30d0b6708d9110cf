/** The list of the Features tab: the difference, then each revision's tree or its removal volumes. */

import { groupBy } from '../../kernel/base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../kernel/base/pair';
import { several } from '../../kernel/base/wording';
import { type FeatureChange, featureChanges, featureDifferences } from '../../kernel/compare/changes/feature-changes';
import type { BrepPair, Matching } from '../../kernel/compare/matching/types';
import { machiningText, mainSize, nounOf, sizeText, volumeText } from '../../kernel/compare/recognition/describe';
import { removedVolume } from '../../kernel/compare/recognition/machining';
import { recognitionOf } from '../../kernel/compare/recognition/recognise';
import { featureTree, type TreeNode } from '../../kernel/compare/recognition/tree';
import type { Feature, MachiningFeature, Recognition } from '../../kernel/compare/recognition/types';

export type Mode = 'design' | 'machining';

export interface Survey {
  recognitions: Pair<Recognition>;
  changes: FeatureChange[];
  /** By feature id. */
  changeOf: Pair<FeatureChange[]>;
}

export interface Row {
  id: string;
  text: string;
  /** At the row's end. */
  note?: string;
  /** A heading has none. */
  type?: Feature['type'] | 'ring';
  status?: FeatureChange['status'];
  /** The revision whose tree it is in. */
  side?: Side;
  /** Its features, each with its counterpart. */
  changes: FeatureChange[];
  pattern?: number | null;
  step?: MachiningFeature;
  children: Row[];
  startsClosed?: boolean;
}

export interface ShownRow {
  row: Row;
  depth: number;
  open: boolean;
}

export const isHeading = (row: Row): boolean => row.type === undefined;
const featureOf = ({ before, after }: FeatureChange): Feature => (after ?? before) as Feature;

export function surveyOf(breps: BrepPair, matching: Matching): Survey {
  const changes = featureChanges(breps, matching);
  const changeOf = mapPair((): FeatureChange[] => []);
  for (const change of changes) {
    for (const side of SIDES) if (change[side]) changeOf[side][change[side].id] = change;
  }
  return { recognitions: mapPair((side) => recognitionOf(breps[side])), changes, changeOf };
}

const heading = (id: string, note: string, children: Row[]): Row => ({ id, text: id, note, changes: [], children });
const STATUS_ORDER: FeatureChange['status'][] = ['added', 'removed', 'changed', 'regrouped'];

function differenceText(change: FeatureChange, count: number): string {
  const feature = change.before ?? featureOf(change);
  const noun = several(count, nounOf(feature));
  if (change.status !== 'changed') return `${noun} ${sizeText(feature)}`;
  const text = featureDifferences(change).join(', ');
  return /^[ØR]?\d/.test(text) ? `${noun} ${text}` : `${noun} ${mainSize(feature)}: ${text}`;
}

function differenceRows({ changes }: Survey): Row[] {
  const rowOf = (group: FeatureChange[]): Row => ({
    id: `difference ${group.length} ${group[0].before?.id} ${group[0].after?.id}`,
    text: differenceText(group[0], group.length),
    type: featureOf(group[0]).type,
    status: group[0].status,
    changes: group,
    children: group.length > 1 ? group.map((change) => rowOf([change])) : [],
    startsClosed: true,
  });
  return STATUS_ORDER.flatMap((status) => {
    const ofStatus = changes.filter((change) => change.status === status);
    return [...groupBy(ofStatus, (change) => differenceText(change, 1)).values()].map(rowOf);
  });
}

function treeRows({ recognitions, changeOf }: Survey, side: Side): Row[] {
  const rowOf = (node: TreeNode): Row => {
    const changes = node.features.map((id) => changeOf[side][id]);
    const statuses = new Set(changes.map((change) => change.status));
    return {
      id: `${side} ${node.key}`,
      text: node.text,
      type: recognitions[side].features[node.features[0]].type,
      status: statuses.size > 1 ? 'changed' : changes[0].status,
      side,
      changes,
      pattern: node.pattern,
      children: node.children.map(rowOf),
      startsClosed: node.features.length > 1,
    };
  };
  return featureTree(recognitions[side]).map(rowOf);
}

function machiningRows({ recognitions, changeOf }: Survey, side: Side): Row[] {
  const { features, machining } = recognitions[side];
  return machining.map((step, index) => ({
    id: `${side} m${index}`,
    text: machiningText(step, features),
    note: step.volume === null ? undefined : volumeText(step.volume),
    type: step.type,
    side,
    changes: [changeOf[side][step.feature]],
    step,
    children: [],
  }));
}

export function sectionsOf(survey: Survey, mode: Mode): Row[] {
  const { recognitions, changes } = survey;
  if (mode === 'machining') {
    return SIDES.map((side) =>
      heading(side, volumeText(removedVolume(recognitions[side].machining)), machiningRows(survey, side)),
    );
  }
  const changed = changes.filter((change) => change.status !== 'same').length;
  return [
    heading('difference', changed > 0 ? `${changed}` : 'none', differenceRows(survey)),
    ...SIDES.map((side) => heading(side, `${recognitions[side].features.length}`, treeRows(survey, side))),
  ];
}

/** `toggled` holds the rows that the user has opened or closed against how they start. */
export function shownRows(rows: Row[], toggled: ReadonlySet<string>, depth = 0): ShownRow[] {
  return rows.flatMap((row) => {
    const open = row.children.length > 0 && (row.startsClosed ?? false) === toggled.has(row.id);
    return [{ row, depth, open }, ...(open ? shownRows(row.children, toggled, depth + 1) : [])];
  });
}

/** From a heading down to the first row that passes `test`. */
export function pathTo(rows: Row[], test: (row: Row) => boolean): Row[] | null {
  for (const row of rows) {
    const below = test(row) ? [] : pathTo(row.children, test);
    if (below) return [row, ...below];
  }
  return null;
}
