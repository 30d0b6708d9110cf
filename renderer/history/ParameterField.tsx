import { type ReactElement, useState } from 'react';
import { parseFlag, parseNumber } from '../../kernel/history/macro/fields';
import { axisNames, type Parameter } from '../../kernel/history/macro/parameters';
import { send } from '../state/app';

const UNITS: Record<string, string> = { length: 'mm', angle: '°' };

export const tagText = (tag: string): string => tag.replace(/_/g, ' ').replace(/^./, (first) => first.toUpperCase());

/** Without the rounding noise and trailing zeros that macros carry. */
function shown(text: string): string {
  const value = parseNumber(text);
  return value === undefined ? text : String(Number(value.toFixed(6)) + 0);
}

interface NumberProps {
  label: string;
  value: string;
  whole: boolean;
  onCommit(text: string): void;
}

/** Enter or leaving the field commits; Esc takes back what was typed. */
function NumberInput({ label, value, whole, onCommit }: NumberProps): ReactElement {
  const [draft, setDraft] = useState<{ text: string; over: string } | null>(null);
  if (draft && draft.over !== value) setDraft(null);
  const text = draft?.text ?? shown(value);
  const number = parseNumber(text);
  const valid = number !== undefined && (!whole || (Number.isInteger(number) && number > 0));
  const commit = (): void => {
    if (draft && valid && shown(text) !== shown(value)) onCommit(text);
    else if (valid) setDraft(null);
  };
  return (
    <input
      aria-label={label}
      aria-invalid={draft !== null && !valid}
      title={draft && !valid ? `This needs ${whole ? 'a whole number from 1' : 'a number'}.` : undefined}
      inputMode="decimal"
      spellCheck={false}
      value={text}
      onFocus={(event) => event.target.select()}
      onChange={(event) => setDraft({ text: event.target.value, over: value })}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && valid) event.currentTarget.blur();
        if (event.key === 'Escape' && draft) setDraft(null);
        if (event.key === 'Enter' || (event.key === 'Escape' && draft)) event.preventDefault();
      }}
    />
  );
}

export function ParameterField({
  feature,
  place,
  parameter,
  was,
}: {
  feature: number;
  place: number;
  parameter: Parameter;
  /** Its values in the history that this one is compared with, where they differ. */
  was?: string[];
}): ReactElement {
  const { member, tag, field, values } = parameter;
  const label = `${member} ${tagText(tag)}`.trim();
  const set = (value: string, axis = 0): void => void send('history.set', { feature, parameter: place, axis, value });
  const axes = axisNames(parameter);
  return (
    <div className="parameter" data-values={values.length} data-changed={was !== undefined}>
      <span className="muted truncate">{tagText(tag)}</span>
      <div className="row">
        {typeof field !== 'string' ? (
          <select aria-label={label} value={values[0]} onChange={(event) => set(event.target.value)}>
            {[...new Set([...field, values[0]])].map((word) => (
              <option key={word}>{word}</option>
            ))}
          </select>
        ) : field === 'flag' ? (
          <input
            type="checkbox"
            aria-label={label}
            checked={parseFlag(values[0]) ?? false}
            onChange={(event) => set(event.target.checked ? '1' : '0')}
          />
        ) : (
          values.map((value, axis) => (
            <span key={axes[axis] ?? ''} className="number" data-unit={axes[axis] ?? UNITS[field]}>
              <NumberInput
                label={`${label} ${axes[axis] ?? ''}`.trim()}
                value={value}
                whole={field === 'count'}
                onCommit={(text) => set(text, axis)}
              />
            </span>
          ))
        )}
      </div>
      {was && (
        <span className="was small">
          was {field === 'flag' ? (parseFlag(was[0]) ? 'on' : 'off') : was.map(shown).join(', ')}
        </span>
      )}
    </div>
  );
}
