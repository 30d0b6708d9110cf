import type { Macro } from '../macro/types';

export interface BodyListing {
  /** Chooses the body, also where another has its label. */
  title: string;
  label: string;
  features: number;
}

export interface ImportedFeature {
  /** Its label, which is its name in the macro. */
  name: string;
  as: 'parametric' | 'geometry';
  /** FreeCAD's type, such as `PartDesign::Pad`, and its internal name for the feature. */
  type: string;
  object: string;
  /** Why it is geometry, as a clause; otherwise null. */
  reason: string | null;
  /** Clauses on where an edit will not carry over as it does in FreeCAD. */
  notes: string[];
}

export interface ImportReport {
  format: 'namesake-import';
  version: 1;
  source: string;
  /** The label of the body; null for a document that has no history. */
  body: string | null;
  features: ImportedFeature[];
  warnings: string[];
}

export interface Import {
  macro: Macro;
  /** By the `file_path` that the macro gives them. */
  files: Record<string, Uint8Array>;
  report: ImportReport;
}
