/**
 * Every answer that a patch could have, whatever the stages said: a link to one patch of the other model, a place as a
 * further piece of a match, or none.
 */
import { cached, groupBy } from '../../../base/collections';
import { mapPair, otherSide, SIDES } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { distance } from '../../../base/vector';
import { boxesTouch } from '../../../model/brep/bounds';
import { turnBetween } from '../../../model/patches/surfaces';
import { ANGLE_TOLERANCE } from '../../../model/patches/tolerances';
import { compareNeighbours, couldBe } from '../neighbours';
import type { Group, Pairing } from '../pairing';
import { liesOnFreeform } from '../scene/freeform';
import { coincident, congruent, onOneSurface, type PlacedPatch } from '../scene/scene';
import { CROWD } from '../thresholds';
import { contextOf, matesIn, type Proposals } from './context';
import { firstImpression, weighLink } from './link-evidence';
import { pieceEvidence } from './piece-evidence';
import { logOdds, WEIGHTS, type Weighed } from './weights';

/** Its score is the log-odds against leaving its patches without a counterpart. */
export interface Claim extends Weighed {
  /** The before and the after patch of a link, or the one patch that would be a piece. */
  patches: PlacedPatch[];
  /** The match that a piece would join. */
  host?: Group;
}

/** For each patch under examination, its claims. */
export type Claims = Map<PlacedPatch, Claim[]>;

/** Each way of looking for candidates gives at most this many. */
const FEW = 4;
/** In log-odds: no neighbours make up for a first impression as bad as this. */
const HOPELESS = -5;

const nearest = (patch: PlacedPatch, others: PlacedPatch[]): PlacedPatch[] =>
  others.length <= FEW
    ? others
    : [...others]
        .sort((a, b) => distance(a.centroid, patch.centroid) - distance(b.centroid, patch.centroid))
        .slice(0, FEW);

/** Needs no weighing: it was given, it did not change, it turned with its region as one body, or it is an exact copy that all its neighbours bear out. */
export function isEvident(pairing: Pairing, { basis, before, after }: Group): boolean {
  if (basis === 'given' || basis === 'named') return true;
  if (basis === 'turned' && before.length + after.length === 2) return true;
  const [a, b] = [before[0], after[0]];
  if (
    before.length + after.length > 2 ||
    !(basis === 'anchor' || (basis === 'pattern' && a.shape.before.length > CROWD))
  )
    return false;
  return (basis === 'anchor' && coincident(pairing.scene, a, b)) || compareNeighbours(pairing, a, b).agreement === 1;
}

/** The patches of the other model that touch the counterparts of this one's neighbours, with how many they touch. */
function besideCounterparts(pairing: Pairing, patch: PlacedPatch): PlacedPatch[] {
  if (patch.links.length > CROWD) return [];
  const guides = new Set(patch.links.flatMap(({ to }) => pairing.pairOf(to)?.[otherSide(patch.side)] ?? []));
  const touched = [...guides].flatMap(({ links }) => (links.length <= CROWD ? links.map(({ to }) => to) : []));
  return [...groupBy(touched, (each) => each)].sort((a, b) => b[1].length - a[1].length).map(([each]) => each);
}

/** The matches that a patch may be a piece of: on its surface in either model, or level with it in the other. */
function hostsFor(pairing: Pairing, piece: PlacedPatch, beside: PlacedPatch[]): Group[] {
  const { scene } = pairing;
  const own = pairing.groupOf(piece);
  const leads = own?.[piece.side][0] === piece;
  const hasRoom = (patch: PlacedPatch): boolean => {
    const group = pairing.pairOf(patch);
    if (!group || group.basis === 'given' || (group === own && leads)) return false;
    if (breaksOrder(pairing, piece, group[otherSide(piece.side)][0])) return false;
    // Two matches between the same two surfaces stay two.
    const far = otherSide(piece.side);
    if (own && leads && onOneSurface(scene, own[far][0], group[far][0])) return false;
    return !coincident(scene, group.before[0], group.after[0]);
  };
  const isLevelled = (other: PlacedPatch): boolean =>
    piece.kind === 'freeform'
      ? liesOnFreeform(scene, piece, [other])
      : !leads && piece.kind === 'plane' && other.area > piece.area && turnBetween(piece, other) < ANGLE_TOLERANCE;
  const touching =
    piece.kind === 'freeform' ? piece.links.flatMap(({ to }) => pairing.pairOf(to)?.[otherSide(piece.side)] ?? []) : [];
  const mates = SIDES.flatMap((side) => nearest(piece, matesIn(scene)(piece)[side].filter(hasRoom)));
  const levelled = [...touching, ...beside]
    .filter((other) => other.kind === piece.kind && hasRoom(other))
    .slice(0, FEW)
    .filter(isLevelled);
  const hosts = [...mates, ...levelled].flatMap((patch) => pairing.pairOf(patch) ?? []);
  return [...new Set(own && !leads ? [own, ...hosts] : hosts)];
}

/**
 * Within a pattern an instance may land on another's old place, so its order decides. Only faces that were trimmed where
 * they stand, like the lands between grooves, can refute it.
 */
function breaksOrder({ instances, scene }: Pairing, a: PlacedPatch, b: PlacedPatch): boolean {
  const [from, to] = [instances.get(a), instances.get(b)];
  if (!from || from === to || from.pattern !== to?.pattern) return false;
  return a.kind !== 'plane' || a.shape === b.shape || !onOneSurface(scene, a, b) || !boxesTouch(a.box, b.box, 0);
}

export function claimsOf(pairing: Pairing, proposals: Proposals): Claims {
  const { scene } = pairing;
  const examined = [...pairing.groups].filter((group) => !isEvident(pairing, group));
  const subjects = mapPair((side) =>
    [...pairing.open[side], ...examined.flatMap((group) => group[side])].sort((a, b) => a.id - b.id),
  );
  const claims: Claims = new Map([...subjects.before, ...subjects.after].map((patch) => [patch, []]));
  if (claims.size === 0) return claims;
  const context = contextOf(pairing, proposals);
  const linked = cached((_: PlacedPatch) => new Set<PlacedPatch>());
  const link = (one: PlacedPatch, other: PlacedPatch, stands = false): void => {
    const [a, b] = one.side === 'before' ? [one, other] : [other, one];
    const group = pairing.groupOf(a);
    // Which piece of a split face stands for it makes no other answer.
    const repeats = group && group === pairing.groupOf(b) && (group.before[0] !== a || group.after[0] !== b);
    if (repeats || linked(a).has(b) || (!stands && breaksOrder(pairing, a, b))) return;
    linked(a).add(b);
    if (!stands && firstImpression(scene, a, b) < HOPELESS) return;
    const { evidence, score } = weighLink(context, a, b);
    const claim = { patches: [a, b], evidence, score };
    for (const patch of claim.patches) claims.get(patch)?.push(claim);
  };
  for (const { before, after } of examined) link(before[0], after[0], true);
  for (const [patch, { after }] of proposals) if (claims.has(patch) && claims.has(after)) link(patch, after, true);
  for (const side of SIDES) {
    const far = otherSide(side);
    const places = new PointIndex(subjects[far], (patch) => patch.centroid);
    for (const patch of subjects[side]) {
      const fits = (other: PlacedPatch): boolean => claims.has(other) && couldBe(patch, other);
      const beside = besideCounterparts(pairing, patch);
      const copies =
        patch.shape[far].length > CROWD
          ? []
          : patch.shape[far].filter((other) => claims.has(other) && congruent(patch, other));
      const candidates = [
        ...places.nearest(patch.centroid, FEW, fits),
        ...beside.filter(fits).slice(0, FEW),
        ...nearest(
          patch,
          matesIn(scene)(patch)[far].filter((other) => claims.has(other)),
        ),
        ...nearest(patch, copies),
      ];
      for (const other of candidates) link(patch, other);
      for (const host of hostsFor(pairing, patch, beside)) {
        const evidence = pieceEvidence(context, patch, host);
        claims
          .get(patch)
          ?.push({ patches: [patch], host, evidence: [evidence], score: logOdds(WEIGHTS.piece, evidence) });
      }
    }
  }
  return claims;
}
