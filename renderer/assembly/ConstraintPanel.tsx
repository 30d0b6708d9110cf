import { ArrowLeftRight, Check, Crosshair, FlipVertical2, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { flipped, meaningOf, measured, mirrored } from '../../kernel/assembly/rules';
import { componentOf, placedDatums, referenceLabel } from '../../kernel/assembly/solving';
import { leadOf, shapeOf, targetLabel } from '../../kernel/assembly/targets';
import {
  CONSTRAINT_TYPES,
  type Constraint,
  ENDS,
  type End,
  type OpenReference,
  type Rule,
} from '../../kernel/assembly/types';
import { ruleText } from '../../kernel/assembly/wording';
import { pointText } from '../../kernel/base/wording';
import { Banner, Button, Facts, IconButton, Section } from '../controls';
import { keepFocusOff } from '../controls/buttons';
import { useShortcuts } from '../keys/shortcuts';
import { send } from '../state/app';
import { acceptCandidate, openEnd, remove, selectConstraint, startRepointing, statusOf } from './actions';
import { NumberField } from './NumberField';
import { StatusBadge, sentence } from './StatusBadge';
import { shownTarget } from './scene';
import { type OpenAssembly, useAssembly } from './store';

interface Props {
  open: OpenAssembly;
  constraint: Constraint;
}

function Candidates({ open, constraint, reference }: Props & { reference: OpenReference }): ReactElement {
  const shown = useAssembly((state) => shownTarget(reference, state.candidate));
  const current = shown ? reference.candidates.indexOf(shown) : -1;
  const { brep } = componentOf(open.assembly, reference.component).part;
  const show = (candidate: number): void =>
    useAssembly.setState({ candidate: candidate % reference.candidates.length });
  useShortcuts('Assembly', [
    { keys: 'A', label: 'Use the candidate', enabled: current >= 0, run: () => acceptCandidate(constraint) },
    { keys: 'D', label: 'Show a different candidate', run: () => show(current + 1) },
  ]);
  return (
    <>
      <span className="muted small">
        {reference.status === 'lost' ? 'Similar in the new revision' : 'Candidates'} · D shows the next
      </span>
      <div className="assembly-candidates">
        {reference.candidates.map((target, position) => (
          <button
            type="button"
            key={target.indices[0]}
            className="list-row"
            aria-current={position === current}
            onMouseDown={keepFocusOff}
            onClick={() => show(position)}
          >
            <span className="grow truncate">{targetLabel(brep, target)}</span>
            <span className="muted small">{pointText(shapeOf(brep, leadOf(target)).centroid)}</span>
          </button>
        ))}
      </div>
    </>
  );
}

function EndSection({ open, constraint, end, awaited }: Props & { end: End; awaited: boolean }): ReactElement {
  const reference = constraint[end];
  const chosen = useAssembly((state) => shownTarget(reference, state.candidate) !== undefined);
  const choosable = awaited && reference.status !== 'ok' && reference.candidates.length > 0;
  return (
    <Section
      title={`${end} · ${reference.component}`}
      aside={reference.status !== 'ok' && <StatusBadge status={reference.status} />}
    >
      <Facts
        items={[
          ...(reference.was ? [['Was', reference.was.label] as const] : []),
          ...(reference.status === 'ok'
            ? [
                [
                  reference.was ? 'Now' : sentence(reference.target.kind),
                  referenceLabel(open.assembly, reference),
                ] as const,
              ]
            : []),
        ]}
      />
      {reference.reason && (
        <p className="muted selectable">
          {reference.status === 'lost' ? reference.reason : sentence(reference.reason)}.
        </p>
      )}
      {choosable && <Candidates open={open} constraint={constraint} reference={reference} />}
      <div className="row wrap">
        {choosable && (
          <Button
            variant="primary"
            icon={Check}
            keys="A"
            disabled={!chosen}
            onClick={() => acceptCandidate(constraint)}
          >
            Use this
          </Button>
        )}
        <Button
          icon={Crosshair}
          keys={awaited ? 'O' : undefined}
          aria-label={`Re-point ${end.toUpperCase()}`}
          onClick={() => startRepointing(constraint, end)}
        >
          Re-point
        </Button>
      </div>
    </Section>
  );
}

export function ConstraintPanel({ open, constraint }: Props): ReactElement {
  const { id, rule } = constraint;
  const { status, reason, conflictsWith = [] } = statusOf(open, constraint);
  const compared = useAssembly((state) => state.comparison?.component);
  const awaited = openEnd(constraint, compared)?.end ?? (constraint.b.component === compared ? 'b' : 'a');
  const datums = placedDatums(open.assembly, constraint);
  const [flip, mirror] = [flipped, mirrored].map((other) => datums && other(rule, ...datums));
  const types = CONSTRAINT_TYPES.filter((type) => datums && meaningOf({ type }, ...datums));
  const ruleOfType = (type: Rule['type']): Rule | null => datums && measured(type, ...datums);
  const change = (to: Rule | null): unknown => to && send('assembly.rule', { constraint: id, rule: to });
  const isAcceptable = Boolean(constraint.inferred) && !openEnd(constraint);
  const accept = (): unknown => send('assembly.acceptInferred', { constraint: id });
  useShortcuts('Assembly', [
    { keys: 'A', label: 'Accept the inferred mate', enabled: isAcceptable, run: accept },
    { keys: 'O', label: 'Re-point the reference', run: () => startRepointing(constraint, awaited) },
    { keys: 'X', label: 'Flip the constraint', enabled: flip !== null, run: () => change(flip) },
  ]);
  return (
    <>
      <section className="section" aria-label="Constraint">
        <header>
          <h2 className="grow truncate">
            {sentence(rule.type)} <span className="muted">{id}</span>
          </h2>
          <StatusBadge status={status} />
          <IconButton icon={Trash2} label="Delete" keys="Delete" onClick={() => remove({ type: 'constraint', id })} />
        </header>
        {constraint.inferred && (
          <div className="row">
            <span className="muted grow">Inferred from how the parts sit.</span>
            {isAcceptable && (
              <Button icon={Check} keys="A" onClick={accept}>
                Accept
              </Button>
            )}
          </div>
        )}
        {types.length > 1 && (
          <label className="row">
            <span className="muted">Type</span>
            <select
              className="grow"
              value={rule.type}
              onChange={({ target }) => change(ruleOfType(target.value as Rule['type']))}
            >
              {types.map((type) => (
                <option key={type} value={type}>
                  {sentence(type)}
                </option>
              ))}
            </select>
          </label>
        )}
        {rule.value !== undefined && (
          <div className="row">
            <NumberField
              label={sentence(rule.type)}
              value={rule.value}
              onCommit={(value) => change({ ...rule, value })}
            />
            <span className="muted grow">{rule.type === 'angle' ? 'degrees' : 'mm'}</span>
          </div>
        )}
        {(flip || mirror) && (
          <div className="row wrap">
            {flip && (
              <Button icon={FlipVertical2} keys="X" onClick={() => change(flip)}>
                Flip
              </Button>
            )}
            {mirror && (
              <Button icon={ArrowLeftRight} onClick={() => change(mirror)}>
                Other side
              </Button>
            )}
          </div>
        )}
        {status === 'conflict' && (
          <Banner tone="danger">{conflictsWith.length > 0 ? `It ${reason}` : sentence(reason ?? status)}.</Banner>
        )}
        {open.assembly.constraints
          .filter((other) => conflictsWith.includes(other.id))
          .map((other) => (
            <Button key={other.id} variant="quiet" className="assembly-link" onClick={() => selectConstraint(other.id)}>
              <span className="truncate">
                {other.id} · {sentence(ruleText(other.rule))} · {other.a.component} ↔ {other.b.component}
              </span>
            </Button>
          ))}
      </section>
      {ENDS.map((end) => (
        <EndSection key={end} open={open} constraint={constraint} end={end} awaited={end === awaited} />
      ))}
    </>
  );
}
