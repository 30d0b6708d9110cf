/** Turns the groups and the open patches of a pairing into face matches. */
import { best } from '../../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../../base/pair';
import { weigh } from '../evidence';
import type { Doubt, Group, Pairing } from '../pairing';
import { coincident, type PlacedPatch } from '../scene/scene';
import { SURE } from '../thresholds';
import type { Match } from '../types';
import { alternativesTo } from './alternatives';
import { detachedFaces } from './detached';
import { type Doubted, groupQuestions } from './questions';
import { reasonsFor } from './reasons';
import { isPaired, type Layout, putInDoubt, recordOf, type Verdict } from './records';
import { subdivide } from './subdivide';

/** Runners-up are worked out for every doubtful match, and for this many other changed ones in a part. */
const MOST_WITH_ALTERNATIVES = 150;
/** The evidence of place and direction says nothing of a face that turned with its region. */
const TURNED_SCORE = 0.8;
const ALONE: Verdict = { confidence: 0.9, reasons: ['no face of the other revision fits it well'] };
const BESIDE: Verdict = { confidence: 0.85, reasons: ['lies beside a face that matches exactly without it'] };
const DETACHED: Verdict = { confidence: 0.75, reasons: ['same shape and size'] };
const MOVED_AWAY: Doubt = { reason: 'it seems to have moved away from a face on the same surface' };
const LEFT_OVER: Doubt = { reason: 'the rest of its surface is matched without it' };

function verdictOn(pairing: Pairing, group: Group): Verdict {
  const { scene } = pairing;
  const [a, b] = SIDES.map((side) => best(group[side], (patch) => patch.area) ?? group[side][0]);
  if (group.basis !== 'pattern' && coincident(scene, a, b))
    return { confidence: 1, reasons: ['same shape, size and place'] };
  const evidence = weigh(pairing, a, b);
  const reasons = reasonsFor(scene, a, b, evidence);
  if (group.note) reasons.push(group.note);
  const score = group.motion ? Math.max(evidence.score, TURNED_SCORE) : evidence.score;
  return { confidence: group.doubt ? SURE * score : SURE + (0.99 - SURE) * score, reasons };
}

/** Matches the faces that `takes` accepts. `doubt` covers the whole part. */
export function faceMatches(
  layout: Layout,
  pairing: Pairing,
  takes: (side: Side, face: number) => boolean,
  doubt?: Doubt,
): Match[] {
  const made: { match: Match; patches: PlacedPatch[]; doubt?: Doubt }[] = [];
  const detached = detachedFaces(pairing).filter(({ faces }) =>
    SIDES.every((side) => faces[side].every((face) => takes(side, face))),
  );
  const apart = mapPair((side) => new Set(detached.flatMap(({ faces }) => faces[side])));
  const isFree = (side: Side, face: number): boolean => takes(side, face) && !apart[side].has(face);
  for (const { faces, patches } of detached)
    made.push({ match: recordOf(layout, { kind: 'face', ...faces }, DETACHED), patches, doubt: doubt ?? MOVED_AWAY });
  const addAlone = (patch: PlacedPatch, why?: Doubt): void => {
    for (const face of patch.faces) {
      if (!isFree(patch.side, face)) continue;
      const match = recordOf(layout, { kind: 'face', before: [], after: [], [patch.side]: [face] }, ALONE);
      made.push({ match, patches: [patch], doubt: doubt ?? why });
    }
  };
  for (const group of pairing.groups) {
    const faces: Pair<number[]> = mapPair((side) =>
      group[side].flatMap((patch) => patch.faces).filter((face) => isFree(side, face)),
    );
    if (faces.before.length + faces.after.length === 0) continue;
    const patches = [...group.before, ...group.after];
    if (!isPaired(faces)) {
      for (const patch of patches) addAlone(patch, LEFT_OVER);
      continue;
    }
    const verdict = verdictOn(pairing, group);
    for (const { before, after } of subdivide(pairing.scene, group, faces)) {
      if (!isPaired({ before, after })) {
        made.push({
          match: recordOf(layout, { kind: 'face', before, after }, BESIDE),
          patches,
          doubt: doubt ?? group.doubt,
        });
        continue;
      }
      const reasons =
        before.length + after.length > 2
          ? [...verdict.reasons, 'the pieces together cover the same ground']
          : verdict.reasons;
      made.push({
        match: recordOf(layout, { kind: 'face', before, after }, { ...verdict, reasons }),
        patches,
        doubt: doubt ?? group.doubt,
      });
    }
  }
  for (const side of SIDES) for (const patch of pairing.open[side]) addAlone(patch, pairing.openDoubts.get(patch));

  const doubted = made.filter((entry): entry is Doubted => entry.doubt !== undefined);
  for (const entry of doubted) putInDoubt(entry.match, entry.doubt.reason);
  groupQuestions(pairing.scene, doubted);
  const changed = made.filter((entry) => !entry.doubt && entry.match.relation !== 'same');
  changed.sort((a, b) => a.match.confidence - b.match.confidence);
  for (const { match, patches } of [...doubted, ...changed.slice(0, MOST_WITH_ALTERNATIVES)]) {
    match.alternatives = alternativesTo(pairing, patches, match.status === 'review' ? match.confidence : 0.5);
  }
  return made.map(({ match }) => match);
}
