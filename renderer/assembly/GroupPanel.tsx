import { EyeOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { counted } from '../../kernel/base/wording';
import { IconButton } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { toggleFolded, toggleSeeThrough } from './actions';
import { membersOf } from './rows';
import { type OpenAssembly, useAssembly } from './store';

export function GroupPanel({ open, group }: { open: OpenAssembly; group: string }): ReactElement {
  const ids = membersOf(open.assembly.components, group).map(({ id }) => id);
  const seeThrough = useAssembly((state) => ids.every((id) => state.seeThrough.has(id)));
  useShortcuts('Assembly', [
    { keys: 'T', label: 'See through the sub-assembly', run: () => toggleSeeThrough(...ids) },
    { keys: 'Space', label: 'Fold or unfold the sub-assembly', run: () => toggleFolded(group) },
  ]);
  return (
    <section className="section" aria-label="Sub-assembly">
      <header>
        <h2 className="grow truncate">{group}</h2>
        <IconButton
          icon={EyeOff}
          label="See through"
          keys="T"
          pressed={seeThrough}
          onClick={() => toggleSeeThrough(...ids)}
        />
      </header>
      <p className="muted">
        A sub-assembly of {counted(ids.length, 'part')}. It moves as a whole, unless a mate can only hold by moving its
        parts against each other.
      </p>
    </section>
  );
}
