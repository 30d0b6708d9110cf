/**
 * Islands and pockets that begin at an inner loop. Cutting the graph of patches along every inner loop leaves one
 * region for each such feature, however they nest. A concave loop round material is an island, a convex loop round
 * a cavity a pocket.
 */

import { best, components, flood, groupBy, sum } from '../../base/collections';
import { across, dot, norm, subtract, unit } from '../../base/vector';
import { isHollow } from './axes';
import { centreOf, lengthOf, reachOf, spanOf, vectorAreaOf } from './loops';
import { beyond, type HalfEdge, isMouth, type OutlinedPatch, type Ring } from './outlines';
import { appealAsEntry, claim, type Search } from './search';
import { SAME_LENGTH } from './tolerances';
import { enclosedVolume } from './volume';
import { islandAt, pocketAt, wallsAt } from './walled';

/** Of a loop's length: so much must be convex for a pocket, or concave for an island. */
const CLEAR_MAJORITY = 0.75;
/** As a cosine: two mouths that face away from each other by more are the two ends of one passage. */
const OPPOSED = -0.5;

export function findAtInnerLoops(search: Search): void {
  const free = search.patches.filter((patch) => !search.owners.has(patch));
  const regions = components(free, (patch) =>
    beyond(patch.borders, (border, other) => !isMouth(border) && !search.owners.has(other)),
  ).map((region) => new Set(region));
  const regionOf = new Map(regions.flatMap((region) => [...region].map((patch) => [patch, region] as const)));
  const rings = search.patches.flatMap((patch) => patch.rings.filter((ring) => ring.inner));
  const mouthsOf = groupBy(rings, (ring) =>
    beyond(ring.borders)
      .map((patch) => regionOf.get(patch))
      .find(Boolean),
  );
  for (const [region, mouths] of mouthsOf) {
    if (!region) continue;
    const convex = mouths.filter((mouth) => share(mouth, falls) >= CLEAR_MAJORITY).sort(byEntry);
    const concave = mouths.filter((mouth) => share(mouth, rises) >= CLEAR_MAJORITY);
    const isApart = !mouths.some((mouth) => region.has(mouth.patch));
    const volume = isApart ? enclosedVolume(region) : 0;
    if (volume < 0 && (convex.length === 1 || (convex.length === 2 && areOpposed(convex)))) {
      claim(search, pocketAt(search, region, convex, -volume));
      continue;
    }
    const isOnlyBlend = [...region].every((patch) => search.strips.has(patch));
    if (volume > 0 && !isOnlyBlend && concave.length === 1 && standsOn(region, concave[0])) {
      claim(search, islandAt(search, region, concave[0], volume));
    }
    // These pockets run into other features or out over an edge, so the region holds more than they do.
    const taken = new Set<OutlinedPatch>();
    for (const mouth of convex) {
      const patches = cavityBehind(search, mouth, (patch) => region.has(patch) && !taken.has(patch));
      for (const patch of patches) taken.add(patch);
      if (patches.size > 0) claim(search, pocketAt(search, patches, [mouth], Math.abs(enclosedVolume(patches))));
    }
  }
}

const share = ({ borders }: Ring, test: (border: HalfEdge) => boolean): number =>
  lengthOf(borders.filter(test)) / lengthOf(borders);

/** Whether the patch beyond a border bends up from it; past a tangent edge its curvature tells. */
function rises(border: HalfEdge): boolean {
  const other = border.twin?.patch;
  if (!other || border.edge.convexity !== 'smooth') return border.edge.convexity === 'concave';
  if (other.surface.type !== 'freeform' && other.surface.type !== 'plane') return isHollow(other.surface);
  const { midpoint } = border.edge;
  const samples = other.faces.flatMap((face) => face.samples);
  const nearest = best(samples, ({ point }) => -norm(subtract(point, midpoint)));
  if (!nearest) return false;
  return dot(subtract(nearest.normal, border.normal), subtract(nearest.point, midpoint)) < 0;
}

const falls = (border: HalfEdge): boolean => border.twin !== null && !rises(border);

/** A passage is entered at its wider end. */
function byEntry(a: Ring, b: Ring): number {
  const wider = Math.sqrt(norm(vectorAreaOf(b.borders))) - Math.sqrt(norm(vectorAreaOf(a.borders)));
  return Math.abs(wider) > SAME_LENGTH ? wider : appealAsEntry([b.patch]) - appealAsEntry([a.patch]);
}

const areOpposed = ([a, b]: Ring[]): boolean =>
  dot(unit(vectorAreaOf(a.borders)), unit(vectorAreaOf(b.borders))) < OPPOSED;

/** False for the body of a part that a rib merely ties to the floor of one of its own pockets. */
function standsOn(region: Set<OutlinedPatch>, mouth: Ring): boolean {
  const down = unit(vectorAreaOf(mouth.borders));
  const [top, bottom] = spanOf(region, down);
  const foot = reachOf(mouth.borders, down).to;
  return bottom - foot < (foot - top) / 4;
}

/** The walls at a mouth, and whatever concave edges join to them within its outline. */
function cavityBehind(search: Search, mouth: Ring, isFree: (patch: OutlinedPatch) => boolean): Set<OutlinedPatch> {
  const down = unit(vectorAreaOf(mouth.borders));
  const centre = centreOf(mouth.borders);
  const offAxis = (border: HalfEdge): number => norm(across(subtract(border.edge.points[0], centre), down));
  const radius = mouth.borders.reduce((most, border) => Math.max(most, offAxis(border)), 0);
  const top = reachOf(mouth.borders, down).from;
  const fits = (patch: OutlinedPatch): boolean =>
    dot(patch.centroid, down) > top && patch.borders.every((border) => offAxis(border) <= 1.1 * radius);
  const seeds = wallsAt(search, mouth).filter(isFree);
  if (
    2 * sum(mouth.borders, ({ twin, edge }) => (twin && isFree(twin.patch) ? edge.length : 0)) <
    lengthOf(mouth.borders)
  ) {
    return new Set();
  }
  return flood(seeds, (patch) =>
    beyond(patch.borders, (border, other) => !isMouth(border) && joinsCavity(border) && isFree(other) && fits(other)),
  );
}

/** Whether the two sides of a border face one hollow. */
export function joinsCavity({ edge, patch, twin }: HalfEdge): boolean {
  if (edge.convexity !== 'smooth') return edge.convexity === 'concave';
  return isHollow(patch.surface) || (twin !== null && isHollow(twin.patch.surface));
}
