/** Pairs the parts of two models before their faces. */
import { type Box, diagonal, unionOf } from '../../base/box';
import { best, compareNumbers, groupBy, ratio, sum } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES } from '../../base/pair';
import { Sweep } from '../../base/sweep';
import { compose, IDENTITY, invert, type Mat4, scaleOf, scaling, transformPoint } from '../../base/transform';
import { distance, type Vec3 } from '../../base/vector';
import { boxesTouch, boxOfFaces } from '../../model/brep/bounds';
import type { Brep } from '../../model/brep/types';
import { wholePose } from './alignment';
import { assign, regrets } from './assignment';
import type { Doubt } from './pairing';
import { scaleBetween } from './pose/scale';
import { copiesOf, describePart, type Part } from './scene/part';
import type { BrepPair } from './types';

export interface PartPair {
  parts: Pair<Part>;
  /** The poses that the files suggest, most trusted first. */
  expected: Mat4[];
  doubt?: Doubt;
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

const nameOf = (part: Part): string => part.brep.bodies[part.bodies[0]].name.trim().toLowerCase();

/** Open shells of one name and place are the loose skin of one part. */
function partsOf(brep: Brep): Part[] {
  const bodies = brep.bodies.flatMap((body, index) => (body.faces.length > 0 ? [{ body, index }] : []));
  const lumps = groupBy(bodies, ({ body, index }) =>
    body.closed ? index : `${body.faces.length > 1 ? body.name : ''}@${body.placements}`,
  );
  return [...lumps.values()]
    .map((lump) =>
      describePart(
        brep,
        lump.map(({ index }) => index),
      ),
    )
    .sort((a, b) => compareNumbers([...a.centre, a.area], [...b.centre, b.area], 1e-7));
}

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

function likeness(a: Profile, b: Profile, named: boolean): number {
  const build = ratio(a.radius, b.radius) * ratio(a.side, b.side) * Math.sqrt(ratio(a.sizes.length, b.sizes.length));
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
  const offers = profiles.before.flatMap((before) =>
    profiles.after.flatMap((after) => {
      const gain = likeness(before, after, telling && before.name !== '' && before.name === after.name) - LEAST_SCORE;
      return gain > 0 ? [{ before: before.part, after: after.part, gain }] : [];
    }),
  );
  const chosen = assign(offers);
  const partPairs = [...regrets(offers, chosen)].map(([{ before, after, gain }, regret]): PartPair => {
    const reason =
      regret < CLEAR_LEAD
        ? 'another part fits as well'
        : gain + LEAST_SCORE < SURE_SCORE
          ? 'this may be another part'
          : null;
    return {
      parts: { before, after },
      expected: align ? expectedPoses({ before, after }, alignment) : [IDENTITY],
      doubt: reason ? { reason } : undefined,
    };
  });
  foldLeftovers(
    partPairs,
    mapPair((side) => parts[side].filter((part) => !chosen.some((offer) => offer[side] === part))),
    alignment,
  );
  return { partPairs, alignment };
}
