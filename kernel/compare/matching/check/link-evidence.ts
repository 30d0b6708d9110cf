/** What speaks for and against two patches being one face. It only measures; the fitted weights judge. */
import { cached, ratio, sum } from '../../../base/collections';
import { norm } from '../../../base/vector';
import { AXES, boxesTouch, extent, reshaping } from '../../../model/brep/bounds';
import { axisOf, radiusOf, turnBetween } from '../../../model/patches/surfaces';
import { displacement, drift, surroundings } from '../drift';
import { compareNeighbours, concaveShare, ENCLOSED, isOutermost } from '../neighbours';
import { overlap } from '../scene/overlap';
import { coincident, onOneSurface, type PlacedPatch, type Scene } from '../scene/scene';
import { STILL } from '../thresholds';
import { type Context, matesFollow, surfaceShift } from './context';
import { type Evidence, logOdds, WEIGHTS, type Weighed } from './weights';

/** The share of their place and size that two faces of different kinds keep when one is the other, written anew. */
const REWRITTEN = 0.8;

/** From 0 for equal sizes. It grows with the logarithm of their ratio, and ever more slowly. */
export const changeInSize = (a: number, b: number): number => Math.log1p(-Math.log(ratio(a, b) || Number.EPSILON));

/** How many neighbours of each sort a patch has. This owes nothing to any match. */
const outlineOf = cached((patch: PlacedPatch): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const { to, bend, hosting } of patch.links) {
    const sort = `${to.kind} ${bend} ${to.kind === 'plane' ? to.meanNormal.map((value) => Math.round(value)) : ''}`;
    if (!hosting) counts.set(sort, (counts.get(sort) ?? 0) + 1);
  }
  return counts;
});

function outlineLikeness(a: PlacedPatch, b: PlacedPatch): number {
  const [here, there] = [outlineOf(a), outlineOf(b)];
  const shared = sum(here, ([sort, count]) => Math.min(count, there.get(sort) ?? 0));
  return shared / (sum(here.values(), Number) + sum(there.values(), Number) - shared || 1);
}

/** From 0 to 1: how far the boxes overlap, looking along a plane's normal or across an axis. */
function sharedSpan(scene: Scene, a: PlacedPatch, b: PlacedPatch): number {
  const direction = axisOf(a.surface);
  let share = 1;
  for (const axis of AXES) {
    const along = direction !== null && Math.abs(direction[axis]) > Math.SQRT1_2;
    if (direction && along === (a.kind === 'plane')) continue;
    const common = Math.min(a.box.max[axis], b.box.max[axis]) - Math.max(a.box.min[axis], b.box.min[axis]);
    const longer = Math.max(extent(a.box, axis), extent(b.box, axis));
    share *= Math.max(0, common + scene.tolerance) / (longer + scene.tolerance);
  }
  return share;
}

/** The share of the smaller patch that lies over the larger. */
export function sharedGround(scene: Scene, a: PlacedPatch, b: PlacedPatch): number {
  if (!boxesTouch(a.box, b.box, scene.tolerance)) return 0;
  const [small, large] = a.area < b.area ? [a, b] : [b, a];
  return overlap(scene, small.side, small.faces, large.faces);
}

function shapeEvidence(scene: Scene, a: PlacedPatch, b: PlacedPatch): Evidence {
  const inPlace = coincident(scene, a, b);
  const sameSurface = inPlace || onOneSurface(scene, a, b);
  const round = a.kind === b.kind && radiusOf(a.surface) > 0;
  const outermost = Number(isOutermost(scene, a)) + Number(isOutermost(scene, b));
  // A surface that an exporter wrote as a spline, or a wall that gained draft, is no other kind of face.
  const rewritten =
    [a, b].some(({ surface }) => surface.type === 'freeform' || surface.type === 'cone') &&
    sharedSpan(scene, a, b) * ratio(a.area, b.area) > REWRITTEN;
  const areaChange = changeInSize(a.area, b.area);
  const concavityChange = Math.abs(concaveShare(a) - concaveShare(b));
  return {
    pair: 1,
    curved: Number(round || (a.kind === b.kind && a.surface.type === 'cone')),
    coincident: Number(inPlace),
    sameRareShape: Number(a.shape === b.shape) / Math.max(1, a.shape.before.length, a.shape.after.length),
    sameSurface: Number(sameSurface),
    sameGround: inPlace ? 1 : sameSurface ? Math.sqrt(sharedGround(scene, a, b)) : 0,
    sharedSpan: sharedSpan(scene, a, b),
    coaxial: Number(round && turnBetween(a, b) < Math.PI / 4 && surfaceShift(a, b) <= scene.tolerance),
    sameRadius: Number(round && ratio(radiusOf(a.surface), radiusOf(b.surface)) > 1 - a.slack),
    radiusChange: round ? changeInSize(radiusOf(a.surface), radiusOf(b.surface)) : 0,
    areaChange,
    sliver: sameSurface ? 0 : areaChange ** 2,
    reshaping: reshaping(a.box, b.box),
    sweepChange: Math.abs(norm(a.meanNormal) - norm(b.meanNormal)),
    otherKind: Number(a.kind !== b.kind && !rewritten),
    outline: outlineLikeness(a, b),
    concavityChange: sameSurface ? 0 : concavityChange,
    concavityGained: Number(!sameSurface && concavityChange > 0 && concaveShare(a) * concaveShare(b) === 0),
    bothOutermost: Number(outermost === 2),
    oneOutermost: Number(outermost === 1 && !sameSurface),
  };
}

function placeEvidence(scene: Scene, a: PlacedPatch, b: PlacedPatch): Evidence {
  const reach = (a.size + b.size) / 2;
  const turn = turnBetween(a, b);
  return {
    turn,
    surfaceShift: Math.log1p((4 * surfaceShift(a, b)) / reach),
    displacement: Math.log1p(displacement(scene, a.box, b.box) / reach),
  };
}

function neighbourEvidence(context: Context, a: PlacedPatch, b: PlacedPatch, placed: boolean): Evidence {
  const { scene } = context.pairing;
  const around = compareNeighbours(context.pairing, a, b);
  const stage = context.proposalFor(a, b);
  const drifted = placed ? 0 : drift(surroundings(scene, around.common), a.box, b.box);
  const mates = [matesFollow(context, a, b), matesFollow(context, b, a)];
  const resized = Number(
    a.shape !== b.shape && !(radiusOf(a.surface) > 0 && ratio(radiusOf(a.surface), radiusOf(b.surface)) > 1 - a.slack),
  );
  const ordered = stage?.basis === 'pattern' && !stage.doubt;
  return {
    agreeing: Math.log1p(around.agreeing),
    enclosed: Number(around.agreement === 1 && around.bridged === 0) * Math.log1p(Math.min(around.agreeing, ENCLOSED)),
    bridged: Math.log1p(around.bridged),
    lost: Math.log1p(around.lost),
    still: Number(drifted <= STILL * scene.size),
    driftInPart: Math.sqrt(drifted / scene.size),
    // Moving is common and so is resizing; both at once is what a replaced feature looks like.
    movedAndResized: resized * Math.sqrt(drifted / scene.size),
    changedAlike: Math.log1p(Math.min(context.changedAlike(a, b), ENCLOSED)),
    matesFollow: Number(mates.includes(true)),
    matesPart: mates.filter((follow) => follow === false).length,
    inPattern: Number(stage?.basis === 'pattern'),
    inPatternOrder: Number(ordered),
    inSimilarFeature: Number(stage?.basis === 'feature'),
  };
}

const weighed = (evidence: Evidence): Weighed => ({ evidence: [evidence], score: logOdds(WEIGHTS.link, evidence) });

/** What does not depend on other matches is measured once. */
const measured = cached((_: PlacedPatch) => new Map<PlacedPatch, Record<'shape' | 'place', Weighed>>());

function measure(scene: Scene, a: PlacedPatch, b: PlacedPatch): Record<'shape' | 'place', Weighed> {
  const own = measured(a).get(b) ?? {
    shape: weighed(shapeEvidence(scene, a, b)),
    place: weighed(placeEvidence(scene, a, b)),
  };
  measured(a).set(b, own);
  return own;
}

/** The log-odds that shape and place give, which is quicker to find than the whole score. */
export function firstImpression(scene: Scene, a: PlacedPatch, b: PlacedPatch): number {
  const { shape, place } = measure(scene, a, b);
  return shape.score + place.score;
}

/** `a` is of the before model, and `b` of the after model. */
export function weighLink(context: Context, a: PlacedPatch, b: PlacedPatch): Weighed {
  const own = measure(context.pairing.scene, a, b);
  // Within a pattern or a turned region, the order or the motion accounts for place and direction.
  const basis = context.proposalFor(a, b)?.basis;
  const placed = basis === 'pattern' || basis === 'turned';
  const around = weighed(neighbourEvidence(context, a, b, placed));
  const evidence = [own.shape.evidence[0], around.evidence[0]];
  if (!placed) evidence.push(own.place.evidence[0]);
  return { evidence, score: own.shape.score + around.score + (placed ? 0 : own.place.score) };
}
