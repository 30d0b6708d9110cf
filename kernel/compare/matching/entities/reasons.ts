/** Why patches match, in an engineer's words. */
import { across, norm, subtract } from '../../../base/vector';
import { axisOf, parallel } from '../../../model/patches/surfaces';
import type { Evidence } from '../evidence';
import { congruent, onOneSurface, type PlacedPatch, type Scene } from '../scene/scene';
import { STILL } from '../thresholds';

function surfaceReason(scene: Scene, a: PlacedPatch, b: PlacedPatch): string {
  const [one, other] = [a.surface, b.surface];
  const noun = one.type === 'freeform' ? 'freeform surface' : one.type;
  if (a.kind !== b.kind) return 'another type of surface';
  if (onOneSurface(scene, a, b)) return `same ${noun}`;
  const [axisA, axisB] = [axisOf(one), axisOf(other)];
  if (!axisA || !axisB) return `a ${noun} in both`;
  if (!parallel(axisA, axisB)) return `${noun} at another angle`;
  const coaxial =
    one.type === 'cylinder' &&
    other.type === 'cylinder' &&
    norm(across(subtract(one.origin, other.origin), one.axis)) <= scene.tolerance;
  return coaxial ? 'same axis' : `parallel ${noun}`;
}

export function reasonsFor(scene: Scene, a: PlacedPatch, b: PlacedPatch, evidence: Evidence): string[] {
  const reasons = [surfaceReason(scene, a, b)];
  if (congruent(a, b)) reasons.push('same shape and size');
  const { common, known } = evidence;
  if (known > 0)
    reasons.push(
      known === 1
        ? `its neighbour ${common.length ? 'matches' : 'differs'}`
        : `${common.length} of ${known} neighbours match`,
    );
  if (evidence.drift <= STILL * scene.size) reasons.push('in place among the faces around it');
  return reasons;
}
