/**
 * Applies the user's decisions. A pin displaces whatever held its entities; the open matches around it are solved
 * again with everything else held fixed, and edges and vertices follow. No other decision is ever touched, unless the
 * pin itself takes one of its entities.
 */

import { mapPair, type Pair, SIDES } from '../../base/pair';
import { edgesOfFace } from '../../model/brep/topology';
import { holdersOf, isPaired, type Layout, putInDoubt, recordOf, rewritten } from './entities/records';
import { boundaryMatches } from './entities/sewn';
import { layoutFor, resolveFaces } from './reopen';
import { Revision } from './revision';
import { type BrepPair, isDecided, isUnchanged, type Match, type MatchDelta, type Matching, type Pin } from './types';

export interface PinResult extends MatchDelta {
  /** Set when the pins chose another way to lay a symmetric part over its counterpart. */
  placement?: Pick<Matching, 'alignment' | 'bodies'>;
}

/** Lays the models out ahead of the first decision, which is then as quick as the rest. */
export function prepareDecisions(models: BrepPair, matching: Matching): void {
  layoutFor(models, matching);
}

function pinnedMatch(layout: Layout, pin: Pin, holders: Match[]): Match {
  const reason = isPaired(pin) ? 'matched by the user' : 'left without a counterpart by the user';
  const made = recordOf(layout, pin, { confidence: 1, reasons: [reason], status: pin.status, origin: 'user' });
  const known = holders.find((match) => match.id === made.id);
  if (!known) return made;
  const { question: _question, followsFaces: _followsFaces, ...rest } = known;
  return { ...rest, status: pin.status };
}

function followers(layout: Layout, kind: 'edge' | 'vertex', changed: Match[]): Pair<number[]> {
  return mapPair((side) => {
    const brep = layout.sewn[side].original;
    const edges = changed.flatMap((match) =>
      match.kind === 'face'
        ? match[side].flatMap((face) => edgesOfFace(brep.faces[face]))
        : match.kind === 'edge'
          ? match[side]
          : [],
    );
    return kind === 'edge' ? edges : edges.flatMap((edge) => brep.edges[edge].vertices);
  });
}

function follow(layout: Layout, revision: Revision, kind: 'edge' | 'vertex', reframed: boolean): void {
  const orphans = mapPair((side) => new Set(revision.free(kind)[side]));
  const changed = revision.delta.added.filter((match) => {
    const previous = revision.previous(match.id);
    return (
      reframed ||
      !previous ||
      (previous.status === 'review') !== (match.status === 'review') ||
      (match.status === 'review' && previous.question !== match.question)
    );
  });
  for (const match of holdersOf(revision.index, { kind, ...followers(layout, kind, changed) }))
    if (!isDecided(match)) revision.take(match);
  for (const match of boundaryMatches(layout, revision.index, kind, revision.free(kind))) {
    const previous = revision.previous(match.id);
    if (match.status === 'auto' && SIDES.some((side) => match[side].some((entity) => orphans[side].has(entity)))) {
      putInDoubt(layout, match, 'a decision took its counterpart');
    }
    const ownDoubt = previous?.status === 'review' && !previous.followsFaces;
    const asBefore =
      previous?.status === match.status && previous.question === match.question && previous.relation === match.relation;
    revision.put(previous && !isDecided(previous) && (ownDoubt || asBefore) ? previous : match);
  }
}

export function applyPins(models: BrepPair, matching: Matching, pins: Pin[]): PinResult {
  const revision = new Revision(models, matching.matches);
  const before = layoutFor(models, matching);
  const touched: Match[] = [];
  const decided = pins.map((pin) => {
    const holders = holdersOf(revision.index, pin);
    for (const holder of holders) revision.take(holder);
    touched.push(...holders);
    const match = pinnedMatch(before, pin, holders);
    revision.put(match);
    return match;
  });
  const placement = resolveFaces(models, matching, revision, decided, touched);
  const layout = placement ? layoutFor(models, { ...matching, ...placement }) : before;
  for (const match of placement ? decided : []) {
    revision.take(match);
    revision.put(rewritten(match, match, isUnchanged(recordOf(layout, match, match))));
  }
  follow(layout, revision, 'edge', placement !== undefined);
  follow(layout, revision, 'vertex', placement !== undefined);
  return { ...revision.delta, ...(placement && { placement }) };
}
