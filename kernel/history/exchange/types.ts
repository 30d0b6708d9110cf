import type { ModelSource } from '../../files/types';
import type { Method } from '../geometry-command/methods';
import type { Deviation, Measures } from '../geometry-command/verification';
import type { Macro } from '../macro/types';
import type { Profile } from './profile';

export interface ExchangeOptions {
  /** Features to send as geometry: names, lists such as `A,B`, or runs such as `A..C`. */
  hide: string[];
  /** The first rewrite to try. */
  method: Method;
  /** Whether delta faces sends the minimal cover in place of the symbolic one. */
  minimal: boolean;
  profile: Profile | null;
  /** Geometric features to swap back for the features of the same names in another macro. */
  restore?: { names: string[]; from: ModelSource };
}

export interface Attempt {
  form: 'parametric' | Method;
  /** A clause. */
  problem: string;
}

export interface FeatureReport {
  name: string;
  /** More than one for a run. */
  features: string[];
  /** `omitted` is a suppressed feature that is hidden, or that the target does not support. */
  travelled: 'parametric' | Method | 'suppressed' | 'omitted';
  /** `kept` was geometry in the input already; `restored` was, and is parametric again. */
  reason: 'hidden' | 'unsupported' | 'failed' | 'kept' | 'restored' | null;
  /** What was tried first and rolled back. */
  attempts: Attempt[];
  /** The source's solid after the feature. Null, like `deviation`, for a feature that is not built. */
  verification: Measures | null;
  deviation: Deviation | null;
  geometry: { file: string; faces: number; bytes: number; milliseconds: number } | null;
}

export interface ExchangeReport {
  format: 'namesake-exchange';
  version: 1;
  source: string;
  profile: string | null;
  features: FeatureReport[];
  /** The finished solid at the receiver, and how far it is from the source's. */
  result: Measures;
  deviation: Deviation;
  warnings: string[];
}

export interface Exchange {
  macro: Macro;
  /** By the `file_path` that the macro gives them. */
  files: Record<string, Uint8Array>;
  report: ExchangeReport;
}
