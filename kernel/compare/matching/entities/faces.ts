/** Turns the verdicts on patches into face matches, each with its confidence, its reasons and its runners-up. */
import { mapPair, type Pair, SIDES, type Side } from '../../../base/pair';
import { type Judgement, patchesIn } from '../check/confidence';
import type { Doubt } from '../pairing';
import type { PlacedPatch } from '../scene/scene';
import type { Solution } from '../solve';
import { CONFIRMED } from '../thresholds';
import type { Match } from '../types';
import { alternativesTo } from './alternatives';
import { detachedFaces } from './detached';
import { type Doubted, groupQuestions } from './questions';
import { doubtAbout, reasonsFor } from './reasons';
import { isPaired, type Layout, putInDoubt, recordOf } from './records';
import { subdivide } from './subdivide';

const MOVED_AWAY: Doubt = { reason: 'it seems to have moved away from a face on the same surface' };
const LEFT_OVER: Doubt = { reason: 'the rest of its surface is matched without it' };

interface Basis {
  patches: PlacedPatch[];
  /** Absent where nothing had to be weighed. */
  judgement?: Judgement;
  doubt?: Doubt;
  /** Whether an ID paired them. */
  named?: boolean;
}

/** Matches the faces that `takes` accepts. `partDoubt` covers the whole part. */
export function faceMatches(
  layout: Layout,
  { pairing, judgements }: Solution,
  takes: (side: Side, face: number) => boolean,
  partDoubt?: Doubt,
): Match[] {
  const matches: Match[] = [];
  const doubted: Doubted[] = [];
  const add = (faces: Pair<number[]>, reasons: string[], { patches, judgement, doubt: own, named }: Basis): void => {
    const match = recordOf(
      layout,
      { kind: 'face', ...faces },
      { confidence: judgement?.confidence ?? (named ? CONFIRMED : 1), reasons },
    );
    const doubt = partDoubt ?? own;
    if (doubt) putInDoubt(layout, match, doubt.reason);
    else if (match.status === 'review' && judgement) match.reasons = [doubtAbout(patches, judgement), ...reasons];
    if (judgement) match.alternatives = alternativesTo(pairing, match, judgement);
    if (match.status === 'review') doubted.push({ match, patches, doubt, rival: judgement?.rivals[0] });
    matches.push(match);
  };
  const detached = detachedFaces(pairing).filter(({ faces }) =>
    SIDES.every((side) => faces[side].every((face) => takes(side, face))),
  );
  for (const { faces, patches } of detached) add(faces, ['same shape and size'], { patches, doubt: MOVED_AWAY });
  const apart = mapPair((side) => new Set(detached.flatMap(({ faces }) => faces[side])));
  const freeFaces = ({ side, faces }: PlacedPatch): number[] =>
    faces.filter((face) => takes(side, face) && !apart[side].has(face));
  const addAlone = (patch: PlacedPatch, doubt?: Doubt): void => {
    const basis = { patches: [patch], judgement: judgements.get(patch), doubt };
    for (const face of freeFaces(patch))
      add({ before: [], after: [], [patch.side]: [face] }, ['no face of the other revision fits it well'], basis);
  };
  for (const group of pairing.groups) {
    const faces = mapPair((side) => group[side].flatMap(freeFaces));
    const basis = {
      patches: patchesIn(group),
      judgement: judgements.get(group),
      doubt: group.doubt,
      named: group.basis === 'named',
    };
    if (!isPaired(faces)) {
      for (const patch of basis.patches) addAlone(patch, LEFT_OVER);
      continue;
    }
    const reasons = reasonsFor(pairing, group.before[0], group.after[0]).concat(group.note ?? []);
    for (const share of subdivide(pairing.scene, group, faces)) {
      if (!isPaired(share)) add(share, ['lies beside a face that matches exactly without it'], basis);
      else if (share.before.length + share.after.length === 2) add(share, reasons, basis);
      else add(share, [...reasons, 'the pieces are of one surface'], basis);
    }
  }
  for (const side of SIDES) for (const patch of pairing.open[side]) addAlone(patch, pairing.openDoubts.get(patch));
  groupQuestions(doubted);
  return matches;
}
