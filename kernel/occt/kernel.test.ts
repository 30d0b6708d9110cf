import { expect, test } from 'vitest';
import { kernelMessage, loadKernel } from './kernel';
import { scoped } from './scope';

test('the patched kernel models and measures a box', async () => {
  const oc = await loadKernel();
  const volume = scoped((own) => {
    const properties = own(new oc.GProp_GProps_1());
    oc.BRepGProp.VolumeProperties_1(
      own(own(new oc.BRepPrimAPI_MakeBox_2(2, 3, 4)).Shape()),
      properties,
      false,
      false,
      false,
    );
    return properties.Mass();
  });
  expect(volume).toBeCloseTo(24, 9);
});

test('a kernel exception is decoded', async () => {
  const oc = await loadKernel();
  let message = '';
  try {
    new oc.gp_Dir_4(0, 0, 0);
  } catch (error) {
    message = kernelMessage(oc, error);
  }
  expect(message).toMatch(/zero norm/);
});
