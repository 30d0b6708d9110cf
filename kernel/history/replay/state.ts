import type { Vec3 } from '../../base/vector';
import type { ModelSource } from '../../files/types';
import type { SketchCurves } from '../macro/curves';
import type { Frame } from '../macro/frame';
import type { Feature, MacroNode } from '../macro/types';
import type { NamedSolid, TracedSolid, Workspace } from '../solids/shapes';

/** Each face has the names of the faces that it is made from; a new face has its basic name. */
export type LabelledSolid = TracedSolid<string>;

export interface Sketch extends SketchCurves {
  name: string;
  frame: Frame;
}

/** Adds or removes material. The origins of the tools' faces are basic names. */
export interface ToolOperation {
  type: 'fuse' | 'cut';
  tools: LabelledSolid[];
}

export interface BlendOperation {
  type: 'Fillet' | 'Chamfer';
  size: number;
  /** For a chamfer with unequal sides: its length on the second face, or its angle to the first in radians. */
  unequal?: { length: number } | { angle: number };
  /** The basic names of the two faces at each edge, and of the blend between them. `size` is measured on the first. */
  places: { faces: string[]; name: string }[];
}

/** What a feature did, in a form that a pattern can do again elsewhere. `feature` is the one that it was first made for. */
export type Operation = (ToolOperation | BlendOperation) & { feature: string };

/** What later features can select by name. */
export interface HistoryObject {
  name: string;
  plane?: Frame;
  /** How far an attached datum plane has been carried from where it was written. */
  shift?: Vec3;
  sketch?: Sketch;
  operations?: Operation[];
  /** Suppressed, or depending on something that is. */
  inactive?: boolean;
}

/** The model after some features. It is never changed, so any earlier state can be gone back to. */
export interface ReplayState {
  solid: NamedSolid | null;
  /** Oldest first. */
  objects: readonly HistoryObject[];
  /** From the `copyAlias` of each pattern copy to its basic name. */
  aliases: ReadonlyMap<string, string>;
  /** The features whose plain instance numbers a pattern has taken. */
  patterned: ReadonlySet<string>;
  /** The basic names whose pieces are numbered by their sketch loops, and so stay in that order. */
  loopOrdered: ReadonlySet<string>;
}

export const EMPTY_STATE: ReplayState = {
  solid: null,
  objects: [],
  aliases: new Map(),
  patterned: new Set(),
  loopOrdered: new Set(),
};

/** Its scope ends with the feature; the replay keeps what the outcome holds. */
export interface FeatureContext extends Workspace {
  feature: Feature;
  command: MacroNode;
  state: ReplayState;
  companions: ModelSource['companions'];
  /** Tells the user something that does not stop the feature, as a clause. */
  note(text: string): void;
}

export interface FeatureOutcome extends Pick<HistoryObject, 'plane' | 'shift' | 'sketch' | 'operations'> {
  /** With the final name of each face. Absent when the feature leaves the solid alone. */
  solid?: NamedSolid;
  /** For a feature that stands in for others: their names, oldest first. */
  covers?: string[];
  aliases?: ReadonlyMap<string, string>;
  loopOrdered?: string[];
}

/** Throws a `FeatureError`, or any error whose message is a clause for the user. */
export type FeatureBuilder = (context: FeatureContext) => FeatureOutcome;
