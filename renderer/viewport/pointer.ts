import { Vector3 } from 'three';
import type { EntityKind } from '../../kernel/model/brep/types';
import type { Stage } from './stage';
import type { Picked, ScreenPoint } from './types';

/** Pixels that a hand may slip during a click. */
const CLICK_SLIP = 4;
/** Per pixel of scrolling: a notch of the wheel zooms by about a fifth. */
const ZOOM_RATE = 0.0016;

export interface PointerListener {
  kinds(): readonly EntityKind[];
  hover(picked: Picked | null, at: ScreenPoint): void;
  click(picked: Picked | null, event: MouseEvent): void;
  doubleClick(picked: Picked | null): void;
}

interface Drag {
  last: ScreenPoint;
  moved: boolean;
  pivot?: Vector3;
}

/** Left drag orbits about the point under the pointer; any other drag pans; the wheel zooms to the pointer. */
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
    drag = { last: pointOf(event), moved: false };
  });
  on('pointermove', (event) => {
    const at = pointOf(event);
    if (!drag) return listener.hover(pick(event), at);
    const [right, down] = [at.x - drag.last.x, at.y - drag.last.y];
    if (!drag.moved) {
      if (Math.hypot(right, down) <= CLICK_SLIP) return;
      const under = stage.pick(drag.last, ['face']);
      drag.pivot = under ? new Vector3(...under.point) : undefined;
      drag.moved = true;
      listener.hover(null, at);
    }
    const { pivot } = drag;
    const pans = event.buttons !== 1 || event.shiftKey;
    stage.move((camera) => (pans ? camera.pan(right, down) : camera.orbit(right, down, pivot)));
    drag.last = at;
  });
  on('pointerup', (event) => {
    if (drag && !drag.moved && event.button === 0) listener.click(pick(event), event);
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
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    event.preventDefault();
    listener.hover(null, pointOf(event));
    stage.move((camera) => camera.zoom(Math.exp(-event.deltaY * ZOOM_RATE), stage.resolve(pointOf(event)).point));
  });
}
