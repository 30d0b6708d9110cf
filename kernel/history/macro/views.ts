/** What the workbench shows of a history and of its replay. */

import type { Vec3 } from '../../base/vector';
import type { Model } from '../../model/brep/model';
import { type CommandSpec, specOf } from './commands';
import { featuresOf, labelOf } from './features';
import { type Parameter, parametersOf } from './parameters';
import type { Pins } from './pins';
import type { Feature, FeatureProblem, FeatureStatus, Macro } from './types';

export interface FeatureView extends Pick<Feature, 'name' | 'selections' | 'suppressed'> {
  tag: string;
  label: string;
  role?: CommandSpec['role'];
  line: number;
  parameters: Parameter[];
  /** The kind of each of a sketch's constraints. */
  constraints: string[];
}

export interface FeatureResult {
  status: FeatureStatus;
  problem?: FeatureProblem;
  notes: string[];
  /** The faces of the evaluated model that it made or, for a sketch, that were made from it. */
  faces: number[];
  /** A sketch's curves in model space. */
  curves: { name: string; points: Vec3[] }[];
}

export interface Evaluation {
  /** One for each feature. */
  results: FeatureResult[];
  /** Null while there is no solid. */
  model: Model | null;
  /** What the next edit is to write into the macro. */
  pins: Pins;
  /** The first feature that had to be built anew; null when none had. */
  rebuiltFrom: string | null;
}

export function featureViewsOf(macro: Macro): FeatureView[] {
  return featuresOf(macro).map((feature) => ({
    name: feature.name,
    tag: feature.command.tag,
    label: labelOf(feature),
    role: specOf(feature.command.tag)?.role,
    line: feature.command.line,
    suppressed: feature.suppressed,
    selections: feature.selections,
    parameters: parametersOf(macro, feature),
    constraints: feature.members.flatMap(({ tag }) =>
      specOf(tag)?.role === 'constraint' ? [specOf(tag)?.label ?? ''] : [],
    ),
  }));
}
