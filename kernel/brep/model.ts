import type { Brep, Mesh, PerKind } from './types';

export type ModelFormat = 'step' | 'iges' | 'brep' | 'macro';

/** An input as it was read, so that nothing depends on the file staying where it is. */
export interface ModelSource {
  /** The file name, without folders. */
  name: string;
  /** Where it was read from; null for a model made in the workbench. */
  path: string | null;
  format: ModelFormat;
  /** Unpacked, otherwise untouched. */
  bytes: Uint8Array;
  /** Of the file as it was on disk, in hex. */
  sha256: string;
  /** The files that a macro imports, by the path it gives them. */
  companions: Record<string, Uint8Array>;
}

/** A model that did not come as STEP, written as STEP, so that every export only has to stamp names into text. */
export interface StepRendition {
  bytes: Uint8Array;
  /** The record number of each entity. */
  records: PerKind<(number | null)[]>;
}

export interface Model {
  source: ModelSource;
  brep: Brep;
  mesh?: Mesh;
  rendition?: StepRendition;
  /** What the user should know: faces that were dropped, a feature that failed. */
  warnings: string[];
}

export interface LoadOptions {
  mesh: boolean;
  /** Ignored for STEP, which is its own rendition. */
  rendition: boolean;
  /** Gives a macro whose feature fails as the model up to there, with a warning, where it would be refused. */
  partial?: boolean;
}
