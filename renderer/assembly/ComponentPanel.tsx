import { Anchor, Columns2, EyeOff, Replace, RotateCw, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type Component, PLACINGS, type Placing } from '../../kernel/assembly/types';
import { freedomText } from '../../kernel/assembly/wording';
import { column, isReflection, rotationAngle } from '../../kernel/base/transform';
import type { Vec3 } from '../../kernel/base/vector';
import { degrees } from '../../kernel/base/wording';
import { Button, Facts, IconButton, Section } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { send } from '../state/app';
import { compare, dependsOn, remove, replace, toggleSeeThrough } from './actions';
import { NumberField } from './NumberField';
import { sentence } from './StatusBadge';
import { type OpenAssembly, useAssembly } from './store';

const AXIS_NAMES = ['X', 'Y', 'Z'];
const STILL: Vec3 = [0, 0, 0];
const along = (axis: number, value: number): Vec3 => STILL.map((_, k) => (k === axis ? value : 0)) as Vec3;

function Placement({ component: { id, matrix } }: { component: Component }): ReactElement {
  const [turn, setTurn] = useState(90);
  const move = (change: { shift?: Vec3; turn?: Vec3 }): unknown =>
    send('assembly.move', { component: id, shift: STILL, turn: STILL, ...change });
  return (
    <Section
      title="Placement"
      aside={
        <span className="muted small">
          {isReflection(matrix) ? 'mirrored' : `turned ${degrees(rotationAngle(matrix))}`}
        </span>
      }
    >
      <div className="row">
        {column(matrix, 3).map((value, axis) => (
          <div key={AXIS_NAMES[axis]} className="row grow">
            <span className="muted">{AXIS_NAMES[axis]}</span>
            <NumberField
              label={`${AXIS_NAMES[axis]} in mm`}
              value={value}
              onCommit={(to) => move({ shift: along(axis, to - value) })}
            />
          </div>
        ))}
      </div>
      <div className="row">
        <NumberField label="Turn in degrees" value={turn} onCommit={setTurn} />
        <span className="muted">°</span>
        {AXIS_NAMES.map((name, axis) => (
          <Button
            key={name}
            icon={RotateCw}
            aria-label={`Turn about ${name}`}
            onClick={() => move({ turn: along(axis, turn) })}
          >
            {name}
          </Button>
        ))}
      </div>
      <p className="muted small">It moves as far as its constraints let it.</p>
    </Section>
  );
}

export function ComponentPanel({ open, component }: { open: OpenAssembly; component: Component }): ReactElement {
  const { id, part, fixed, previous } = component;
  const { assembly, freedom } = open;
  const seeThrough = useAssembly((state) => state.seeThrough.has(id));
  const [placing, setPlacing] = useState<Placing>();
  const toggleFixed = (): unknown => send('assembly.fix', { component: id, fixed: !fixed });
  useShortcuts('Assembly', [
    { keys: 'R', label: 'Replace the component', run: () => replace(id, { placing }) },
    { keys: 'V', label: 'Old and new side by side', enabled: previous !== undefined, run: () => compare(id) },
    { keys: 'G', label: 'Fix or release the component', run: toggleFixed },
    { keys: 'T', label: 'See through the component', run: () => toggleSeeThrough(id) },
  ]);
  return (
    <>
      <section className="section" aria-label="Component">
        <header>
          <h2 className="grow truncate">{id}</h2>
          <IconButton icon={Anchor} label="Fixed" keys="G" pressed={fixed} onClick={toggleFixed} />
          <IconButton
            icon={EyeOff}
            label="See through"
            keys="T"
            pressed={seeThrough}
            onClick={() => toggleSeeThrough(id)}
          />
          <IconButton icon={Trash2} label="Remove" keys="Delete" onClick={() => remove({ type: 'component', id })} />
        </header>
        <Facts
          items={[
            [
              'File',
              <span key="file" title={part.source.path ?? undefined}>
                {part.source.name}
              </span>,
            ],
            ...(part.choice?.name ? [['Part', part.choice.name] as const] : []),
            ...(component.within ? [['In', component.within.join(' › ')] as const] : []),
            ['Freedom', sentence(freedomText(fixed, freedom[assembly.components.indexOf(component)]))],
            ['Constraints', assembly.constraints.filter((constraint) => dependsOn(constraint, id)).length],
          ]}
        />
      </section>
      <Section title="Revision">
        <div className="row wrap">
          <Button variant="primary" icon={Replace} keys="R" onClick={() => replace(id, { placing })}>
            Replace…
          </Button>
          {previous && (
            <Button icon={Columns2} keys="V" onClick={() => compare(id)}>
              Old and new
            </Button>
          )}
        </div>
        <label className="row">
          <span className="muted">Place it</span>
          <select
            className="grow"
            value={placing ?? ''}
            onChange={({ target }) => setPlacing(PLACINGS.find((one) => one === target.value))}
          >
            <option value="">automatically</option>
            <option value="geometry">where this one stands</option>
            <option value="origin">by its file’s origin</option>
          </select>
        </label>
      </Section>
      <Placement component={component} />
    </>
  );
}
