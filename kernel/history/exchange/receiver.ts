/** The receiving side: a history that grows by one verified feature at a time, and rolls back a feature that fails. */

import type { Kernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import type { Deviation } from '../geometry-command/verification';
import { featuresOf } from '../macro/features';
import { textOf } from '../macro/fields';
import type { MacroNode } from '../macro/types';
import { EMPTY_STATE, type ReplayState } from '../replay/state';
import { advance, type Step } from '../replay/step';
import { inspect } from '../solids/inspect';
import type { NamedSolid } from '../solids/shapes';
import { macroOf, makesSolid } from './history';

export type Outcome = { deviation: Deviation; problem: null } | { problem: string };

interface Expected extends Pick<Step, 'status'> {
  state: Pick<ReplayState, 'solid'>;
}

export class Receiver {
  state: ReplayState = EMPTY_STATE;
  private readonly steps: Step[] = [];

  constructor(private readonly oc: Kernel) {}

  /** Builds a feature as the source did, where `source.step` followed on `source.before`. */
  tryFeature(source: { before: ReplayState; step: Step }, files: Record<string, Uint8Array>): Outcome {
    const { before, step } = source;
    // Until the first rewrite the two histories are one, and building again would give the same.
    const built =
      this.state === before ? { ...step, release: (): void => {} } : advance(this.oc, this.state, step.feature, files);
    return this.keepIfLike(built, step);
  }

  /** Builds a command of fixed geometry that should give `solid`. */
  tryGeometry(command: MacroNode, bytes: Uint8Array, solid: NamedSolid): Outcome {
    const [feature] = featuresOf(macroOf([[command]]));
    const step = advance(this.oc, this.state, feature, { [textOf(command, 'file_path')]: bytes });
    return this.keepIfLike(step, { status: 'built', state: { solid } });
  }

  /** Takes over steps that the caller has built on `state` and verified. */
  keep(...steps: Step[]): void {
    this.steps.push(...steps);
    this.state = steps.at(-1)?.state ?? this.state;
  }

  delete(): void {
    for (const step of this.steps.splice(0).reverse()) step.release();
  }

  private keepIfLike(step: Step, expected: Expected): Outcome {
    const outcome = this.judge(step, expected);
    if (outcome.problem === null) this.keep(step);
    else step.release();
    return outcome;
  }

  private judge(step: Step, expected: Expected): Outcome {
    if (step.status !== expected.status) return { problem: step.failure?.cause ?? `it would be ${step.status}` };
    // A sketch or a plane is checked by the feature that uses it.
    const { solid } = makesSolid(step.feature) && step.status === 'built' ? expected.state : step.state;
    const { deviation, problem } = scoped((own) => inspect({ oc: this.oc, own }, step.state.solid, solid));
    return problem === null ? { deviation, problem } : { problem };
  }
}
