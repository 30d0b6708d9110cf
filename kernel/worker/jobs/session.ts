import { type Change, summariseChanges } from '../../changes/summary';
import { type BrepPair, type Pair, SIDES } from '../../matching/types';
import { rememberRecognition } from '../../recognition/recognise';
import type { Recognition } from '../../recognition/types';
import { unpack } from '../../review/packing';
import { applyReviewPatch } from '../../review/patch';
import type { ReviewPatch, ReviewState } from '../../review/types';
import type { JobTable } from '../protocol';

export interface FollowedReview extends ReviewState {
  breps: BrepPair;
  recognitions: Pair<Recognition>;
}

/** A copy that follows the open review by patches, so that a decision does not send the whole of it again. */
let followed: FollowedReview | undefined;

export const sessionJobs = {
  /** `review` is a packed `FollowedReview`. Without it a worker that holds none answers null. */
  summariseReview({ review, patches }: { review?: Uint8Array; patches: ReviewPatch[] }): Change[] | null {
    if (review) followed = unpack(review) as FollowedReview;
    if (!followed) return null;
    for (const side of SIDES) rememberRecognition(followed.breps[side], followed.recognitions[side]);
    followed = patches.reduce<FollowedReview>(applyReviewPatch, followed);
    return summariseChanges(followed.breps, followed.matching);
  },
} satisfies JobTable;
