import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';

const cwd = join(__dirname, '..', '..', 'samples', 'plate-pmi');
const compare = (...flags) =>
  spawnSync(process.execPath, [runtimeFile('cli.cjs'), 'compare', 'before.step', 'after.step', ...flags], {
    cwd,
    encoding: 'utf8',
  });

test('the match map lists the attachments, and a tighter tolerance is among the changes', () => {
  const { attachments, changes } = JSON.parse(compare('--json', '-').stdout);
  const two = [expect.any(Number), expect.any(Number)];
  expect(attachments).toContainEqual(
    expect.objectContaining({ kind: 'layer', label: 'layer FIXED', status: 'missing', carry: 'ok', after: two }),
  );
  expect(changes.map(({ text }) => text)).toContain('flatness 0.05 → 0.02');
});

test('--carry says what stays behind, which fails --strict, and needs a model to write into', () => {
  const { status, stdout, stderr } = compare('--carry', '--strict', '--step', '-');
  expect(stdout).toContain("PRESENTATION_LAYER_ASSIGNMENT('FIXED'");
  expect(stderr).toContain('Not carried: diameter Ø20 ±0.02');
  expect(status).toBe(1);
  expect(compare('--carry')).toMatchObject({ status: 2, stderr: expect.stringContaining('needs --step') });
});
