/** Stands in for the matcher until it is there: pairs only what has not moved. */
import { type Brep, ENTITY_KINDS, type EntityKind } from '../brep/types';
import {
  type BrepPair,
  type Correspondence,
  type Match,
  type Matching,
  type MatchPatch,
  matchId,
  type Pin,
  SIDES,
  type Status,
} from '../matching/types';

function made(c: Correspondence, status: Status): Match {
  const relation = c.before.length === 0 ? 'added' : c.after.length === 0 ? 'deleted' : 'same';
  return { ...c, id: matchId(c), relation, status, origin: 'geometry', confidence: 0.5, reasons: [], alternatives: [] };
}

function places(brep: Brep, kind: EntityKind): string[] {
  const points = {
    face: brep.faces.map((f) => f.centroid),
    edge: brep.edges.map((e) => e.midpoint),
    vertex: brep.vertices.map((v) => v.point),
  };
  return points[kind].map((point) => point.map((x) => Math.round(x * 1000)).join());
}

export function compareInterim(models: BrepPair): Matching {
  const groups = new Map<string, Correspondence>();
  for (const kind of ENTITY_KINDS)
    for (const side of SIDES)
      places(models[side], kind).forEach((place, index) => {
        const group = groups.get(kind + place) ?? { kind, before: [], after: [] };
        group[side].push(index);
        groups.set(kind + place, group);
      });
  const matches = [...groups.values()].map((c) =>
    made(c, c.kind === 'face' && c.before.length !== c.after.length ? 'review' : 'auto'),
  );
  return { matches, alignment: null, bodies: [] };
}

export function prepareDecisions(_models: BrepPair, _matching: Matching): void {}

export function applyPins(_models: BrepPair, matching: Matching, pins: Pin[]): MatchPatch {
  const taken = new Set(pins.flatMap((p) => SIDES.flatMap((s) => p[s].map((i) => p.kind + s + i))));
  const removed = matching.matches.filter((m) => SIDES.some((s) => m[s].some((i) => taken.has(m.kind + s + i))));
  const loose = removed.flatMap((m) =>
    SIDES.flatMap((s) =>
      m[s]
        .filter((i) => !taken.has(m.kind + s + i))
        .map((i) => made({ kind: m.kind, before: [], after: [], [s]: [i] }, 'review')),
    ),
  );
  return { removed, added: [...pins.map((pin) => made(pin, pin.status)), ...loose] };
}
