import type { Progress, ReportProgress } from '../base/progress';
import { printable } from './terminal';

type Stream = Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'>;

const ERASE_LINE = '\r\x1b[K';
/** Ms. The line is drawn anew this often, so that its clock runs. */
const TICK_MS = 1000;

/** A line on a terminal that says what a command is doing. Whatever else is printed takes its place. */
export class ProgressLine {
  private readonly started = Date.now();
  private readonly ticker = setInterval(() => this.draw(), TICK_MS).unref();
  private readonly write: (text: string) => void;
  private progress: Progress = { stage: 'Working' };
  private shown = '';
  /** While the cursor follows someone else's text, drawing would erase that text. */
  private midLine = false;

  constructor(
    private readonly terminal: Stream,
    output: Stream,
  ) {
    this.write = terminal.write.bind(terminal);
    this.giveWayTo(terminal);
    this.giveWayTo(output);
  }

  show(progress: Progress): void {
    this.progress = progress;
    this.draw();
  }

  end(): void {
    clearInterval(this.ticker);
    this.erase();
  }

  private giveWayTo(stream: Stream): void {
    const write = stream.write.bind(stream) as (...words: unknown[]) => boolean;
    stream.write = (...words: unknown[]) => {
      this.erase();
      if (stream.isTTY) this.midLine = !String(words[0]).endsWith('\n');
      return write(...words);
    };
  }

  private draw(): void {
    const { stage, fraction } = this.progress;
    const seconds = Math.floor((Date.now() - this.started) / 1000);
    const figures = `${fraction === undefined ? '' : ` ${Math.round(100 * fraction)}%`}${seconds ? ` (${seconds} s)` : ''}`;
    // A line that wraps cannot be erased, and a character beyond ASCII may take two columns.
    const room = (this.terminal.columns || 80) - figures.length - 2;
    const text = printable(stage).replace(/\s/g, ' ');
    const line = `${text.slice(0, Math.max(0, /[^ -~]/.test(text) ? room / 2 : room))}…${figures}`;
    if (this.midLine || line === this.shown) return;
    this.shown = line;
    this.write(ERASE_LINE + line);
  }

  private erase(): void {
    if (this.shown) this.write(ERASE_LINE);
    this.shown = '';
  }
}

let line: ProgressLine | undefined;

/** It draws only on a terminal, so logs and pipes stay clean. Returns a function that ends it. */
export function startProgress(): () => void {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb') line = new ProgressLine(process.stderr, process.stdout);
  return () => line?.end();
}

export const showProgress: ReportProgress = (progress) => line?.show(progress);
