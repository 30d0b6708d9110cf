/** The assembly's share of the toolbar and the status bar. */
import { Check, FolderOpen, Redo2, Save, Undo2, Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { degreesOfFreedomText } from '../../kernel/assembly/wording';
import { Button, IconButton, Menu } from '../controls';
import { send } from '../state/app';
import { useAssembly } from './store';

export function Subject(): ReactElement {
  const open = useAssembly((state) => state.open);
  const items = [
    { label: 'Add components…', keys: 'I', run: () => send('assembly.add', {}) },
    { label: 'Save as…', keys: 'Mod+Shift+S', run: () => send('assembly.save', { saveAs: true }) },
    { label: 'Copy its path', disabled: !open?.path, run: () => send('app.copy', { text: open?.path ?? '' }) },
    { label: 'Close the assembly', run: () => send('assembly.close') },
  ];
  return (
    <>
      <IconButton icon={FolderOpen} label="Open an assembly" keys="Mod+O" onClick={() => send('assembly.open', {})} />
      {open && (
        <>
          <Menu label={open.path ?? 'The assembly'} items={items}>
            <span className="caption">assembly</span>
            <span className="truncate">{open.path?.split(/[\\/]/).at(-1) ?? open.assembly.name}</span>
          </Menu>
          <IconButton
            icon={Undo2}
            label={open.undo ? `Undo: ${open.undo}` : 'Undo'}
            keys="Mod+Z"
            disabled={!open.undo}
            onClick={() => send('assembly.undo')}
          />
          <IconButton
            icon={Redo2}
            label={open.redo ? `Redo: ${open.redo}` : 'Redo'}
            keys="Mod+Shift+Z"
            disabled={!open.redo}
            onClick={() => send('assembly.redo')}
          />
        </>
      )}
    </>
  );
}

export function Actions(): ReactElement {
  const isOpen = useAssembly((state) => state.open !== null);
  return (
    <>
      <Button icon={Save} disabled={!isOpen} onClick={() => send('assembly.save', {})}>
        Save
      </Button>
      <Button variant="primary" icon={Upload} disabled={!isOpen} onClick={() => send('assembly.export')}>
        Export STEP
      </Button>
    </>
  );
}

export function Status(): ReactElement | null {
  const open = useAssembly((state) => state.open);
  if (!open) return null;
  return (
    <>
      <span>{degreesOfFreedomText(open.degreesOfFreedom)}</span>
      {open.unsaved && <span title="Every change is autosaved. Save to keep them in an assembly file.">Not saved</span>}
      {!open.unsaved && open.path && (
        <span className="row" title={open.path}>
          <Check /> Saved
        </span>
      )}
    </>
  );
}
