/**
 * Global matching, N:N: pairs the faces of two histories through their names and lineage.
 * The matcher takes these pairs as given, so whatever the names leave in doubt is left out, for geometry to decide.
 * Edges and vertices follow from their faces.
 */

import { best, components, groupBy, ratio } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../base/pair';
import { angleBetween, distance } from '../../base/vector';
import { type FaceName, parseName, splitBasic } from '../../history/naming/grammar';
import { isBlend, lineageOf, splitInstance } from '../../history/naming/lineage';
import { boxesTouch } from '../../model/brep/bounds';
import { neighboursOfFace } from '../../model/brep/topology';
import type { Face } from '../../model/brep/types';
import { sameSurface } from '../../model/patches/surfaces';
import type { BrepPair, IdentityHint } from '../matching/types';
import { areRelated, relabeller } from './documents';

/** mm, and relative for areas. Two replays of the same face agree far better. */
const IDENTICAL = 1e-6;
/** Radians. No change of a dimension turns a wall this far; a redrawn sketch does. */
const TURNED_ASIDE = Math.PI / 3;

interface Descendant {
  side: Side;
  index: number;
  face: Face;
  name: FaceName;
  roots: string[];
}

type Kin = Pair<Descendant[]>;

function descendantsOf(models: BrepPair, side: Side): Descendant[] {
  const inCommonLabels = side === 'after' ? relabeller(models) : (name: string): string => name;
  return models[side].faces.flatMap((face, index) => {
    const name = parseName(inCommonLabels(face.name))?.faces[0];
    return name ? [{ side, index, face, name, roots: lineageOf(name) }] : [];
  });
}

/** The faces of both models, in groups that descend from the same original faces. */
export function kinOf(models: BrepPair): Kin[] {
  const all = SIDES.flatMap((side) => descendantsOf(models, side));
  const links = groupBy(
    all.flatMap((descendant) => descendant.roots.map((root) => ({ root, descendant }))),
    ({ root }) => root,
  );
  const relatives = ({ roots }: Descendant): Descendant[] =>
    roots.flatMap((root) => links.get(root) ?? []).map(({ descendant }) => descendant);
  return components(all, relatives).map((group) => mapPair((side) => group.filter((each) => each.side === side)));
}

const areTwins = ({ face: a }: Descendant, { face: b }: Descendant): boolean =>
  ratio(a.area, b.area) > 1 - IDENTICAL &&
  distance(a.centroid, b.centroid) < IDENTICAL &&
  distance(a.meanNormal, b.meanNormal) < IDENTICAL;

/** Pairs pieces by their numbers, unless the count changed or a piece now has the neighbours that another had. */
export function pairedPieces(models: BrepPair, { before, after }: Kin): Kin[] {
  const pieceKey = ({ roots, name }: Descendant): string => `${roots[0]}:${name.place},${name.total}`;
  const partners = groupBy(after, pieceKey);
  if (before.length !== after.length || before.some((each) => partners.get(pieceKey(each))?.length !== 1)) return [];
  const basicsAround = ({ side, index }: Descendant): Set<string> =>
    new Set(neighboursOfFace(models[side], index).map((face) => models[side].faces[face].name.split(':')[0]));
  const around = new Map([...before, ...after].map((each) => [each, basicsAround(each)]));
  const shared = (a: Descendant, b: Descendant): number =>
    [...(around.get(a) ?? [])].filter((basic) => around.get(b)?.has(basic)).length;
  const pairs = before.map((each) => ({ before: [each], after: partners.get(pieceKey(each)) ?? [] }));
  const holds = ({ before: [a], after: [b] }: Kin): boolean =>
    areTwins(a, b) ||
    (!after.some((other) => areTwins(a, other)) &&
      shared(a, b) >= shared(a, best(after, (other) => shared(a, other)) ?? b));
  return pairs.every(holds) ? pairs : [];
}

function pairsIn(models: BrepPair, kin: Kin): Kin[] {
  const { before, after } = kin;
  if (before.length === 0 || after.length === 0) return [];
  if (before.length > 1 && after.length > 1) return pairedPieces(models, kin);
  // A face that is still there whole was not split: another loop or lump has come to share its name.
  const unchanged = before.flatMap((a) =>
    after.filter((b) => areTwins(a, b)).map((b) => ({ before: [a], after: [b] })),
  );
  return unchanged.length === 1 ? unchanged : [kin];
}

/**
 * The stems whose plain instance number may have passed to another face: a pattern that became a grid, a blend that
 * gained or lost a rival. An imported file numbers its faces anew each time, so those never count.
 */
function unreliableIn(all: readonly Descendant[]): (descendant: Descendant) => boolean {
  const extended = mapPair(() => new Set<string>());
  for (const { side, roots } of all) {
    const { stem, instance } = splitInstance(roots[0]);
    if (isBlend(splitBasic(roots[0]).kind) ? instance !== '0' : instance.includes('.')) extended[side].add(stem);
  }
  return ({ roots: [root] }) => {
    const { stem } = splitInstance(root);
    return splitBasic(root).kind === 'Brep' || extended.before.has(stem) !== extended.after.has(stem);
  };
}

const isCopy = ({ roots }: Descendant): boolean => splitBasic(roots[0]).kind === 'Pattern';
const membersOf = (groups: readonly Kin[]): Descendant[] =>
  groups.flatMap(({ before, after }) => [...before, ...after]);

function plainlyDiffer({ face: a }: Descendant, { face: b }: Descendant): boolean {
  if (a.surface.type !== b.surface.type) return true;
  return a.surface.type === 'plane' && angleBetween(a.meanNormal, b.meanNormal) > TURNED_ASIDE;
}

const inPlaceOf = ({ face: a }: Descendant, { face: b }: Descendant): boolean =>
  boxesTouch(a.box, b.box, IDENTICAL) && sameSurface(a.surface, b.surface, a.centroid, IDENTICAL);

/**
 * Drops the pairs whose name has passed to another face, as when curves are renumbered or redrawn: one of the two faces
 * is still there under a name that says nothing else, or the two are plainly different faces.
 * It is still there if it is unchanged, or if another curve of its sketch now makes a wall in its place.
 */
function withoutRenamed(pairs: readonly Kin[], all: readonly Descendant[]): Kin[] {
  const bySize = groupBy(all, ({ side, face }) => `${side} ${face.area.toPrecision(5)}`);
  const twinOf = (each: Descendant): Descendant | undefined =>
    bySize.get(`${otherSide(each.side)} ${each.face.area.toPrecision(5)}`)?.find((other) => areTwins(each, other));
  const sketchOf = ({ roots }: Descendant): string => splitBasic(roots[0]).fields.slice(0, 2).join();
  const walls = groupBy(
    all.filter((each) => !isCopy(each) && !sketchOf(each).endsWith(',0')),
    (each) => `${each.side} ${sketchOf(each)}`,
  );
  const heirOf = (each: Descendant, partner: Descendant): Descendant | undefined =>
    // A flat wall that moves often leaves a new step in its old plane, so that alone says nothing.
    inPlaceOf(each, partner) || (each.face.surface.type === 'plane' && !plainlyDiffer(each, partner))
      ? undefined
      : walls.get(`${partner.side} ${sketchOf(each)}`)?.find((other) => inPlaceOf(each, other));
  const paired = new Set(membersOf(pairs));
  const renamed = ({ before: [a, ...moreBefore], after: [b, ...moreAfter] }: Kin): boolean =>
    moreBefore.length + moreAfter.length === 0 &&
    !areTwins(a, b) &&
    !isCopy(a) &&
    [twinOf(a) ?? heirOf(a, b), twinOf(b) ?? heirOf(b, a)].some(
      (twin) => twin && !isCopy(twin) && (!paired.has(twin) || plainlyDiffer(a, b)),
    );
  let kept = [...pairs];
  for (let dropped = kept.filter(renamed); dropped.length > 0; dropped = kept.filter(renamed)) {
    for (const each of membersOf(dropped)) paired.delete(each);
    kept = kept.filter(({ before }) => paired.has(before[0]));
  }
  return kept;
}

/**
 * The copies that a pattern has gained or lost, where its other copies are all paired. Left to geometry, a lost copy
 * would pass for a gained one that has moved.
 */
function surplusCopies(groups: readonly Kin[], pairs: readonly Kin[]): Kin[] {
  const stemOf = ({ roots }: Descendant): string => splitInstance(roots[0]).stem;
  const paired = new Set(membersOf(pairs));
  const unpaired = membersOf(groups).filter((each) => !paired.has(each));
  const lone = new Set(membersOf(groups.filter(({ before, after }) => before.length === 0 || after.length === 0)));
  const settled = new Set([...paired].filter(isCopy).map(stemOf));
  for (const each of unpaired) if (!lone.has(each)) settled.delete(stemOf(each));
  const bySide = groupBy(unpaired, ({ side }) => side);
  return unpaired
    .filter((each) => isCopy(each) && settled.has(stemOf(each)) && !splitInstance(each.roots[0]).instance.includes('/'))
    .filter((each) => !bySide.get(otherSide(each.side))?.some((other) => areTwins(each, other)))
    .map((each) => mapPair((side) => (side === each.side ? [each] : [])));
}

function reasonFor({ before, after }: Kin): string {
  if (before.length === 0) return 'a new copy of its pattern';
  if (after.length === 0) return 'its pattern no longer makes this copy';
  if (after.length > 1) return 'its pieces descend from the same face in the history';
  if (before.length > 1) return 'the history merges these faces';
  return before[0].face.name === after[0].face.name ? 'same persistent name' : 'same origin in the history';
}

/** Empty unless both models come from histories. */
export function lineageHints(models: BrepPair): IdentityHint[] {
  if (SIDES.some((side) => models[side].names !== 'history')) return [];
  const groups = kinOf(models);
  const all = membersOf(groups);
  const shared = membersOf(groups.filter(({ before, after }) => before.length > 0 && after.length > 0));
  if (!areRelated(models, shared.length / all.length)) return [];
  const unreliable = unreliableIn(all);
  const unmoved = ({ before, after }: Kin): boolean =>
    before.length + after.length === 2 && areTwins(before[0], after[0]);
  const pairs = groups
    .flatMap((kin) => pairsIn(models, kin))
    .filter((kin) => unmoved(kin) || !kin.before.some(unreliable));
  const certain = withoutRenamed(pairs, all);
  return [...certain, ...surplusCopies(groups, certain)].map((kin) => ({
    kind: 'face',
    ...mapPair((side) => kin[side].map(({ index }) => index).sort((a, b) => a - b)),
    origin: 'history',
    reason: reasonFor(kin),
  }));
}
