import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import type { Datum } from '../../kernel/assembly/datum';
import type { Picked } from '../../kernel/assembly/edits';
import { meaningOf, measured } from '../../kernel/assembly/rules';
import { placedDatums } from '../../kernel/assembly/solving';
import {
  type BoundReference,
  CONSTRAINT_TYPES,
  type Constraint,
  type ConstraintType,
  type Rule,
} from '../../kernel/assembly/types';
import { plural } from '../../kernel/base/wording';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { Banner, Button, Chip, Section, Segmented } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { constrain, leave, repoint } from './actions';
import { EntityChooser } from './EntityChooser';
import { numberIn, numberText } from './NumberField';
import { sentence } from './StatusBadge';
import { type OpenAssembly, type Picking, useAssembly } from './store';

interface FormProps {
  title: string;
  verb: string;
  /** Undefined while the picks are not enough. */
  submit?(): unknown;
  children: ReactNode;
}

function PickingForm({ title, verb, submit, children }: FormProps): ReactElement {
  const kind = useAssembly((state) => state.kind);
  const form = useRef<HTMLFormElement>(null);
  const setKind = (to: typeof kind): void => useAssembly.setState({ kind: to });
  // Tab then leads into the form.
  useEffect(() => form.current?.focus(), []);
  useShortcuts('Assembly', [
    { keys: 'Enter', label: verb, enabled: submit !== undefined, run: () => submit?.() },
    {
      keys: ['1', '2', '3'],
      label: 'Pick faces, edges, vertices',
      run: (key) => setKind(ENTITY_KINDS[Number(key) - 1]),
    },
  ]);
  return (
    <form
      ref={form}
      tabIndex={-1}
      className="assembly-form"
      aria-label={title}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !(event.target as HTMLElement).matches('select, input')) return;
        event.preventDefault();
        submit?.();
      }}
    >
      <div className="section">
        <h2 className="truncate">{title}</h2>
        <Segmented
          label="Kind to pick"
          value={kind}
          onChange={setKind}
          options={ENTITY_KINDS.map((value, k) => ({ value, label: sentence(plural(value)), title: `Key ${k + 1}` }))}
        />
      </div>
      {children}
      <div className="row padded">
        <Button variant="primary" keys="Enter" disabled={!submit} onClick={submit}>
          {verb}
        </Button>
        <Button keys="Escape" onClick={leave}>
          Cancel
        </Button>
      </div>
    </form>
  );
}

const referenceTo = ({ component, kind, index }: Picked): BoundReference => ({
  component,
  status: 'ok',
  target: { kind, indices: [index] },
});

/** What an engineer most often means by picking this pair. */
function likeliestType(a: Datum, b: Datum): ConstraintType {
  const seats = a.form === b.form && ['line', 'circle', 'cone'].includes(a.form);
  const preferences: ConstraintType[] = seats ? ['touch', 'concentric'] : ['concentric', 'touch'];
  return preferences.find((type) => meaningOf({ type }, a, b)) ?? 'distance';
}

export function NewConstraint({
  open: { assembly },
  picking: { picks },
}: {
  open: OpenAssembly;
  picking: Picking;
}): ReactElement {
  const [wanted, setWanted] = useState<ConstraintType>();
  const [typed, setTyped] = useState<string | null>(null);
  const { a, b } = picks;
  const datums =
    a && b && a.component !== b.component ? placedDatums(assembly, { a: referenceTo(a), b: referenceTo(b) }) : null;
  const applies = (type: ConstraintType): boolean => !datums || meaningOf({ type }, ...datums) !== null;
  const type = wanted && applies(wanted) ? wanted : datums ? likeliestType(...datums) : undefined;
  const now = datums && (type === 'distance' || type === 'angle') ? measured(type, ...datums) : null;
  const text = typed ?? numberText(now?.value ?? 0);
  const value = numberIn(text);
  // A value that is left as measured holds the parts as they stand. A new one takes the usual sense and side.
  const rule: Rule | undefined = type && (now ? (typed === null ? now : { type, value: value ?? 0 }) : { type });
  const complete = a && b && datums && rule && (!now || value !== null);
  const second = assembly.components.find(({ id }) => id !== (a?.component ?? assembly.components[0].id));
  return (
    <PickingForm
      title="New constraint"
      verb="Add constraint"
      submit={complete ? () => constrain(rule, a, b) : undefined}
    >
      <EntityChooser end="a" components={assembly.components} picked={a} />
      <EntityChooser end="b" components={assembly.components} picked={b} preferred={second?.id} />
      <Section title="Type">
        <div className="row wrap">
          {CONSTRAINT_TYPES.map((one) => (
            <Chip
              key={one}
              pressed={one === type}
              disabled={!applies(one)}
              onClick={() => {
                setWanted(one);
                setTyped(null);
              }}
            >
              {sentence(one)}
            </Chip>
          ))}
        </div>
        {now && (
          <label className="row">
            <input
              className="assembly-number"
              inputMode="decimal"
              aria-label="Value"
              aria-invalid={value === null}
              value={text}
              onFocus={(event) => event.target.select()}
              onChange={(event) => setTyped(event.target.value)}
            />
            <span className="muted grow">{type === 'angle' ? 'degrees' : 'mm'}</span>
          </label>
        )}
        {a && b && !datums && (
          <Banner tone="warning">
            {a.component === b.component
              ? 'Pick on two different components.'
              : 'A freeform face or edge cannot be constrained.'}
          </Banner>
        )}
      </Section>
    </PickingForm>
  );
}

export function Repointing({
  open: { assembly },
  picking: { end, picks },
  constraint,
}: {
  open: OpenAssembly;
  picking: Picking;
  constraint: Constraint;
}): ReactElement {
  const [{ component, was }, picked] = [constraint[end], picks[end]];
  const compared = useAssembly((state) => state.comparison?.component);
  const components = assembly.components.filter(({ id }) => !compared || id === compared);
  return (
    <PickingForm
      title={`Re-point ${constraint.rule.type} ${constraint.id}`}
      verb="Re-point"
      submit={picked && (() => repoint(constraint.id, end, picked))}
    >
      {was && <p className="section muted">It was {was.label}.</p>}
      <EntityChooser end={end} components={components} preferred={component} picked={picked} />
    </PickingForm>
  );
}
