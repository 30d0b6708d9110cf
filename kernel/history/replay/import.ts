import { sourceOfBytes } from '../../files/input';
import { readShape } from '../../occt/read';
import { textOf } from '../macro/fields';
import { FeatureError } from '../macro/types';
import { basicName } from '../naming/grammar';
import { facesOf, partsOf } from '../solids/shapes';
import { toolOutcome } from './combine';
import { nameSolid } from './names';
import type { FeatureBuilder, FeatureContext } from './state';

/** The bytes of the file under the command's `file_path`. */
export function companionOf({ command, companions }: FeatureContext): { name: string; bytes: Uint8Array } {
  const name = textOf(command, 'file_path');
  if (name === '') throw new FeatureError('<file_path> is missing');
  if (!Object.hasOwn(companions, name))
    throw new FeatureError(`the file ${name} is not there; put it beside the macro`);
  return { name, bytes: companions[name] };
}

/** A file has no history, so its faces are numbered as it lists them, from 0. */
export const buildImport: FeatureBuilder = (context) => {
  const { oc, own, feature, state } = context;
  const { name, bytes } = companionOf(context);
  let count = 0;
  const tools = partsOf(context, own(readShape(oc, sourceOfBytes(name, bytes))), 'SOLID').map((placed) => {
    const shape = own(own(new oc.BRepBuilderAPI_Copy_2(placed, true, false)).Shape());
    const faces = facesOf(context, shape).map((face) => ({
      face,
      origins: [basicName('Brep', feature.name, '0', `Face${count++}`)],
    }));
    return { shape, faces };
  });
  if (tools.length === 0) throw new FeatureError(`${name} holds no solid`);
  if (state.solid || tools.length > 1) return toolOutcome(context, false, tools);
  return { solid: nameSolid(context, tools[0]), operations: [{ type: 'fuse', tools, feature: feature.name }] };
};
