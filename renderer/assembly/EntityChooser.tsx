import { type ReactElement, useMemo, useState } from 'react';
import { datumOf } from '../../kernel/assembly/datum';
import type { Picked } from '../../kernel/assembly/edits';
import { shapeOf, targetLabel } from '../../kernel/assembly/targets';
import type { Component, End } from '../../kernel/assembly/types';
import { pointText } from '../../kernel/base/wording';
import { entitiesOf } from '../../kernel/model/brep/topology';
import type { Brep, EntityKind } from '../../kernel/model/brep/types';
import { Section } from '../controls';
import { setPick } from './actions';
import { useAssembly } from './store';

function optionsOf(brep: Brep, kind: EntityKind): ReactElement[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...entitiesOf(brep, kind).keys()]
    .map((index) => ({ index, label: targetLabel(brep, { kind, indices: [index] }) }))
    .sort((a, b) => compare(a.label, b.label))
    .map(({ index, label }) => (
      <option key={index} value={index} disabled={!datumOf(brep, { kind, index })}>
        {label}
        {kind !== 'vertex' && ` ${pointText(shapeOf(brep, { kind, index }).centroid)}`}
      </option>
    ));
}

interface Props {
  end: End;
  components: Component[];
  /** The component that is offered first. */
  preferred?: string;
  picked?: Picked;
}

/** Shows what a click in the view picked, and picks the same from the keyboard. */
export function EntityChooser({ end, components, preferred, picked }: Props): ReactElement {
  const [browsed, setBrowsed] = useState(preferred);
  const shownKind = useAssembly((state) => state.kind);
  const kind = picked?.kind ?? shownKind;
  const { id, part } = components.find((one) => one.id === (picked?.component ?? browsed)) ?? components[0];
  const options = useMemo(() => optionsOf(part.brep, kind), [part.brep, kind]);
  const name = end.toUpperCase();
  return (
    <Section title={name} aside={!picked && <span className="muted small">Click in the view, or choose</span>}>
      <select
        aria-label={`Component ${name}`}
        value={id}
        onChange={(event) => {
          setBrowsed(event.target.value);
          setPick(end, undefined);
        }}
      >
        {components.map((one) => (
          <option key={one.id} value={one.id}>
            {one.id}
          </option>
        ))}
      </select>
      <select
        aria-label={`Entity ${name}`}
        value={picked?.index ?? ''}
        onChange={({ target: { value } }) => {
          setBrowsed(id);
          setPick(end, value === '' ? undefined : { component: id, kind, index: Number(value) });
        }}
      >
        <option value="">No {kind} yet</option>
        {options}
      </select>
    </Section>
  );
}
