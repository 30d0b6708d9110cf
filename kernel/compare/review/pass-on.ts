/** The choices that outlast a review, for the one in which its after model is the before model. */
import { type Choices, type FaceSet, faceSetKey, NO_CHOICES } from './choices';
import { ascending } from './decisions';
import type { ReviewState } from './types';

export interface PassedOn {
  choices: Choices;
  /** The sets that lost faces on the way, since those were deleted or stood in an open question. */
  incomplete: string[];
}

export { faceSetKey };

export function passOn({ choices, matching }: ReviewState): PassedOn {
  const faceMatches = matching.matches.filter((match) => match.kind === 'face');
  const incomplete: string[] = [];

  function passed({ name, before, after }: FaceSet): FaceSet[] {
    const decision = choices.attachments.before.find(({ key }) => key === faceSetKey(name));
    if (decision?.action === 'drop') return [];
    if (decision) return [{ name, before: decision.faces, after: [] }];
    const members = new Set(before);
    const holders = faceMatches.filter((match) => match.before.some((face) => members.has(face)));
    const settled = holders.filter((match) => match.status !== 'review' && match.after.length > 0);
    if (settled.length < holders.length) incomplete.push(name);
    return [{ name, before: ascending([...after, ...settled.flatMap((match) => match.after)]), after: [] }];
  }

  const { tolerance, threshold, reviewer, partName } = choices;
  const faceSets = choices.faceSets.flatMap(passed);
  return { choices: { ...NO_CHOICES, tolerance, threshold, reviewer, partName, faceSets }, incomplete };
}
