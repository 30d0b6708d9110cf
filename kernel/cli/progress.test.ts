import { afterEach, expect, test, vi } from 'vitest';
import { ProgressLine } from './progress';

afterEach(() => vi.useRealTimers());

test('the line shows the stage and the time, fits the terminal, and gives way to what is printed', () => {
  vi.useFakeTimers();
  const written: string[] = [];
  const stream = () => ({ isTTY: true, columns: 40, write: (text) => written.push(text) > 0 });
  const screen = () =>
    written
      .join('')
      .split('\n')
      .map((row) => row.split('\r\x1b[K').at(-1));
  const output = stream();
  const line = new ProgressLine(stream(), output);

  line.show({ stage: 'Reading a.step', fraction: 0.25 });
  vi.advanceTimersByTime(2000);
  expect(screen()).toEqual(['Reading a.step… 25% (2 s)']);
  output.write('half a ');
  line.show({ stage: 'Matching' });
  output.write('result\n');
  line.show({ stage: `Reading ${'long '.repeat(20)}` });
  expect(screen()[1]).toHaveLength(39);
  line.end();
  vi.advanceTimersByTime(2000);
  expect(screen()).toEqual(['half a result', '']);
});
