/** `window.namesakeViewport`: how tests and benchmarks, which see only a canvas, find their way in it. */

import { STANDARD_VIEWS } from './camera';
import { locate } from './locate';
import type { Stage } from './stage';
import type { LayerEntity, ScreenPoint } from './types';

export interface ViewportProbe {
  /** Where in the window a click picks the entity, turning and framing the view if need be. Null if it is buried. */
  locate(entity: LayerEntity): ScreenPoint | null;
  drawn(): Stage['painter']['drawn'];
}

const OBLIQUE = [1, -1].flatMap((x) => [-1, 1].flatMap((y) => [1, -1].map((z) => [x, y, z] as const)));

function locateOnScreen(stage: Stage, entity: LayerEntity): ScreenPoint | null {
  const view = stage.viewOf(entity.layer);
  const { left, top } = stage.canvas.getBoundingClientRect();
  const inWindow = ({ x, y }: ScreenPoint): ScreenPoint => ({
    x: left + view * stage.camera.size.width + x,
    y: top + y,
  });
  const isUncovered = ({ x, y }: ScreenPoint): boolean => document.elementFromPoint(x, y) === stage.canvas;
  const point = locate(stage.picker(view), stage.camera.size, entity, (at) => isUncovered(inWindow(at)));
  return point && inWindow(point);
}

export function exposeProbe(stage: Stage): void {
  const namesakeViewport: ViewportProbe = {
    drawn: () => ({ ...stage.painter.drawn }),
    locate(entity) {
      let point = locateOnScreen(stage, entity);
      for (const [x, y, z] of [...OBLIQUE, ...Object.values(STANDARD_VIEWS)]) {
        if (point) break;
        stage.frame([{ ...entity, indices: [entity.index] }], [x, y, z]);
        point = locateOnScreen(stage, entity);
      }
      return point;
    },
  };
  Object.assign(window, { namesakeViewport });
}
