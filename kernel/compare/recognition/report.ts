/** What `namesake recognise` writes. */

import { groupBy, sum } from '../../base/collections';
import type { Vec3 } from '../../base/vector';
import { counted, decimal, directionText, millimetres, pointText } from '../../base/wording';
import type { Model } from '../../model/brep/model';
import { dimensionsOf, featureText, machiningText, typeNoun, volumeText } from './describe';
import { removedVolume } from './machining';
import { DEGREE } from './tolerances';
import { featureTree, patternIndex, type TreeNode } from './tree';
import type { Feature, MachiningFeature, Recognition } from './types';

export interface Recognised {
  model: Model;
  recognition: Recognition;
  timings: { loadMs: number; recogniseMs: number };
}

/** Radians inside, degrees in the report. */
const ANGLES = new Set(['angle', 'draft']);
/** A millionth of a millimetre is far below what any file holds. */
const DECIMALS = 6;

function tidied<T>(value: T): T {
  const tidy = (key: string, field: unknown): unknown =>
    typeof field === 'number' ? Number(decimal(ANGLES.has(key) ? field / DEGREE : field, DECIMALS)) : field;
  return JSON.parse(JSON.stringify(value, tidy));
}

const unlabelledFaces = ({ model, recognition }: Recognised): number =>
  model.brep.faces.length - sum(recognition.features, (feature) => feature.faces.length);

/** The `namesake-features` document. */
export function featuresReport(recognised: Recognised): object {
  const { model, recognition, timings } = recognised;
  const patternOf = patternIndex(recognition);
  const features = recognition.features.map((feature) => {
    const { id, type, faces, parent, sweep, blend, strips: _, ...measures } = feature;
    return {
      id,
      type,
      label: featureText(feature),
      faces: faces.map((index) => ({ stepId: model.brep.faces[index].stepId, name: model.brep.faces[index].name })),
      body: model.brep.faces[faces[0]].body,
      parent,
      pattern: patternOf.get(id) ?? null,
      direction: sweep?.direction,
      [type === 'island' ? 'height' : 'depth']: sweep?.extent,
      volume: sweep?.volume,
      ...measures,
      ...blend,
      profile: sweep?.profile,
    };
  });
  return tidied({
    format: 'namesake-features',
    version: 1,
    input: {
      file: model.source.name,
      sha256: model.source.sha256,
      faces: model.brep.faces.length,
      warnings: model.warnings,
    },
    unlabelledFaces: unlabelledFaces(recognised),
    features,
    patterns: recognition.patterns,
    machining: recognition.machining.map(({ prisms: _, ...step }) => step),
    timings: { loadMs: Math.round(timings.loadMs), recogniseMs: Number(decimal(timings.recogniseMs, 1)) },
  });
}

function tally(items: (Feature | MachiningFeature)[]): string {
  const counts = [...groupBy(items, (item) => item.type)].map(([type, group]) => counted(group.length, typeNoun(type)));
  return counts.join(', ') || 'none';
}

/** The list of features, both ways of seeing them, and the time taken. */
export function featuresText(recognised: Recognised): string {
  const { model, recognition, timings } = recognised;
  const { features, machining } = recognition;
  const way = (direction: Vec3 | undefined): string => (direction ? `, along ${directionText(direction)}` : '');
  const linesOf = (nodes: TreeNode[], indent: string): string[] =>
    nodes.flatMap((node) => {
      const feature = features[node.features[0]];
      const details = dimensionsOf(feature).map(([name, value]) => `${name} ${value}`);
      const own =
        node.features.length > 1
          ? [`${indent}${node.text}`]
          : [
              `${indent}${feature.id}. ${node.text} at ${pointText(feature.origin)}${way(feature.sweep?.direction)}`,
              ...(feature.sweep ? [`${indent}${' '.repeat(`${feature.id}. `.length)}${details.join(', ')}`] : []),
            ];
      return [...own, ...linesOf(node.children, `${indent}  `)];
    });
  const steps = machining.map((step) => {
    const volume = step.volume === null ? '' : `: ${volumeText(step.volume)}`;
    return `  ${machiningText(step, features)} (feature ${step.feature})${volume}`;
  });
  return [
    `${model.source.name}: ${counted(model.brep.faces.length, 'face')}, ${unlabelledFaces(recognised)} in no feature`,
    ...[...new Set(features.flatMap(({ bend }) => (bend ? millimetres(bend.thickness) : [])))].map(
      (thickness) => `Bent sheet, ${thickness} thick`,
    ),
    '',
    `Design features: ${tally(features)}`,
    ...linesOf(featureTree(recognition), '  '),
    '',
    `Machining features: ${tally(machining)}`,
    ...steps,
    ...(removedVolume(machining) > 0 ? [`  in all: ${volumeText(removedVolume(machining))}`] : []),
    '',
    `Time taken: ${decimal(timings.recogniseMs, 1)} ms to recognise, ${decimal(timings.loadMs, 0)} ms to load`,
  ].join('\n');
}
