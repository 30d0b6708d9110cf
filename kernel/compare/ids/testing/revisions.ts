/** Four revisions of a plate, as STEP. */

import { sourceOfBytes } from '../../../files/input';
import type { Model } from '../../../model/brep/model';
import type { Brep } from '../../../model/brep/types';
import { shapeBuilders } from '../../../occt/testing/shapes';
import { loadModel } from '../../../read/load';

/** B cuts the top in two, widens the bore and drops the small hole. C drills another. D closes the groove again. */
export async function plateRevisions(): Promise<Record<'a' | 'b' | 'c' | 'd', Uint8Array>> {
  const s = await shapeBuilders();
  const plate = (...tools) => s.stepBytes(s.cut(s.box([0, 0, 0], [60, 40, 10]), ...tools));
  const hole = (x, y, radius) => s.cylinder([x, y, -1], radius, 12);
  const groove = s.box([28, -1, 7], [4, 42, 4]);
  return {
    a: plate(hole(15, 20, 3), hole(50, 30, 2)),
    b: plate(hole(15, 20, 4), groove),
    c: plate(hole(15, 20, 4), groove, hole(45, 8, 1.5)),
    d: plate(hole(15, 20, 4), hole(45, 8, 1.5)),
  };
}

export const modelOf = (bytes: Uint8Array, name = 'plate.step', mesh = false): Promise<Model> =>
  loadModel(sourceOfBytes(name, bytes), { mesh, rendition: true });

/** The flat faces at this height. */
export const facesAt = (brep: Brep, z: number) =>
  brep.faces.filter(({ box }) => Math.abs(box.min[2] - z) < 1e-3 && Math.abs(box.max[2] - z) < 1e-3);

export const boreOf = (brep: Brep, radius: number) =>
  brep.faces.find(({ surface }) => surface.type === 'cylinder' && Math.abs(surface.radius - radius) < 1e-6);
