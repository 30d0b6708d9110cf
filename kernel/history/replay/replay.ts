import { createHash } from 'node:crypto';
import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import type { LoadOptions, Model } from '../../model/brep/model';
import type { Kernel } from '../../occt/kernel';
import { modelOfShape } from '../../occt/model';
import { scoped } from '../../occt/scope';
import { contentOf } from '../macro/features';
import { textOf } from '../macro/fields';
import { withTitle } from '../macro/title';
import type { Feature } from '../macro/types';
import type { NamedSolid } from '../solids/shapes';
import { nameLookup } from './names';
import { EMPTY_STATE } from './state';
import { advance, type Step } from './step';

export interface Replay {
  /** One for each feature, up to and including the first that failed. */
  steps: Step[];
  /** How many of them were kept from the replay before. */
  reused: number;
}

/** Replays histories, each from the first feature in which it differs from the one before. */
export class Replayer {
  private readonly steps: Step[] = [];
  private readonly keys: string[] = [];

  constructor(private readonly oc: Kernel) {}

  /** The steps' shapes last until the next call or `delete`. */
  replay(features: readonly Feature[], companions: ModelSource['companions'], report?: ReportProgress): Replay {
    const keys = features.map((feature) => {
      const path = textOf(feature.command, 'file_path');
      const file = Object.hasOwn(companions, path) ? companions[path] : '';
      return createHash('sha256').update(contentOf(feature)).update(file).digest('hex');
    });
    const differs = (step: Step, index: number): boolean =>
      step.status === 'failed' || this.keys[index] !== keys[index];
    const first = this.steps.findIndex(differs);
    const reused = first < 0 ? this.steps.length : first;
    this.dropFrom(reused);
    for (let index = reused; index < features.length && this.steps.at(-1)?.status !== 'failed'; index++) {
      report?.({ stage: `Building ${features[index].name}`, fraction: index / features.length });
      this.steps.push(advance(this.oc, this.steps.at(-1)?.state ?? EMPTY_STATE, features[index], companions));
      this.keys.push(keys[index]);
    }
    return { steps: this.steps.map((step, index) => ({ ...step, feature: features[index] })), reused };
  }

  delete(): void {
    this.dropFrom(0);
  }

  private dropFrom(index: number): void {
    this.keys.length = index;
    for (const step of this.steps.splice(index).reverse()) step.release();
  }
}

/** Describes a replayed solid, with the persistent name of every face, edge and vertex. `title` names its STEP product. */
export function modelOfSolid(
  oc: Kernel,
  solid: NamedSolid,
  options: Partial<LoadOptions> = {},
  title = 'Part',
): Omit<Model, 'source'> {
  const model = scoped((own) => modelOfShape(oc, solid.shape, { ...options, nameOf: nameLookup({ oc, own }, solid) }));
  if (model.rendition) model.rendition.bytes = withTitle(model.rendition.bytes, title);
  return model;
}
