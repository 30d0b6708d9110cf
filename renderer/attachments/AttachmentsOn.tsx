import type { ReactElement } from 'react';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import type { Match } from '../../kernel/compare/matching/types';
import { Section } from '../controls';
import { keepFocusOff } from '../controls/buttons';
import { Paged } from '../matches/inspector/pieces';
import { AttachmentLine } from './AttachmentLine';
import { goToAttachment } from './actions';
import { useAttachments } from './store';

export function borneBy(attachments: readonly AttachmentMatch[], matches: readonly Match[]): AttachmentMatch[] {
  const ids = new Set(matches.map(({ id }) => id));
  const isOnAfter = ({ landing }: AttachmentMatch): boolean =>
    matches.some(({ kind, after }) => after.some((index) => landing?.on[kind].includes(index)));
  return attachments.filter(
    (each) => each.matchIds.some((id) => ids.has(id)) || ((each.decision || each.kind === 'set') && isOnAfter(each)),
  );
}

/** For the inspector of matches: what their entities bear. */
export function AttachmentsOn({ matches }: { matches: readonly Match[] }): ReactElement | null {
  const borne = borneBy(
    useAttachments((state) => state.matches),
    matches,
  );
  if (borne.length === 0) return null;
  return (
    <Section title="Attached">
      <Paged items={borne}>
        {(match) => (
          <button
            key={match.id}
            type="button"
            className="list-row linked-row"
            onMouseDown={keepFocusOff}
            onClick={() => goToAttachment(match)}
          >
            <AttachmentLine match={match} />
          </button>
        )}
      </Paged>
    </Section>
  );
}
