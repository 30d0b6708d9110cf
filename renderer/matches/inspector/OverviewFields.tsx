/** What the user types in the overview: the settings of the comparison, and the report's own words. */
import { FileDown } from 'lucide-react';
import { type ComponentProps, type ReactElement, useEffect, useRef } from 'react';
import { MAX_NAME_LENGTH, MAX_NOTE_LENGTH } from '../../../electron/ipc/views';
import { messageOf } from '../../../kernel/base/errors';
import { lengthNumber } from '../../../kernel/base/units';
import { decimal } from '../../../kernel/base/wording';
import { defaultTolerance } from '../../../kernel/compare/deviation/verdict';
import { DEFAULT_THRESHOLD } from '../../../kernel/compare/matching/types';
import { defaultPartName } from '../../../kernel/compare/review/title-block';
import { Button, Section, useUnit } from '../../controls';
import { notify, send } from '../../state/app';
import { thresholdIn, toleranceIn } from '../model/settings';
import { type OverviewField, useIndex, useMatches } from '../store';
import { useTyping } from './use-typing';

interface FieldProps extends ComponentProps<'input'> {
  label: string;
  unit?: string;
  /** The name by which a key or a button elsewhere asks for it. */
  field?: OverviewField;
  stored: string;
  commit(text: string): unknown;
}

function Field({ label, unit, field, stored, commit, title, ...rest }: FieldProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const isWanted = useMatches((state) => state.wantedField === field);
  useEffect(() => {
    if (!isWanted) return;
    input.current?.focus();
    input.current?.select();
    useMatches.setState({ wantedField: null });
  }, [isWanted]);
  const typing = useTyping(stored, async (text) => {
    try {
      await commit(text);
    } catch (error) {
      notify({ level: 'error', text: messageOf(error) });
    }
  });
  return (
    <label className="row overview-field" title={title}>
      <span className="muted">{label}</span>
      <input ref={input} className="grow" aria-label={label} spellCheck={false} {...rest} {...typing} />
      {unit && <span className="muted unit">{unit}</span>}
    </label>
  );
}

export function Settings(): ReactElement {
  const { breps, review } = useIndex();
  const unit = useUnit();
  const { id: reviewId, choices } = review;
  return (
    <Section title="Settings" aside={<span className="key-hint">T</span>}>
      <Field
        label="Same within"
        unit={unit.symbol}
        field="tolerance"
        title="The tolerance. Faces that lie this close are the same, and so are the models. Leave it empty to follow the uncertainty that the files state."
        placeholder={`${lengthNumber(defaultTolerance(breps), unit)} (default)`}
        stored={choices.tolerance === null ? '' : decimal(choices.tolerance / unit.size, 9)}
        commit={(text) => send('review.tolerance', { reviewId, tolerance: toleranceIn(text, unit) })}
      />
      <Field
        label="Ask below"
        unit="%"
        title="The threshold. A match that is less likely than this to be right becomes a question. Your decisions stay."
        placeholder={`${decimal(100 * DEFAULT_THRESHOLD)} (default)`}
        stored={choices.threshold === null ? '' : decimal(100 * choices.threshold)}
        commit={(text) => send('review.threshold', { reviewId, threshold: thresholdIn(text) })}
      />
    </Section>
  );
}

export function ReportFields(): ReactElement {
  const { id: reviewId, choices, models } = useIndex().review;
  return (
    <Section
      title="Report"
      aside={
        <Button
          variant="quiet"
          className="section-action"
          icon={FileDown}
          onClick={() => send('export.files', { kinds: ['pdf'] })}
        >
          Save as PDF
        </Button>
      }
    >
      <Field
        label="Part"
        maxLength={MAX_NAME_LENGTH}
        placeholder={defaultPartName(models.after.brep, models.after.name)}
        stored={choices.partName}
        commit={(partName) => send('review.titleBlock', { reviewId, partName })}
      />
      <Field
        label="Reviewer"
        maxLength={MAX_NAME_LENGTH}
        placeholder="Your name"
        stored={choices.reviewer}
        commit={(reviewer) => send('review.titleBlock', { reviewId, reviewer })}
      />
      <Field
        label="Add a line"
        field="newLine"
        maxLength={MAX_NOTE_LENGTH}
        placeholder="To the summary"
        stored=""
        commit={(text) => send('review.editLine', { reviewId, original: null, text, struck: false })}
      />
    </Section>
  );
}
