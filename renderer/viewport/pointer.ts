import { Vector3 } from 'three';
import type { EntityKind } from '../../kernel/model/brep/types';
import { usePreferences } from '../controls/preferences';
import { gestureOf, MOUSE_PRESETS, type MousePreset } from '../keys/mouse';
import type { Stage } from './stage';
import type { Picked, ScreenPoint } from './types';

/** Pixels that a hand may slip during a click. */
const CLICK_SLIP = 4;
/** Per pixel of scrolling: a notch of the wheel zooms by about a fifth. */
const ZOOM_RATE = 0.0016;
/** Per pixel of dragging upwards. */
const DRAG_ZOOM_RATE = 0.006;
const RIGHT_BUTTON = 2;

const preset = (): MousePreset => MOUSE_PRESETS[usePreferences.getState().mouse];

export interface PointerListener {
  kinds(): readonly EntityKind[];
  hover(picked: Picked | null, at: ScreenPoint): void;
  click(picked: Picked | null, event: MouseEvent): void;
  doubleClick(picked: Picked | null): void;
  /** `on` is in the canvas. */
  menu(on: ScreenPoint, event: MouseEvent): void;
}

interface Drag {
  last: ScreenPoint;
  moved: boolean;
  /** Two buttons have been down together. */
  wasChord: boolean;
  pivot?: Vector3;
}

/** A drag does what the user's mouse preset says. It orbits about the point under the pointer; the wheel zooms to it. */
export function followPointer(stage: Stage, listener: PointerListener, signal: AbortSignal): void {
  const { canvas } = stage;
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name]) => void,
  ): void => canvas.addEventListener(name, handle, { signal, passive: false });
  const pointOf = ({ clientX, clientY }: MouseEvent): ScreenPoint => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const pick = (event: MouseEvent): Picked | null => stage.pick(pointOf(event), listener.kinds());
  let drag: Drag | null = null;

  on('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    drag = { last: pointOf(event), moved: false, wasChord: false };
  });
  on('pointermove', (event) => {
    const at = pointOf(event);
    if (!drag) return listener.hover(pick(event), at);
    const [right, down] = [at.x - drag.last.x, at.y - drag.last.y];
    drag.wasChord ||= (event.buttons & (event.buttons - 1)) !== 0;
    if (!drag.moved) {
      if (Math.hypot(right, down) <= CLICK_SLIP) return;
      const under = stage.pick(drag.last, ['face']);
      drag.pivot = under ? new Vector3(...under.point) : undefined;
      drag.moved = true;
      listener.hover(null, at);
    }
    const { pivot } = drag;
    const gesture = gestureOf(preset(), event, drag.wasChord);
    if (gesture === 'orbit') stage.move((camera) => camera.orbit(right, down, pivot));
    if (gesture === 'pan') stage.move((camera) => camera.pan(right, down));
    if (gesture === 'zoom') stage.move((camera) => camera.zoom(Math.exp(-down * DRAG_ZOOM_RATE)));
    drag.last = at;
  });
  on('pointerup', (event) => {
    const isClick = drag && !drag.moved && !drag.wasChord;
    if (isClick && event.button === 0) listener.click(pick(event), event);
    if (isClick && event.button === RIGHT_BUTTON) listener.menu(pointOf(event), event);
    drag = null;
  });
  on('pointercancel', () => {
    drag = null;
  });
  on('pointerleave', (event) => listener.hover(null, pointOf(event)));
  // A key may move the model from under a resting pointer.
  const onKey = ({ key }: KeyboardEvent): void => {
    if (!['Shift', 'Control', 'Meta', 'Alt'].includes(key)) listener.hover(null, { x: 0, y: 0 });
  };
  window.addEventListener('keydown', onKey, { signal, capture: true });
  on('dblclick', (event) => listener.doubleClick(pick(event)));
  // Windows would start scrolling on the middle button.
  on('mousedown', (event) => event.button === 1 && event.preventDefault());
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    event.preventDefault();
    listener.hover(null, pointOf(event));
    const rate = preset().wheelForward === 'in' || event.ctrlKey ? -ZOOM_RATE : ZOOM_RATE;
    stage.move((camera) => camera.zoom(Math.exp(event.deltaY * rate), stage.resolve(pointOf(event)).point));
  });
}
