import type { Shortcut } from '../keys/shortcuts';
import { STANDARD_VIEWS } from './camera';
import type { Stage } from './stage';

/** Pixels of dragging that one key press stands for. */
const KEY_STEP = 33;
const KEY_ZOOM = 1.3;
const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
};
const VIEW_NAMES = Object.keys(STANDARD_VIEWS) as (keyof typeof STANDARD_VIEWS)[];

export const standardViews = (stage: Stage | null): { label: string; keys: string; run(): void }[] =>
  VIEW_NAMES.map((label, index) => ({
    label,
    keys: `Shift+${index + 1}`,
    run: () => stage?.fit(STANDARD_VIEWS[label]),
  }));

export function cameraKeys(stage: Stage | null): Shortcut[] {
  const arrows = (modifier: string): string[] => Object.keys(ARROWS).map((key) => `${modifier}+${key}`);
  const stepOf = (keys: string): [number, number] => ARROWS[keys.slice(keys.lastIndexOf('+') + 1)];
  const views = standardViews(stage);
  return [
    { keys: 'H', label: 'Fit the whole model', run: () => stage?.fit() },
    {
      keys: views.map((view) => view.keys),
      shown: 'Shift+1…7',
      label: 'Standard views',
      run: (keys) => views.find((view) => view.keys === keys)?.run(),
    },
    {
      keys: arrows('Shift'),
      shown: 'Shift+Arrows',
      label: 'Orbit',
      repeats: true,
      run: (keys) => stage?.move((camera) => camera.orbit(...stepOf(keys))),
    },
    {
      keys: arrows('Mod+Shift'),
      shown: 'Mod+Shift+Arrows',
      label: 'Pan',
      repeats: true,
      run: (keys) => stage?.move((camera) => camera.pan(...stepOf(keys))),
    },
    {
      keys: ['Z', 'Shift+Z'],
      label: 'Zoom in, out',
      repeats: true,
      run: (keys) => stage?.move((camera) => camera.zoom(keys === 'Z' ? KEY_ZOOM : 1 / KEY_ZOOM)),
    },
  ];
}
