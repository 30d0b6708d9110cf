/** What belongs to the user and not to a document. It is kept in the window's own storage. */
import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { UNITS, type Unit } from '../../kernel/base/units';
import { MOUSE_PRESETS } from '../keys/mouse';

export interface Preferences {
  unit: keyof typeof UNITS;
  mouse: keyof typeof MOUSE_PRESETS;
}

/** Another version may have stored a choice that this one lacks. */
const known = <Key extends string>(choices: Record<Key, unknown>, stored: unknown, fallback: Key): Key =>
  typeof stored === 'string' && Object.hasOwn(choices, stored) ? (stored as Key) : fallback;

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ unit: 'mm', mouse: 'namesake' }), {
    name: 'preferences',
    merge(stored, { unit, mouse }) {
      const given = (stored ?? {}) as Partial<Preferences>;
      return { unit: known(UNITS, given.unit, unit), mouse: known(MOUSE_PRESETS, given.mouse, mouse) };
    },
  }),
);

export const useUnit = (): Unit => UNITS[usePreferences((preferences) => preferences.unit)];
