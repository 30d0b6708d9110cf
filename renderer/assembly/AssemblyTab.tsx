import { Boxes, FolderOpen, Plus } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { Banner, Button, EmptyState, Workspace } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { send } from '../state/app';
import { AssemblyViews } from './AssemblyViews';
import { leave, nextProblem, remove, startConstraint, step } from './actions';
import { ComponentPanel } from './ComponentPanel';
import { ConstraintPanel } from './ConstraintPanel';
import { GroupPanel } from './GroupPanel';
import { Lists } from './Lists';
import { AssemblyBanner, Overview } from './Overview';
import { NewConstraint, Repointing } from './PickingPanel';
import { connect, type OpenAssembly, type Selection, useAssembly } from './store';
import './assembly.css';

function Inspector({ open }: { open: OpenAssembly }): ReactElement {
  const { selection, picking } = useAssembly();
  const selected = <Item extends { id: string }>(type: Selection['type'], items: Item[]): Item | undefined =>
    items.find(({ id }) => selection?.type === type && id === selection.id);
  const [component, constraint] = [
    selected('component', open.assembly.components),
    selected('constraint', open.assembly.constraints),
  ];
  if (picking?.constraint && constraint) return <Repointing open={open} picking={picking} constraint={constraint} />;
  if (picking) return <NewConstraint open={open} picking={picking} />;
  if (selection?.type === 'group') return <GroupPanel open={open} group={selection.id} />;
  if (component) return <ComponentPanel key={component.id} open={open} component={component} />;
  return constraint ? (
    <ConstraintPanel key={constraint.id} open={open} constraint={constraint} />
  ) : (
    <Overview open={open} />
  );
}

function Editor({ open }: { open: OpenAssembly }): ReactElement {
  const [hovered, setHovered] = useState<string | null>(null);
  const { selection, picking } = useAssembly();
  useShortcuts('Assembly', [
    { keys: ['J', 'K'], label: 'Next, previous row', repeats: true, run: (key) => step(key === 'J' ? 1 : -1) },
    { keys: 'N', label: 'Next constraint that does not hold', run: nextProblem },
    { keys: 'C', label: 'New constraint', enabled: open.assembly.components.length > 1, run: startConstraint },
    {
      keys: ['Delete', 'Backspace'],
      shown: 'Delete',
      label: 'Delete the selection',
      enabled: !picking,
      run: () => selection && remove(selection),
    },
    { keys: 'Escape', label: 'Cancel, or go back', run: leave },
  ]);
  return (
    <Workspace left={<Lists open={open} onHover={setHovered} />} right={<Inspector open={open} />}>
      <AssemblyBanner open={open} />
      <AssemblyViews open={open} hovered={hovered} />
    </Workspace>
  );
}

function Start(): ReactElement {
  const recoverable = useAssembly((state) => state.recoverable);
  const recover = (restore: boolean): ReactElement => (
    <Button variant={restore ? 'primary' : 'plain'} onClick={() => send('assembly.recover', { restore })}>
      {restore ? 'Restore' : 'Discard'}
    </Button>
  );
  const actions = (
    <>
      <Button variant="primary" icon={Plus} keys="I" onClick={() => send('assembly.add', {})}>
        Add components…
      </Button>
      <Button icon={FolderOpen} onClick={() => send('assembly.open', {})}>
        Open…
      </Button>
      <Button onClick={() => send('assembly.sample', { step: true })}>Try a STEP assembly</Button>
      <Button onClick={() => send('assembly.sample', { step: false })}>Try an assembly file</Button>
    </>
  );
  return (
    <Workspace>
      {recoverable && (
        <Banner
          tone="warning"
          action={
            <>
              {recover(true)}
              {recover(false)}
            </>
          }
        >
          The last run left unsaved changes to “{recoverable}”.
        </Banner>
      )}
      <EmptyState icon={Boxes} title="Assemble parts, then replace one" actions={actions}>
        Open a STEP assembly, whose mates are inferred from how its parts sit, or put one together from STEP, IGES or
        macro files. When a part gets a new revision, the others follow.
      </EmptyState>
    </Workspace>
  );
}

export function AssemblyTab(): ReactElement | null {
  const [ready, open] = [useAssembly((state) => state.ready), useAssembly((state) => state.open)];
  useEffect(connect, []);
  // Claimed with no assembly open too, so that they never reach the review behind this tab.
  const whenOpen = (run: () => unknown) => (): unknown => open && run();
  useShortcuts('Assembly', [
    { keys: 'Mod+O', label: 'Open an assembly', run: () => send('assembly.open', {}) },
    { keys: 'I', label: 'Add components', run: () => send('assembly.add', {}) },
    { keys: 'Mod+S', label: 'Save the assembly', menu: 'save', run: whenOpen(() => send('assembly.save', {})) },
    {
      keys: 'Mod+Shift+S',
      label: 'Save it as',
      menu: 'save-as',
      run: whenOpen(() => send('assembly.save', { saveAs: true })),
    },
    { keys: 'Mod+E', label: 'Export it as STEP', menu: 'export', run: whenOpen(() => send('assembly.export')) },
    { keys: 'Mod+Z', label: 'Undo', menu: 'undo', run: whenOpen(() => send('assembly.undo')) },
    { keys: ['Mod+Shift+Z', 'Mod+Y'], label: 'Redo', menu: 'redo', run: whenOpen(() => send('assembly.redo')) },
  ]);
  if (!ready) return null;
  return open ? <Editor open={open} /> : <Start />;
}
