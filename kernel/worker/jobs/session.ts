import { type Pair, SIDES } from '../../base/pair';
import { type Change, summariseChanges } from '../../compare/changes/summary';
import type { BrepPair } from '../../compare/matching/types';
import { rememberRecognition } from '../../compare/recognition/recognise';
import type { Recognition } from '../../compare/recognition/types';
import { applyReviewDelta } from '../../compare/review/delta';
import { unpack } from '../../compare/review/packing';
import type { ReviewDelta, ReviewState } from '../../compare/review/types';
import type { JobTable } from '../protocol';

export interface FollowedReview extends ReviewState {
  breps: BrepPair;
  recognitions: Pair<Recognition>;
}

/** A copy that follows the open review by deltas, so that a decision does not send the whole of it again. */
let followed: FollowedReview | undefined;

export const sessionJobs = {
  /** `review` is a packed `FollowedReview`. Without it a worker that holds none answers null. */
  summariseReview({ review, deltas }: { review?: Uint8Array; deltas: ReviewDelta[] }): Change[] | null {
    if (review) followed = unpack(review) as FollowedReview;
    if (!followed) return null;
    for (const side of SIDES) rememberRecognition(followed.breps[side], followed.recognitions[side]);
    followed = deltas.reduce<FollowedReview>(applyReviewDelta, followed);
    return summariseChanges(followed.breps, followed.matching);
  },
} satisfies JobTable;
