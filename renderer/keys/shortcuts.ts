/** Keys and menu items, claimed by whichever components are on show. The help dialog lists the same claims. */
import { createContext, useContext, useEffect, useRef } from 'react';
import type { MenuAction } from '../../electron/ipc/views';
import { chordOf } from './chords';

export interface Shortcut {
  /** As `chordOf` writes them. */
  keys: string | string[];
  /** For the help, in place of a long list of keys. */
  shown?: string;
  label: string;
  /** The item of the application menu that does the same. */
  menu?: MenuAction;
  enabled?: boolean;
  /** Whether holding the key repeats it. A decision never should. */
  repeats?: boolean;
  run(keys: string): void;
}

interface Claim {
  group: string;
  shortcuts: Shortcut[];
}

/** The latest claim comes first, so a panel that opens takes a key from the tab around it. */
let claims: Claim[] = [];

/** False inside a tab that is not on show. */
export const ActiveContext = createContext(true);
export const useIsActive = (): boolean => useContext(ActiveContext);

export function useShortcuts(group: string, shortcuts: Shortcut[]): void {
  const active = useIsActive();
  const claim = Object.assign(useRef({}).current, { group, shortcuts });
  useEffect(() => {
    if (!active) return undefined;
    claims = [claim, ...claims];
    return () => {
      claims = claims.filter((other) => other !== claim);
    };
  }, [active, claim]);
}

export function claimedShortcuts(): Map<string, Shortcut[]> {
  const groups = new Map<string, Shortcut[]>();
  for (const { group, shortcuts } of claims) groups.set(group, [...shortcuts, ...(groups.get(group) ?? [])]);
  return groups;
}

function find(wanted: (shortcut: Shortcut) => boolean): Shortcut | undefined {
  return claims.flatMap((claim) => claim.shortcuts).find((shortcut) => shortcut.enabled !== false && wanted(shortcut));
}

const TEXT_FIELD = 'textarea, select, input:not([type=checkbox], [type=radio], [type=range])';
const isModalOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/** A field commits what was typed when it is left, which must come before a command such as Save. */
export function leaveField(): void {
  if (document.activeElement?.matches(TEXT_FIELD)) (document.activeElement as HTMLElement).blur();
}

/** Whether the focused control has its own use for the keys. */
function belongsToControl(chord: string): boolean {
  const focused = (selector: string): boolean => document.activeElement?.matches(selector) ?? false;
  if (focused(TEXT_FIELD)) return !/^Mod\+(Shift\+)?[^ACVXYZ]$/.test(chord);
  if (focused('input')) return /^(Arrow|Space|Home|End|Page)/.test(chord);
  return focused('button, summary') && (chord === 'Enter' || chord === 'Space');
}

export function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || isModalOpen()) return;
  const chord = chordOf(event);
  if (belongsToControl(chord)) {
    if (chord === 'Escape') leaveField();
    return;
  }
  leaveField();
  const shortcut = find(({ keys }) => [keys].flat().includes(chord));
  if (!shortcut) return;
  event.preventDefault();
  if (!event.repeat || shortcut.repeats) shortcut.run(chord);
}

export function handleMenu(action: MenuAction): void {
  const isEdit = action === 'undo' || action === 'redo';
  if (isEdit && document.activeElement?.matches(TEXT_FIELD)) document.execCommand(action);
  else if (!isModalOpen()) {
    leaveField();
    find(({ menu }) => menu === action)?.run('');
  }
}
