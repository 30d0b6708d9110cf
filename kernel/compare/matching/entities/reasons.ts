/** Why patches match, in an engineer's words. */
import { across, norm, subtract } from '../../../base/vector';
import { axisOf, parallel } from '../../../model/patches/surfaces';
import type { Judgement } from '../check/confidence';
import { drift, surroundings } from '../drift';
import { compareNeighbours } from '../neighbours';
import type { Pairing } from '../pairing';
import { coincident, congruent, onOneSurface, type PlacedPatch, type Scene } from '../scene/scene';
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

export function reasonsFor(pairing: Pairing, a: PlacedPatch, b: PlacedPatch): string[] {
  const { scene } = pairing;
  if (coincident(scene, a, b)) return ['same shape, size and place'];
  const reasons = [surfaceReason(scene, a, b)];
  if (congruent(a, b)) reasons.push('same shape and size');
  const { common, known } = compareNeighbours(pairing, a, b);
  if (known === 1) reasons.push(`its neighbour ${common.length ? 'matches' : 'differs'}`);
  if (known > 1) reasons.push(`${common.length} of ${known} neighbours match`);
  if (drift(surroundings(scene, common), a.box, b.box) <= STILL * scene.size)
    reasons.push('in place among the faces around it');
  return reasons;
}

/** Why a verdict on these patches is uncertain: what its likeliest rival says. */
export function doubtAbout(patches: PlacedPatch[], { rivals: [rival], evidence }: Judgement): string {
  if (!rival || evidence.clearLead > 0) return 'the faces around it are uncertain';
  const alone = patches.length === 1;
  if (rival.claim?.host && !patches.includes(rival.patch)) return 'another face may be a further piece of it';
  if (rival.claim?.host) return 'it may be a piece of a face that is matched';
  if (rival.claim) return alone ? 'a similar face of the other revision may be it' : 'another face fits nearly as well';
  return patches.length > 2
    ? 'one of the pieces may be another face'
    : 'it may be another face: it moved far or changed a lot';
}
