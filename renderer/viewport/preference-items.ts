import { UNITS } from '../../kernel/base/units';
import type { MenuItem } from '../controls';
import { type Preferences, usePreferences } from '../controls/preferences';
import { MOUSE_PRESETS } from '../keys/mouse';

const UNIT_NAMES: Record<Preferences['unit'], string> = { mm: 'Millimetres', inch: 'Inches' };

export function preferenceItems(now: Preferences): MenuItem[] {
  const units = (Object.keys(UNITS) as Preferences['unit'][]).map((unit) => ({
    label: UNIT_NAMES[unit],
    checked: unit === now.unit,
    run: () => usePreferences.setState({ unit }),
  }));
  const mice = (Object.keys(MOUSE_PRESETS) as Preferences['mouse'][]).map((mouse, at) => ({
    label: `Mouse as in ${MOUSE_PRESETS[mouse].label}`,
    checked: mouse === now.mouse,
    startsGroup: at === 0,
    run: () => usePreferences.setState({ mouse }),
  }));
  return [...units, ...mice];
}
