import { FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { METHOD_LABELS, METHODS, type Method } from '../../kernel/history/geometry-command/methods';
import { Button, IconButton, Section } from '../controls';
import { capitalised } from '../matches/model/wording';
import { choose, exportMacro, openProfile, useExchange, verify } from './store';

export function Settings(): ReactElement {
  const { choices, profiles, busy } = useExchange();
  return (
    <Section title="Send">
      <div className="exchange-settings">
        <label htmlFor="exchange-profile">Target</label>
        <div className="row">
          <select
            id="exchange-profile"
            className="grow"
            value={choices.profile?.name ?? ''}
            onChange={({ target }) => choose({ profile: profiles.find(({ name }) => name === target.value) ?? null })}
          >
            <option value="">Supports every command</option>
            {profiles.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
          <IconButton icon={FolderOpen} label="Open a target profile" onClick={openProfile} />
        </div>
        <label htmlFor="exchange-method">Try first</label>
        <select
          id="exchange-method"
          value={choices.method}
          onChange={({ target }) => choose({ method: target.value as Method })}
        >
          {METHODS.map((method) => (
            <option key={method} value={method}>
              {capitalised(METHOD_LABELS[method])}
            </option>
          ))}
        </select>
      </div>
      <label className="row">
        <input
          type="checkbox"
          checked={choices.minimal}
          disabled={choices.method !== 'faces'}
          onChange={({ target }) => choose({ minimal: target.checked })}
        />
        Minimal face cover
      </label>
      <label className="row">
        <input
          type="checkbox"
          checked={choices.joinRuns}
          onChange={({ target }) => choose({ joinRuns: target.checked })}
        />
        Join consecutive ticked features
      </label>
      <div className="row">
        <Button keys="V" disabled={busy} onClick={verify}>
          Verify
        </Button>
        <Button variant="primary" className="grow" disabled={busy} onClick={exportMacro}>
          Export macro…
        </Button>
      </div>
    </Section>
  );
}
