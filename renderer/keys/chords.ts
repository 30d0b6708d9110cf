/** Key combinations as text: `A`, `?`, `Enter`, `Shift+1`, `Mod+Shift+Z`. `Mod` is Ctrl, or Command on a Mac. */
type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

export function chordOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  const isPunctuation = /^[?/]$/.test(key);
  // Digits go by their place, since Shift changes them; so do the letters of a layout in another script.
  const byPlace = !isPunctuation && (code.startsWith('Digit') || (code.startsWith('Key') && !/^[ -~]+$/.test(key)));
  const name = byPlace ? code.slice(-1) : key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  const modifiers = [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && !isPunctuation && 'Shift'];
  return [...modifiers.filter(Boolean), name].join('+');
}

const KEY_NAMES: Record<string, string> = {
  Escape: 'Esc',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
};

export function chordText(chord: string): string {
  const mod = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
  return chord.replace(/\w+/g, (part) => (part === 'Mod' ? mod : (KEY_NAMES[part] ?? part)));
}
