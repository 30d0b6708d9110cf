/** Pairs the parts of two models before their faces. */
import { type Box, diagonal, unionOf } from '../../../base/box';
import { best, compareNumbers, ratio, sum } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES } from '../../../base/pair';
import { PointIndex, Sweep } from '../../../base/sweep';
import { compose, IDENTITY, invert, type Mat4, scaleOf, scaling, transformPoint } from '../../../base/transform';
import { distance, type Vec3 } from '../../../base/vector';
import { boxesTouch, boxOfFaces } from '../../../model/brep/bounds';
import type { Brep } from '../../../model/brep/types';
import { skinsOf } from '../../../model/sewing/skins';
import { assign, regrets } from '../assignment';
import type { Doubt } from '../pairing';
import { scaleBetween } from '../pose/scale';
import { copiesOf, describePart, type Part } from '../scene/part';
import type { BrepPair } from '../types';
import { wholePose } from './alignment';

export interface PartPair {
  parts: Pair<Part>;
  /** The poses that the files suggest, most trusted first. */
  expected: Mat4[];
  doubt?: Doubt;
  /** Where one part is placed several times and the other is a body for one of those copies: which copy. */
  copy?: number;
  /** Set on all but the first of the pairs that share a part in that way. */
  further?: boolean;
}

export interface BodyPairing {
  partPairs: PartPair[];
  /** Lays the after model onto the before model. Null with one part a side, whose own pose is then the alignment. */
  alignment: Mat4 | null;
}

const WEIGHTS = { build: 0.35, faces: 0.25, name: 0.3, place: 0.3 };
/** Two parts that score less are different parts. */
const LEAST_SCORE = 0.4;
/** Below this score, or this lead over another answer, the user is asked. */
const SURE_SCORE = 0.5;
const CLEAR_LEAD = 0.004;
/** In `buildLikeness`: below the first, two parts of different names are unrelated; above the second, they may be copies. */
const [LEAST_BUILD, ALIKE_BUILD] = [0.05, 0.9];
const NEAREST_COPIES = 8;

const nameOf = (part: Part): string => part.brep.bodies[part.bodies[0]].name.trim().toLowerCase();

const partsOf = (brep: Brep): Part[] =>
  skinsOf(brep)
    .map((skin) => describePart(brep, skin))
    .sort((a, b) => compareNumbers([...a.centre, a.area], [...b.centre, b.area], 1e-7));

interface Profile {
  part: Part;
  name: string;
  /** Those of every copy, with the after model aligned. */
  centres: Vec3[];
  /** Lengths, in the before model's scale. */
  radius: number;
  side: number;
  sizes: number[];
  sizeIndex: Sweep<number>;
}

function profileOf(part: Part, frame: Mat4): Profile {
  const k = scaleOf(frame);
  const sizes = part.patches.map((patch) => k * Math.sqrt(patch.area));
  const centres = copiesOf(part).map((copy) => transformPoint(frame, transformPoint(copy, part.centre)));
  return {
    part,
    name: nameOf(part),
    centres,
    radius: k * part.radius,
    side: k * Math.sqrt(part.area),
    sizes,
    sizeIndex: new Sweep(sizes, (size) => size),
  };
}

const buildLikeness = (a: Profile, b: Profile): number =>
  ratio(a.radius, b.radius) * ratio(a.side, b.side) * Math.sqrt(ratio(a.sizes.length, b.sizes.length));

function likeness(a: Profile, b: Profile, named: boolean): number {
  const build = buildLikeness(a, b);
  // Most pairs of a large assembly end here, before their places and faces are compared.
  if (!named && build < LEAST_BUILD) return 0;
  const away = Math.min(
    ...a.centres.slice(0, 20).flatMap((centre) => b.centres.slice(0, 20).map((other) => distance(centre, other))),
  );
  const score = WEIGHTS.build * build + WEIGHTS.place / (1 + away / a.radius) + (named ? WEIGHTS.name : 0);
  if (score + WEIGHTS.faces < LEAST_SCORE) return 0;
  const kept = a.sizes.filter((size) => b.sizeIndex.around(size, 2e-4 * size).length > 0).length;
  return score + (WEIGHTS.faces * Math.min(kept, b.sizes.length)) / Math.max(a.sizes.length, b.sizes.length);
}

function expectedPoses({ before, after }: Pair<Part>, alignment: Mat4): Mat4[] {
  const laid = copiesOf(after).map((copy) => compose(alignment, copy));
  const nearest = best(laid, (pose) => -distance(transformPoint(pose, after.centre), before.centre)) ?? alignment;
  const [placeBefore, placeAfter] = [before, after].map((part) => part.brep.bodies[part.bodies[0]].placements[0]);
  const isPlaced = [placeBefore, placeAfter].some((place) => compareNumbers(place, IDENTITY, 1e-9) !== 0);
  // A part that was only placed elsewhere still stands as it did in its own coordinates.
  const own = compose(
    placeBefore,
    compose(scaling((scaleOf(alignment) * scaleOf(placeAfter)) / scaleOf(placeBefore)), invert(placeAfter)),
  );
  return isPlaced ? [own, nearest] : [nearest];
}

/** The pairs of a part that is placed several times with separate bodies, one for each copy. Null unless there are several. */
function pairCopies(first: Pair<Profile>, spare: Pair<Set<Profile>>, alignment: Mat4): PartPair[] | null {
  const side = SIDES.find((each) => first[each].centres.length > 1 && first[otherSide(each)].centres.length === 1);
  if (!side) return null;
  const [placed, far] = [first[side], otherSide(side)];
  const isCopy = (body: Profile): boolean => body.centres.length === 1 && buildLikeness(body, first[far]) > ALIKE_BUILD;
  const bodies = [first[far], ...[...spare[far]].filter(isCopy)];
  if (bodies.length === 1) return null;
  const places = new PointIndex(placed.centres.keys(), (copy) => placed.centres[copy]);
  const offers = bodies.flatMap((body) =>
    places
      .nearest(body.centres[0], NEAREST_COPIES, () => true)
      .map((copy) => ({
        before: body,
        after: copy,
        gain: Number(body === first[far]) + 1 / (1 + distance(body.centres[0], placed.centres[copy]) / placed.radius),
      })),
  );
  const copies = copiesOf(placed.part);
  return assign(offers).map(({ before: body, after: copy }, index) => {
    spare[far].delete(body);
    const pose = side === 'before' ? compose(invert(copies[copy]), alignment) : compose(alignment, copies[copy]);
    return {
      parts: mapPair((each) => (each === side ? placed : body).part),
      expected: [pose],
      copy,
      further: index > 0,
    };
  });
}

const amountOf = (part: Part): number => sum(part.bodies, (body) => part.brep.bodies[body].volume) || part.area;

/** A part left over joins a pair when it touches its own side's part and makes up what that lacks: bodies were fused or cut apart. */
function foldLeftovers(partPairs: PartPair[], leftovers: Pair<Part[]>, alignment: Mat4): void {
  const frames = { before: IDENTITY, after: alignment };
  for (const side of SIDES) {
    const far = otherSide(side);
    const boxOf = (part: Part, at = side): Box =>
      boxOfFaces(
        part.brep,
        part.patches.flatMap((patch) => patch.faces),
        frames[at],
      );
    for (const part of leftovers[side]) {
      const box = boxOf(part);
      const reach = diagonal(box) / 5;
      const partPair = partPairs.find(({ parts }) => {
        const lack = amountOf(parts[far]) * (scaleOf(frames[far]) / scaleOf(frames[side])) ** 3 - amountOf(parts[side]);
        if (lack < amountOf(part) / 2 || copiesOf(part).length !== copiesOf(parts[side]).length) return false;
        const whole = boxOf(parts[far], far);
        return boxesTouch(box, boxOf(parts[side]), reach) && diagonal(unionOf([whole, box])) <= diagonal(whole) + reach;
      });
      if (partPair) partPair.parts[side] = describePart(part.brep, [...partPair.parts[side].bodies, ...part.bodies]);
    }
  }
}

export function pairBodies(models: BrepPair, align: boolean): BodyPairing {
  const parts = mapPair((side) => partsOf(models[side]));
  if (SIDES.some((side) => parts[side].length === 0)) return { partPairs: [], alignment: IDENTITY };
  if (SIDES.every((side) => parts[side].length === 1 && copiesOf(parts[side][0]).length === 1)) {
    const only = mapPair((side) => parts[side][0]);
    return { partPairs: [{ parts: only, expected: [scaling(align ? scaleBetween(only) : 1)] }], alignment: null };
  }
  const alignment = align ? wholePose(parts) : IDENTITY;
  const profiles = mapPair((side) =>
    parts[side].map((part) => profileOf(part, side === 'before' ? IDENTITY : alignment)),
  );
  // A name that every part has, like 'SOLID', says nothing.
  const telling = SIDES.every((side) => parts[side].length === 1 || new Set(parts[side].map(nameOf)).size > 1);
  const sameName = (a: Profile, b: Profile): boolean => telling && a.name !== '' && a.name === b.name;
  const offers = profiles.before.flatMap((before) =>
    profiles.after.flatMap((after) => {
      const gain = likeness(before, after, sameName(before, after)) - LEAST_SCORE;
      return gain > 0 ? [{ before, after, gain }] : [];
    }),
  );
  const chosen = assign(offers);
  const spare = mapPair((side) => new Set(profiles[side]));
  for (const offer of chosen) for (const side of SIDES) spare[side].delete(offer[side]);
  const partPairs = [...regrets(offers, chosen)].flatMap(([offer, regret]): PartPair[] => {
    const pair = mapPair((side) => offer[side].part);
    // A part with several copies is described at the first, which need not be the same one in both files.
    const isRepeated = SIDES.some((side) => offer[side].centres.length > 1);
    const weak = offer.gain + LEAST_SCORE < SURE_SCORE ? { reason: 'this may be another part' } : undefined;
    const doubt = regret < CLEAR_LEAD ? { reason: 'another part fits as well' } : weak;
    return (
      pairCopies(offer, spare, alignment)?.map((each) => ({ ...each, doubt: weak })) ?? [
        { parts: pair, expected: align || isRepeated ? expectedPoses(pair, alignment) : [IDENTITY], doubt },
      ]
    );
  });
  const leftovers = mapPair((side) => [...spare[side]].map(({ part }) => part));
  foldLeftovers(
    partPairs.filter(({ copy }) => copy === undefined),
    leftovers,
    alignment,
  );
  return { partPairs, alignment };
}
