import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = join(__dirname, '..');

test('Git for Windows checks text out with LF, and fixtures as they are', () => {
  const folder = mkdtempSync(join(tmpdir(), 'namesake-checkout-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const git = (...words) => execFileSync('git', ['-c', 'core.autocrlf=true', ...words], { cwd: folder, stdio: 'pipe' });
  const files = { 'a.ts': 'a\nb\n', 'samples/a.step': 'a\nb\n', 'kernel/fixtures/a.step': 'a\r\nb\n' };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  cpSync(join(ROOT, '.gitattributes'), join(folder, '.gitattributes'));
  git('init');
  git('add', '.');
  git('checkout-index', '--all', '--prefix=out/');
  for (const [name, text] of Object.entries(files)) expect(readFileSync(join(folder, 'out', name), 'utf8')).toBe(text);
});

test.each(['README.md', 'docs/install.md'])(
  '%s chains no commands with &&, which Windows PowerShell 5.1 lacks',
  (page) => {
    expect(readFileSync(join(ROOT, page), 'utf8').match(/.* && .*/g)).toBeNull();
  },
);
