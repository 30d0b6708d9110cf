/** Pairs the parts of two models before their faces, and finds how the models as wholes lie to each other. */
import { type Box, boxAround, diagonal, unionOf } from '../brep/box';
import { placeSurface } from '../brep/surface';
import { copyTransforms } from '../brep/topology';
import {
  compose,
  IDENTITY,
  invert,
  type Mat4,
  scaleOf,
  scaling,
  transformPoint,
  transformVector,
} from '../brep/transform';
import type { Brep } from '../brep/types';
import { distance, type Vec3 } from '../brep/vector';
import { assign, regrets } from './assignment';
import { best, compareNumbers, groupBy, ratio, sum } from './collections';
import type { Doubt } from './pairing';
import { likelyPoses } from './pose/poses';
import { scaleBetween } from './pose/scale';
import { boxesTouch, boxOfFaces } from './scene/bounds';
import { describePart, type Part, partOfSheets, toleranceAt } from './scene/part';
import { Sweep } from './sweep';
import { type BodyMatch, type BrepPair, mapPair, otherSide, type Pair, SIDES } from './types';

export interface Unit {
  parts: Pair<Part>;
  /** The poses that the files suggest, most trusted first. */
  expected: Mat4[];
  doubt?: Doubt;
}

interface Placed {
  parts: Pair<Part>;
  transform: Mat4;
}

export interface BodyPairing {
  units: Unit[];
  /** Lays the after model onto the before model. Null with one part a side, whose own pose is then the alignment. */
  alignment: Mat4 | null;
}

const WEIGHTS = { build: 0.35, faces: 0.25, name: 0.3, place: 0.3 };
/** Two parts that score less are different parts. */
const LEAST_SCORE = 0.4;
/** Below this score, or this lead over another answer, the user is asked. */
const SURE_SCORE = 0.5;
const CLEAR_LEAD = 0.004;
/** Copies are left out of the whole model beyond this many sheets. */
const MOST_SHEETS = 30_000;
/** The whole model may be aligned by any of this many of its largest parts. */
const LEADING_PARTS = 8;

const copiesOf = (part: Part): Mat4[] => copyTransforms(part.brep.bodies[part.bodies[0]]);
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

/** Every copy of every part as one, good only for finding a pose. */
function wholeOf(parts: Part[]): Part {
  const mostCopies = Math.max(1, Math.floor(MOST_SHEETS / sum(parts, (part) => part.sheets.length)));
  const sheets = parts.flatMap((part) =>
    copiesOf(part)
      .slice(0, mostCopies)
      .flatMap((copy) =>
        part.sheets.map((sheet) => ({
          ...sheet,
          surface: placeSurface(sheet.surface, copy),
          centroid: transformPoint(copy, sheet.centroid),
          meanNormal: transformVector(copy, sheet.meanNormal),
        })),
      ),
  );
  return partOfSheets(parts[0].brep, [], sheets);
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
  const sizes = part.sheets.map((sheet) => k * Math.sqrt(sheet.area));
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
function foldLeftovers(units: Unit[], leftovers: Pair<Part[]>, alignment: Mat4): void {
  const frames = { before: IDENTITY, after: alignment };
  for (const side of SIDES) {
    const far = otherSide(side);
    const boxOf = (part: Part, at = side): Box =>
      boxOfFaces(
        part.brep,
        part.sheets.flatMap((sheet) => sheet.faces),
        frames[at],
      );
    for (const part of leftovers[side]) {
      const box = boxOf(part);
      const reach = diagonal(box) / 5;
      const unit = units.find(({ parts }) => {
        const lack = amountOf(parts[far]) * (scaleOf(frames[far]) / scaleOf(frames[side])) ** 3 - amountOf(parts[side]);
        if (lack < amountOf(part) / 2 || copiesOf(part).length !== copiesOf(parts[side]).length) return false;
        const whole = boxOf(parts[far], far);
        return boxesTouch(box, boxOf(parts[side]), reach) && diagonal(unionOf([whole, box])) <= diagonal(whole) + reach;
      });
      if (unit) unit.parts[side] = describePart(part.brep, [...unit.parts[side].bodies, ...part.bodies]);
    }
  }
}

export function pairBodies(models: BrepPair, align: boolean): BodyPairing {
  const parts = mapPair((side) => partsOf(models[side]));
  if (SIDES.some((side) => parts[side].length === 0)) return { units: [], alignment: IDENTITY };
  if (SIDES.every((side) => parts[side].length === 1 && copiesOf(parts[side][0]).length === 1)) {
    const only = mapPair((side) => parts[side][0]);
    return { units: [{ parts: only, expected: [scaling(align ? scaleBetween(only) : 1)] }], alignment: null };
  }
  const wholes = mapPair((side) => wholeOf(parts[side]));
  const alignment = align ? wholePose(wholes) : IDENTITY;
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
  const units = [...regrets(offers, chosen)].map(([{ before, after, gain }, regret]): Unit => {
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
    units,
    mapPair((side) => parts[side].filter((part) => !chosen.some((offer) => offer[side] === part))),
    alignment,
  );
  return { units, alignment };
}

/** Stays put when any part did, since then the others are the ones that moved. */
function wholePose(wholes: Pair<Part>): Mat4 {
  const stayed = new Sweep(wholes.after.sheets, (sheet) => sheet.centroid[0] + sheet.centroid[1] + sheet.centroid[2]);
  const tolerance = toleranceAt(wholes.before.radius);
  const still = wholes.before.sheets.filter(({ centroid, area }) =>
    stayed
      .around(centroid[0] + centroid[1] + centroid[2], 3 * tolerance)
      .some((other) => distance(centroid, other.centroid) <= tolerance && ratio(area, other.area) > 0.999),
  );
  if (still.length >= Math.max(4, Math.min(wholes.before.sheets.length, wholes.after.sheets.length) / 20))
    return IDENTITY;
  const poses = likelyPoses(wholes, [scaling(scaleBetween(wholes))]);
  return (poses.find((pose) => pose.turned > 0) ?? poses[0]).transform;
}

/** How far the copies of a part stand from where they stood, once the models are aligned. */
function movement(parts: Pair<Part>, transform: Mat4, alignment: Mat4): BodyMatch['moved'] {
  // Centroids of round faces lie on the axis, so a pin that only turned in its hole has not moved.
  const marks = [...parts.before.sheets]
    .sort((a, b) => b.area - a.area)
    .slice(0, 8)
    .map((sheet) => sheet.centroid);
  const toAfter = invert(transform);
  const places = {
    before: copiesOf(parts.before).map((copy) => marks.map((mark) => transformPoint(copy, mark))),
    after: copiesOf(parts.after).map((copy) =>
      marks.map((mark) => transformPoint(compose(alignment, compose(copy, toAfter)), mark)),
    ),
  };
  const gap = (a: Vec3[], b: Vec3[]): number =>
    Math.max(...a.map((mark) => Math.min(...b.map((other) => distance(mark, other)))));
  const offers = places.before.flatMap((before) =>
    places.after.map((after) => ({ before, after, gain: 1 / (1 + gap(before, after)) })),
  );
  const tolerance = 10 * toleranceAt(diagonal(boxAround(places.before.flat())));
  const moves = assign(offers)
    .map(({ before, after }) => gap(before, after))
    .filter((move) => move > tolerance);
  return moves.length > 0 ? { copies: moves.length, distance: Math.max(...moves) } : undefined;
}

/** Of the alignments on offer, the one that leaves the most parts in place. Earlier ones win a tie. */
export function steadiest(solved: Placed[], proposed: Mat4): Mat4 {
  const single = solved.filter(({ parts }) => SIDES.every((side) => copiesOf(parts[side]).length === 1));
  const largest = single.sort((a, b) => b.parts.before.area - a.parts.before.area).slice(0, LEADING_PARTS);
  const stay = (alignment: Mat4): number =>
    sum(
      solved,
      ({ parts, transform }) => copiesOf(parts.before).length - (movement(parts, transform, alignment)?.copies ?? 0),
    );
  if (stay(proposed) > 0 && proposed === IDENTITY) return proposed;
  const offers = [IDENTITY, proposed, ...largest.map(({ transform }) => transform)].filter(
    (m) => ratio(scaleOf(m), scaleOf(proposed)) > 0.999,
  );
  return best(offers, stay) ?? proposed;
}

export function reportBodies(models: BrepPair, solved: Placed[], alignment: Mat4): BodyMatch[] {
  const paired = solved.flatMap(({ parts, transform }) => {
    const moved = movement(parts, transform, alignment);
    const [before, after] = SIDES.map((side) => parts[side].bodies);
    const pairs = [...before.map((body) => [body, after[0]]), ...after.slice(1).map((body) => [before[0], body])];
    return pairs.map(
      ([a, b], i): BodyMatch => ({ before: a, after: b, transform, ...(moved && i === 0 && { moved }) }),
    );
  });
  const alone = SIDES.flatMap((side) => {
    const taken = new Set(paired.map((match) => match[side]));
    const bodies = models[side].bodies.flatMap((_, body) => (taken.has(body) ? [] : [body]));
    return bodies.map((body): BodyMatch => ({ before: null, after: null, transform: null, [side]: body }));
  });
  return [...paired, ...alone];
}
