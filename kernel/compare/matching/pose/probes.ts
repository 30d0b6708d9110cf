/** A quick measure of a rotation: a sample of patches each look for something like themselves in their own place. */

import { groupBy, ratio, sum } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../../base/pair';
import { type Mat4, transformVector } from '../../../base/transform';
import { distance, dot, scale, subtract, type Vec3 } from '../../../base/vector';
import type { Patch } from '../../../model/patches/graph';
import { axisOf, parallel, radiusOf } from '../../../model/patches/surfaces';
import type { Part } from '../scene/part';

const SAMPLE = 40;
const SHORTLIST = 14;
/** Of the part's radius: a patch this far from its place counts half. */
const HALF_CREDIT = 0.25;
/** What is left of the credit when two directions are not exactly parallel. */
const ASKEW = 0.8;
/** With this much credit a probe has found its counterpart. */
const FOUND = 0.3;

interface Option extends Pair<Patch> {
  /** From the centre, in radii of the part. */
  places: Pair<Vec3>;
  likeness: number;
}

export interface Probe {
  /** Most alike first. */
  options: Option[];
  weight: number;
}

/** The largest patches, which tell the outline, and those of the rarest shapes, which break its symmetry. */
export function sampleOf({ patches }: Part): Patch[] {
  if (patches.length <= SAMPLE) return patches;
  const bySize = [...patches].sort((a, b) => (ratio(a.area, b.area) > 1 - 1e-7 ? 0 : b.area - a.area));
  const shapes = groupBy(bySize.slice(SAMPLE / 2), (patch) => Math.round(200 * Math.log(patch.area)));
  const rarest = [...shapes.values()].sort((a, b) => a.length - b.length).flatMap((members) => members.slice(0, 2));
  return [...bySize.slice(0, SAMPLE / 2), ...rarest.slice(0, SAMPLE / 2)];
}

/** From 0 to 1, whatever their directions. `k` scales the second. */
export function patchLikeness(a: Patch, b: Patch, k: number): number {
  const radii = ratio(radiusOf(a.surface), radiusOf(b.surface) * k);
  const sizes = Math.sqrt(ratio(a.area, b.area * k * k) * ratio(a.perimeter, b.perimeter * k) * radii);
  return (sizes > 1 - a.slack ? 1 : 0.8 * sizes) * (0.8 + 0.2 * ratio(a.borders.length, b.borders.length));
}

/** `known` pairs are taken as true, and together weigh as much as all the rest. */
export function probesOf(parts: Pair<Part>, k: number, known: Pair<Patch>[]): Probe[] {
  const placeOf = (side: Side, patch: Patch): Vec3 =>
    scale(subtract(patch.centroid, parts[side].centre), 1 / parts[side].radius);
  const option = (pair: Pair<Patch>, likeness: number): Option => ({
    ...pair,
    likeness,
    places: mapPair((side) => placeOf(side, pair[side])),
  });
  const reachOf = (side: Side, patch: Patch): number =>
    distance(patch.centroid, parts[side].centre) / parts[side].radius;
  const probes = SIDES.flatMap((side) => {
    const far = otherSide(side);
    const others = groupBy(
      parts[far].patches.map((patch) => ({ patch, reach: reachOf(far, patch) })),
      ({ patch }) => patch.kind,
    );
    return sampleOf(parts[side]).map((patch): Probe => {
      const reach = reachOf(side, patch);
      const shortlist: { other: Patch; likeness: number; rank: number }[] = [];
      for (const { patch: other, reach: otherReach } of others.get(patch.kind) ?? []) {
        const likeness = patchLikeness(patch, other, side === 'before' ? k : 1 / k);
        const rank = likeness - Math.abs(reach - otherReach);
        if (shortlist.length === SHORTLIST && rank <= shortlist[SHORTLIST - 1].rank + 1e-9) continue;
        const at = shortlist.findIndex((entry) => entry.rank + 1e-9 < rank);
        shortlist.splice(at < 0 ? shortlist.length : at, 0, { other, likeness, rank });
        shortlist.splice(SHORTLIST);
      }
      const pairWith = (other: Patch): Pair<Patch> =>
        side === 'before' ? { before: patch, after: other } : { before: other, after: patch };
      return { options: shortlist.map(({ other, likeness }) => option(pairWith(other), likeness)), weight: 1 };
    });
  });
  const step = Math.ceil(known.length / SAMPLE);
  const trusted = known.filter((_, i) => i % step === 0);
  return [
    ...probes,
    ...trusted.map((pair) => ({ options: [option(pair, 1)], weight: probes.length / trusted.length })),
  ];
}

function facing({ before, after }: Option, turn: Mat4): number {
  const looks = 1 - distance(before.meanNormal, transformVector(turn, after.meanNormal));
  const [axis, other] = [axisOf(before.surface), axisOf(after.surface)];
  if (looks <= 0 || !axis || !other) return Math.max(0, looks);
  const turned = transformVector(turn, other);
  return parallel(axis, turned) ? looks : ASKEW * looks * dot(axis, turned) ** 4;
}

export interface Fit {
  turn: Mat4;
  /** From 0 to 1. */
  score: number;
  /** What the probes found. */
  found: Pair<Patch>[];
}

/** Gives up, with a score of zero, once the score cannot reach `least`. */
export function fitOf(probes: Probe[], turn: Mat4, least = 0): Fit {
  const found: Pair<Patch>[] = [];
  const total = sum(probes, (probe) => probe.weight) || 1;
  let lost = 0;
  for (const { options, weight } of probes) {
    let highest = 0;
    let chosen: Option | undefined;
    for (let i = 0; i < options.length; i++) {
      const option = options[i];
      const credit = 0.4 + 0.6 * option.likeness;
      if (credit <= highest) continue;
      const away = distance(option.places.before, transformVector(turn, option.places.after)) / HALF_CREDIT;
      const most = credit / (1 + away * away);
      const value = most > highest ? most * facing(option, turn) : 0;
      if (value <= highest) continue;
      highest = value;
      chosen = option;
    }
    if (chosen && highest > FOUND) found.push(chosen);
    lost += weight * (1 - highest);
    if (1 - lost / total < least) return { turn, score: 0, found };
  }
  return { turn, score: 1 - lost / total, found };
}
