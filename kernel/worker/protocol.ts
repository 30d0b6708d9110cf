import type { Progress, ReportProgress } from '../base/progress';

/** A job's input and output are plain data: they are copied between threads. */
export type JobTable = Record<string, (input: never, report: ReportProgress) => unknown>;

export type Request = { type: 'warm' } | { type: 'job'; name: string; input: unknown };

/** `heapBytes` is the kernel's heap. A worker that has a process to itself also gives that process's memory. */
export type Reply =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; output: unknown; heapBytes: number; processBytes?: number }
  | { type: 'failed'; message: string; stack?: string; badInput: boolean; heapBytes: number };
