import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';
import { angleBracket, BRACKET_VOLUME } from '../history/exchange/testing/parts';
import { loadModel } from '../read/load';
import { readSource } from '../read/source';

const folder = mkdtempSync(join(tmpdir(), 'namesake exchange ü-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
writeFileSync(join(folder, 'angle.xml'), angleBracket().xml());
writeFileSync(join(folder, 'target.json'), '\ufeff{ "commands": ["SOLID_Create_*"] }');

const exchange = (line) =>
  spawnSync(process.execPath, [runtimeFile('cli.cjs'), 'exchange', ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  });

test('writes a macro with its geometry beside it, and reports on each feature', async () => {
  const { status, stdout } = exchange('angle.xml --as-geometry Hole1 --profile target.json --out ü.xml --json r.json');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Hole1 +delta faces +hidden .* 3 faces/m);
  expect(stdout).toMatch(/^Fillet1 +delta faces +not supported/m);
  expect(readdirSync(folder).filter((name) => name.endsWith('.step'))).toHaveLength(2);
  const report = JSON.parse(readFileSync(join(folder, 'r.json'), 'utf8'));
  expect(report).toMatchObject({ format: 'namesake-exchange', version: 1, profile: 'target.json' });
  const { brep } = await loadModel(await readSource(join(folder, 'ü.xml')), { mesh: false, rendition: false });
  expect(brep.bodies[0].volume).toBeCloseTo(BRACKET_VOLUME, 4);
});

test.each([
  ['angle.xml --out angle.xml', 'it is an input'],
  ['angle.xml --as-geometry , --out x.xml', 'names no feature'],
  ['angle.xml --restore Hole1 --out x.xml', '--restore and --from go together'],
  ['angle.xml --profile angle.xml --out x.xml', 'angle.xml: this is not valid JSON'],
])('%s is refused', (line, message) => {
  const { status, stderr } = exchange(line);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(readdirSync(folder)).not.toContain('x.xml');
});
