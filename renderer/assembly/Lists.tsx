import { Anchor, ChevronDown, ChevronRight, EyeOff, Plus } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo } from 'react';
import { componentOf } from '../../kernel/assembly/solving';
import { targetLabel } from '../../kernel/assembly/targets';
import type { Constraint } from '../../kernel/assembly/types';
import { freedomText, ruleText } from '../../kernel/assembly/wording';
import { counted } from '../../kernel/base/wording';
import { Button, IconButton, Swatch, VirtualList } from '../controls';
import { send } from '../state/app';
import {
  dependsOn,
  listedConstraints,
  select,
  selectConstraint,
  startConstraint,
  statusOf,
  toggleFolded,
} from './actions';
import { componentRows } from './rows';
import { StatusBadge, sentence } from './StatusBadge';
import { componentColours, referencesTo, shownTarget } from './scene';
import { type OpenAssembly, useAssembly } from './store';

/** Pixels. */
const COMPONENT_ROW = 26;
const CONSTRAINT_ROW = 40;
const INDENT = 12;

interface Props {
  open: OpenAssembly;
  /** With the ID of the constraint under the pointer. */
  onHover(id: string | null): void;
}

function Heading({ title, count, children }: { title: string; count: number; children?: ReactNode }): ReactElement {
  return (
    <header className="row assembly-heading">
      <h3 className="caption grow truncate">
        {title} · {count}
      </h3>
      {children}
    </header>
  );
}

function Components({ open: { assembly, freedom } }: Pick<Props, 'open'>): ReactElement {
  const { selection, seeThrough, unfolded } = useAssembly();
  const { components } = assembly;
  const colours = useMemo(() => componentColours(assembly), [assembly]);
  const rows = useMemo(() => componentRows(components, unfolded), [components, unfolded]);
  return (
    <>
      <Heading title="Components" count={components.length}>
        <Button
          variant="quiet"
          icon={Plus}
          keys="I"
          aria-label="Add components"
          onClick={() => send('assembly.add', {})}
        >
          Add
        </Button>
      </Heading>
      <div className="assembly-components" style={{ height: COMPONENT_ROW * rows.length }}>
        <VirtualList
          label="Components"
          items={rows}
          rowHeight={COMPONENT_ROW}
          current={rows.findIndex(({ type, id }) => selection?.type === type && id === selection.id)}
          onSelect={({ type, id }) => select({ type, id })}
        >
          {({ type, id, depth, members }) => (
            <div className="row grow assembly-row" style={{ paddingLeft: INDENT * depth }}>
              {type === 'group' ? (
                <IconButton
                  icon={unfolded.has(id) ? ChevronDown : ChevronRight}
                  label={`${unfolded.has(id) ? 'Fold' : 'Unfold'} ${id}`}
                  tabIndex={-1}
                  onClick={() => toggleFolded(id)}
                />
              ) : (
                <Swatch colour={colours.get(id) ?? 'model'} />
              )}
              <span className="grow truncate" title={id}>
                {id}
              </span>
              {members.every((member) => seeThrough.has(member.id)) && (
                <EyeOff className="muted" aria-label="See-through" />
              )}
              {members.some(({ fixed }) => fixed) && <Anchor className="muted" />}
              <span className="muted small">
                {type === 'group'
                  ? counted(members.length, 'part')
                  : freedomText(members[0].fixed, freedom[components.indexOf(members[0])])}
              </span>
            </div>
          )}
        </VirtualList>
      </div>
    </>
  );
}

export function Lists({ open, onHover }: Props): ReactElement {
  const { selection, comparison } = useAssembly();
  const compared = comparison?.component;
  const constraints = listedConstraints(open, compared);
  const detail = (constraint: Constraint): string => {
    const [reference] = referencesTo([constraint], compared ?? '');
    if (!reference) return `${constraint.a.component} ↔ ${constraint.b.component}`;
    const target = shownTarget(reference, null);
    const label = target ? targetLabel(componentOf(open.assembly, reference.component).part.brep, target) : 'nothing';
    const now = reference.status === 'review' ? `${label}?` : label;
    return reference.was ? `${reference.was.label} → ${now}` : now;
  };
  const partner = ({ a, b }: Constraint): string =>
    compared ? ` · ${(a.component === compared ? b : a).component}` : '';
  return (
    <>
      {!compared && <Components open={open} />}
      <Heading title={compared ? `Constraints on ${compared}` : 'Constraints'} count={constraints.length}>
        {!compared && (
          <Button
            variant="quiet"
            icon={Plus}
            keys="C"
            aria-label="New constraint"
            disabled={open.assembly.components.length < 2}
            onClick={startConstraint}
          >
            New
          </Button>
        )}
      </Heading>
      {constraints.length === 0 && (
        <p className="muted padded">
          {compared
            ? 'No constraint depends on it.'
            : 'A constraint joins a face or edge of one component to one of another.'}
        </p>
      )}
      <VirtualList
        label="Constraints"
        items={constraints}
        rowHeight={CONSTRAINT_ROW}
        current={constraints.findIndex(({ id }) => selection?.type === 'constraint' && id === selection.id)}
        isLit={(constraint) => selection?.type === 'component' && dependsOn(constraint, selection.id)}
        onSelect={({ id }) => selectConstraint(id)}
        onHover={(constraint) => onHover(constraint?.id ?? null)}
      >
        {(constraint) => (
          <div className="grow">
            <div className="row">
              <span className="muted small truncate assembly-id">{constraint.id}</span>
              <span className="grow truncate">
                {sentence(ruleText(constraint.rule))}
                {partner(constraint)}
              </span>
              {constraint.inferred && <span className="muted small">inferred</span>}
              <StatusBadge status={statusOf(open, constraint).status} />
            </div>
            <div className="muted small truncate">{detail(constraint)}</div>
          </div>
        )}
      </VirtualList>
    </>
  );
}
