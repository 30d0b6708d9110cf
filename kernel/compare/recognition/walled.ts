/** Measures an island or a pocket from the walls that begin at its mouth. */

import { best, sum } from '../../base/collections';
import { cross, dot, negate, subtract, unit, type Vec3 } from '../../base/vector';
import { axisOf } from './axes';
import { lengthOf, vectorAreaOf } from './loops';
import { beyond, type HalfEdge, loopsAround, type OutlinedPatch, type Ring } from './outlines';
import { type Find, type Search, sweepOf } from './search';
import { parallel, SAME_ANGLE, square } from './tolerances';
import type { Blend } from './types';
import { filledAreaOf } from './volume';

/** Of a mouth's area, seen along the pocket: less light than `chink` is none, and more than `most` leaves no floor. */
const OPEN = { chink: 0.02, most: 0.5 };
/** Of the profile's area: level faces that cover less are ledges. */
const LEAST_FLOOR = 0.1;
/** As a cosine: a direction further than 70° from the mouth's normal is not the feature's. */
const STEEPEST = 0.34;

type Measures = Omit<Find, 'type'>;

export function islandAt(search: Search, patches: ReadonlySet<OutlinedPatch>, mouth: Ring, volume: number): Find {
  return { type: 'island', ...measure(search, patches, mouth, volume, true) };
}

/** The first mouth is the entry. */
export function pocketAt(search: Search, patches: ReadonlySet<OutlinedPatch>, mouths: Ring[], volume: number): Find {
  const measures = measure(search, patches, mouths[0], volume, false);
  const up = negate(measures.sweep?.direction as Vec3);
  const open = 1 - dot(filledAreaOf(patches), up) / Math.abs(dot(vectorAreaOf(mouths[0].borders), up));
  const floors = [...patches].filter(({ surface }) => surface.type === 'plane' && parallel(surface.normal, up));
  const hasFloor = sum(floors, (floor) => floor.area) > LEAST_FLOOR * (measures.sweep?.profile.area ?? 0);
  const isThrough = mouths.length > 1 || open > (hasFloor ? OPEN.most : OPEN.chink);
  return { ...measures, type: isThrough ? 'through-pocket' : 'pocket' };
}

/** The fillets and chamfers between a mouth and the walls. */
function lipOf({ strips }: Search, mouth: Ring): Set<OutlinedPatch> {
  const isLip = (border: HalfEdge, other: OutlinedPatch): boolean =>
    border.edge.convexity === 'smooth' || strips.get(other)?.supports.includes(mouth.patch) === true;
  return new Set(beyond(mouth.borders, isLip));
}

/** The patches at a mouth, and those that lie past its fillets and chamfers. */
export function wallsAt(search: Search, mouth: Ring): OutlinedPatch[] {
  const past = [...lipOf(search, mouth)].flatMap((patch) => search.strips.get(patch)?.supports ?? []);
  return [...beyond(mouth.borders), ...past].filter((patch) => patch !== mouth.patch);
}

function measure(
  search: Search,
  patches: ReadonlySet<OutlinedPatch>,
  mouth: Ring,
  volume: number,
  isIsland: boolean,
): Measures {
  const lip = lipOf(search, mouth);
  const core = new Set([...patches].filter((patch) => !lip.has(patch)));
  const atMouth = ({ twin }: HalfEdge): boolean => twin !== null && (twin.patch === mouth.patch || lip.has(twin.patch));
  const loop = best(loopsAround(core), (borders) => lengthOf(borders.filter(atMouth))) ?? mouth.borders;
  const up = upAlong(loop, core, negate(unit(vectorAreaOf(mouth.borders))));
  const walls = new Set(loop.map((border) => border.patch));
  const blends = [...patches].flatMap((patch): Blend[] => {
    const strip = search.strips.get(patch);
    return strip && (lip.has(patch) || (!walls.has(patch) && strip.supports.some((side) => walls.has(side))))
      ? [strip.blend]
      : [];
  });
  return {
    patches,
    hosts: [mouth.patch],
    ...sweepOf(patches, { loop, direction: isIsland ? up : negate(up), volume }),
    draft: draftOf(loop, up),
    ...rimAndFloor(blends),
  };
}

/** The largest of each, so that the answer does not depend on the order of faces. */
export function rimAndFloor(blends: Blend[]): Pick<Find, 'rim' | 'floor'> {
  const size = (blend: Blend): number => (blend.type === 'fillet' ? blend.radius : 0.999 * blend.setbacks[0]);
  const largest = (convex: boolean): Blend | undefined =>
    best(
      blends.filter((blend) => blend.convex === convex),
      size,
    );
  return { rim: largest(true), floor: largest(false) };
}

/** The direction from which all the walls lean equally. On a curved or slanted face it is not the mouth's normal. */
function upAlong(loop: HalfEdge[], core: Set<OutlinedPatch>, mouthNormal: Vec3): Vec3 {
  const facing = (direction: Vec3): Vec3 => (dot(direction, mouthNormal) < 0 ? negate(direction) : direction);
  const isPlain = (border: HalfEdge): boolean =>
    border.patch.surface.type === 'plane' && square(border.normal, mouthNormal);
  if (loop.every(isPlain)) return mouthNormal;
  const floor = best(core, ({ surface, vectorArea }) => (surface.type === 'plane' ? dot(vectorArea, mouthNormal) : 0));
  const floorNormal = floor?.surface.type === 'plane' ? [floor.surface.normal] : [];
  const axes = loop.flatMap(({ patch }) => axisOf(patch.surface) ?? []).map((axis) => axis.direction);
  const [{ normal: first }] = loop;
  const widest = (of: (normal: Vec3) => Vec3): Vec3 =>
    best(
      loop.map(({ normal }) => of(normal)),
      (vector) => dot(vector, vector),
    ) as Vec3;
  const chord = widest((normal) => subtract(normal, first));
  const fitted = unit(widest((normal) => cross(chord, subtract(normal, first))));
  const isUsable = (direction: Vec3): boolean => dot(direction, mouthNormal) > STEEPEST;
  const candidates = [...axes.slice(0, 1), ...floorNormal, mouthNormal, fitted].map(facing).filter(isUsable);
  const even = candidates.filter((up) => leanOf(loop, up) !== null);
  const straight = even.find((up) => Math.abs(leanOf(loop, up) as number) <= SAME_ANGLE);
  return straight ?? even[0] ?? floorNormal.map(facing).find(isUsable) ?? mouthNormal;
}

/** Null unless every wall leans alike. */
function leanOf(loop: HalfEdge[], up: Vec3): number | null {
  const leans = loop.map(({ normal }) => Math.asin(Math.max(-1, Math.min(1, dot(normal, up)))));
  return leans.every((lean) => Math.abs(lean - leans[0]) <= SAME_ANGLE) ? leans[0] : null;
}

function draftOf(loop: HalfEdge[], up: Vec3): number | undefined {
  const isRuled = loop.every(({ patch }) => patch.surface.type !== 'sphere' && patch.surface.type !== 'torus');
  const lean = isRuled ? leanOf(loop, up) : null;
  return lean !== null && Math.abs(lean) > SAME_ANGLE && Math.abs(lean) < Math.PI / 2 - SAME_ANGLE ? lean : undefined;
}
