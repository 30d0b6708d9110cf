import { type ReactElement, useState } from 'react';
import type { BodyChoice } from '../../electron/areas/history/contract';
import { counted } from '../../kernel/base/wording';
import { Button, Dialog } from '../controls';
import { send } from '../state/app';

const choose = (body: string | null): void => void send('history.choose', { body });

export function BodyDialog({ choice: { name, bodies } }: { choice: BodyChoice }): ReactElement {
  const [chosen, setChosen] = useState(bodies[0].title);
  const actions = (
    <>
      <Button onClick={() => choose(null)}>Cancel</Button>
      <Button variant="primary" onClick={() => choose(chosen)}>
        Open the body
      </Button>
    </>
  );
  return (
    <Dialog title={`Choose a body of ${name}`} actions={actions} onClose={() => choose(null)}>
      <div className="candidates" role="radiogroup" aria-label="Bodies">
        {bodies.map(({ title, label, features }) => (
          <label key={title} className="list-row row" title={title}>
            <input
              type="radio"
              name="candidate"
              data-autofocus={title === chosen || undefined}
              checked={title === chosen}
              onChange={() => setChosen(title)}
              onKeyDown={({ key }) => key === 'Enter' && choose(chosen)}
            />
            <span className="grow truncate">{label}</span>
            <span className="muted small">{counted(features, 'feature')}</span>
          </label>
        ))}
      </div>
    </Dialog>
  );
}
