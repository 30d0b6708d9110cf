import { expect } from 'vitest';
import { shapeBuilders } from '../../../occt/testing/shapes';
import { recognise } from '../recognise';

export const s = await shapeBuilders();
export const recognised = (shape) => recognise(s.brepOf(shape));
export const block = () => s.box([0, 0, 0], [100, 60, 20]);
export const near = (value: number, digits = 4) => expect.closeTo(value, digits);
export const nearAll = (values: number[]) => values.map((value) => near(value));
export const radians = (degrees: number) => (degrees * Math.PI) / 180;
export const atLevel = (z: number) => (point) => Math.abs(point[2] - z) < 1e-6;

export function tally(items: { type: string }[]) {
  const counts = {};
  for (const { type } of items) counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}

/** The one feature of a shape. */
export function only(shape) {
  const { features } = recognised(shape);
  expect(features.map((feature) => feature.type)).toHaveLength(1);
  return features[0];
}
