/**
 * A bent sheet has two skins of planes and cylinders, one thickness apart, and a narrow rim between them. The air
 * between its flanges is no cavity, so the rules for slots and steps keep off its skins.
 */

import { flood, groupBy, sum } from '../../base/collections';
import { angleBetween, distance, type Vec3, weightedMean } from '../../base/vector';
import type { Brep } from '../../model/brep/types';
import { type Axis, axisOf, radial } from './axes';
import { beyond, type OutlinedPatch } from './outlines';
import { claim, type Search } from './search';
import { parallel, sameLength } from './tolerances';
import type { Bend } from './types';

/** A skin is at least so many thicknesses across. Anything stockier is a machined bracket with concentric fillets. */
const LEAST_SPAN = 12;
/** How far the volume may differ from skin times thickness, as a share: countersinks and dimples take a little. */
const VOLUME_SLACK = 0.05;
/** Of the thickness: how far the two axes of a bend may be apart. Some exporters round them separately. */
const OFF_AXIS = 0.03;

export interface Sheet {
  thickness: number;
  skins: ReadonlySet<OutlinedPatch>;
}

interface Fold {
  inside: OutlinedPatch;
  outside: OutlinedPatch;
  bend: Bend;
}

/** Claims the bends, and returns the bodies that are bent sheets. */
export function findSheets(search: Search, brep: Brep): Map<number, Sheet> {
  const sheets = new Map<number, Sheet>();
  for (const [body, patches] of groupBy(search.patches, (patch) => patch.faces[0].body)) {
    const { volume } = brep.bodies[body];
    // Twice the volume over the area is a little under the thickness of any sheet, and rules out most bodies at once.
    const area = sum(patches, (patch) => patch.area);
    if (volume <= 0 || (LEAST_SPAN * 2 * volume) / area > Math.sqrt(area / 2)) continue;
    const folds = foldsAmong(patches, (2 * volume) / area);
    const sheet = folds.length > 0 ? sheetFrom(folds[0], volume) : null;
    if (!sheet) continue;
    sheets.set(body, sheet);
    for (const { inside, outside, bend } of folds) {
      if (!sheet.skins.has(inside) || !sheet.skins.has(outside)) continue;
      const origin = weightedMean(
        [inside, outside],
        (patch) => patch.centroid,
        (patch) => patch.area,
      );
      claim(search, { type: 'bend', patches: new Set([inside, outside]), hosts: [], origin, bend });
    }
  }
  return sheets;
}

const radiusOf = ({ surface }: OutlinedPatch): number => (surface.type === 'cylinder' ? surface.radius : 0);

/** The normals of the flats that a cylinder is tangent to. */
function flatsBeside({ surface, borders }: OutlinedPatch): Vec3[] {
  if (surface.type !== 'cylinder') return [];
  return borders.flatMap(({ edge, twin, normal }) =>
    edge.convexity === 'smooth' && twin?.patch.surface.type === 'plane' && parallel(edge.tangent, surface.axis)
      ? [normal]
      : [],
  );
}

function isConcentric(a: OutlinedPatch, b: OutlinedPatch, reach: number): boolean {
  const [first, second] = [a, b].map(({ surface }) => axisOf(surface) as Axis);
  return (
    parallel(first.direction, second.direction) &&
    distance(radial(first, a.centroid), radial(second, a.centroid)) <= reach
  );
}

/** Pairs of a concave and a convex cylinder about one axis, up to twice `thinnest` apart. The largest comes first. */
function foldsAmong(patches: OutlinedPatch[], thinnest: number): Fold[] {
  const arcs = patches.filter((patch) => flatsBeside(patch).length >= 2);
  const isConcave = ({ surface }: OutlinedPatch): boolean => surface.type === 'cylinder' && surface.concave;
  const outsides = new Set(arcs.filter((patch) => !isConcave(patch)));
  const folds: Fold[] = [];
  for (const inside of arcs.filter(isConcave).sort((a, b) => b.area - a.area)) {
    const gap = (other: OutlinedPatch): number => radiusOf(other) - radiusOf(inside);
    const away = ({ centroid }: OutlinedPatch): number => distance(centroid, inside.centroid);
    const [outside] = [...outsides]
      .filter((other) => gap(other) > thinnest / 2 && gap(other) < 2 * thinnest)
      .filter((other) => isConcentric(inside, other, OFF_AXIS * thinnest))
      .sort((a, b) => away(a) - away(b));
    if (!outside) continue;
    outsides.delete(outside);
    const flats = flatsBeside(inside);
    const angle = Math.max(...flats.map((normal) => angleBetween(normal, flats[0])));
    folds.push({ inside, outside, bend: { radius: radiusOf(inside), angle, thickness: gap(outside) } });
  }
  return folds.filter(({ bend }) => sameLength(bend.thickness, folds[0].bend.thickness));
}

function sheetFrom({ inside, outside, bend: { thickness } }: Fold, volume: number): Sheet | null {
  const tangentTo = (patch: OutlinedPatch): OutlinedPatch[] =>
    beyond(patch.borders, ({ edge }) => edge.convexity === 'smooth');
  const [first, second] = [inside, outside].map((patch) => flood([patch], tangentTo));
  const skins = new Set([...first, ...second]);
  const canBeFlat = [...skins].every(({ surface }) => surface.type === 'plane' || surface.type === 'cylinder');
  // The flats and bends of a folded sheet form a tree; those of a tube form a ring.
  const joints = sum(first, (patch) => new Set(tangentTo(patch)).size) / 2;
  const area = sum(skins, (patch) => patch.area) / 2;
  const isSheet =
    !first.has(outside) &&
    canBeFlat &&
    joints < first.size &&
    Math.abs(area * thickness - volume) <= VOLUME_SLACK * volume &&
    Math.sqrt(area) >= LEAST_SPAN * thickness;
  return isSheet ? { thickness, skins } : null;
}

/** What is cut square through a sheet is a cut-out. Any other slot or step there runs round a bend and gets no name. */
export function nameCutOuts({ owners }: Search, sheets: ReadonlyMap<number, Sheet>): void {
  for (const [patch, find] of sheets.size > 0 ? owners : []) {
    const sheet = sheets.get(patch.faces[0].body);
    if (!sheet || !find.sweep || find.hole || find.type === 'island' || find.type === 'pocket') continue;
    const { extent, profile } = find.sweep;
    const isSquare = [extent, profile.length, profile.width].some((size) => sameLength(size, sheet.thickness));
    if (isSquare) find.cutOut = { thickness: sheet.thickness };
    else owners.delete(patch);
  }
}
