/**
 * A relief is a floor that is open on several sides and lies between equally high walls, as the underside of a part
 * does between its feet. It has too many faces, or walls in too many directions, for the rules of slots and steps.
 */

import { components, sum } from '../../base/collections';
import { dot, negate, subtract, unit } from '../../base/vector';
import { joinsCavity } from './inner-loops';
import { lengthOf, spanOf } from './loops';
import { beyond, type OutlinedPatch } from './outlines';
import { claim, type Find, type Search, sweepOf } from './search';
import { SAME_LENGTH, sameLength, upright } from './tolerances';
import { filledArea } from './volume';

/** Of the floor's outline: with less of it walled, the walls are things that stand on a face of the part. */
const LEAST_WALLED = 0.2;
/** Separate stretches of wall. Between two there is a slot, or nothing that has a name. */
const FEWEST_RUNS = 3;

export function findReliefs(search: Search): void {
  for (const floor of search.patches) {
    if (floor.surface.type !== 'plane' || search.owners.has(floor) || search.strips.has(floor)) continue;
    const find = reliefOver(search, floor);
    if (find) claim(search, find);
  }
}

function reliefOver({ owners, strips }: Search, floor: OutlinedPatch): Find | null {
  const loop = floor.borders.filter((border) => !border.inner);
  const walled = loop.filter((border) => border.twin && joinsCavity(border));
  if (walled.length < 2 || lengthOf(walled) < LEAST_WALLED * lengthOf(loop)) return null;
  const up = unit(floor.vectorArea);
  const level = dot(floor.centroid, up);
  const supportsOf = (patch: OutlinedPatch): OutlinedPatch[] => strips.get(patch)?.supports ?? [];
  const feet = beyond(walled).filter((patch) => supportsOf(patch).includes(floor));
  const walls = new Set(
    beyond(walled).flatMap((patch) =>
      feet.includes(patch) ? supportsOf(patch).filter((side) => side !== floor) : patch,
    ),
  );
  const spans = new Map([...walls].map((wall) => [wall, spanOf([wall], up)]));
  const top = Math.max(...[...spans.values()].map(([, to]) => to));
  const isLevel = [...spans].every(
    ([wall, [, to]]) => sameLength(to, top) && wall.borders.every(({ normal }) => upright(normal, up)),
  );
  const rising = new Set([...walls, ...feet]);
  const runs = components(rising, (patch) => beyond(patch.borders, (_, other) => rising.has(other)));
  const facesAnother = [...walls].some((a) =>
    [...walls].some(
      (b) =>
        dot(unit(a.vectorArea), unit(b.vectorArea)) < -0.9 && dot(subtract(b.centroid, a.centroid), a.vectorArea) > 0,
    ),
  );
  if (!isLevel || runs.length < FEWEST_RUNS || !facesAnother || top - level <= SAME_LENGTH) return null;
  // A wall that goes on below the floor is a side of the part.
  const own = [...rising].filter((patch) => (spans.get(patch)?.[0] ?? level) >= level - SAME_LENGTH);
  if (own.length < 2 || own.some((patch) => owners.has(patch))) return null;
  const patches = new Set([floor, ...own]);
  const volume = sum(patches, (patch) => dot(filledArea(patch), up) * (top - dot(patch.centroid, up)));
  const swept = sweepOf(patches, { loop, direction: negate(up), volume });
  return { type: 'slot', relief: true, patches, hosts: [], ...swept, floor: strips.get(feet[0])?.blend };
}
