import { type ReactElement, useState } from 'react';
import { MAX_LENGTH } from '../../kernel/assembly/types';
import { decimal } from '../../kernel/base/wording';

/** To the solver's tolerance. */
const DECIMALS = 6;

export const numberText = (value: number): string => decimal(value, DECIMALS);

/** With a decimal point or comma; null for anything else. */
export function numberIn(text: string): number | null {
  const value = text.trim() === '' ? Number.NaN : Number(text.replace(',', '.').replace('−', '-'));
  return Math.abs(value) <= MAX_LENGTH ? value : null;
}

interface Props {
  label: string;
  value: number;
  /** On Enter or on leaving the field, when it holds another number. */
  onCommit(value: number): void;
}

export function NumberField({ label, value, onCommit }: Props): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const commit = (): void => {
    const number = typed === null ? null : numberIn(typed);
    setTyped(null);
    if (number !== null && numberText(number) !== numberText(value)) onCommit(number);
  };
  return (
    <input
      className="assembly-number"
      inputMode="decimal"
      aria-label={label}
      aria-invalid={typed !== null && numberIn(typed) === null}
      value={typed ?? numberText(value)}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && numberIn(event.currentTarget.value) !== null) commit();
        if (event.key !== 'Escape' || typed === null) return;
        event.preventDefault();
        setTyped(null);
      }}
    />
  );
}
