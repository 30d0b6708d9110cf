import type { ModelSource } from '../../files/types';
import type { Brep, Mesh, PerKind } from './types';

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
  /** For a FreeCAD document: the macro that its body was translated into. */
  translation?: ModelSource;
  /** What the user should know: faces that were dropped, a feature that failed. */
  warnings: string[];
}

export interface LoadOptions {
  mesh: boolean;
  /** Ignored for STEP, which is its own rendition. */
  rendition: boolean;
  /** Gives a macro whose feature fails as the model up to there, with a warning, where it would be refused. */
  partial?: boolean;
  /** Throws `NeedsKernel` for a STEP file that cannot be read from its text alone. */
  textOnly?: boolean;
}

/** The optional fields of a `Brep` that tell how exact and how complete its file is. */
export function readingFacts(
  uncertainty: number | undefined,
  unread: number,
): Pick<Brep, 'uncertainty' | 'unreadFaces'> {
  return { ...(uncertainty && { uncertainty }), ...(unread > 0 && { unreadFaces: unread }) };
}
