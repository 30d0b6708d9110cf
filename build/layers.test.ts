import { join } from 'node:path';
import { expect, test } from 'vitest';
import { breaches, readImports } from './layers';

const breachesOf = (imports) => breaches(new Map(Object.entries(imports)));

test('the kernel keeps its layers', () => {
  const imports = readImports(join(__dirname, '../kernel'));
  expect(imports.get('read/load')).toContain('read/load-step');
  expect(breaches(imports)).toEqual([]);
});

test('an upward import and a loose file are breaches', () => {
  expect(breachesOf({ 'step/file': ['base/errors', 'compare/compare'], loose: [] })).toEqual([
    'step/file imports compare/compare, which is not below it',
    'loose is in no layer',
  ]);
});

test('folders inside a layer may not form a cycle, even through a loose file', () => {
  const chain = { 'compare/a/x': ['compare/b/x'], 'compare/b/y': ['compare/loose'] };
  expect(breachesOf(chain)).toEqual([]);
  expect(breachesOf({ ...chain, 'compare/loose': ['compare/a/y'] })).toHaveLength(3);
});
