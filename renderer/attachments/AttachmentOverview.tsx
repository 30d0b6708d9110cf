import type { ReactElement } from 'react';
import { SIDES } from '../../kernel/base/pair';
import { counted } from '../../kernel/base/wording';
import { unreadText } from '../../kernel/model/attachments/wording';
import { Banner, Button, Section } from '../controls';
import { showDialog } from '../state/app';
import { needsDecision } from './groups';
import { useAttachments } from './store';

/** The inspector while no attachment is selected. */
export function AttachmentOverview(): ReactElement {
  const { matches, read } = useAttachments();
  const ready = matches.filter(({ carry }) => carry === 'ok').length;
  const held = matches.filter(needsDecision).length;
  return (
    <div className="scroll">
      <header className="inspector-header">
        <h2>Attachments</h2>
        <p className="muted">PMI, colours, layers and face sets, compared through the matches.</p>
        {held > 0 && (
          <Banner tone="warning">
            {counted(held, 'attachment')} cannot be carried as {held === 1 ? 'it is' : 'they are'}. Re-point or drop{' '}
            {held === 1 ? 'it' : 'them'}.
          </Banner>
        )}
        {ready > 0 && (
          <Banner
            action={
              <Button variant="quiet" onClick={() => showDialog('export')}>
                Export…
              </Button>
            }
          >
            {ready} can be carried to the after model.
          </Banner>
        )}
      </header>
      {SIDES.map((side) => {
        const unread = read?.[side].unread ?? [];
        return (
          unread.length > 0 && (
            <Section key={side} title={`Not compared in ${side}`}>
              {unread.map((each) =>
                each.matters ? (
                  <Banner key={each.what} tone="warning">
                    Not understood: {unreadText(each)}
                  </Banner>
                ) : (
                  <div key={each.what} className="muted selectable">
                    {unreadText(each)}
                  </div>
                ),
              )}
            </Section>
          )
        );
      })}
    </div>
  );
}
