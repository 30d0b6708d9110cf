/** An XML element of a macro. Unknown ones are kept, so that they are written back. */
export interface MacroNode {
  /** In the format's own spelling where the element is known, whatever the file's letter case. */
  tag: string;
  /** Trimmed. Numbers have a decimal point. */
  text: string;
  children: MacroNode[];
  /** In the file that it was read from; 0 for a node made since. */
  line: number;
  attributes?: Record<string, string>;
  /** The comments that stand before it. */
  comments?: string[];
}

/** The root element, whose children are the commands. */
export type Macro = MacroNode;

/** What a `SELECT_Object` picks. */
export interface Selection {
  /** OBJECT, FEATURE, FACE, EDGE, VERTEX or SKETCHSEGMENT. */
  type: string;
  entity: string;
  /** The index of the `SELECT_Object` among the commands; null where a child names an object directly. */
  command: number | null;
  surroundings?: Surroundings;
}

/** What tells the selected piece from the others: the basic names of faces that touch it, and of faces that touch only them. */
export interface Surroundings {
  beside: string[];
  apart: string[];
}

/** One step of the history: a sketch, a datum plane, an operation on the solid, or a command that we do not know. */
export interface Feature {
  name: string;
  command: MacroNode;
  /** What stands inside a sketch: its frame, curves and constraints. */
  members: MacroNode[];
  /** By the tag of the child that refers to them. */
  selections: Record<string, Selection[]>;
  suppressed: boolean;
  /** The indices of its first and last command, with the selections that come before it. */
  span: [first: number, last: number];
}

/** A reference that fits nothing, or several things, and what the user may pick in its place. */
export interface OpenReference {
  selection: Selection;
  status: 'lost' | 'ambiguous';
  /** Persistent names, likeliest first. */
  candidates: string[];
}

/** Why a feature cannot be built. The message is a clause; the replay adds the feature's name and line. */
export class FeatureError extends Error {
  override name = 'FeatureError';
  constructor(
    message: string,
    readonly details: { line?: number; reference?: OpenReference } = {},
  ) {
    super(message);
  }
}

export interface FeatureProblem {
  /** "Fillet1 (line 84): …" */
  message: string;
  reference?: OpenReference;
}

/** `skipped`: it depends on a suppressed feature. `unreached`: it comes after a failure or the roll-back point. */
export type FeatureStatus = 'built' | 'suppressed' | 'skipped' | 'failed' | 'unreached';
