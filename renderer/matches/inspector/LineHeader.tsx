import { type ReactElement, useRef } from 'react';
import { MAX_NOTE_LENGTH } from '../../../electron/ipc/views';
import type { LineEdit } from '../../../kernel/compare/review/choices';
import { Banner, Button } from '../../controls';
import { useShortcuts } from '../../keys/shortcuts';
import { send } from '../../state/app';
import type { SummaryLine } from '../model/rows';
import { capitalised } from '../model/wording';
import { useIndex } from '../store';
import { useTyping } from './use-typing';

/** A line of the summary, which the reviewer can reword or strike for the report. */
export function LineHeader({ line: { text, change, edit, outdated } }: { line: SummaryLine }): ReactElement {
  const reviewId = useIndex().review.id;
  const field = useRef<HTMLTextAreaElement>(null);
  const shown = edit.text ?? capitalised(text);
  // Leaving the field by a click on Strike sends the new words first, and the strike must not take them back.
  const latest = useRef(edit);
  latest.current = edit;
  const alter = (altered: Partial<LineEdit>): Promise<unknown> => {
    latest.current = { ...latest.current, ...altered };
    return send('review.editLine', { reviewId, ...latest.current });
  };
  const typing = useTyping(shown, (words) =>
    alter({ text: change && words === capitalised(change.text) ? null : words }),
  );
  const reword = (): void => {
    field.current?.focus();
    field.current?.select();
  };
  const strike = (): unknown => alter(change ? { struck: !edit.struck } : { text: null });
  useShortcuts('Deciding', [
    { keys: 'E', label: 'Reword the line', run: reword },
    { keys: ['Delete', 'Backspace'], shown: 'Delete', label: 'Strike the line, or restore it', run: strike },
  ]);
  return (
    <header className="inspector-header">
      <div className="line-wording" data-text={typing.value} data-struck={edit.struck}>
        <textarea ref={field} aria-label="Wording" rows={1} maxLength={MAX_NOTE_LENGTH} dir="auto" {...typing} />
      </div>
      {change?.detail && <p className="muted selectable">{capitalised(change.detail)}</p>}
      {change && edit.text !== null && <p className="muted small selectable">Computed: {change.text}</p>}
      {edit.struck && <p className="muted small">Struck: the report leaves it out of the summary.</p>}
      {outdated && (
        <Banner
          tone="warning"
          action={
            <Button variant="quiet" onClick={() => alter({ original: null })}>
              Keep
            </Button>
          }
        >
          You wrote this for “{edit.original}”, which the summary no longer says.
        </Banner>
      )}
      <div className="row line-actions">
        <Button variant="quiet" keys="E" onClick={reword}>
          Reword
        </Button>
        <Button variant="quiet" keys="Delete" onClick={strike}>
          {change ? (edit.struck ? 'Restore' : 'Strike') : 'Remove'}
        </Button>
        {change && edit.text !== null && (
          <Button variant="quiet" onClick={() => alter({ text: null })}>
            Reset
          </Button>
        )}
      </div>
    </header>
  );
}
