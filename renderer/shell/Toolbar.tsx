import { ArrowLeftRight, CircleHelp, FolderOpen, Save, StepForward, Upload } from 'lucide-react';
import type { KeyboardEvent, ReactElement } from 'react';
import type { Side } from '../../kernel/base/pair';
import { Button, IconButton, Menu, type MenuItem } from '../controls';
import { keepFocusOff } from '../controls/buttons';
import { send, showDialog, showTab, useApp } from '../state/app';
import { TABS, useChrome } from './tabs';

function ModelMenu({ side }: { side: Side }): ReactElement {
  const name = useApp((app) => app.review?.models[side].name);
  const path = useApp((app) => app.review?.models[side].path);
  const items: MenuItem[] = [
    { label: `Replace the ${side} model…`, run: () => send('open.dialog', { side }) },
    { label: 'Copy its path', disabled: !path, run: () => send('app.copy', { text: path ?? '' }) },
    { label: 'Close the review', run: () => send('review.close') },
  ];
  return (
    <Menu label={path ?? `The ${side} model`} items={items}>
      <span className="caption">{side}</span>
      <span className="truncate">{name}</span>
    </Menu>
  );
}

function TabList(): ReactElement {
  const current = useApp((app) => app.tab);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step || event.shiftKey) return;
    event.preventDefault();
    const index = (TABS.findIndex(({ name }) => name === current) + step + TABS.length) % TABS.length;
    showTab(TABS[index].name);
    (event.currentTarget.children[index] as HTMLElement).focus();
  };
  return (
    <div className="tabs" role="tablist" onKeyDown={onKeyDown}>
      {TABS.map(({ name, title }) => (
        <button
          type="button"
          role="tab"
          key={name}
          aria-selected={name === current}
          tabIndex={name === current ? 0 : -1}
          onMouseDown={keepFocusOff}
          onClick={() => showTab(name)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

function ReviewSubject(): ReactElement {
  const isOpen = useApp((app) => app.review !== null);
  return (
    <>
      <IconButton icon={FolderOpen} label="Open" keys="Mod+O" onClick={() => send('open.dialog', {})} />
      {isOpen && (
        <>
          <ModelMenu side="before" />
          <IconButton icon={ArrowLeftRight} label="Swap before and after" onClick={() => send('review.swap')} />
          <ModelMenu side="after" />
          <IconButton icon={StepForward} label="Next revision" onClick={() => send('review.next', {})} />
        </>
      )}
    </>
  );
}

function ReviewActions(): ReactElement {
  const isOpen = useApp((app) => app.review !== null);
  return (
    <>
      <Button icon={Save} disabled={!isOpen} onClick={() => send('review.save', {})}>
        Save
      </Button>
      <Button variant="primary" icon={Upload} disabled={!isOpen} onClick={() => showDialog('export')}>
        Export
      </Button>
    </>
  );
}

export function Toolbar(): ReactElement {
  const { Subject = ReviewSubject, Actions = ReviewActions } = useChrome() ?? {};
  return (
    <header className="toolbar">
      <div className="row">
        <Subject />
      </div>
      <TabList />
      <div className="row toolbar-end">
        <IconButton icon={CircleHelp} label="Keys" keys="?" onClick={() => showDialog('help')} />
        <Actions />
      </div>
    </header>
  );
}
