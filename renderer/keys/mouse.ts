/** What the mouse's buttons do in a view, after the defaults of the CAD system that the user is used to. */

export type Gesture = 'orbit' | 'pan' | 'zoom';

/** The bits of `MouseEvent.buttons`. */
const [LEFT, RIGHT, MIDDLE] = [1, 2, 4];

interface Binding {
  gesture: Gesture;
  buttons: number;
  shift?: boolean;
  control?: boolean;
  /** Only once a second button has been pressed and let go. */
  afterChord?: boolean;
}

export interface MousePreset {
  label: string;
  /** The first that fits holds, so those with a condition come first. */
  bindings: Binding[];
  /** Which way the view zooms when the wheel rolls away from the user. */
  wheelForward: 'in' | 'out';
  /** For the help. */
  hints: Record<Gesture, string[]>;
}

const CHORD_ORBITS: Binding[] = [
  { gesture: 'orbit', buttons: MIDDLE | LEFT },
  { gesture: 'orbit', buttons: MIDDLE | RIGHT },
  { gesture: 'zoom', buttons: MIDDLE, afterChord: true },
  { gesture: 'pan', buttons: MIDDLE },
];

export const MOUSE_PRESETS = {
  namesake: {
    label: 'Namesake',
    bindings: [
      { gesture: 'pan', buttons: LEFT, shift: true },
      { gesture: 'orbit', buttons: LEFT },
      { gesture: 'pan', buttons: RIGHT },
      { gesture: 'pan', buttons: MIDDLE },
    ],
    wheelForward: 'in',
    hints: { orbit: ['Drag'], pan: ['Right drag', 'Shift+Drag'], zoom: ['Wheel'] },
  },
  solidworks: {
    label: 'SolidWorks',
    bindings: [
      { gesture: 'pan', buttons: MIDDLE, control: true },
      { gesture: 'zoom', buttons: MIDDLE, shift: true },
      { gesture: 'orbit', buttons: MIDDLE },
    ],
    wheelForward: 'out',
    hints: { orbit: ['Middle'], pan: ['Mod+Middle'], zoom: ['Wheel', 'Shift+Middle'] },
  },
  nx: {
    label: 'NX',
    bindings: [
      { gesture: 'pan', buttons: MIDDLE, shift: true },
      { gesture: 'zoom', buttons: MIDDLE, control: true },
      { gesture: 'pan', buttons: MIDDLE | RIGHT },
      { gesture: 'zoom', buttons: MIDDLE | LEFT },
      { gesture: 'orbit', buttons: MIDDLE },
    ],
    wheelForward: 'out',
    hints: { orbit: ['Middle'], pan: ['Middle+Right', 'Shift+Middle'], zoom: ['Wheel', 'Middle+Left'] },
  },
  catia: {
    label: 'CATIA',
    bindings: [{ gesture: 'zoom', buttons: MIDDLE, control: true }, ...CHORD_ORBITS],
    wheelForward: 'in',
    hints: { orbit: ['Middle+Left', 'Middle+Right'], pan: ['Middle'], zoom: ['Wheel', 'Middle+Click'] },
  },
  freecad: {
    label: 'FreeCAD',
    bindings: [
      { gesture: 'zoom', buttons: RIGHT, shift: true, control: true },
      { gesture: 'orbit', buttons: RIGHT, shift: true },
      { gesture: 'pan', buttons: RIGHT, control: true },
      ...CHORD_ORBITS,
    ],
    wheelForward: 'in',
    hints: { orbit: ['Middle+Left', 'Shift+Right'], pan: ['Middle', 'Mod+Right'], zoom: ['Wheel'] },
  },
} satisfies Record<string, MousePreset>;

export function gestureOf(
  { bindings }: MousePreset,
  held: Pick<MouseEvent, 'buttons' | 'shiftKey' | 'ctrlKey' | 'metaKey'>,
  wasChord: boolean,
): Gesture | undefined {
  const fits = ({ buttons, shift, control, afterChord }: Binding): boolean =>
    buttons === held.buttons &&
    (!shift || held.shiftKey) &&
    (!control || held.ctrlKey || held.metaKey) &&
    (!afterChord || wasChord);
  return bindings.find(fits)?.gesture;
}
