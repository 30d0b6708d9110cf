import type { Pair } from '../../base/pair';
import type { Attachment, AttachmentKind, Targets } from '../../model/attachments/types';

/** `missing` is one that only the before model has. */
export type AttachmentStatus = 'same' | 'changed' | 'added' | 'missing';

/** Whether a missing attachment can go onto the after model: at once, once the user has looked, or not at all. */
export type Carry = 'ok' | 'review' | 'lost';

/** Where an attachment of the before model goes in the after model. */
export interface Landing {
  on: Targets;
  bodies: number[];
  /** Of a dimension between two features. */
  ends?: [Targets, Targets];
  /** Whether its graphic PMI still shows the truth, and may go along. */
  drawn: boolean;
  /** The nominal that a dimension gets, where the user has accepted its new size. */
  nominal?: number;
}

export interface AttachmentMatch extends Pair<Attachment | null> {
  /** Unique in one comparison. */
  id: string;
  kind: AttachmentKind;
  /** Of the after model's attachment, where there is one. */
  label: string;
  status: AttachmentStatus;
  /** Sentences: what changed, or why it is not carried as it is. */
  details: string[];
  /** Of a changed one: it is on other faces than it was. */
  elsewhere?: boolean;
  /** Of a missing one. */
  carry?: Carry;
  /** Of a missing one. An open question or a deleted face has no part in it. */
  landing?: Landing;
  /** Of a missing one: some of its entities were deleted. */
  reduced?: boolean;
  decision?: 'repoint' | 'drop';
  /** Of a dimension whose nominal no longer fits: the sizes that its faces have now. */
  measured?: number[];
  /** The ids of the matches of its faces, edges and vertices. */
  matchIds: string[];
  /** Those of them that await review. */
  openIds: string[];
}
