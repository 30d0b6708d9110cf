import { type ReactElement, useState } from 'react';
import { lengthIn, lengthNumber } from '../../kernel/base/units';
import { useUnit } from './preferences';

interface Props {
  label: string;
  /** mm. */
  value: number;
  accepts?(length: number): boolean;
  /** On Enter or on leaving the field. */
  onCommit(length: number): void;
}

/** A length in the user's unit. Another unit may be typed after the number. */
export function LengthField({ label, value, accepts = () => true, onCommit }: Props): ReactElement {
  const unit = useUnit();
  const [typed, setTyped] = useState<string | null>(null);
  const length = typed === null ? null : lengthIn(typed, unit);
  const isValid = length !== null && accepts(length);
  return (
    <label className="length-field">
      <input
        inputMode="decimal"
        aria-label={label}
        aria-invalid={typed !== null && !isValid}
        value={typed ?? lengthNumber(value, unit)}
        onChange={(event) => setTyped(event.target.value)}
        onFocus={(event) => event.target.select()}
        onBlur={() => {
          setTyped(null);
          if (isValid) onCommit(length);
        }}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && (isValid || typed === null)) event.currentTarget.blur();
          if (event.key !== 'Escape' || typed === null) return;
          event.preventDefault();
          setTyped(null);
        }}
      />
      {unit.symbol}
    </label>
  );
}
