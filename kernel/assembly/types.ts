/** An assembly is immutable: every edit makes a new one, which shares its parts with the old. */

import type { Mat4 } from '../base/transform';
import type { Vec3 } from '../base/vector';
import type { BrepPair, Matching, MatchOptions } from '../compare/matching/types';
import type { Model } from '../model/brep/model';
import type { EntityKind, PerKind } from '../model/brep/types';

export const CONSTRAINT_TYPES = ['touch', 'concentric', 'distance', 'angle', 'parallel', 'perpendicular'] as const;
export type ConstraintType = (typeof CONSTRAINT_TYPES)[number];
export const ENDS = ['a', 'b'] as const;
export type End = (typeof ENDS)[number];

/** In mm: a hundred kilometres. Far beyond it a number no longer resolves the solver's tolerance. */
export const MAX_LENGTH = 1e8;

/** A new revision goes where the old one's geometry stood, or keeps the place of its file's origin. */
export const PLACINGS = ['geometry', 'origin'] as const;
export type Placing = (typeof PLACINGS)[number];

/** One part among those of a STEP assembly. */
export interface PartChoice {
  name: string;
  /** The record of one face of each of its solids. */
  faces: number[];
}

/** The geometry of a component, in its own coordinates: a whole file, or one part of it. */
export interface Part extends Model {
  /** Of the file, and of the files that it imports. */
  digest: string;
  choice?: PartChoice;
}

/** The revision that a component's part replaced. */
export interface Predecessor {
  path: string;
  digest: string;
  choice?: PartChoice;
  /** Lays the present part onto that one. */
  pose: Mat4;
}

export interface Component {
  id: string;
  part: Part;
  fixed: boolean;
  /** From the part's coordinates to the assembly's. It is a reflection for a part placed as its mirror image. */
  matrix: Mat4;
  /** The persistent IDs that earlier revisions handed down. Without them the part has its own. */
  ids?: PerKind<string[]>;
  previous?: Predecessor;
  /** The sub-assemblies that hold it, by ID, the outermost first. */
  within?: string[];
  /** Its position among the placed parts of the assembly's `origin`. */
  instance?: number;
}

/** A face, edge or vertex, or its pieces on one surface or curve, the largest first. */
export interface Target {
  kind: EntityKind;
  indices: number[];
}

/** Enough of an entity to name it, and to know it again, once its file is gone. */
export interface Snapshot {
  kind: EntityKind;
  label: string;
  /** The type of its surface or curve. */
  geometry: string;
  centroid: Vec3;
  /** Area or length. */
  size: number;
  direction?: Vec3;
  stepId?: number;
  /** Its persistent ID. */
  id: string;
}

interface ReferenceBase {
  component: string;
  /** Whether the assembly file names the entity, so that saving does too. */
  byName?: boolean;
  /** What it pointed at before the component was replaced. */
  was?: Snapshot;
  /** How it was remapped, or why it could not be. */
  reason?: string;
}

export interface BoundReference extends ReferenceBase {
  status: 'ok';
  target: Target;
}

/** Points at nothing until the user says at what. */
export interface OpenReference extends ReferenceBase {
  status: 'review' | 'lost';
  /** Best first. */
  candidates: Target[];
}

export type Reference = BoundReference | OpenReference;

export interface Rule {
  type: ConstraintType;
  /** A distance in mm, or an angle in degrees from 0 to 180. Never negative. */
  value?: number;
  /** Whether the two normals or axes point the same way. */
  sense?: 'aligned' | 'opposed';
  /** Where the other entity lies, seen along the plane's outward normal. */
  side?: 'front' | 'behind';
}

/** By how little a mate missed as its parts stood. It is added to end `b`, in the coordinates of that part. */
export interface Play {
  shift?: Vec3;
  /** The axis, times the angle. */
  tilt?: Vec3;
}

export interface Constraint extends Record<End, Reference> {
  id: string;
  rule: Rule;
  /** It was read from how the parts sit, and the user has neither accepted nor edited it. */
  inferred?: boolean;
  /** On a mate that was inferred, accepted or not. Such a mate holds to `CONTACT_TOLERANCE`. */
  play?: Play;
}

export interface Assembly {
  name: string;
  components: Component[];
  constraints: Constraint[];
  /** The STEP assembly that it was opened from, which an export edits. */
  origin?: Part;
}

export type ConstraintStatus = 'ok' | 'review' | 'lost' | 'conflict';

export interface Outcome {
  status: ConstraintStatus;
  /** Why it is not `ok`. */
  reason?: string;
  /** By how much it misses, in mm. Absent while a reference is open. */
  error?: number;
  /** The IDs of the constraints that rule it out. */
  conflictsWith?: string[];
}

/** `compareBreps`, here or in a worker. */
export type Matcher = (models: BrepPair, options?: MatchOptions) => Matching | Promise<Matching>;

export const partKey = ({ digest, choice }: Pick<Part, 'digest' | 'choice'>): string =>
  [digest, ...(choice?.faces ?? [])].join(':');

export const EMPTY_ASSEMBLY: Assembly = { name: 'untitled', components: [], constraints: [] };
