import { expect, test } from 'vitest';
import { chordOf } from './chords';

test.each([
  ['a letter', { key: 'j', code: 'KeyJ' }, 'J'],
  ['a letter under Caps Lock', { key: 'J', code: 'KeyJ' }, 'J'],
  ['A on a French keyboard', { key: 'a', code: 'KeyQ' }, 'A'],
  ['A on a Russian keyboard', { key: 'ф', code: 'KeyA' }, 'A'],
  ['1 on a French keyboard', { key: '&', code: 'Digit1' }, '1'],
  ['1 on the number pad', { key: '1', code: 'Numpad1' }, '1'],
  ['a shifted digit', { key: '!', code: 'Digit1', shiftKey: true }, 'Shift+1'],
  ['a question mark', { key: '?', code: 'Slash', shiftKey: true }, '?'],
  ['a slash on a German keyboard', { key: '/', code: 'Digit7', shiftKey: true }, '/'],
  ['redo on a Mac', { key: 'z', code: 'KeyZ', metaKey: true, shiftKey: true }, 'Mod+Shift+Z'],
  ['the space bar', { key: ' ', code: 'Space' }, 'Space'],
])('reads %s', (_, press, chord) => expect(chordOf(press)).toBe(chord));
