/** What recognition finds. Lengths are mm and angles radians; faces are indices into the `Brep`. */
import type { Vec3 } from '../../base/vector';

export const FEATURE_TYPES = [
  'island',
  'pocket',
  'through-pocket',
  'slot',
  'step',
  'chamfer',
  'fillet',
  'bend',
] as const;
export type FeatureType = (typeof FEATURE_TYPES)[number];

/** A feature's outline, seen along its direction. */
export interface Profile {
  shape: 'circle' | 'rectangle' | 'obround' | 'polygon' | 'curved';
  /** The extents along `axis` and across it; both are the diameter of a circle. */
  length: number;
  width: number;
  axis: Vec3;
  /** Of a polygon. */
  sides?: number;
  cornerRadius?: number;
  area: number;
  /** In the plane through the feature's origin; the last point joins the first. */
  outline: Vec3[];
}

export interface Hole {
  diameter: number;
  /** From the opening to where the full diameter ends: a drill point does not count. */
  depth: number;
  counterbore?: { diameter: number; depth: number };
  /** Angles are included angles. */
  countersink?: { diameter: number; angle: number };
  drillPoint?: { angle: number };
  /** Two flats that meet in a point take the place of a quarter of its wall. */
  teardrop?: true;
}

export interface Bend {
  /** On the inside. */
  radius: number;
  angle: number;
  thickness: number;
}

export type Blend =
  | { type: 'fillet'; convex: boolean; radius: number }
  | { type: 'chamfer'; convex: boolean /** The larger first. */; setbacks: [number, number] };

/** A profile swept along a direction. */
export interface Sweep {
  profile: Profile;
  /** From the profile into a cavity, or up an island. */
  direction: Vec3;
  /** The depth of a cavity, or the height of an island. */
  extent: number;
  /** Of the cavity or the island itself, as if nothing were nested in it. */
  volume: number;
}

export interface Feature {
  /** Its place in `Recognition.features`. */
  id: number;
  type: FeatureType;
  /** No face is in two features: those of nested features are their own. */
  faces: number[];
  /** The feature on whose face this one stands or opens. */
  parent: number | null;
  /** The middle of the profile, or of a chamfer's or fillet's faces. */
  origin: Vec3;
  /** On all but chamfers, fillets and bends. */
  sweep?: Sweep;
  hole?: Hole;
  /** On a slot that runs round a shaft. Its profile is the shaft's section, and its extent the groove's width. */
  groove?: { diameter: number; width: number; depth: number };
  /** How far the walls lean back from the direction. */
  draft?: number;
  /** The blend along the walls' convex edge, and the one along their concave edge. */
  rim?: Blend;
  floor?: Blend;
  /** On chamfers and fillets. */
  blend?: Blend;
  bend?: Bend;
  /** On a slot that is open on several sides. */
  relief?: true;
  /** On a through pocket, slot or step in a bent sheet. */
  cutOut?: { thickness: number };
  /** Those of its faces that are fillets or chamfers within it. */
  strips?: { faces: number[]; blend: Blend }[];
}

/** A grid may lack some of its places. */
export type Pattern = { features: number[] } & (
  | { type: 'linear'; direction: Vec3; pitch: number }
  | { type: 'grid'; directions: [Vec3, Vec3]; counts: [number, number]; pitches: [number, number] }
  | { type: 'circular'; center: Vec3; axis: Vec3; diameter: number; angle: number }
);

export interface Prism {
  outline: Vec3[];
  holes: Vec3[][];
  sweep: Vec3;
}

/** Material to remove. */
export interface MachiningFeature {
  type: Exclude<FeatureType, 'island' | 'bend'> | 'ring';
  /** The design feature that calls for it: the island, for a ring. */
  feature: number;
  /** The cavity that bounds a ring; null when the outline of the island's face does. */
  within: number | null;
  /** Null on a chamfer or fillet. */
  depth: number | null;
  /** Null on a chamfer, a fillet, and the ring of an island on a curved face. */
  volume: number | null;
  /** How many rings, of islands that are equally high, have an equal share in this one's layer. */
  sharedBy: number;
  /** For drawing: blends and draft are left out. Rings that share a layer share the object. */
  prisms: Prism[];
}

export interface Recognition {
  features: Feature[];
  patterns: Pattern[];
  machining: MachiningFeature[];
}
