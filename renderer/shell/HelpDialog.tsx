import type { ReactElement } from 'react';
import { Dialog, Kbd, usePreferences } from '../controls';
import { MOUSE_PRESETS, type MousePreset } from '../keys/mouse';
import { claimedShortcuts, type Shortcut } from '../keys/shortcuts';

type Entry = Pick<Shortcut, 'keys' | 'shown' | 'label'>;

const pointerEntries = ({ hints }: MousePreset): Entry[] => [
  { keys: hints.orbit, label: 'Orbit' },
  { keys: hints.pan, label: 'Pan' },
  { keys: hints.zoom, label: 'Zoom' },
  { keys: 'Double click', label: 'Frame, or fit' },
  { keys: 'Right click', label: 'Menu' },
];

/** A tab's own groups come before these. */
const LAST_GROUPS = ['Moving', 'View', 'Files and tabs'];
const placeOf = (group: string): number => LAST_GROUPS.indexOf(group);

/** Lists the keys of whatever is on show. */
export function HelpDialog({ onClose }: { onClose(): void }): ReactElement {
  const groups = new Map<string, Entry[]>([...claimedShortcuts()].sort(([a], [b]) => placeOf(a) - placeOf(b)));
  const mouse = usePreferences((preferences) => preferences.mouse);
  if (groups.has('View')) groups.set('Pointer', pointerEntries(MOUSE_PRESETS[mouse]));
  return (
    <Dialog title="Keys" width={Math.min(3, groups.size) * 300 + 36} onClose={onClose}>
      <div className="help">
        {[...groups].map(([group, entries]) => (
          <section key={group}>
            <h3 className="caption">{group}</h3>
            {[...new Map(entries.map((entry) => [entry.label, entry])).values()].map(({ keys, shown, label }) => (
              <div className="row" key={label}>
                <span className="grow">{label}</span>
                {[shown ?? keys].flat().map((chord) => (
                  <Kbd key={chord} keys={chord} />
                ))}
              </div>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
