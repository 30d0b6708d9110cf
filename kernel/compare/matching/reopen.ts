/** Solves again the face matches that a decision bears on. */

import { components, groupBy } from '../../base/collections';
import { mapPair, SIDES, type Side } from '../../base/pair';
import { IDENTITY } from '../../base/transform';
import { skinsOf } from '../../model/sewing/skins';
import { faceMatches } from './entities/faces';
import { asksForPose } from './entities/questions';
import { EVEN, isPaired, type Layout, layoutOf, putInDoubt, recordOf } from './entities/records';
import { sewnModels } from './entities/sewn';
import { give, patchesByFace, patchesOf } from './given';
import { Pairing } from './pairing';
import { type Placement, repose } from './repose';
import type { Revision } from './revision';
import { describePart } from './scene/part';
import { layOut, type PlacedPatch, type Scene } from './scene/scene';
import { check, propose } from './solve';
import { CROWD } from './thresholds';
import { type BodyMatch, type BrepPair, isDecided, type Match, type Matching, type MatchSettings } from './types';

/** A neighbour this many times larger than an overridden face carries it, and does not move with it. */
const CARRIER = 6;

const layouts = new WeakMap<BodyMatch[], Layout>();

export function layoutFor(models: BrepPair, { bodies, ...settings }: Placement & MatchSettings): Layout {
  const sewn = sewnModels(models);
  const known = layouts.get(bodies);
  if (known?.sewn === sewn) return layoutOf(sewn, known.scenes, settings);
  const paired = bodies.filter((body) => body.transform);
  const skins = mapPair((side) => new Map(skinsOf(models[side]).flatMap((skin) => skin.map((body) => [body, skin]))));
  const skinOf = (match: BodyMatch, side: Side): number[] => skins[side].get(match[side] ?? -1) ?? [];
  const sharing = mapPair((side) => groupBy(paired, (match) => skinOf(match, side)));
  const together = (match: BodyMatch): BodyMatch[] =>
    SIDES.flatMap((side) => sharing[side].get(skinOf(match, side))?.splice(0) ?? []);
  const scenes = components(paired, together).map((matches) => {
    // Of the bodies that stand for the copies of one part, the first is enough to judge a decision by.
    const laid = matches[0].copy === undefined ? matches : [matches[0]];
    const parts = mapPair((side) =>
      describePart(sewn[side].brep, [...new Set(laid.map((match) => skinOf(match, side)))].flat()),
    );
    return layOut(parts, matches[0].transform ?? IDENTITY);
  });
  const layout = layoutOf(sewn, scenes, settings);
  layouts.set(bodies, layout);
  for (const scene of scenes) patchesByFace(scene);
  return layout;
}

const holds = (scene: Scene, match: Match): boolean => patchesOf(scene, match).length > 0;

/** The undecided matches that touch a decided one: the doubtful ones, and after an override those of its own feature. */
function around(scene: Scene, revision: Revision, pin: Match, overrides: boolean): Match[] {
  return patchesOf(scene, pin).flatMap((patch) =>
    [patch, ...patch.links.map((link) => link.to)].flatMap((near) =>
      near.faces.flatMap((face) => {
        const match = revision.index.face[near.side][face];
        if (!match || isDecided(match)) return [];
        return match.status === 'review' ||
          (overrides && match.origin === 'geometry' && near.area < CARRIER * patch.area)
          ? [match]
          : [];
      }),
    ),
  );
}

/** Only the matches within two steps of the free faces are looked at, so the time does not grow with the part. */
function solveAround(layout: Layout, scene: Scene, revision: Revision): Match[] {
  const matchesOn = (patch: PlacedPatch): Match[] =>
    patch.faces.flatMap((face) => revision.index.face[patch.side][face] ?? []);
  const free = patchesOf(scene, revision.free('face'));
  const near = new Set(free.flatMap((patch) => [patch, ...patch.links.map((link) => link.to)]));
  for (const { links } of [...near]) if (links.length <= CROWD) for (const { to } of links) near.add(to);
  const open = mapPair((side) =>
    free.filter((patch) => patch.side === side && matchesOn(patch).length === 0).sort((a, b) => a.id - b.id),
  );
  const pairing = new Pairing(scene, open);
  give(pairing, [...new Set([...near].flatMap(matchesOn))]);
  propose(pairing);
  return faceMatches(layout, check(pairing), (side, face) => !revision.index.face[side][face]);
}

/** `touched` held the pinned entities until now. Returns the placement if it changed. */
export function resolveFaces(
  models: BrepPair,
  matching: Matching,
  revision: Revision,
  decided: Match[],
  touched: Match[],
): Placement | undefined {
  const layout = layoutFor(models, matching);
  const pins = decided.filter((match) => match.kind === 'face');
  const orphans = mapPair((side) => new Set(revision.free('face')[side]));
  const answered = new Set(touched.flatMap((match) => (match.kind === 'face' ? (match.question ?? []) : [])));
  const asked =
    answered.size > 0
      ? matching.matches.filter(
          (match) => match.kind === 'face' && answered.has(match.question ?? '') && !revision.previous(match.id),
        )
      : [];
  const isNew = (pin: Match): boolean => !revision.previous(pin.id);
  let placement: Placement = matching;
  for (const scene of layout.scenes) {
    const own = pins.filter((pin) => holds(scene, pin));
    const displaced = touched.filter((match) => match.kind === 'face' && holds(scene, match));
    if (displaced.length === 0) continue;
    const reposed = repose(layout, placement, scene, revision, { pins: own.filter(isNew), displaced });
    if (reposed) {
      placement = reposed;
      continue;
    }
    const near = own.flatMap((pin) => around(scene, revision, pin, isNew(pin) && isPaired(pin)));
    const reopened = new Set(
      [...asked.filter((match) => holds(scene, match)), ...near].filter((match) => !asksForPose(match)),
    );
    const confirms = !own.some(isNew) && displaced.length === own.length;
    if (confirms && reopened.size === 0) continue;
    for (const match of reopened) revision.take(match);
    const found = solveAround(layout, scene, revision);
    const settled = new Map(found.filter((match) => match.status === 'auto').map((match) => [match.id, match]));
    // An approval can settle a doubt, but gives no cause to propose anything else.
    if (confirms)
      for (const match of reopened) revision.put(canSettle(match) ? (settled.get(match.id) ?? match) : match);
    else for (const match of found) revision.put(afterOverride(layout, match, revision, orphans, own[0]));
  }
  const verdict = { confidence: EVEN, reasons: ['a decision took its counterpart'], status: 'review' as const };
  const left = revision.free('face');
  for (const side of SIDES)
    for (const face of left[side])
      revision.put(recordOf(layout, { kind: 'face', before: [], after: [], [side]: [face] }, verdict));
  return placement === matching ? undefined : placement;
}

/** Geometry around a match can settle only a doubt that geometry raised about a pair. */
const canSettle = (match: Match): boolean =>
  isPaired(match) && match.origin === 'geometry' && !match.reasons.some((reason) => /\bID\b/.test(reason));

/** What the solver proposes anew after an override is put to the user; what it leaves as it was keeps its record. */
function afterOverride(
  layout: Layout,
  match: Match,
  revision: Revision,
  orphans: { before: Set<number>; after: Set<number> },
  pin: Match | undefined,
): Match {
  const previous = revision.previous(match.id);
  if (previous && !isDecided(previous)) return previous;
  const orphaned = SIDES.some((side) => match[side].some((face) => orphans[side].has(face)));
  putInDoubt(layout, match, orphaned ? 'a decision took its counterpart' : 'follows from a decision next to it');
  return { ...match, question: `after ${pin?.id ?? match.id}` };
}
