import { expect, test } from 'vitest';
import { UNITS } from '../../../kernel/base/units';
import { thresholdIn, toleranceIn } from './settings';

test('a tolerance is read as engineers type it', () => {
  const typed = ['0.01', ' 0,01 mm ', '±.01', '1e-2'];
  expect(typed.map((text) => toleranceIn(text))).toEqual(typed.map(() => 0.01));
  expect(['.001"', '0.001 in', ' '].map((text) => toleranceIn(text))).toEqual([0.0254, 0.0254, null]);
  expect(toleranceIn('0.001', UNITS.inch)).toBe(0.0254);
  for (const text of ['0', '-1', 'fine', '1 m', '1.2.3', '1e999'])
    expect(() => toleranceIn(text)).toThrow(/no tolerance/);
});

test('a threshold is a percentage', () => {
  expect(['95', '99,5 %', '0', '100', ''].map(thresholdIn)).toEqual([0.95, 0.995, 0, 1, null]);
  for (const text of ['101', '-5', 'high', '5 mm']) expect(() => thresholdIn(text)).toThrow(/no threshold/);
});
