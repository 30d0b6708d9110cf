import { InputError } from '../../../base/errors';
import { mapPair, type Pair } from '../../../base/pair';
import { IDENTITY, type Mat4 } from '../../../base/transform';
import type { Model } from '../../../model/brep/model';
import type { Size } from './camera';
import { type Scene, sceneOf } from './scene';
import { surveyScenes, type Viewpoint } from './viewpoints';

/** Both revisions laid over each other, and the places to look at them from. */
export interface Stage {
  scenes: Pair<Scene>;
  viewpoints: Viewpoint[];
}

/** `frame` lays the after model onto the before model. With `bodies`, only one copy of each of those is there. */
export function stageOf(models: Pair<Model>, frame: Mat4 | null, size: Size, bodies?: Pair<number | null>): Stage {
  const scenes = mapPair((side) => {
    const { source, brep, mesh } = models[side];
    if (!mesh) throw new InputError(`${source.name}: there is no mesh to draw.`);
    const alone = brep.bodies.filter((_, index) => index === bodies?.[side]);
    const shown = bodies ? alone.map((body) => ({ ...body, placements: body.placements.slice(0, 1) })) : brep.bodies;
    return sceneOf(brep, mesh, (side === 'after' && frame) || IDENTITY, shown);
  });
  return { scenes, viewpoints: surveyScenes(scenes, size) };
}
