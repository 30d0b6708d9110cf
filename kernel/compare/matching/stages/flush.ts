/** A face that was moved until it is level with another merges with it, and hands its neighbours over to the merged face. */

import { otherSide, SIDES } from '../../../base/pair';
import { boxOfAll } from '../../../model/brep/bounds';
import { turnBetween } from '../../../model/patches/surfaces';
import { ANGLE_TOLERANCE } from '../../../model/patches/tolerances';
import { throughNeighbours } from '../candidates';
import type { Group, Pairing } from '../pairing';
import { overlap } from '../scene/overlap';
import type { PlacedPatch } from '../scene/scene';
import { COVERED, facesOf, neighboursRegained } from './pieces';

function levelledInto(pairing: Pairing, patch: PlacedPatch): Group | undefined {
  const far = otherSide(patch.side);
  const outline = patch.links.filter((link) => !link.hosting).slice(0, 8);
  const level = outline
    .flatMap((link) => pairing.pairOf(link.to)?.[far] ?? [])
    .flatMap((neighbour) => neighbour.links.map(({ to }) => to))
    .filter(
      (other) => other.kind === patch.kind && other.area > patch.area && turnBetween(patch, other) < ANGLE_TOLERANCE,
    );
  return [...new Set(level.flatMap((other) => pairing.pairOf(other) ?? []))].find((group) => {
    if (group.basis === 'given' || neighboursRegained(pairing, group, patch, outline) === 0) return false;
    const boxes = { ...group.boxes, [patch.side]: boxOfAll([patch, { box: group.boxes[patch.side] }]) };
    return overlap(pairing.scene, patch.side, patch.faces, facesOf(group[far]), boxes) >= COVERED;
  });
}

export function mergeFlush(pairing: Pairing): boolean {
  const openAtStart = pairing.openCount;
  for (const side of SIDES) {
    for (const patch of pairing.open[side]) {
      // With a wall gone as well, a step was removed, and its tread with it.
      const whole = patch.kind === 'plane' && pairing.openNeighbours(patch) === 0;
      const group = whole && throughNeighbours(pairing, patch).length === 0 ? levelledInto(pairing, patch) : undefined;
      if (!group) continue;
      pairing.extend(group, patch);
      group.note = 'faces at two levels in one revision are level in the other';
    }
  }
  return pairing.openCount < openAtStart;
}
