import type { Progress, ReportProgress } from '../base/progress';

/** A job's input and output are plain data: they are copied between threads. */
export type JobTable = Record<string, (input: never, report: ReportProgress) => unknown>;

export type Request = { type: 'warm' } | { type: 'job'; name: string; input: unknown };

export type Reply =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; output: unknown; heapBytes: number }
  | { type: 'failed'; message: string; stack?: string; badInput: boolean; heapBytes: number };
