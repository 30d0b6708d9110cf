import { LifeBuoy } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { subscribe } from '../../electron/ipc/client';
import { Button } from '../controls';
import { send, showTab } from '../state/app';

/** An assembly that the last run did not save is offered here too, so that nobody has to think of looking for it. */
export function LeftOverAssembly(): ReactElement | null {
  const [name, setName] = useState<string | null>(null);
  useEffect(() => {
    void send('assembly.view').then((reply) => setName(reply?.value.recoverable ?? null));
    return subscribe('assembly.changed', ({ recoverable }) => setName(recoverable));
  }, []);
  if (name === null) return null;
  function recover(): void {
    showTab('assembly');
    void send('assembly.recover', { restore: true });
  }
  return (
    <div className="row recovery" data-tone="warning">
      <LifeBuoy />
      <div className="grow">
        <div className="truncate">{name}</div>
        <div className="muted small">The last run left unsaved changes to this assembly.</div>
      </div>
      <Button variant="primary" onClick={recover}>
        Recover
      </Button>
      <Button onClick={() => send('assembly.recover', { restore: false })}>Discard</Button>
    </div>
  );
}
