import { expect, test } from 'vitest';
import { thresholdIn, toleranceIn } from './settings';

test('a tolerance is read as engineers type it', () => {
  const typed = ['0.01', ' 0,01 mm ', '±.01', '1e-2', '10 µm', '10UM'];
  expect(typed.map(toleranceIn)).toEqual(typed.map(() => 0.01));
  expect(['.001"', '0.001 in', ' '].map(toleranceIn)).toEqual([0.0254, 0.0254, null]);
  for (const text of ['0', '-1', 'fine', '1 m', '1.2.3', '1e999'])
    expect(() => toleranceIn(text)).toThrow(/no tolerance/);
});

test('a threshold is a percentage', () => {
  expect(['95', '99,5 %', '0', '100', ''].map(thresholdIn)).toEqual([0.95, 0.995, 0, 1, null]);
  for (const text of ['101', '-5', 'high', '5 mm']) expect(() => thresholdIn(text)).toThrow(/no threshold/);
});
