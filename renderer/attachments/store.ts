/** The attachments of the open review. They are read once, and compared again here after every decision. */
import { create } from 'zustand';
import type { AttachmentsView } from '../../electron/areas/attachments/contract';
import type { ReviewView } from '../../electron/ipc/views';
import { mapPair, type Pair } from '../../kernel/base/pair';
import { type AttachmentChange, attachmentChanges } from '../../kernel/compare/attachments/changes';
import { compareAttachments } from '../../kernel/compare/attachments/compare';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import type { Targets } from '../../kernel/model/attachments/types';
import { send, useApp } from '../state/app';
import type { Filter } from './groups';

export interface AttachmentsState {
  /** Null until they have been read. */
  read: Pair<AttachmentsView> | null;
  matches: AttachmentMatch[];
  /** The lines that they add to the summary. */
  changes: AttachmentChange[];
  filter: Filter;
  selectedId: string | null;
  /** What is picked in the after model, while the selected attachment is being re-pointed. */
  picked: Targets | null;
  allDrawn: boolean;
  ownColours: boolean;
}

const FRESH = {
  read: null,
  matches: [],
  changes: [],
  filter: { kinds: [], query: '' },
  selectedId: null,
  picked: null,
} satisfies Partial<AttachmentsState>;

export const useAttachments = create<AttachmentsState>(() => ({ ...FRESH, allDrawn: false, ownColours: false }));

export const selectedOf = ({ matches, selectedId }: AttachmentsState): AttachmentMatch | undefined =>
  matches.find(({ id }) => id === selectedId);

function compare({ models, matching, choices }: ReviewView, read: Pair<AttachmentsView>): void {
  const breps = mapPair((side) => models[side].brep);
  const matches = compareAttachments({ breps, matching, choices, items: mapPair((side) => read[side].items) });
  const [changes, former] = [attachmentChanges(matches), useAttachments.getState().changes];
  useAttachments.setState({
    read,
    matches,
    changes: JSON.stringify(changes) === JSON.stringify(former) ? former : changes,
  });
}

async function open(id: number): Promise<void> {
  const read = (await send('attachments.read'))?.value;
  const { review } = useApp.getState();
  if (read && review?.id === id) compare(review, read);
}

useApp.subscribe(({ review }, former) => {
  if (review === former.review) return;
  const { read } = useAttachments.getState();
  if (review && read && review.id === former.review?.id) compare(review, read);
  else if (review?.id !== former.review?.id) {
    useAttachments.setState(FRESH);
    if (review) void open(review.id);
  }
});
